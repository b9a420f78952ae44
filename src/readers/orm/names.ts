// The names by which an ORM's decorators refer to properties and columns.
import type { Bag } from '../../support/values';

/** A property, as a name or as `(entity) => entity.property`. */
export type Selector = string | ((properties: Bag) => unknown);

/** Stands in for an entity in `(e) => e.name.first`: each member reads as its own path. */
export function pathRecorder(path = ''): Bag {
  return new Proxy(
    {},
    {
      get: (_, key) =>
        typeof key === 'symbol' ? (): string => path : pathRecorder(path ? `${path}.${key}` : key),
    },
  );
}

export function selected(selector: Selector | undefined): string | undefined {
  return typeof selector === 'function' ? String(selector(pathRecorder())) : selector;
}

/** Compares names as the usual naming strategies spell them: `authorId`, `author_id`, and the path `author.id`. */
export function isSameName(a: string, b: string): boolean {
  const bare = (name: string): string => name.replace(/[_.]/g, '').toLowerCase();
  return bare(a) === bare(b);
}
