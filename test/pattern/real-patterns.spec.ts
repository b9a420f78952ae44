import { expect } from 'chai';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { compilePatterns, safeTest } from '../../src/pattern';
import { exactly, lengthOf, matching, scopeOf } from './support';

/** The regex literals that are assigned to a name or a key in validator's sources. */
function validatorPatterns(): RegExp[] {
  const folder = dirname(require.resolve('validator/lib/alpha'));
  const files = readdirSync(folder).filter((name) => name.endsWith('.js'));
  const source = files.map((name) => readFileSync(join(folder, name), 'utf8')).join('\n');
  return Array.from(
    source.matchAll(/[:=] \/(\^.+)\/([gimsuy]*)[,;]?$/gm),
    (found) => new RegExp(found[1], found[2]),
  );
}

describe("validator's own patterns", () => {
  const patterns = validatorPatterns();

  it('are all met', () => {
    expect(patterns.length).to.be.above(400);
    for (const pattern of patterns) {
      for (const text of matching(pattern, {}, 5))
        expect(safeTest(pattern, text), `${pattern}`).to.equal(true);
    }
  });

  it('are met with the length and the ending of a known match', () => {
    for (const pattern of patterns) {
      const known = compilePatterns([pattern])(scopeOf(1));
      const ending = known
        .slice(-2)
        .replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
      matching([pattern, new RegExp(`${ending}$`)], exactly(lengthOf(known)), 3);
    }
  });
});
