// The values to try in one property while a `@Check` is being met, from the least change to the greatest.
import { holds, tryAssign, valueIn } from '../engine/objects/assign';
import { fillProperty } from '../engine/objects/fill-property';
import type { Run } from '../engine/run';
import { atTime } from '../engine/values/distinct';
import { changed } from '../model/property-model';
import {
  amountOf,
  call,
  comparisonsIn,
  evaluate,
  nodesOf,
  pathsIn,
  type Scalar,
  type SqlValue,
} from '../model/sql';
import { limitsOn } from '../model/sql-limits';
import type { Limit } from '../model/storage';
import { PropertyPlan } from '../plan/property-plan';
import { asKeyOf } from '../support/keys';
import { DAY } from '../support/time';
import { isDate } from '../support/values';
import type { Variable } from './check-variables';
import { copyKeys } from './foreign-keys';
import { relatedTo } from './relations';

const DRAWS = 12;
const MONTH_IN_SECONDS = (30 * DAY) / 1000;

type ValueAt = (path: string) => SqlValue;

/** Each step puts another valid value into the property. */
export function* candidatesFor(
  run: Run,
  variable: Variable,
  valueAt: ValueAt,
  isNullFirst: boolean,
): Generator<void> {
  const { frame, property, first, mayBeNull, isCompared } = variable;
  const { relation, embedded, column } = property.model.storage;
  const clears = first != null && mayBeNull;
  if (clears && isNullFirst && clear(variable)) yield;
  put(variable, first);
  yield;
  if (first == null || isCompared) {
    for (const _ of (relation ?? embedded) ? objects(run, variable) : scalars(run, variable, valueAt)) {
      if (valueIn(frame, property) == null || !holds(frame, property)) continue;
      yield;
      if (!isCompared) break;
    }
  }
  // Left out, it would get a default or an empty list.
  const isDefaulted = first === undefined && mayBeNull && (property.blank ?? column?.hasDefault);
  if (((clears && !isNullFirst) || isDefaulted) && clear(variable)) yield;
}

export function put({ frame, property }: Variable, value: unknown): void {
  tryAssign(frame, property.name, value);
  if (property.model.storage.relation) copyKeys(frame, property, relatedTo(frame, property));
}

/** False where its validators want a value. */
function clear(variable: Variable): boolean {
  const { frame, property } = variable;
  const { column, relation } = property.model.storage;
  put(variable, property.blank !== undefined || column?.hasDefault ? null : undefined);
  const keys = relation?.keys.flatMap(({ own }) => frame.layout.byName.get(own) ?? []) ?? [];
  return [property, ...keys].every((each) => holds(frame, each));
}

function* objects(run: Run, variable: Variable): Generator<void> {
  const { frame, property, made } = variable;
  for (let index = 0; index < DRAWS; index++) {
    if (index === made.length) {
      put(variable, undefined);
      run.inFrame(frame, () => fillProperty(run, frame, variantOf(property, [])));
      made.push(valueIn(frame, property));
    }
    put(variable, made[index]);
    yield;
  }
}

function* scalars(run: Run, variable: Variable, valueAt: ValueAt): Generator<void> {
  const { frame, property, paths } = variable;
  const pivots = pivotsOf(variable, valueAt);
  const variants = limitSetsOf(variable)
    .map((limits) => variantOf(property, limits))
    .filter(({ item }) => item.kind !== 'unsolved');
  for (let tries = 0; variants.length > 0 && tries < DRAWS + variants.length; tries++) {
    const fill = (): void =>
      run.inFrame(frame, () => fillProperty(run, frame, variants[tries % variants.length]));
    atTime(run, clockFor(run, property, pivots), () => run.afterRefusals(variable.draws++, fill));
    yield;
  }
  const { item, model } = property;
  if (model.storage.column?.transformed || item.kind !== 'value' || item.values || item.isNarrow) return;
  // A value right beside another makes dull data, so these come last. Small ones suit sums, products and lengths.
  const like = valueIn(frame, property);
  const isAmount = typeof valueAt(paths[0]) === 'number' && !isDate(like);
  const beside = (pivot: number): number[] => [pivot, Math.floor(pivot) + 1, Math.ceil(pivot) - 1];
  const values = isAmount ? [...pivots.map(Number).flatMap(beside), run.random.int(1, 9)] : [...pivots];
  if (!isAmount && typeof like === 'string') values.push(like.slice(0, run.random.int(1, like.length || 1)));
  for (const pivot of values) {
    const value = isDate(like) ? new Date(amountOf(pivot)) : asKeyOf(like?.constructor, pivot);
    if (typeof value !== typeof like || (typeof value !== 'string' && Number.isNaN(Number(value)))) continue;
    put(variable, value);
    yield;
  }
}

