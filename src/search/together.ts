// Rules across properties may leave so little room that no change of one value helps, as in a chain of four integers
// from 10 to 13. This gives all the properties that are linked by rules new values at once, by backtracking.
import { passesAll } from '../constraints/judge';
import { domainOf } from '../constraints/registry';
import { holds, tryAssign, valueIn } from '../engine/objects/assign';
import type { Frame } from '../engine/frame';
import type { Run } from '../engine/run';
import type { PropertyPlan } from '../plan/property-plan';
import { readsOf } from './reads';
import { momentFor, timeOf } from './relatives';
import { snapshot } from './repair';
import { ordinary, valuesOf } from './strategy';
import type { Allowance } from './allowance';

const MOST_BETWEEN = 32;
const MOST_STEPS = 3000;
/** A schema judges only whole objects, so no value is ruled out early, and many fields are beyond reach. */
const IN_A_SCHEMA = { steps: 400, fields: 4 };

/** True if the goal is valid now. Otherwise nothing has changed. */
export function solveTogether(run: Run, frame: Frame, goal: PropertyPlan, allowance: Allowance): boolean {
  if (allowance.hasFailedBefore || allowance.isNone) return false;
  const { byChecks, byConditions } = readsOf(frame, goal);
  if (byChecks.length === 0 || frame.problems?.has(goal.name)) return false;
  const { checkedAtEnd } = frame.layout;
  const reads = new Map(checkedAtEnd.map((each) => [each, [each, ...readsOf(frame, each).byChecks]]));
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
  if (allowance.isSchema && free.length > IN_A_SCHEMA.fields) return false;
  const mostSteps = allowance.isSchema ? IN_A_SCHEMA.steps : MOST_STEPS;
  const fixed = [...linked].filter((each) => !isFree(each)).map((each) => valueIn(frame, each));
  const rules = checkedAtEnd.filter((each) => each === goal || free.includes(each) || holds(frame, each));
  const lastStepOf = (rule: PropertyPlan): number =>
    Math.max(...(reads.get(rule) ?? []).map((each) => free.indexOf(each)));
  const rulesAt = free.map((_, step) => rules.filter((rule) => lastStepOf(rule) === step));
  const bounds = free.map(({ item }) => domainOf(item.checks).number).flatMap(({ min, max }) => [min, max]);
  const room = { fixed, bounds: bounds.filter(Number.isFinite), count: free.length };
  const near = free.map((property) => poolOf(property, valuesNear(run, frame, property, room)));
  const all = free.map((property, step) =>
    poolOf(property, [...near[step], valueIn(frame, property), ...valuesOf(run, [ordinary(property.item)])]),
  );
  const likeliest = near.map((pool, step) => (pool.length > 0 ? pool : all[step]));

  const restore = snapshot(frame, free);
  // A chain is met at once by taking the least values, or else the greatest.
  for (const order of [likeliest, all].flatMap((pools) => [pools, pools.map((pool) => pool.toReversed())])) {
    let steps = 0;
    const fillFrom = (step: number): boolean =>
      step === free.length
        ? rules.every((rule) => holds(frame, rule))
        : order[step].some(
            (value) =>
              ++steps <= mostSteps &&
              !tryAssign(frame, free[step].name, value) &&
              rulesAt[step].every((rule) => holds(frame, rule)) &&
              fillFrom(step + 1),
          );
    if (fillFrom(0)) return true;
  }
  restore();
  return false;
}

interface Room {
  /** The values of the linked properties that stay as they are. */
  readonly fixed: readonly unknown[];
  /** The least and greatest numbers that the others may have. */
  readonly bounds: readonly number[];
  /** How many values have to fit in. */
  readonly count: number;
}

/** Numbers or dates between and beside the fixed ones. */
function valuesNear(
  run: Run,
  frame: Frame,
  property: PropertyPlan,
  { fixed, bounds, count }: Room,
): unknown[] {
  const { item } = property;
  const current = valueIn(frame, property);
  const numbers = fixed.filter((value): value is number => Number.isFinite(value));
  const times = Number.isNaN(timeOf(current)) ? [] : fixed.map(timeOf).filter(Number.isFinite);
  return typeof current === 'number'
    ? [...beside([...numbers, ...bounds], count), ...between(run, numbers, count)]
    : [...beside(times, count), ...between(run, times, 0)].map((time) => momentFor(run, item, current, time));
}

/** The values that a property may have, of some that are offered, once each and in rising order. */
function poolOf({ item }: PropertyPlan, offered: readonly unknown[]): unknown[] {
  const all = (item.kind === 'value' && item.values) || offered;
  const rankOf = (value: unknown): unknown => (Number.isNaN(timeOf(value)) ? value : timeOf(value));
  const byRank = new Map(all.map((value) => [rankOf(value) as number, value]));
  return [...byRank]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([, value]) => value)
    .filter((value) => passesAll(item.checks, value));
}

const upTo = (length: number): number[] => Array.from({ length }, (_, index) => index);

function beside(points: readonly number[], count: number): number[] {
  return points.flatMap((point) => upTo(count + 1).flatMap((step) => [point - step, point + step]));
}

/** Spread evenly. Fractions come in only where there are fewer than `count` whole numbers. */
function between({ random }: Run, points: readonly number[], count: number): number[] {
  if (points.length < 2) return [];
  const [min, max] = [Math.min(...points), Math.max(...points)];
  const spread = upTo(MOST_BETWEEN).map(
    (index) => min + ((max - min) * (index + random.float())) / MOST_BETWEEN,
  );
  return [...spread.map(Math.round), ...(max - min <= count ? spread : [])];
}
