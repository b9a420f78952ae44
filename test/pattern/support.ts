import { expect } from 'chai';
import { FixtureError } from '../../src/errors';
import { compilePatterns, type PatternLengths } from '../../src/pattern';
import { type Draw, Scope } from '../../src/gen/scope';
import { keyOfSeed } from '../../src/random/key';
import { Random } from '../../src/random/random';

export function scopeOf(seed: number | string): Scope {
  return new Scope(new Random(keyOfSeed(seed)), 0);
}

export function drawMany(draw: Draw<string>, count: number): string[] {
  return Array.from({ length: count }, (_, seed) => draw(scopeOf(seed)));
}

export function lengthOf(text: string): number {
  return Array.from(text).length;
}

export function exactly(length: number): PatternLengths {
  return { minLength: length, maxLength: length };
}

/** Draws strings, and has the engine's own RegExp confirm each. */
export function matching(patterns: RegExp | RegExp[], lengths: PatternLengths = {}, count = 60): string[] {
  const all = [patterns].flat();
  const texts = drawMany(compilePatterns(all, lengths), count);
  for (const text of texts) {
    const about = `${JSON.stringify(text.slice(0, 80))} for ${all.join(' ')} ${JSON.stringify(lengths)}`;
    for (const pattern of all) expect(text.search(pattern), about).to.be.at.least(0);
    expect(lengthOf(text), about).to.be.within(lengths.minLength ?? 0, lengths.maxLength ?? Infinity);
    expect(text, about).not.to.match(/\p{Surrogate}/u);
  }
  return texts;
}

export function distinct<T>(values: readonly T[]): T[] {
  return [...new Set(values)];
}

export function failureOf(patterns: RegExp | RegExp[], lengths: PatternLengths = {}): FixtureError {
  try {
    compilePatterns([patterns].flat(), lengths);
  } catch (error) {
    if (error instanceof FixtureError) return error;
    throw error;
  }
  return expect.fail(`${String(patterns)} compiled`);
}
