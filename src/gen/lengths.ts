import { checkLimit, LIMITS } from '../support/limits';
import { favours } from './integers';
import { badArgument, type BiasOptions, checkCount, checkOptions, checkOrder } from './options';
import type { Scope } from './scope';

export interface Lengths {
  /** The exact length. */
  readonly length?: number;
  /** Inclusive. */
  readonly minLength?: number;
  /** Inclusive. */
  readonly maxLength?: number;
}

export interface LengthOptions extends Lengths, BiasOptions {}

/** The declared bounds of a length. */
export interface LengthBounds {
  readonly min: number | undefined;
  readonly max: number | undefined;
  readonly biased: boolean;
}

export const LENGTH_OPTIONS = ['length', 'minLength', 'maxLength', 'biased'];

export function readLengths(
  where: string,
  options: LengthOptions,
  limit: keyof typeof LIMITS,
  known: readonly string[] = LENGTH_OPTIONS,
): LengthBounds {
  checkOptions(where, options, known);
  for (const name of ['length', 'minLength', 'maxLength'] as const) {
    if (options[name] !== undefined) checkCount(where, name, options[name]);
  }
  const { length, minLength: min = length, maxLength: max = length, biased = false } = options;
  if (length !== undefined && (min !== length || max !== length)) {
    throw badArgument(where, 'length conflicts with minLength or maxLength.', 'Give one or the other.');
  }
  checkOrder(where, min, max, ['minLength', 'maxLength']);
  checkLimit(limit, min ?? 0);
  return { min, max: max === undefined ? undefined : Math.min(max, LIMITS[limit]), biased };
}

/** Two declared bounds are the range; one is intersected with the usual range, and wins a conflict. */
export function drawLength(scope: Scope, bounds: LengthBounds, usual: readonly [number, number]): number {
  let { min = 0, max = Infinity } = bounds;
  if (bounds.min === undefined || bounds.max === undefined) {
    [min, max] = [Math.min(Math.max(usual[0], min), max), Math.min(Math.max(usual[1], min), max)];
  }
  if (bounds.biased && favours(scope)) return scope.random.pick([bounds.min ?? 0, bounds.max ?? max]);
  return min === max ? min : scope.random.int(min, max);
}
