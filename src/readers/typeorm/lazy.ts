// Lazy relations, read without the query that TypeORM's getter would make.
import type { Holder } from '../../model/storage';
import { promiseOf } from '../../support/promises';
import type { Bag } from '../../support/values';

/**
 * What a lazy relation holds. An initialised DataSource puts a getter on the prototype, which queries the
 * database where nothing was assigned, so this reads the fields behind that getter.
 */
export function lazyValue(entity: object, name: string): unknown {
  const fields = entity as Bag;
  const own = Object.getOwnPropertyDescriptor(entity, name);
  if (own?.value !== undefined) return own.value;
  const loaded = fields[`__${name}__`];
  return fields[`__promise_${name}__`] ?? (loaded === undefined ? undefined : promiseOf(loaded));
}

export function lazyHolder(name: string): Holder {
  return { read: (entity) => lazyValue(entity, name), shield: (entity) => shield(entity as Bag, name) };
}

/** Hides the prototype's getter and setter behind a field of the entity's own. */
function shield(entity: Bag, name: string): () => void {
  if (Object.hasOwn(entity, name) || !(name in entity) || !Object.isExtensible(entity))
    return () => undefined;
  const value = lazyValue(entity, name);
  for (const field of [name, `promise_${name}`, `has_${name}`]) delete entity[`__${field}__`];
  Object.defineProperty(entity, name, { value, writable: true, enumerable: true, configurable: true });
  return () => {
    const held = entity[name];
    delete entity[name];
    // The setter would take `undefined` for a relation that is loaded, and empty.
    if (held !== undefined) entity[name] = held;
  };
}
