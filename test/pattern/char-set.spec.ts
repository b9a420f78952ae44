import { expect } from 'chai';
import { has } from '../../src/pattern/chars/ranges';
import { nodesOf } from '../../src/pattern/tree/node';
import { parse } from '../../src/pattern/tree/parse';

describe('character sets', () => {
  for (const [source, flags] of [
    ['\\s', ''],
    ['\\W', 'iu'],
    ['[^k-s]', 'iu'],
    ['[à-ÿσ]', 'i'],
    ['\\p{L}', 'u'],
    ['\\P{Assigned}', 'u'],
    ['[\\p{Lu}\\u{50000}-\\u{6fff0}]', 'iu'],
    ['[\\p{Script=Greek}--\\p{Ll}]', 'v'],
  ]) {
    it(`holds for /${source}/${flags} just the characters that RegExp matches`, () => {
      const pattern = new RegExp(`^${source}$`, flags);
      const [ranges] = nodesOf([parse(pattern).root]).flatMap((node) =>
        node.kind === 'set' ? [node.set.ranges()] : [],
      );
      const wrong: number[] = [];
      for (let code = 0; code <= (/[uv]/.test(flags) ? 0x10ffff : 0xffff); code++) {
        if (has(ranges, code) !== pattern.test(String.fromCodePoint(code))) wrong.push(code);
      }
      expect(wrong.slice(0, 5)).to.eql([]);
    });
  }
});
