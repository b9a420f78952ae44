import { type Bag, type Class, isClass, lineageOf } from '../../support/values';
import type { Selector, StoredColumn, TypeormStorage } from './storage';

/** The entries that apply to a class, its bases' first. */
export function entriesFor<T extends { readonly target: unknown }>(list: readonly T[], type: Class): T[] {
  return lineageOf(type)
    .reverse()
    .flatMap((owner) => list.filter((entry) => entry.target === owner));
}

/** One entry a property: a subclass's replaces its base's. */
export function membersFor<T extends { readonly target: unknown; readonly propertyName: string }>(
  list: readonly T[],
  type: Class,
): T[] {
  return [...new Map(entriesFor(list, type).map((entry) => [entry.propertyName, entry])).values()];
}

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

/** A relation's target may be given by its class's or its table's name. */
export function entityOf(storage: TypeormStorage, type: string | (() => unknown)): Class | undefined {
  const target = typeof type === 'function' ? type() : type;
  if (isClass(target)) return target;
  const table = storage.tables.findLast(
    (each) =>
      isClass(each.target) &&
      target !== undefined &&
      [each.target.name, each.name].includes(target as string),
  );
  return table?.target as Class | undefined;
}

export function primaryColumns(storage: TypeormStorage, type: Class): StoredColumn[] {
  return membersFor(storage.columns, type).filter((column) => column.options.primary);
}

/** Compares names as the usual naming strategies spell them: `authorId`, `author_id`. */
export function isSameName(a: string, b: string): boolean {
  const bare = (name: string): string => name.replaceAll('_', '').toLowerCase();
  return bare(a) === bare(b);
}

/** The property of the column that has a name in the database. */
export function propertyNamed(columns: readonly StoredColumn[], name: string): string | undefined {
  return columns.find(({ options, propertyName }) => isSameName(options.name ?? propertyName, name))
    ?.propertyName;
}
