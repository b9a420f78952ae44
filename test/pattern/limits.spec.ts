import { expect } from 'chai';
import { compilePatterns, safeTest } from '../../src/pattern';
import { LIMITS } from '../../src/support/limits';
import { drawMany, exactly, failureOf, matching, scopeOf } from './support';

function nested(depth: number, open: string, close: string): RegExp {
  return new RegExp(`${open.repeat(depth)}a${close.repeat(depth)}`);
}

describe('the limits of patterns', () => {
  it('refuses a pattern whose shortest string is past the limit', () => {
    for (const pattern of [
      /a{100001}/,
      /a{1000000000}/,
      /((a{1000}){1000}){1000}/,
      /(a)\1{1000000000}/,
      /(?=a{1000000000})/,
      /(?<=a{1000000000})b/,
    ]) {
      expect(failureOf(pattern).code, String(pattern)).to.equal('LIMIT');
    }
    expect(() => compilePatterns([/^a{60000}/, /b{60000}$/])).to.throw('past the limit');
    expect(failureOf(/a+/, { minLength: LIMITS.patternLength + 1 }).code).to.equal('LIMIT');
  });

  it('reaches the limit itself', () => {
    matching(/^a{100000}$/, {}, 1);
    matching(/^[a-z]+$/, exactly(LIMITS.patternLength), 1);
  });

  it('steers round a huge count that is optional', () => {
    expect(drawMany(compilePatterns([/^(a{1000000000}|b)(c{1000000000})?$/]), 2)).to.eql(['b', 'b']);
    expect(compilePatterns([/^(a?){1000000000}$/], exactly(3))(scopeOf(1))).to.equal('aaa');
    expect(compilePatterns([/^(?:){1000000000}x$/])(scopeOf(1))).to.equal('x');
  });

  it('refuses deep nesting, and handles what is just within the limit', () => {
    for (const depth of [LIMITS.nesting + 1, 5000])
      expect(failureOf(nested(depth, '(?:', ')')).code).to.equal('LIMIT');
    for (const pattern of [nested(LIMITS.nesting, '(?:', ')+'), nested(LIMITS.nesting, '(?=', ')')]) {
      expect(compilePatterns([pattern], exactly(1))(scopeOf(1))).to.equal('a');
    }
    expect(failureOf(new RegExp('(?=a)'.repeat(5000))).code).to.equal('LIMIT');
  });

  it('generates for patterns that backtrack badly', () => {
    expect(compilePatterns([/^(a+)+$/], exactly(50))(scopeOf(1))).to.equal('a'.repeat(50));
    expect(compilePatterns([/(x+x+)+y/], exactly(50))(scopeOf(1))).to.equal(`${'x'.repeat(49)}y`);
    expect(failureOf([/^(a|aa)+b$/, /^a+$/], { minLength: 60 }).code).to.equal('UNSATISFIABLE');
  });

  it('says so where it gives up without a proof', () => {
    const error = failureOf([/^[ab]*a[ab]{30}$/, /^[ab]*b[ab]{30}$/]);
    expect(error.code).to.equal('UNSATISFIABLE');
    expect(error.reason).to.contain('a bounded search');
  });

  it('ends on thousands of back-references', () => {
    const pairs = Array.from({ length: 3000 }, (_, i) => `(b)\\${i + 1}`).join('');
    expect(failureOf(new RegExp(`^${pairs}$`), { minLength: 7000 }).code).to.equal('UNSATISFIABLE');
    expect(failureOf(new RegExp(`^${pairs}`), { minLength: 7000 }).code).to.equal('UNSATISFIABLE');
  });

  it('counts long strings against the limit of a graph', () => {
    const scope = scopeOf(1);
    scope.reserveCharacters(LIMITS.stringLength);
    for (let i = 1; i < LIMITS.graphCharacters / LIMITS.stringLength; i++)
      scope.reserveCharacters(LIMITS.stringLength);
    expect(() => compilePatterns([/a{1000}/])(scope)).to.throw('characters in one graph');
  });
});

describe('safeTest', () => {
  it('answers where the engine would hang', () => {
    expect(safeTest(/^(a+)+$/, `${'a'.repeat(5000)}!`)).to.equal(false);
    expect(safeTest(/^(a+)+$/, 'a'.repeat(5000))).to.equal(true);
    expect(safeTest(/^(a|aa)+b$/, 'a'.repeat(5000))).to.equal(false);
    expect(safeTest(/(x+x+)+y/, 'x'.repeat(5000))).to.equal(false);
    expect(safeTest(/^(?!(a+)+$)/, `${'a'.repeat(500)}!`)).to.equal(true);
    expect(safeTest(/(?:){1000000000}x/, 'y')).to.equal(false);
  });

  it('answers for a long text where the pattern is simple', () => {
    expect(safeTest(/^[a-z]+$/, 'a'.repeat(LIMITS.stringLength))).to.equal(true);
  });

  it('keeps the last capture of a loop in a look-behind', () => {
    const text = 'a'.repeat(40);
    expect(safeTest(/^(a+)+..(?<=\2(.){2})$/, `${text}ab`)).to.equal(true);
    expect(safeTest(/^(a+)+..(?<=\2(.){2})$/, `${text}ba`)).to.equal(false);
  });

  it('gives undefined past its bound', () => {
    expect(safeTest(/^(a*)*\1b$/, 'a'.repeat(5000))).to.equal(undefined);
    expect(safeTest(nested(5000, '(?:', ')'), 'a')).to.equal(undefined);
  });

  it('neither reads nor changes lastIndex', () => {
    for (const pattern of [/a/g, /a/y]) {
      pattern.lastIndex = 1;
      expect([safeTest(pattern, 'ab'), safeTest(pattern, 'ab'), pattern.lastIndex]).to.eql([true, true, 1]);
    }
    expect(safeTest(/b/y, 'ab')).to.equal(false);
  });
});
