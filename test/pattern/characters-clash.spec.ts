import { expect } from 'chai';
import { charactersClash } from '../../src/pattern/characters-clash';
import { parse } from '../../src/pattern/tree/parse';
import { failureOf, matching } from './support';

const clash = (patterns: RegExp[]): boolean => charactersClash(patterns.map(parse));

describe('patterns whose characters clash', () => {
  const clashing = [
    [/^\+\d+$/, /é/],
    [/^[a-f]+$/, /^[d-z]+$/, /a|z/],
    [/^\d+$/, /(?=.*[a-z])/],
    [/^[a-z]+$/i, /😀/u],
  ];
  for (const patterns of clashing) {
    it(`are refused without a search: ${patterns.join(' ')}`, () => {
      expect(clash(patterns)).to.equal(true);
      expect(failureOf(patterns).message).to.include('no string matches');
    });
  }

  const compatible = [
    [/^\d+/, /é/],
    [/^\d+$/m, /é/],
    [/^\d+$|x/, /é/],
    [/^\d+$/, /é?1|ü/],
    [/^\d+$/, /(?!é)/],
    [/^[a-z]+$/i, /Q/],
    [/^(?=(é))\1$/, /é/],
    [/^\ud83d\ude00$/, /😀/u],
    [/^😀$/u, /\ud83d/],
  ];
  for (const patterns of compatible) {
    it(`don't include ${patterns.join(' ')}`, () => {
      expect(clash(patterns)).to.equal(false);
      matching(patterns, {}, 3);
    });
  }
});
