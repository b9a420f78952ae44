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
