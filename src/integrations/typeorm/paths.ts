import { type Bag, isObject } from '../../support/values';

/** The entity, or the embedded object in it, that has the last step of a dotted path. */
export function holderOf(entity: Bag, path: string): Bag | undefined {
  if (!path.includes('.')) return entity;
  const holder = read(entity, path.slice(0, path.lastIndexOf('.')));
  return isObject(holder) ? holder : undefined;
}

export function lastStep(path: string): string {
  return path.slice(path.lastIndexOf('.') + 1);
}

export function read(entity: Bag, path: string): unknown {
  return holderOf(entity, path)?.[lastStep(path)];
}

/** Does nothing where an embedded object is missing, or the property has only a getter. */
export function write(entity: Bag, path: string, value: unknown): void {
  const holder = holderOf(entity, path);
  if (holder) Reflect.set(holder, lastStep(path), value);
}

/** Like `write`, for plain objects of our own: it makes the objects on the way. */
export function put(values: Bag, path: string, value: unknown): void {
  const steps = path.split('.');
  const holder = steps.slice(0, -1).reduce((at, step) => (at[step] ??= {}) as Bag, values);
  holder[lastStep(path)] = value;
}
