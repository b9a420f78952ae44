import { type FixtureError, invalidOption } from '../errors';
import { isPlainObject } from '../support/values';
import { didYouMean, show } from '../support/words';

export interface BiasOptions {
  /** Favours bounds, zero, the limits of integer types, and empty and blank values. Default: false. */
  readonly biased?: boolean;
}

export interface RangeOptions<T> extends BiasOptions {
  /** Inclusive. */
  readonly min?: T;
  /** Inclusive. */
  readonly max?: T;
}

/** The share of a biased generator's draws that go to its favoured values. */
export const BIAS = 0.4;

/** An error about a generator's arguments; `where` is the call as the user wrote it, such as `gen.int`. */
export function badArgument(where: string, reason: string, fix?: string): FixtureError {
  return invalidOption(`${where}: ${reason}`, fix);
}

export function checkOptions(where: string, options: unknown, known: readonly string[]): void {
  const list = `Its options are { ${known.join(', ')} }.`;
  if (!isPlainObject(options)) {
    throw badArgument(where, `the options must be an object, but got ${show(options)}.`, list);
  }
  for (const name of Object.keys(options)) {
    if (known.includes(name)) continue;
    throw badArgument(where, `there is no option "${name}".`, `${didYouMean(name, known)} ${list}`);
  }
  checkFlag(where, 'biased', options.biased);
}

export function checkFlag(where: string, name: string, value: unknown): void {
  if (value === undefined || typeof value === 'boolean') return;
  throw badArgument(where, `${name} must be true or false, but got ${show(value)}.`);
}

export function checkFunction(where: string, value: unknown): void {
  if (typeof value !== 'function') throw badArgument(where, `expected a function, but got ${show(value)}.`);
}

export function checkCount(where: string, name: string, value: number | undefined, least = 0): void {
  if (value !== undefined && Number.isInteger(value) && value >= least) return;
  throw badArgument(where, `${name} must be a whole number, ${least} or more, but got ${show(value)}.`);
}

export function checkProbability(where: string, value: unknown): void {
  if (typeof value === 'number' && value >= 0 && value <= 1) return;
  throw badArgument(where, `the probability must be from 0 to 1, but got ${show(value)}.`);
}

export function checkOrder<T>(where: string, min?: T, max?: T, [low, high] = ['min', 'max']): void {
  if (min == null || max == null || min <= max) return;
  throw badArgument(where, `${low} ${show(min)} is greater than ${high} ${show(max)}.`, 'Swap the two.');
}

export function checkSeed(where: string, seed: unknown): void {
  if (seed === undefined || typeof seed === 'string' || Number.isFinite(seed)) return;
  throw badArgument(where, `the seed must be a finite number or a string, but got ${show(seed)}.`);
}
