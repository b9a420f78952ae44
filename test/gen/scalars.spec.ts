import { expect } from 'chai';
import { isEmail } from 'class-validator';
import fc from 'fast-check';
import { validate, version } from 'uuid';
import { gen, type Gen } from '../../src/gen';
import { Scope } from '../../src/gen/scope';
import { Random } from '../../src/random/random';
import { DAY, distinctSorted, draw, expectError, NOW } from './support';

describe('numbers', () => {
  it('are 32-bit by default, and 64-bit for bigint', () => {
    const ints = distinctSorted(draw(gen.int({ biased: true }), 2000));
    expect([ints[0], ints.at(-1)]).to.deep.equal([-(2 ** 31), 2 ** 31 - 1]);
    expect(draw(gen.bigint({ biased: true }), 2000).every((n) => BigInt.asIntN(64, n) === n)).to.equal(true);
  });

  it('follow usePositiveNumbersOnly unless a bound says otherwise', () => {
    const isNegative = (source: Gen<number | bigint>, usePositiveNumbersOnly: boolean): boolean =>
      draw(source, 200, { usePositiveNumbersOnly }).some((n) => n < 0);
    for (const make of [gen.int, gen.float, gen.decimal, gen.bigint]) {
      expect(isNegative(make(), false)).to.equal(true);
      expect(isNegative(make({ biased: true }), true)).to.equal(false);
      expect(isNegative(make({ max: 9 }), true)).to.equal(false);
      expect(isNegative(make({ min: -9, max: 9 }), true)).to.equal(true);
      expect(isNegative(make({ max: -1 }), true)).to.equal(true);
    }
  });

  it('still vary with one bound outside the default range', () => {
    for (const make of [gen.int, gen.float, gen.decimal]) {
      expect(new Set(draw(make({ min: 1e12 }), 50).filter((n) => n >= 1e12)).size).to.equal(50);
      expect(new Set(draw(make({ max: -1e12 }), 50).filter((n) => n <= -1e12)).size).to.equal(50);
    }
    expect(new Set(draw(gen.bigint({ min: 2n ** 70n }), 50).filter((n) => n >= 2n ** 70n)).size).to.equal(50);
  });

  it('round bounds inwards, and reach those that a product would round away', () => {
    expect(distinctSorted(draw(gen.int({ min: -0.5, max: 2.5 }), 100))).to.deep.equal([0, 1, 2]);
    expect(distinctSorted(draw(gen.decimal({ min: 0.07, max: 0.08 }), 100))).to.deep.equal([0.07, 0.08]);
    expect(distinctSorted(draw(gen.decimal({ min: 0.275, max: 0.29 }), 100))).to.deep.equal([0.28, 0.29]);
  });

  it('stay within any bounds, and never give -0', () => {
    const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
    const staysWithin = (make: typeof gen.int) => (a: number, b: number, biased: boolean) => {
      const [min, max] = [Math.min(a, b), Math.max(a, b)];
      return draw(make({ min, max, biased }), 20).every((n) => n >= min && n <= max && !Object.is(n, -0));
    };
    fc.assert(fc.property(finite, finite, fc.boolean(), staysWithin(gen.float)), { seed: 1, numRuns: 500 });
    fc.assert(fc.property(fc.maxSafeInteger(), fc.maxSafeInteger(), fc.boolean(), staysWithin(gen.int)), {
      seed: 1,
    });
    const cents = fc.integer().map((n) => n / 100);
    fc.assert(fc.property(cents, cents, fc.boolean(), staysWithin(gen.decimal)), { seed: 1 });
  });

  it('keep to their scale over the whole default range', () => {
    for (const scale of [0, 2, 7, 15]) {
      expect(draw(gen.decimal({ scale }), 300).filter((n) => Number(n.toFixed(scale)) !== n)).to.deep.equal(
        [],
      );
    }
  });
});

describe('strings', () => {
  const charactersOf = (source: Gen<string>): string =>
    [...new Set(draw(source, 3000).join(''))].sort().join('');

  it('take a named alphabet, a range, or the characters themselves', () => {
    expect(charactersOf(gen.string({ alphabet: 'letters' }))).to.match(/^[A-Za-z]{52}$/);
    expect(charactersOf(gen.string({ alphabet: 'ascii' }))).to.match(/^[ -~]{95}$/);
    expect(charactersOf(gen.string({ alphabet: { min: 'а', max: 'г' } }))).to.equal('абвг');
    expect(charactersOf(gen.string({ alphabet: 'yx😀x' }))).to.equal('xy😀');
    expect(charactersOf(gen.char({ alphabet: ['a', '-', 'z'] }))).to.equal('-az');
  });

  it('count code points, and hold no half or unassigned character', () => {
    const texts = draw(gen.string({ alphabet: 'unicode', length: 12 }), 1000);
    expect(texts.filter((text) => !/^\P{C}{12}$/u.test(text))).to.deep.equal([]);
    expect(texts.some((text) => text.length > 12)).to.equal(true);
    expect(charactersOf(gen.char({ min: '\ud7ff', max: '\ue000' }))).to.equal('\ud7ff\ue000');
  });

  it('fill in a missing length', () => {
    const rangeOf = (source: Gen<{ length: number }>): unknown => {
      const lengths = distinctSorted(draw(source, 1000).map(({ length }) => length));
      return [lengths[0], lengths.at(-1)];
    };
    for (const make of [gen.string, gen.bytes]) {
      expect(rangeOf(make())).to.deep.equal([1, 20]);
      expect(rangeOf(make({ minLength: 30 }))).to.deep.equal([30, 50]);
      expect(rangeOf(make({ maxLength: 40 }))).to.deep.equal([1, 40]);
      expect(rangeOf(make({ maxLength: 0 }))).to.deep.equal([0, 0]);
    }
    expect(draw(gen.string({ length: 10_001 }), 1)[0]).to.have.length(10_001);
  });
});

