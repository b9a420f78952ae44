// Copies an entity, so that a path can change a frozen or a given one without touching it.
import type { Bag } from '../../support/values';

const copies = new WeakSet<object>();

/** After `init`, an entity's properties may be accessors into hidden state, which a copy must not share. */
export function copyOfEntity(original: object): Bag {
  const copy = Object.create(Object.getPrototypeOf(original) as object) as Bag;
  for (const [name, value] of Object.entries(original) as [string, unknown][])
    Object.defineProperty(copy, name, { value, enumerable: true, writable: true, configurable: true });
  copies.add(copy);
  return copy;
}

export function isCopy(entity: object): boolean {
  return copies.has(entity);
}
