import type { Draw } from '../gen/scope';
import type { NumberDomain } from './domain';

const INT32 = 2 ** 31;
/** Smaller fractions print with an exponent, which class-validator's count of decimal places trips over. */
const MOST_PLACES = 6;
/** A double holds this many decimal digits exactly. */
const EXACT_DIGITS = 15;
const EXACT = 10 ** EXACT_DIGITS;

interface Solved {
  readonly draw: Draw<number>;
  readonly exact: boolean;
}

/** The numbers `index * step / per`, for each integer index from `first` to `last`. */
interface Grid {
  readonly first: number;
  readonly last: number;
  readonly step: number;
  readonly per: number;
}

/** Undefined where no number is left. */
export function solveNumber(domain: NumberDomain): Solved | undefined {
  if (!(domain.min <= domain.max)) return undefined;
  if (domain.divisors.length > 0) return solveMultiples(domain);
  const most = Math.min(domain.scale, MOST_PLACES);
  const isFractional = (bound: number): boolean => Number.isFinite(bound) && !Number.isInteger(bound);
  const bound = domain.end === 'least' ? domain.min : domain.max;
  const wantsDecimals = domain.prefersDecimals || (domain.end !== undefined && isFractional(bound));
  if (domain.end && isFractional(bound) && domain.scale === Infinity && most > 0) {
    if (!(domain.end === 'least' ? domain.minIsOpen : domain.maxIsOpen))
      return { draw: () => bound, exact: true };
  }

  const scales = wantsDecimals ? [most, 2, 0] : [0, 2, MOST_PLACES];
  for (const scale of scales) {
    const grid = gridOf(domain, 1, 10 ** Math.min(scale, most));
    if (grid) return { draw: drawFrom(grid, domain), exact: true };
  }
  return domain.scale > MOST_PLACES || isHuge(domain, 10 ** most) ? offGrid(domain) : undefined;
}

/** Divisors may be fractions, so their common multiple is worked out in units of their last decimal place. */
function solveMultiples(domain: NumberDomain): Solved | undefined {
  const places = Math.max(...domain.divisors.map(placesOf));
  const per = 10 ** places;
  const unit = 10 ** Math.max(0, places - domain.scale);
  const step = domain.divisors.map((divisor) => Math.round(divisor * per)).reduce(leastCommonMultiple, unit);
  if (!(step > 0)) return undefined;
  const grid = gridOf(domain, step, per);
  if (grid) return { draw: drawFrom(grid, domain), exact: true };
  return isHuge(domain, per) ? offGrid(domain, step / per) : undefined;
}

function placesOf(number: number): number {
  let places = 0;
  while (places < EXACT_DIGITS && Number(number.toFixed(places)) !== number) places++;
  return places;
}

/** Whether the range lies where a double can't count in steps of `1 / per`. */
function isHuge({ min, max }: NumberDomain, per: number): boolean {
  return Math.max(min, -max) * per >= EXACT;
}

function gridOf(domain: NumberDomain, step: number, per: number): Grid | undefined {
  const at = (index: number): number => (index * step) / per;
  const limit = Math.floor((per > 1 ? EXACT : Number.MAX_SAFE_INTEGER) / step);
  let first = Math.max(-limit, Math.floor((domain.min * per) / step) - 1);
  let last = Math.min(limit, Math.ceil((domain.max * per) / step) + 1);
  if (first > last) return undefined;
  // The products above are rounded, so the ends are found by the comparison that validators make.
  while (first <= last && (domain.minIsOpen ? at(first) <= domain.min : at(first) < domain.min)) first++;
  while (first <= last && (domain.maxIsOpen ? at(last) >= domain.max : at(last) > domain.max)) last--;
  return first <= last ? { first, last, step, per } : undefined;
}

function drawFrom({ first, last, step, per }: Grid, domain: NumberDomain): Draw<number> {
  if (domain.end) return () => ((domain.end === 'least' ? first : last) * step) / per + 0;
  // Stay within 32 bits where the bounds allow it; past them, within as wide a span beside the bound.
  const reach = Math.max(1000, Math.floor((INT32 * per) / step));
  const high = Math.min(last, first < reach ? reach - 1 : first + reach);
  const low = Math.max(first, last > -reach ? -reach : last - reach);
  const positiveLow = high >= 0 ? Math.max(low, 0) : low;
  if (step === 1 && per === 1) {
    if (positiveLow === low) return (scope) => scope.random.int(low, high);
    return (scope) => scope.random.int(scope.settings.usePositiveNumbersOnly ? positiveLow : low, high);
  }
  return (scope) =>
    (scope.random.int(scope.settings.usePositiveNumbersOnly ? positiveLow : low, high) * step) / per;
}

/** For ranges too narrow for six decimal places, or beyond the safe integers. The validators confirm each. */
function offGrid(domain: NumberDomain, step?: number): Solved | undefined {
  const min = Number.isFinite(domain.min) ? domain.min : Math.max(-Number.MAX_VALUE, domain.max * 2);
  const max = Number.isFinite(domain.max) ? domain.max : Math.min(Number.MAX_VALUE, domain.min * 2);
  if (!Number.isFinite(min + (max - min)) || min > max) return undefined;
  const draw: Draw<number> = (scope) => {
    const value = min + scope.random.float() * (max - min);
    if (step) return value - (value % step);
    return domain.scale === Infinity ? value : Number(value.toFixed(Math.min(domain.scale, 100)));
  };
  return { draw, exact: false };
}

function leastCommonMultiple(a: number, b: number): number {
  let [divisor, rest] = [a, b];
  while (rest > 0) [divisor, rest] = [rest, divisor % rest];
  return (a / divisor) * b;
}

/** Whole numbers of 64 bits, as far as the bounds allow. */
export function solveBigint(domain: NumberDomain): Draw<bigint> | undefined {
  const step = domain.divisors.filter(Number.isInteger).reduce(leastCommonMultiple, 1);
  if (!(step > 0)) return undefined;
  const unit = BigInt(step);
  // Both count in steps. An open bound that is a multiple itself is left out.
  const min = Number.isFinite(domain.min)
    ? BigInt(Math.ceil(domain.min / step)) + BigInt(domain.minIsOpen && domain.min % step === 0)
    : -(2n ** 63n) / unit;
  const max = Number.isFinite(domain.max)
    ? BigInt(Math.floor(domain.max / step)) - BigInt(domain.maxIsOpen && domain.max % step === 0)
    : (2n ** 63n - 1n) / unit;
  if (min > max) return undefined;
  const positiveMin = min < 0n && max >= 0n ? 0n : min;
  return (scope) =>
    unit * scope.random.bigint(scope.settings.usePositiveNumbersOnly ? positiveMin : min, max);
}
