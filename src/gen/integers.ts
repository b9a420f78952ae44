import type { Random } from '../random/random';
import { BIAS } from './options';
import type { Draw, Scope } from './scope';

/** The greatest and least values of the 8- to 64-bit types and of safe integers, and those just past them. */
const TYPE_LIMITS = [7n, 8n, 15n, 16n, 31n, 32n, 53n, 63n, 64n]
  .map((bits) => 1n << bits)
  .flatMap((power) => [power - 1n, power, -power, -power - 1n]);

/** Uniform. The draws run from the value nearest to zero outwards, which is the way that shrinking goes. */
export function uniformInt(random: Random, min: number, max: number): number {
  if (max - min >= Number.MAX_SAFE_INTEGER) return Number(uniformBigInt(random, BigInt(min), BigInt(max)));
  const step = random.int(0, max - min);
  if (min >= 0) return min + step;
  return step <= max ? step : max - step;
}

export function uniformBigInt(random: Random, min: bigint, max: bigint): bigint {
  const step = random.bigint(0n, max - min);
  if (min >= 0n) return min + step;
  return step <= max ? step : max - step;
}

/** Whether this draw of a biased generator goes to a favoured value. */
export function favours(scope: Scope): boolean {
  return !scope.evenOdds && scope.random.chance(BIAS);
}

/** Makes a draw favour the bounds and zero, and as much again those of the `others` that are in range. */
export function withBias<T extends number | bigint>(
  uniform: Draw<T>,
  [min, max]: readonly [T, T],
  zero: T,
  others: readonly T[],
): Draw<T> {
  const groups = [[zero, min, max], others]
    .map((values) => [...new Set(values)].filter((value) => value >= min && value <= max))
    .filter((values) => values.length > 0);
  return (scope) => (favours(scope) ? scope.random.pick(scope.random.pick(groups)) : uniform(scope));
}

/** The values beside zero and at the limits of the integer types. */
export const NOTABLE_BIGINTS: readonly bigint[] = [1n, -1n, ...TYPE_LIMITS];
export const NOTABLE_NUMBERS: readonly number[] = NOTABLE_BIGINTS.map(Number);