describe('identifiers', () => {
  it('uuid makes each version, the same under a seed', () => {
    for (const wanted of [1, 3, 4, 5, 6, 7] as const) {
      const ids = draw(gen.uuid({ version: wanted }), 100);
      expect(new Set(ids.filter((id) => validate(id) && version(id) === wanted)).size).to.equal(100);
      expect(draw(gen.uuid({ version: wanted }), 100)).to.deep.equal(ids);
    }
    expect(
      parseInt(
        draw(gen.uuid({ version: 7 }), 1)[0]
          .replace('-', '')
          .slice(0, 12),
        16,
      ),
    ).to.equal(NOW);
  });

  it('email takes a domain', () => {
    const [address] = draw(gen.email({ domain: 'shop.test' }), 1);
    expect(isEmail(address) && address.endsWith('@shop.test')).to.equal(true);
  });

  it('cnpj has both check digits', () => {
    const weights = [6, 5, 4, 3, 2, 9, 8, 7, 6, 5, 4, 3, 2];
    const isValid = (cnpj: string): boolean =>
      [12, 13].every((end) => {
        const sum = weights.slice(-end).reduce((total, weight, at) => total + weight * Number(cnpj[at]), 0);
        return ((sum * 10) % 11) % 10 === Number(cnpj[end]);
      });
    expect(['11222333000181', '11222333000182'].map(isValid)).to.deep.equal([true, false]);
    const plain = draw(gen.cnpj(), 1000);
    expect(plain.every(isValid)).to.equal(true);
    const [formatted] = draw(gen.cnpj({ formatted: true }), 1);
    expect(formatted).to.match(/^\d\d\.\d{3}\.\d{3}\/\d{4}-\d\d$/);
    expect(formatted.replace(/\D/g, '')).to.equal(plain[0]);
  });
});

describe('dates', () => {
  const rangeOf = (source: Gen<Date>): unknown => {
    const times = distinctSorted(draw(source, 300).map((date) => +date - NOW));
    return [times[0], times.at(-1)];
  };
  const biased = true;

  it('fill in a missing bound from the clock', () => {
    expect(rangeOf(gen.date({ biased }))).to.deep.equal([-365 * DAY, 365 * DAY]);
    expect(rangeOf(gen.date({ min: NOW - 900 * DAY, biased }))).to.deep.equal([-900 * DAY, 365 * DAY]);
    expect(rangeOf(gen.date({ max: NOW - 900 * DAY, biased }))).to.deep.equal([-1265 * DAY, -900 * DAY]);
  });

  it('read ISO text without the local time zone', () => {
    expect(rangeOf(gen.date({ min: '2030-06-15', max: '2030-06-15T14:00+02:00', biased }))).to.deep.equal([
      -DAY / 2,
      0,
    ]);
  });

  it('are valid over the widest range', () => {
    const dates = [
      ...draw(gen.date({ min: -8.64e15, max: 8.64e15 }), 300),
      ...draw(gen.past({ days: 1e12 }), 300),
    ];
    expect(dates.filter((date) => Number.isNaN(+date))).to.deep.equal([]);
  });

  it('past and future never give the instant itself, and keep to their bounds', () => {
    expect(rangeOf(gen.past({ days: 1e-12 }))).to.deep.equal([-1, -1]);
    expect(rangeOf(gen.future({ min: NOW - 5, max: NOW + 3 }))).to.deep.equal([1, 3]);
    expect(rangeOf(gen.past({ min: NOW - 900 * DAY, max: NOW - 5, biased }))).to.deep.equal([-900 * DAY, -5]);
    expectError(() => draw(gen.future({ max: NOW }), 1), 'UNSATISFIABLE', /clock at 2030-06-15/);
  });
});

describe('the lowest draws', () => {
  class Lowest extends Random {
    override int = (min: number): number => min;
    override bigint = (min: bigint): bigint => min;
    override float = (): number => 0;
    override chance = (): boolean => false;
  }
  const simplest = <T>(source: Gen<T>): T => source.draw(new Scope(new Lowest({ hi: 0, lo: 0 }), NOW));

  it('give the simplest values, which shrinking relies on', () => {
    const numbers = gen.tuple(
      gen.int(),
      gen.float(),
      gen.bigint(),
      gen.int({ max: -4 }),
      gen.decimal({ min: 2.5 }),
    );
    expect(simplest(numbers)).to.deep.equal([0, 0, 0n, -4, 2.5]);
    expect(simplest(gen.tuple(gen.string(), gen.boolean(), gen.int().nullable()))).to.deep.equal([
      'a',
      false,
      null,
    ]);
    expect(simplest(gen.shuffle([1, 2, 3]))).to.deep.equal([1, 2, 3]);
    expect(+simplest(gen.date())).to.equal(NOW);
  });

  it('never give what has a probability of 0', () => {
    expect(
      simplest(gen.tuple(gen.int().nullable(0), gen.boolean(1), gen.weighted([0, 'a'], [1, 'b']))),
    ).to.deep.equal([0, true, 'b']);
  });
});
