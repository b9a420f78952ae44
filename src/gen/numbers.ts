import type { Random } from '../random/random';
import { show } from '../support/words';
import { happens } from './draws';
import { Gen } from './gen';
import { NOTABLE_BIGINTS, NOTABLE_NUMBERS, uniformBigInt, uniformInt, withBias } from './integers';
import {
  badArgument,
  checkCount,
  checkOptions,
  checkOrder,
  checkProbability,
  type RangeOptions,
} from './options';
import type { Draw } from './scope';

export interface DecimalOptions extends RangeOptions<number> {
  /** The most digits after the point, from 0 to 15. Default: 2. */
  readonly scale?: number;
}

const RANGE = ['min', 'max', 'biased'];
const INT32 = 2 ** 31;
const INT64 = 1n << 63n;
/** A double holds any 15 decimal digits exactly. */
const EXACT_DIGITS = 15;

/** Whole numbers. Default range: that of a signed 32-bit integer. */
export function int(options: RangeOptions<number> = {}): Gen<number> {
  checkRange('gen.int', options, RANGE);
  return stepped('gen.int', options, 0, Number.MAX_SAFE_INTEGER, 'Use gen.bigint for larger values.');
}

/** Numbers with at most `scale` digits after the point, such as prices. */
export function decimal(options: DecimalOptions = {}): Gen<number> {
  checkRange('gen.decimal', options, [...RANGE, 'scale']);
  const { scale = 2 } = options;
  checkCount('gen.decimal', 'scale', scale);
  const fix = `A number holds ${EXACT_DIGITS} digits in all. For more, format the values of gen.bigint.`;
  if (scale > EXACT_DIGITS) throw badArgument('gen.decimal', `the scale ${scale} is too large.`, fix);
  return stepped('gen.decimal', options, scale, 10 ** EXACT_DIGITS, fix);
}

/** Finite numbers with a fraction. Default range: that of a signed 32-bit integer. */
export function float(options: RangeOptions<number> = {}): Gen<number> {
  checkRange('gen.float', options, RANGE);
  const [min, max] = fillRange(options.min, options.max, INT32, Number.MAX_VALUE);
  const notable = [Number.MIN_VALUE, -Number.MIN_VALUE, Number.EPSILON, ...NOTABLE_NUMBERS];
  const from = (low: number): Draw<number> => {
    const uniform: Draw<number> = ({ random }) => uniformFloat(random, low, max);
    return options.biased ? withBias(uniform, [low, max], 0, notable) : uniform;
  };
  return new Gen(signAware(from(min), options.min === undefined && max >= 0 ? from(0) : undefined));
}

/** Whole numbers of any size. Default range: that of a signed 64-bit integer. */
export function bigint(options: RangeOptions<bigint | number> = {}): Gen<bigint> {
  checkOptions('gen.bigint', options, RANGE);
  const [least, most] = [toBigInt('min', options.min), toBigInt('max', options.max)];
  checkOrder('gen.bigint', least, most);
  const min = least ?? (most !== undefined && most <= -INT64 / 2n ? most * 2n : -INT64);
  const max = most ?? (min >= INT64 / 2n ? min * 2n - 1n : INT64 - 1n);
  const from = (low: bigint): Draw<bigint> => {
    const uniform: Draw<bigint> = ({ random }) => uniformBigInt(random, low, max);
    return options.biased ? withBias(uniform, [low, max], 0n, NOTABLE_BIGINTS) : uniform;
  };
  const draw = signAware(from(min), least === undefined && max >= 0n ? from(0n) : undefined);
  return new Gen(draw, { rarity: Number(max - min) + 1 });
}

/** `true` with this probability. Default: 0.5. */
export function boolean(probability = 0.5): Gen<boolean> {
  checkProbability('gen.boolean', probability);
  return new Gen((scope) => happens(scope, probability), { rarity: 2 });
}

/** Multiples of 10^-scale, drawn as a whole number of steps of which there are at most `limit` from zero. */
function stepped(
  where: string,
  options: RangeOptions<number>,
  scale: number,
  limit: number,
  fix: string,
): Gen<number> {
  const perUnit = Number(`1e${scale}`);
  const stepsTo = (bound: number | undefined, inwards: 1 | -1): number | undefined => {
    if (bound === undefined) return undefined;
    // The product may be off by a rounding error, so the quotient, which is the value given out, decides.
    const steps = Math.round(bound * perUnit);
    if (Math.abs(steps) > limit) throw badArgument(where, `${bound} is too large to be exact.`, fix);
    return steps + ((steps / perUnit - bound) * inwards < 0 ? inwards : 0);
  };
  const reach = Math.min(INT32 * perUnit, limit);
  const [min, max] = fillRange(stepsTo(options.min, 1), stepsTo(options.max, -1), reach, limit);
  if (min > max) {
    const kind = scale === 0 ? 'whole number' : `number of scale ${scale}`;
    throw badArgument(where, `no ${kind} lies from ${options.min} to ${options.max}.`, 'Widen the range.');
  }
  const from = (low: number): Draw<number> => {
    const uniform: Draw<number> = ({ random }) => uniformInt(random, low, max) / perUnit;
    if (!options.biased) return uniform;
    return withBias(uniform, [low / perUnit, max / perUnit], 0, [
      1 / perUnit,
      -1 / perUnit,
      ...NOTABLE_NUMBERS,
    ]);
  };
  const draw = signAware(from(min), options.min === undefined && max >= 0 ? from(0) : undefined);
  return new Gen(draw, { rarity: max - min + 1 });
}

/** A missing bound is `reach` from zero, or twice as far out as the given one where that leaves more room. */
function fillRange(
  min: number | undefined,
  max: number | undefined,
  reach: number,
  limit: number,
): [number, number] {
  const low = min ?? Math.max(-limit, Math.min(-reach, 2 * (max ?? 0)));
  const high = max ?? Math.min(limit, Math.max(reach, 2 * low) - 1);
  // Adding zero turns -0, which tests tell from 0, into 0.
  return [low + 0, high + 0];
}

function signAware<T>(signed: Draw<T>, positive: Draw<T> | undefined): Draw<T> {
  return positive ? (scope) => (scope.settings.usePositiveNumbersOnly ? positive : signed)(scope) : signed;
}

function uniformFloat(random: Random, min: number, max: number): number {
  const at = random.float();
  if (min >= 0) return Math.min(max, min + at * (max - min));
  if (max <= 0) return Math.max(min, max - at * (max - min));
  // The width itself may be past the largest number, so each side of zero is scaled apart.
  const positiveShare = 1 / (1 - min / max);
  if (at < positiveShare) return (at / positiveShare) * max;
  return ((at - positiveShare) / (1 - positiveShare)) * min + 0;
}

function checkRange(where: string, options: RangeOptions<number>, known: readonly string[]): void {
  checkOptions(where, options, known);
  for (const name of ['min', 'max'] as const) {
    if (options[name] === undefined || Number.isFinite(options[name])) continue;
    const reason = `${name} must be a finite number, but got ${show(options[name])}.`;
    throw badArgument(where, reason, 'Leave it out for the default.');
  }
  checkOrder(where, options.min, options.max);
}

function toBigInt(name: string, bound: bigint | number | undefined): bigint | undefined {
  if (bound === undefined || typeof bound === 'bigint') return bound;
  if (Number.isSafeInteger(bound)) return BigInt(bound);
  throw badArgument('gen.bigint', `${name} must be a bigint or a safe integer, but got ${show(bound)}.`);
}