/** Every date is the clock's instant, so the clock moves to either side of a date that this one is compared with. */
function clockFor(run: Run, { item, model }: PropertyPlan, pivots: readonly Scalar[]): number {
  if (item.type !== Date && !/date|time/.test(model.storage.column?.type ?? '')) return run.now;
  const instants = pivots.map(amountOf).filter((instant) => !Number.isNaN(new Date(instant).getTime()));
  const around = instants.length > 0 ? run.random.pick(instants) : run.now;
  return around + run.random.int(DAY / 1000, MONTH_IN_SECONDS) * run.random.pick([1000, -1000]);
}

/** The values of a column at which one of its comparisons turns, given the other columns' values. */
function pivotsOf({ paths, conditions }: Variable, valueAt: ValueAt): Scalar[] {
  const pivots = paths.flatMap((path) =>
    conditions.flatMap(comparisonsIn).flatMap((sides): SqlValue[] => {
      const alone = sides.findIndex((side) => side.kind === 'column' && side.path === path);
      if (alone >= 0) return [evaluate(sides[1 - alone], valueAt)];
      if (!sides.flatMap(pathsIn).includes(path)) return [];
      // Where the column is part of a sum or a product, the line through two points finds it.
      const [at0, at1] = [0, 1].map((x) =>
        evaluate(call('-', ...sides), (each) => (each === path ? x : valueAt(each))),
      );
      return typeof at0 === 'number' && typeof at1 === 'number' && at0 !== at1 ? [at0 / (at0 - at1)] : [];
    }),
  );
  return pivots.filter((pivot) => pivot !== null && typeof pivot !== 'symbol');
}

/** The limits that all the conditions set together; then those with what makes each part true, or false. */
function limitSetsOf({ paths: [path], conditions }: Variable): Limit[][] {
  const always = conditions.flatMap((sql) => limitsOn(path, sql));
  const sometimes = conditions
    .flatMap(nodesOf)
    .flatMap((sql) => [limitsOn(path, sql), limitsOn(path, sql, false)])
    .filter((limits) => limits.length > 0);
  const sets = [[], ...sometimes].map((limits) => [...always, ...limits]);
  return [...new Map(sets.map((limits) => [JSON.stringify(limits), limits])).values()];
}

const variants = new WeakMap<PropertyPlan, Map<string, PropertyPlan>>();

/** The plan of a property as if it were required, and its column had further limits. */
function variantOf(property: PropertyPlan, limits: readonly Limit[]): PropertyPlan {
  const byLimits = variants.get(property) ?? new Map<string, PropertyPlan>();
  variants.set(property, byLimits);
  const key = JSON.stringify(limits);
  let variant = byLimits.get(key);
  if (!variant) {
    const { column, relation } = property.model.storage;
    const storage = {
      ...property.model.storage,
      column: column && { ...column, limits: [...column.limits, ...limits] },
      relation: relation && { ...relation, required: true },
    };
    const model = changed(property.model, { isRequired: true, storage });
    byLimits.set(key, (variant = new PropertyPlan(model, property.isWritable, property.initial)));
  }
  return variant;
}
