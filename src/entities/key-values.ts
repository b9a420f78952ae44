// The values of keys, in a form that is equal where a database takes them for equal.
import { heldValue } from '../constraints/judge';
import type { Run } from '../engine/run';
import type { Column } from '../model/storage';
import { resolvedValue } from '../support/promises';
import { valueAt } from '../support/value-at';
import { type Bag, classOf, isDate, isObject } from '../support/values';

/** Names an object's table and row. Undefined where its key is not complete. */
export function primaryKeyOf(run: Run, object: Bag): string | undefined {
  const type = classOf(object);
  const model = type && run.plan(type).model;
  const key = model?.uniqueKeys.find((each) => each.primary);
  const parts = key?.paths.map((path) => {
    const property = model?.properties.get(path);
    if (!property?.storage.relation) return comparable(valueAt(object, path.split('.')));
    // A relation may itself be a part of the key.
    const related = resolvedValue(heldValue(property, object));
    return isObject(related) ? primaryKeyOf(run, related) : related;
  });
  return parts?.every((part) => part != null)
    ? JSON.stringify([key?.table.name, parts.map(String)])
    : undefined;
}

export function comparable(held: unknown, column?: Column): unknown {
  const value = column?.transformer && held != null ? stored(held, column) : held;
  if (isDate(value)) return column?.type === 'date' ? value.toISOString().slice(0, 10) : value.getTime();
  if (typeof value === 'bigint') return String(value);
  if (!isObject(value)) return value;
  return JSON.stringify(value, (_, inner: unknown) => (typeof inner === 'bigint' ? String(inner) : inner));
}

function stored(value: unknown, { transformer }: Column): unknown {
  try {
    return transformer?.to(value) ?? value;
  } catch {
    return value;
  }
}

/** Whether a column's collation overlooks case, accents and trailing spaces. Undefined where that isn't known. */
export function ignoresCase(column: Column | undefined): boolean | undefined {
  if (column?.type === 'citext') return true;
  if (column?.collation) return /_ci(_|$)|nocase/i.test(column.collation);
  return column?.dialect && (column.dialect === 'mysql' || column.dialect === 'mssql');
}

/** What such a collation sees of a value. */
export function folded(value: unknown): unknown {
  if (typeof value !== 'string' || !/[^!-@[-~]/.test(value)) return value;
  return value.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().trimEnd();
}
