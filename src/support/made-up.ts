import type { Bag } from './values';

const keys = new WeakMap<object, Bag>();

/** Records which of an entity's keys were drawn, and not given by the user or by a database. */
export function noteMadeUp(entity: object, values: Bag): void {
  keys.set(entity, values);
}

/** Whether a key still holds the value that was drawn for it. */
export function isMadeUp(entity: object, name: string): boolean {
  const value = keys.get(entity)?.[name];
  return value !== undefined && value === (entity as Bag)[name];
}
