import { expect } from 'chai';
import { FixtureError } from '../../src';
import { formatToken, parseToken } from '../../src/random/token';

describe('a token', () => {
  const notes = new Map([
    [
      'abc123',
      new Map([
        ['s0', 41],
        ['f0', -86_400_000],
      ]),
    ],
    ['000xyz', new Map([['u1z', 0]])],
  ]);
  const token = formatToken('r1x', 1_700_000_000_000, notes);

  it('gives back its seed, clock and notes', () => {
    expect(parseToken(token)).to.deep.equal({ seed: 'r1x', clock: 1_700_000_000_000, notes });
    expect(parseToken(formatToken('-42', -5, new Map()))).to.include({ seed: '-42', clock: -5 });
  });

  it('needs no quoting', () => {
    expect(token).to.match(/^[\w-]+$/);
  });

  it('may be a whole number', () => {
    expect(parseToken('0')).to.include({ seed: '0', clock: undefined });
  });

  it('is refused when cut short anywhere, or changed in one place', () => {
    const cut = Array.from(token.slice(1), (_, end) => token.slice(0, end + 1));
    const changed = Array.from(token, (_, at) => `${token.slice(0, at)}Q${token.slice(at + 1)}`);
    for (const bad of [...cut, ...changed, token.replace('15', '16'), 'not a token', '1.5'])
      expect(() => parseToken(bad), bad).to.throw(FixtureError, `FIXTURE_SEED is "${bad}"`);
  });
});
