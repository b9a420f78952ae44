import { type Class, isClass, lineageOf } from '../../support/values';
import { isSameName } from '../orm/names';
import type { StoredColumn, TypeormStorage } from './storage';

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

/** The property of the column that has a name in the database. */
export function propertyNamed(columns: readonly StoredColumn[], name: string): string | undefined {
  return columns.find(({ options, propertyName }) => isSameName(options.name ?? propertyName, name))
    ?.propertyName;
}
