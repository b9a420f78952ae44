import { expect } from 'chai';
import { FixtureError } from '../../src/errors';
import { compilePatterns } from '../../src/pattern';
import { backtrack } from '../../src/pattern/match/backtrack';
import { Meter } from '../../src/pattern/meter';
import { parse } from '../../src/pattern/tree/parse';
import { allTexts, randomPattern } from './random-patterns';
import { lengthOf, matching, scopeOf } from './support';

const TEXTS = allTexts(3);

/** Gives the share of the requests with a short solution that were met. Whatever is drawn has to match. */
function shareMet(runs: number, references: boolean): number {
  let solvable = 0;
  let met = 0;
  for (let seed = 0; seed < runs; seed++) {
    const { random } = scopeOf(seed);
    const patterns = Array.from({ length: random.pick([1, 1, 2, 3]) }, () =>
      randomPattern(random, references),
    );
    const minLength = random.int(0, 3);
    const lengths = { minLength, maxLength: minLength + random.pick([0, 0, 2, 5]) };
    const isSolution = (text: string): boolean =>
      lengthOf(text) >= minLength &&
      lengthOf(text) <= lengths.maxLength &&
      patterns.every((p) => text.search(p) >= 0);
    const hasSolution = TEXTS.some(isSolution);
    // With back-references, a search for what isn't there takes its whole budget.
    if (references && !hasSolution) continue;
    if (hasSolution) solvable++;
    try {
      compilePatterns(patterns, lengths);
    } catch (error) {
      if (error instanceof FixtureError && error.code === 'UNSATISFIABLE') continue;
      throw error;
    }
    matching(patterns, lengths, 5);
    if (hasSolution) met++;
  }
  expect(solvable).to.be.above(runs / 4);
  return met / solvable;
}

describe('random patterns, judged by RegExp', () => {
  it('gives only matches, and finds one wherever there is one', () => {
    expect(shareMet(400, false)).to.equal(1);
  });

  it('gives only matches with back-references, and nearly always finds one', () => {
    expect(shareMet(200, true)).to.be.at.least(0.98);
  });

  it('matches as the engine does', () => {
    for (let seed = 0; seed < 1000; seed++) {
      const { random } = scopeOf(seed);
      const pattern = randomPattern(random, seed % 2 === 0);
      for (let i = 0; i < 15; i++) {
        const text = random.pick(TEXTS) + (i % 2 === 0 ? random.pick(TEXTS) : '');
        const at = text.search(pattern);
        // Against the standard, V8 finds empty matches between the halves of a pair.
        if (pattern.unicode && at > 0 && /^[\udc00-\udfff]/.test(text.slice(at))) continue;
        const found = backtrack(parse(pattern), text, new Meter(1_000_000));
        expect(found, `${pattern} on ${JSON.stringify(text)}`).to.equal(at >= 0);
      }
    }
  });
});
