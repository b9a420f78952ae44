import { FixtureError, within } from '../errors';
import { combined, keyOfName } from '../random/key';
import type { Ordering } from '../model/storage';
import { DAY } from '../support/time';
import { isDate } from '../support/values';
import { atTime } from '../engine/values/distinct';
import type { Frame } from '../engine/frame';
import { holds } from '../engine/objects/assign';
import { fillProperty } from '../engine/objects/fill-property';
import type { PropertyPlan } from '../plan/property-plan';
import type { Run } from '../engine/run';

const ORDER = keyOfName('(order)');
const ROUNDS = 400;
/** Before this round only draws are tried, since a value moved next to the other makes dull data. */
const FIRST_MOVE = 40;

/** Meets the `@Check` expressions that compare two columns. True if it changed anything. */
export function keepOrdered(run: Run, frame: Frame): boolean {
  const movable = ({ lesser, greater }: Ordering): PropertyPlan[] =>
    [greater, lesser]
      .flatMap((name) => frame.layout.byName.get(name) ?? [])
      .filter(({ name, isWritable, model }) => isWritable && !model.storage.follows && !frame.isPinned(name));
  const orderings = frame.plan.model.orderings.filter((each) => movable(each).length > 0);
  for (let round = 0; ; round++) {
    const broken = orderings.find((each) => !isMet(frame, each));
    if (!broken) return round > 0;
    const members = movable(broken);
    if (round === ROUNDS) throw within(`.${members[0].name}`, unsatisfiable(broken));
    run.random.branchAt(combined(frame.key, ORDER), round);
    const member = run.random.pick(members);
    if (round >= FIRST_MOVE && moveBeside(frame, member, broken)) continue;
    // Every date is the clock's instant, so the clock moves to the right side of the other value.
    const isGreater = member.name === broken.greater;
    const other = frame.object[isGreater ? broken.lesser : broken.greater];
    const shift = run.random.int(DAY / 1000, (30 * DAY) / 1000) * (isGreater ? 1000 : -1000);
    const fill = (): void => run.afterRefusals(round, () => fillProperty(run, frame, member));
    atTime(run, (instantOf(other) ?? run.now) + shift, fill);
  }
}

/** A check passes where a value is null. */
function isMet({ object }: Frame, { lesser, greater, strict }: Ordering): boolean {
  if (object[lesser] == null || object[greater] == null) return true;
  const [a, b] = [rankOf(object[lesser]), rankOf(object[greater])];
  return strict ? a < b : a <= b;
}

function rankOf(value: unknown): number | string {
  return instantOf(value) ?? (Number.isNaN(Number(value)) ? String(value) : Number(value));
}

function instantOf(value: unknown): number | undefined {
  if (isDate(value)) return value.getTime();
  return typeof value === 'string' && /^\d{4}-\d\d-\d\d($|T)/.test(value) ? Date.parse(value) : undefined;
}

/** For a number whose draws keep missing: the nearest value that meets the ordering, if it is valid. */
function moveBeside(frame: Frame, member: PropertyPlan, { lesser, greater, strict }: Ordering): boolean {
  const { object } = frame;
  const before = object[member.name];
  const isGreater = member.name === greater;
  const value = Number(object[isGreater ? lesser : greater]) + (strict ? (isGreater ? 1 : -1) : 0);
  if (Number.isNaN(value) || (typeof before !== 'number' && typeof before !== 'string')) return false;
  object[member.name] = typeof before === 'string' ? String(value) : value;
  if (holds(frame, member)) return true;
  object[member.name] = before;
  return false;
}

function unsatisfiable({ lesser, greater, strict }: Ordering): FixtureError {
  return new FixtureError(
    'UNSATISFIABLE',
    `no values met the @Check ${lesser} ${strict ? '<' : '<='} ${greater}.`,
    {
      fix: `Give both:\n  .with({ ${lesser}: ..., ${greater}: ... })`,
    },
  );
}
