import { expect } from 'chai';
import { FixtureError, type FixtureErrorCode } from '../../src/errors';
import type { Gen } from '../../src/gen';
import { DEFAULT_DRAW_SETTINGS, type DrawSettings, Memory, Scope } from '../../src/gen/scope';
import { keyOfSeed } from '../../src/random/key';
import { Random } from '../../src/random/random';

export const NOW = Date.UTC(2030, 5, 15, 12);
export const DAY = 86_400_000;

interface Conditions extends Partial<DrawSettings> {
  readonly seed?: number | string;
  readonly now?: number;
  readonly memory?: Memory;
}

/** Like `sample`, with a clock and settings of the test's choosing. */
export function draw<T>(source: Gen<T>, count: number, conditions: Conditions = {}): T[] {
  const { seed = 1, now = NOW, memory = new Memory(), ...settings } = conditions;
  const key = keyOfSeed(seed);
  return Array.from({ length: count }, (_, index) => {
    const random = new Random(key);
    random.branchAt(key, index);
    return source.draw(new Scope(random, now, memory, { ...DEFAULT_DRAW_SETTINGS, ...settings }));
  });
}

export function expectError(action: () => unknown, code: FixtureErrorCode, message: RegExp): FixtureError {
  try {
    action();
  } catch (error) {
    if (!(error instanceof FixtureError)) throw error;
    expect(error.message).to.match(message);
    expect(error.code).to.equal(code);
    return error;
  }
  return expect.fail(`expected a FixtureError with the code ${code}`);
}

export function shareOf<T>(values: readonly T[], test: (value: T) => boolean): number {
  return values.filter(test).length / values.length;
}

/** Pearson's test on bucket numbers, with a bar five standard deviations above the statistic's mean. */
export function expectUniform(buckets: readonly number[], size: number): void {
  const counts = Array.from({ length: size }, () => 0);
  for (const bucket of buckets) counts[bucket]++;
  expect(Object.keys(counts), 'buckets').to.have.length(size);
  const each = buckets.length / size;
  const statistic = counts.reduce((sum, count) => sum + (count - each) ** 2 / each, 0);
  expect(statistic, 'chi-square').to.be.below(size - 1 + 5 * Math.sqrt(2 * (size - 1)));
}

export function distinctSorted(values: readonly number[]): number[] {
  return [...new Set(values)].sort((a, b) => a - b);
}

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** Compiles only where the value has exactly the expected type. */
export function hasType<Expected>(): <Actual>(
  value: Actual,
  ...mismatch: Same<Actual, Expected> extends true ? [] : [never]
) => void {
  return () => {};
}
