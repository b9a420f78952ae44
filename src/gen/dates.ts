import { FixtureError } from '../errors';
import { DAY, YEAR } from '../support/time';
import { isDate } from '../support/values';
import { show } from '../support/words';
import { Gen } from './gen';
import { favours, uniformInt } from './integers';
import { badArgument, checkOptions, checkOrder, type RangeOptions } from './options';
import type { Scope } from './scope';

/** A `Date`, milliseconds since 1970, or ISO 8601 text: a day (in UTC), or a time with its zone. */
export type Instant = Date | number | string;

export interface RelativeDateOptions extends RangeOptions<Instant> {
  /** How far from the clock a date may be; fractions work. Default: 365, unless that side has a bound. */
  readonly days?: number;
}

/** The farthest that a `Date` can be from 1970. */
const FARTHEST = 8.64e15;
const ZONED_ISO = /^(\d{4}-\d\d-\d\d)(T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d))?$/;

/** Dates in a range. A missing bound is 365 days beyond the clock, or beyond the other bound. */
export function date(options: RangeOptions<Instant> = {}): Gen<Date> {
  const [min, max] = readRange('gen.date', options, []);
  const { biased } = options;
  const draw = (scope: Scope): Date => {
    const first = min ?? Math.min(scope.now, max ?? Infinity) - YEAR;
    const last = max ?? Math.max(scope.now, min ?? -Infinity) + YEAR;
    return between(scope, first, last, biased);
  };
  return new Gen(draw, { rarity: (max ?? Infinity) - (min ?? -Infinity) + 1 });
}

/** Dates strictly before the clock's instant. */
export function past(options: RelativeDateOptions = {}): Gen<Date> {
  return relative('gen.past', options, -1);
}

/** Dates strictly after the clock's instant. */
export function future(options: RelativeDateOptions = {}): Gen<Date> {
  return relative('gen.future', options, 1);
}

function relative(where: string, options: RelativeDateOptions, direction: 1 | -1): Gen<Date> {
  const [min, max] = readRange(where, options, ['days']);
  const { days, biased } = options;
  if (days !== undefined && !(Number.isFinite(days) && days > 0)) {
    throw badArgument(where, `days must be a finite number above 0, but got ${show(days)}.`);
  }
  const [nearBound, farBound] = direction === 1 ? [min, max] : [max, min];
  return new Gen((scope) => {
    const away = (time: number | undefined): number | undefined =>
      time === undefined ? undefined : (time - scope.now) * direction;
    const nearest = Math.max(1, away(nearBound) ?? 1);
    const reach = days === undefined ? undefined : Math.max(1, Math.round(days * DAY));
    const farthest = Math.min(away(farBound) ?? reach ?? nearest - 1 + YEAR, reach ?? Infinity);
    if (nearest > farthest) {
      const reason = `${where} has no date within its bounds, with the clock at ${show(new Date(scope.now))}.`;
      throw new FixtureError('UNSATISFIABLE', reason, {
        fix: 'Move the bounds or the clock, or use gen.date.',
      });
    }
    const [a, b] = [scope.now + direction * nearest, scope.now + direction * farthest];
    return between(scope, Math.min(a, b), Math.max(a, b), biased);
  });
}

/** Uniform; the simplest date is the one nearest to the clock. */
function between(scope: Scope, from: number, to: number, biased = false): Date {
  const [first, last] = [Math.max(from, -FARTHEST), Math.min(to, FARTHEST)];
  if (biased && favours(scope)) {
    const favoured = [scope.now, first, last, 0].filter((time) => time >= first && time <= last);
    return new Date(scope.random.pick(favoured));
  }
  const origin = Math.min(Math.max(scope.now, first), last);
  const offset = uniformInt(scope.random, first - origin, last - origin);
  // Offsets past 2^53 are rounded, possibly outwards.
  return new Date(Math.min(Math.max(origin + offset, first), last));
}

function readRange(where: string, options: RangeOptions<Instant>, more: string[]): (number | undefined)[] {
  checkOptions(where, options, ['min', 'max', 'biased', ...more]);
  const [min, max] = (['min', 'max'] as const).map((name) => {
    if (options[name] === undefined) return undefined;
    const bound = new Date(timeOf(options[name]));
    if (!Number.isNaN(bound.getTime())) return bound;
    throw badArgument(
      where,
      `${name} must be a valid date, but got ${show(options[name])}.`,
      "Give a Date, milliseconds, a day ('2030-01-31') or a time with its zone ('2030-01-31T12:00Z').",
    );
  });
  checkOrder(where, min, max);
  return [min?.getTime(), max?.getTime()];
}

function timeOf(instant: unknown): number {
  if (isDate(instant)) return instant.getTime();
  if (typeof instant === 'number') return instant;
  // Other text is read in the local time zone, and so would give other values on another machine.
  const match = typeof instant === 'string' ? ZONED_ISO.exec(instant) : null;
  // Date.parse rolls 30 February over into March.
  const isRealDay = match && new Date(match[1]).getUTCDate() === Number(match[1].slice(-2));
  return isRealDay ? Date.parse(match[0]) : NaN;
}
