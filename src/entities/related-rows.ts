// Which row a related object stands for, and lists that hold each row once.
import type { Run } from '../engine/run';
import { asksNothing } from '../engine/sources/demand';
import type { Relation } from '../model/storage';
import { type Edit, isIndex, keysOf, winnerIn } from '../overrides/edits';
import type { PropertyPlan } from '../plan/property-plan';
import { promiseOf, resolvedValue } from '../support/promises';
import { isObject } from '../support/values';
import { primaryKeyOf } from './key-values';

/** Whether its rows exist by themselves, as a parent or a tag does, and not as the children of their holder. */
export function isShared(run: Run, { owning, many, target, inverse }: Relation): boolean {
  if (!many) return owning;
  return (
    inverse === undefined || run.plan(target).model.properties.get(inverse)?.storage.relation?.many === true
  );
}

/** The properties of a related row by which a relation may name it. */
export function namingPaths(run: Run, { target, keys }: Relation): string[] {
  const primary = run.plan(target).model.uniqueKeys.find((key) => key.primary);
  return [...(primary?.paths ?? []), ...keys.map(({ referenced }) => referenced)];
}

/**
 * A source such as `gen.pick(savedRoles)` may give one row twice, and a database would hold it once. A list that
 * the user spelled out, or points into, stays as it is, and none falls below its least size.
 */
export function withoutRepeats(
  run: Run,
  property: PropertyPlan,
  edits: readonly Edit[],
  value: unknown,
): unknown {
  const rows = resolvedValue(value);
  const isOurs = winnerIn(edits) < 0 && !keysOf(edits).some(isIndex);
  if (!Array.isArray(rows) || !isOurs || (asksNothing(run, edits) && !property.fill)) return value;
  const goesByKey = isShared(run, property.model.storage.relation as Relation);
  const seen = new Set<unknown>();
  let spare = rows.length - (property.collection?.items.min ?? 0);
  const kept = rows.filter((row: unknown) => {
    const identity = (goesByKey && isObject(row) && primaryKeyOf(run, row)) || row;
    const isRepeat = isObject(row) && seen.has(identity);
    seen.add(identity);
    return !isRepeat || spare-- <= 0;
  });
  if (kept.length === rows.length) return value;
  return rows === value ? kept : promiseOf(kept);
}
