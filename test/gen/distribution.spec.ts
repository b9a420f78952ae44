import { expect } from 'chai';
import { gen } from '../../src/gen';
import { DAY, draw, expectUniform, NOW, shareOf } from './support';

const N = 20_000;

describe('distributions', () => {
  describe('uniform', () => {
    // A modulo would favour the first third of a range that is three quarters of a power of two.
    for (const [min, max] of [
      [-7, 4],
      [-36, -1],
      [0, 3 * 2 ** 30 - 1],
      [-(2 ** 40), 2 ** 41 - 1],
      [0, 3 * 2 ** 51 - 1],
      [-Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER],
    ]) {
      it(`int from ${min} to ${max}, in its high and its low digits`, () => {
        const offsets = draw(gen.int({ min, max }), N).map((n) => BigInt(n) - BigInt(min));
        const size = BigInt(max) - BigInt(min) + 1n;
        expectUniform(
          offsets.map((offset) => Number((offset * 12n) / size)),
          12,
        );
        expectUniform(
          offsets.map((offset) => Number(offset % 12n)),
          12,
        );
      });
    }

    it('bigint over 200 bits', () => {
      const size = 3n << 198n;
      const offsets = draw(gen.bigint({ min: -(size / 3n), max: (2n * size) / 3n - 1n }), N).map(
        (n) => n + size / 3n,
      );
      expectUniform(
        offsets.map((offset) => Number((offset * 24n) / size)),
        24,
      );
      expectUniform(
        offsets.map((offset) => Number(offset % 16n)),
        16,
      );
    });

    it('float, also where the width of the range is not a finite number', () => {
      expectUniform(
        draw(gen.float({ min: -3, max: 17 }), N).map((n) => Math.floor(n + 3)),
        20,
      );
      const widest = gen.float({ min: -Number.MAX_VALUE, max: Number.MAX_VALUE });
      expectUniform(
        draw(widest, N).map((n) => Math.floor((n / Number.MAX_VALUE + 1) * 10)),
        20,
      );
    });

    it('decimal, its bounds included', () => {
      expectUniform(
        draw(gen.decimal({ min: 0, max: 1, scale: 1 }), N).map((n) => Math.round(n * 10)),
        11,
      );
    });

    it('date', () => {
      expectUniform(
        draw(gen.date(), N).map((date) => Math.floor((+date - NOW) / (73 * DAY)) + 5),
        10,
      );
    });

    it('char, over runs of unequal size', () => {
      const all = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';
      expectUniform(
        draw(gen.char(), N).map((char) => all.indexOf(char)),
        62,
      );
    });

    it('bytes', () => expectUniform([...draw(gen.bytes({ length: N }), 1)[0]], 256));

    it('shuffle, over all orders', () => {
      const orders = draw(gen.shuffle([1, 2, 3, 4]), N).map(String);
      const known = [...new Set(orders)];
      expectUniform(
        orders.map((order) => known.indexOf(order)),
        24,
      );
    });

    it('oneOf', () => expectUniform(draw(gen.oneOf(0, gen.constant(1), 2, 3, 4), N), 5));
  });

  it('weighted follows its weights, of any magnitude', () => {
    for (const unit of [1, 1e-9, 2e307]) {
      const values = draw(gen.weighted([7 * unit, 'a'], [0, 'b'], [2.5 * unit, 'c'], [0.5 * unit, 'd']), N);
      expect(shareOf(values, (value) => value === 'a')).to.be.closeTo(0.7, 0.015);
      expect(shareOf(values, (value) => value === 'c')).to.be.closeTo(0.25, 0.015);
      expect(shareOf(values, (value) => value === 'd')).to.be.closeTo(0.05, 0.01);
      expect(values).to.not.include('b');
    }
  });

  it('nullable, optional and boolean follow their probability', () => {
    for (const p of [0, 0.2, 1]) {
      const error = p === 0.2 ? 0.015 : 0;
      expect(shareOf(draw(gen.int().nullable(p), N), (n) => n === null)).to.be.closeTo(p, error);
      expect(shareOf(draw(gen.int().optional(p), N), (n) => n === undefined)).to.be.closeTo(p, error);
      expect(shareOf(draw(gen.boolean(p), N), Boolean)).to.be.closeTo(p, error);
    }
  });

  describe('biased', () => {
    it('int favours its bounds, zero and the limits of the integer types, and still gives the rest', () => {
      const values = draw(gen.int({ min: -1e10, max: 1e10, biased: true }), N);
      for (const edge of [-1e10, 0, 1e10]) expect(shareOf(values, (n) => n === edge)).to.be.above(0.05);
      const limits = [127, -128, 255, 32767, -32768, 65535, 2 ** 31 - 1, -(2 ** 31), 2 ** 32 - 1];
      for (const limit of limits) expect(shareOf(values, (n) => n === limit)).to.be.above(0.004);
      expect(new Set(values).size / N).to.be.closeTo(0.6, 0.02);
    });

    it('float, decimal, bigint and date favour their bounds', () => {
      const biased = true;
      expect(draw(gen.float({ min: -0.3, max: 9e9, biased }), 200)).to.include.members([-0.3, 0, 9e9]);
      expect(draw(gen.decimal({ min: -0.35, max: 9e9, biased }), 200)).to.include.members([-0.35, 0, 9e9]);
      expect(draw(gen.bigint({ biased }), 200)).to.include.members([-(2n ** 63n), 0n, 2n ** 63n - 1n]);
      expect(draw(gen.past({ biased }), 200).map(Number)).to.include.members([NOW - 365 * DAY, NOW - 1]);
    });

    it('string favours the empty, the blank and the longest', () => {
      const values = draw(gen.string({ maxLength: 50, biased: true }), N);
      expect(shareOf(values, (text) => text === '')).to.be.above(0.15);
      expect(shareOf(values, (text) => /^\s+$/.test(text))).to.be.above(0.1);
      expect(shareOf(values, (text) => text.length === 50)).to.be.above(0.15);
      expect(shareOf(values, (text) => /^\w+$/.test(text))).to.be.above(0.5);
    });

    it('collections favour the empty and the longest', () => {
      const lengths = draw(gen.array(gen.int(), { maxLength: 50, biased: true }), 2000).map(
        (list) => list.length,
      );
      expect(shareOf(lengths, (length) => length === 0)).to.be.above(0.15);
      expect(shareOf(lengths, (length) => length === 50)).to.be.above(0.15);
    });

    it('is off by default', () => {
      expect(new Set(draw(gen.int({ min: -1e10, max: 1e10 }), 2000)).size).to.equal(2000);
      expect(draw(gen.string(), 2000).filter((text) => text.trim() === '')).to.deep.equal([]);
    });
  });
});
