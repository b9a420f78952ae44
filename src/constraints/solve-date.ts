import { FixtureError } from '../errors';
import type { Draw } from '../gen/scope';
import { DAY, YEAR } from '../support/time';
import { timeOf } from './dates';
import type { DateBound, DateDomain } from './domain';

/** The clock's instant where the bounds allow it, or else a date within a year of the nearer bound. */
export function solveDate(domain: DateDomain): Draw<Date> {
  const { notBefore, notAfter } = domain;
  if (notBefore.length + notAfter.length === 0) return (scope) => new Date(scope.now);
  return (scope) => {
    let [min, max] = steadyBounds(domain);
    if (!(min <= max)) [min, max] = [latest(notBefore, timeOf), earliest(notAfter, timeOf)];
    else if (scope.now >= min && scope.now <= max) return new Date(scope.now);
    else if (scope.now < min) max = Math.min(max, min + YEAR);
    else min = Math.max(min, max - YEAR);
    if (!(min <= max)) throw new FixtureError('UNSATISFIABLE', 'the earliest date is after the latest.');
    const margin = [...notBefore, ...notAfter].some((bound) => typeof bound === 'function')
      ? (max - min) / 4
      : 0;
    return new Date(
      scope.random.int(Math.ceil(min + margin), Math.max(Math.ceil(min + margin), Math.floor(max - margin))),
    );
  };
}

/** The first and the last instant that stay valid for the rest of the day. */
export function steadyBounds({ notBefore, notAfter }: DateDomain): [min: number, max: number] {
  return [latest(notBefore, steady(1)), earliest(notAfter, steady(-1))];
}

const latest = (bounds: DateBound[], time: (bound: DateBound) => number): number =>
  Math.max(...bounds.map(time));
const earliest = (bounds: DateBound[], time: (bound: DateBound) => number): number =>
  Math.min(...bounds.map(time));

/**
 * A function such as `() => new Date()` gives another instant each time. Rounding it inwards to whole days
 * keeps a value valid until it is validated, and the same when it is replayed that day.
 */
function steady(direction: 1 | -1): (bound: DateBound) => number {
  return (bound) => {
    const time = timeOf(bound);
    if (typeof bound !== 'function') return time;
    return (Math.floor(time / DAY) + (direction > 0 ? 2 : 0)) * DAY;
  };
}
