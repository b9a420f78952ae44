// Rules across properties may leave so little room that no change of one value helps, as in a chain of four integers
// from 10 to 13. This gives all the properties that are linked by rules new values at once, by backtracking.
import { passesAll } from '../constraints/judge';
import { holds, tryAssign, valueIn } from '../engine/assign';
import type { Frame } from '../engine/frame';
import type { Run } from '../engine/run';
import type { PropertyPlan } from '../plan/property-plan';
import { readsOf } from './reads';
import { momentFor, timeOf } from './relatives';
import { snapshot } from './repair';
import { ordinary, valuesOf } from './strategy';

const MOST_BETWEEN = 32;
const MOST_STEPS = 3000;

/** True if the goal is valid now. Otherwise nothing has changed. */
export function solveTogether(run: Run, frame: Frame, goal: PropertyPlan): boolean {
  const { byChecks, byConditions } = readsOf(frame, goal);
  if (byChecks.length === 0 || frame.problems?.has(goal.name)) return false;
  const { watched } = frame.layout;
  const reads = new Map(watched.map((each) => [each, [each, ...readsOf(frame, each).byChecks]]));
  const isFree = (property: PropertyPlan): boolean =>
    property.isWritable &&
    property.shape.kind === 'value' &&
    !property.model.storage.follows &&
    !frame.isPinned(property.name) &&
    !byConditions.includes(property) &&
    valueIn(frame, property) != null;

  // Nearest to the goal first, so that along a chain each value can be judged as soon as it is chosen.
  const linked = new Set([goal]);
  for (const property of linked) {
    if (property !== goal && !isFree(property)) continue;
    for (const rule of reads.values()) if (rule.includes(property)) rule.forEach((each) => linked.add(each));
  }
  const free = [...linked].filter(isFree);
  const fixed = [...linked].filter((each) => !isFree(each)).map((each) => valueIn(frame, each));
  const rules = watched.filter((each) => each === goal || free.includes(each) || holds(frame, each));
  const lastStepOf = (rule: PropertyPlan): number =>
    Math.max(...(reads.get(rule) ?? []).map((each) => free.indexOf(each)));
  const rulesAt = free.map((_, step) => rules.filter((rule) => lastStepOf(rule) === step));
  const pools = free.map((property) => poolOf(run, frame, property, fixed, free.length));

  const restore = snapshot(frame, free);
  // A chain is met at once by taking the least values, or else the greatest.
  for (const order of [pools, pools.map((pool) => pool.toReversed())]) {
    let steps = 0;
    const fillFrom = (step: number): boolean =>
      step === free.length
        ? rules.every((rule) => holds(frame, rule))
        : order[step].some(
            (value) =>
              ++steps <= MOST_STEPS &&
              !tryAssign(frame, free[step].name, value) &&
              rulesAt[step].every((rule) => holds(frame, rule)) &&
              fillFrom(step + 1),
          );
    if (fillFrom(0)) return true;
  }
  restore();
  return false;
}

/** The values to choose from, in rising order: ordinary ones, and those between and beside the fixed ones. */
function poolOf(
  run: Run,
  frame: Frame,
  property: PropertyPlan,
  fixed: readonly unknown[],
  count: number,
): unknown[] {
  const { item } = property;
  const current = valueIn(frame, property);
  const isNumber = typeof current === 'number';
  const anchors = isNumber
    ? fixed.filter((value) => typeof value === 'number')
    : fixed.map(timeOf).filter((time) => !Number.isNaN(time + timeOf(current)));
  const points = anchors.length > 0 ? pointsAround(run, anchors.filter(Number.isFinite), count) : [];
  const near = isNumber ? points : points.map((time) => momentFor(run, item, current, time));
  const listed = item.kind === 'value' ? item.values : undefined;
  const all = listed ?? [current, ...near, ...valuesOf(run, [ordinary(item)])];
  const rankOf = (value: unknown): unknown => (Number.isNaN(timeOf(value)) ? value : timeOf(value));
  const byRank = new Map(all.map((value) => [rankOf(value) as number, value]));
  return [...byRank]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([, value]) => value)
    .filter((value) => passesAll(item.checks, value));
}

/** @param count How many values have to fit in. Fractions come in only where the whole numbers are too few. */
function pointsAround({ random }: Run, anchors: readonly number[], count: number): number[] {
  const [min, max] = [Math.min(...anchors), Math.max(...anchors)];
  const range = (length: number): number[] => Array.from({ length }, (_, index) => index + 1);
  const beside = anchors.flatMap((anchor) => range(count).flatMap((step) => [anchor - step, anchor + step]));
  const between = range(MOST_BETWEEN).map(
    (index) => min + ((max - min) * (index - random.float())) / MOST_BETWEEN,
  );
  return [...anchors, ...beside, ...between.map(Math.round), ...(max - min <= count ? between : [])];
}
