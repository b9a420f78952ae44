// The `@Check` expressions that concern an object, and the values that they see in it.
import { columnTypeOf } from '../constraints/column-types';
import { heldValue } from '../constraints/judge';
import type { Frame } from '../engine/frame';
import type { Run } from '../engine/run';
import type { PropertyModel } from '../model/property-model';
import { evaluate, NOT_NULL, type Sql, type SqlValue, UNDECIDED } from '../model/sql';
import type { Column, TableCheck } from '../model/storage';
import { isDangling } from '../support/made-up';
import { resolvedValue } from '../support/promises';
import { type Bag, classOf, isObject } from '../support/values';
import { comparable } from './key-values';
import { hostOf, ownerBehind } from './owners';

const NO_CHECKS: readonly TableCheck[] = [];

/** Its class's own checks. An embedded object also has those of its host that are about its columns alone. */
export function checksOf(frame: Frame): readonly TableCheck[] {
  const own = frame.plan.model.tableChecks;
  const [host, prefix] = hostOf(frame);
  const hosts = host === frame ? NO_CHECKS : host.plan.model.tableChecks;
  if (hosts.length === 0) return own;
  const inside = hosts
    .filter(({ paths }) => paths.length > 0 && paths.every((path) => path.startsWith(prefix)))
    .map(({ text, condition, paths }) => ({
      text,
      condition: withoutPrefix(condition, prefix),
      paths: paths.map((path) => path.slice(prefix.length)),
    }));
  return [...own, ...inside];
}

function withoutPrefix(sql: Sql, prefix: string): Sql {
  if (sql.kind === 'call') return { ...sql, args: sql.args.map((each) => withoutPrefix(each, prefix)) };
  return sql.kind === 'column' ? { ...sql, path: sql.path.slice(prefix.length) } : sql;
}

/** SQLite and MySQL have numbers for truth values. */
export function isBroken({ condition }: TableCheck, valueAt: (path: string) => SqlValue): boolean {
  const verdict = evaluate(condition, valueAt);
  return verdict === false || verdict === 0;
}

/** A key that leads to no row is saved as null. It goes at once where a check would look broken with it. */
export function dropDanglingKeys(run: Run, frame: Frame): void {
  const { object } = frame;
  for (const check of checksOf(frame)) {
    const keys = check.paths.filter((path) => isDangling(object, path));
    const asItLooks = (path: string): SqlValue =>
      keys.includes(path) ? NOT_NULL : storedAt(run, frame, path);
    if (keys.length > 0 && isBroken(check, asItLooks)) for (const key of keys) object[key] = undefined;
  }
}

/** What a column would hold. A relation's column holds the related row's key. */
export function storedAt(run: Run, frame: Frame, path: string): SqlValue {
  const [name, ...rest] = path.split('.');
  const property = frame.layout.byName.get(name);
  if (!property) return UNDECIDED;
  if (isDangling(frame.object, name)) return null;
  const held = resolvedValue(heldValue(property.model, frame.object));
  if (held !== undefined) return storedIn(run, property.model, held, rest);
  // It is yet to get an empty list.
  if (property.blank === 'empty' && !property.model.storage.relation) return NOT_NULL;
  return storedIn(run, property.model, ownerBehind(frame, property), rest);
}

function storedIn(run: Run, property: PropertyModel, held: unknown, steps: readonly string[]): SqlValue {
  const { column, relation } = property.storage;
  if (held === undefined && column?.hasDefault)
    return property.defaultValue == null ? NOT_NULL : valueInColumn(property.defaultValue, column);
  if (held == null) return null;
  if (steps.length === 0 && !(relation && isObject(held))) return valueInColumn(held, column);
  const type = classOf(held);
  const model = type && run.plan(type).model;
  const key = model?.uniqueKeys.find(({ primary }) => primary)?.paths;
  const [name, ...rest] = steps.length > 0 ? steps : key?.length === 1 ? key[0].split('.') : [];
  const inner = model?.properties.get(name);
  if (!inner) return steps.length > 0 ? UNDECIDED : NOT_NULL;
  const value = storedIn(run, inner, resolvedValue(heldValue(inner, held as Bag)), rest);
  // The database may have yet to give the related row its key.
  return steps.length > 0 ? value : (value ?? NOT_NULL);
}

function valueInColumn(held: unknown, column: Column | undefined): SqlValue {
  if (column?.transformed && !column.transformer) return NOT_NULL;
  const value = comparable(held, column);
  const known = column && columnTypeOf(column);
  const isComposite = column?.array === true || known?.list !== undefined || known?.type === Object;
  if (isComposite || (isObject(held) && !column?.transformer && !(held instanceof Date))) return NOT_NULL;
  if (typeof value !== 'string' || !(known?.bits ?? known?.numeric)) return value as SqlValue;
  // A driver gives wide numbers as strings, and takes a decimal's class by its digits.
  const amount = Number(value.replaceAll('"', ''));
  return Number.isNaN(amount) ? NOT_NULL : amount;
}
