import { Fill, Fixture, FixtureError, gen } from '../../src';
import { expect } from 'chai';
import { Type } from 'class-transformer';
import * as v from 'class-validator';
import * as fc from 'fast-check';
import { deepStrictEqual } from 'node:assert';
import { toArbitrary } from '../../src/integrations/fast-check';

class Leaf {
  @v.Min(0) @v.Max(1000) n: number;
}

class Holder {
  @v.ValidateNested() @Type(() => Leaf) leaf: Leaf;
  @v.ValidateNested({ each: true }) @Type(() => Leaf) leaves: Leaf[];
  @v.IsOptional() @v.IsEmail() email?: string;
}

class Account {
  @v.IsUUID() id: string;
  @v.IsEmail() @v.MaxLength(30) email: string;
  @v.Matches(/^(?=.*\d)(?=.*[A-Z])\w{8,12}$/) password: string;
  @v.IsIBAN() iban: string;
  @v.IsInt() @v.Min(18) @v.IsDivisibleBy(5) age: number;
  @v.ArrayUnique() @v.ArrayMinSize(2) @v.IsIn(['a', 'b', 'c', 'd'], { each: true }) roles: string[];
  @v.IsDate() since: Date;
  @v.ValidateNested() @Type(() => Holder) holder: Holder;
}

const SEEDS = Array.from({ length: 15 }, (_, seed) => seed);

function shrunk<T>(arbitrary: fc.Arbitrary<T>, holds: (value: T) => boolean, seed = 1): T {
  const { counterexample } = fc.check(fc.property(arbitrary, holds), { seed, numRuns: 1000 });
  if (!counterexample) throw new Error('The property never failed.');
  return counterexample[0];
}

/** Under every seed, the counterexample is this one, as JSON. */
function expectLeast<T>(arbitrary: fc.Arbitrary<T>, holds: (value: T) => boolean, least: unknown): void {
  for (const seed of SEEDS)
    expect(JSON.parse(JSON.stringify(shrunk(arbitrary, holds, seed))), `seed ${seed}`).to.deep.equal(least);
}

const small = ({ n }: Leaf) => n < 500;
const upTo1000 = gen.int({ min: 0, max: 1000 });

describe('toArbitrary', () => {
  describe('shrinks', () => {
    it('a number to the least that fails', () => {
      expectLeast(toArbitrary(Leaf), small, { n: 500 });
      expect(shrunk(toArbitrary(Leaf), small)).to.be.instanceOf(Leaf);
    });

    it('a negative number towards zero, or towards the nearer bound', () => {
      class Debt {
        @v.Max(-10) amount: number;
        @v.IsInt() balance: number;
      }
      expectLeast(toArbitrary(Debt), ({ balance }) => balance > -77, { amount: -10, balance: -77 });
    });

    it('the rest of a graph away', () => {
      expectLeast(toArbitrary(Holder), ({ leaf }) => small(leaf), { leaf: { n: 500 }, leaves: [] });
    });

    it('an array to the element that fails, wherever it was', () => {
      const least = { leaf: { n: 0 }, leaves: [{ n: 500 }] };
      expectLeast(toArbitrary(Holder), ({ leaves }) => leaves.every(small), least);
    });

    it('an array no further than its declared size, or a range that the user gave', () => {
      class Three {
        @v.ArrayMinSize(3) @v.ValidateNested() @Type(() => Leaf) leaves: Leaf[];
      }
      const ranged = toArbitrary(Holder, new Fixture({ collectionSizeRange: [3, 6] }));
      for (const arbitrary of [toArbitrary(Three), ranged] as fc.Arbitrary<Three>[]) {
        const { leaves } = shrunk(arbitrary, (each) => each.leaves.every(small));
        expect(leaves.map(({ n }) => n)).to.have.members([0, 0, 500]);
      }
    });

    it('an array whose elements come from a rule or @Fill', () => {
      class Filled {
        @Fill(upTo1000) numbers: number[];
      }
      expectLeast(toArbitrary(Filled), ({ numbers }) => numbers.every((n) => n < 900), { numbers: [900] });
      const fixture = new Fixture();
      fixture.rule((p) => p.name === 'leaves', Leaf);
      const least = { leaf: { n: 0 }, leaves: [{ n: 900 }] };
      expectLeast(toArbitrary(Holder, fixture), ({ leaves }) => leaves.every(({ n }) => n < 900), least);
    });

    it('a builder, alone or inside a generator, and keeps what it pins', () => {
      const builder = new Fixture().build(Holder).with('leaf.n', 7);
      const least = { leaf: { n: 7 }, leaves: [{ n: 500 }] };
      const holds = ({ leaves }: Holder) => leaves.every(small);
      expectLeast(toArbitrary(builder), holds, least);
      expectLeast(toArbitrary(gen.array(builder)), (all) => all.every(holds), [least]);
    });

    it('through map, filter, flatMap and bias', () => {
      expectLeast(toArbitrary(upTo1000.map((n) => `#${n}`)), (text) => Number(text.slice(1)) < 500, '#500');
      expectLeast(toArbitrary(upTo1000.filter((n) => n % 7 === 0)), (n) => n < 500, 504);
      expectLeast(toArbitrary(gen.int({ min: 0, max: 1000, biased: true })), (n) => n < 500, 500);
      const sized = gen.int({ min: 1, max: 5 }).flatMap((length) => gen.array(upTo1000, { length }));
      expectLeast(toArbitrary(sized), (all) => all[0] < 500, [500]);
    });

    it('strings, maps and nested arrays', () => {
      expectLeast(toArbitrary(gen.string({ alphabet: 'abcx' })), (text) => !text.includes('x'), 'x');
      const record = gen.record(gen.pick(['a', 'b', 'c']), upTo1000);
      expectLeast(toArbitrary(record), (all) => Object.values(all).every((n) => n! < 500), { a: 500 });
      expectLeast(toArbitrary(gen.array(gen.array(upTo1000))), (all) => all.flat().every((n) => n < 500), [
        [500],
      ]);
    });

    it('a bigint and a float', () => {
      expect(shrunk(toArbitrary(gen.bigint({ min: 0 })), (n) => n < 10n ** 15n)).to.equal(10n ** 15n);
      expect(shrunk(toArbitrary(gen.float({ min: 0, max: 1 })), (n) => n < 0.25)).to.equal(0.25);
    });

    it('a large graph in few steps', () => {
      class Wide {
        @v.ArrayMinSize(300) @v.ValidateNested() @Type(() => Holder) holders: Holder[];
      }
      let calls = 0;
      const arbitrary = toArbitrary(Wide, new Fixture({ maxObjects: Infinity }));
      const { holders } = shrunk(arbitrary, (wide) => ++calls > 0 && small(wide.holders[250].leaf));
      expect(holders.filter(({ leaf, leaves }) => leaf.n > 0 || leaves.length > 0)).to.have.length(1);
      expect(holders[250].leaf.n).to.equal(500);
      expect(calls).to.be.below(150);
    });

    it('past a callback that throws on, or waits for ever on, simple draws', () => {
      const first = gen.array(Leaf).map((leaves) => leaves[0].n);
      expectLeast(toArbitrary(first), (n) => n < 500, 500);
      const nonZero = gen.from((context) => {
        for (;;) {
          const n = context.int(0, 1000);
          if (n > 0) return n;
        }
      });
      expectLeast(toArbitrary(nonZero), () => false, 1);
    });
  });

  it('offers only valid values, and ends, whatever the predicate answers', () => {
    let offered = 0;
    for (const seed of SEEDS.slice(0, 5)) {
      const answers = gen.boolean(0.7).stream(seed);
      const invalid: unknown[] = [];
      const predicate = (account: Account) => {
        offered++;
        invalid.push(...v.validateSync(account));
        return answers.next().value;
      };
      shrunk(toArbitrary(Account), predicate, seed);
      expect(invalid).to.deep.equal([]);
    }
    expect(offered).to.be.above(100);
  });

  it('replays a counterexample from the seed and the path', () => {
    const property = () => fc.property(toArbitrary(Account), ({ holder }) => holder.leaves.every(small));
    const first = fc.check(property(), { seed: 3 });
    const replay = fc.check(property(), { seed: 3, path: first.counterexamplePath!, endOnFailure: true });
    expect(first.numShrinks).to.be.above(0);
    expect(replay).to.deep.include({ numRuns: 1, counterexample: first.counterexample });
  });

  it("follows fast-check's seed and the fixture's clock, and leaves the fixture as it was", () => {
    const clock = new Date(0);
    const fixture = new Fixture({ seed: 1, clock });
    const sample = (seed: number, own: Fixture) => fc.sample(toArbitrary(Account, own), { seed, numRuns: 3 });
    expect(sample(1, fixture)).to.deep.equal(sample(1, new Fixture({ clock })));
    expect(sample(1, fixture)).not.to.deep.equal(sample(2, fixture));
    expect(sample(1, fixture)[0].since).to.deep.equal(clock);
    expect(fixture.create(Leaf)).to.deep.equal(new Fixture({ seed: 1 }).create(Leaf));
  });

  it('finds the bounds and the empty array', () => {
    class Huge {
      @v.Min(-1e9) @v.Max(1e9) n: number;
    }
    for (const n of [-1e9, 0, 1e9]) expectLeast(toArbitrary(Huge), (huge) => huge.n !== n, { n });
    expect(shrunk(toArbitrary(Holder), ({ leaves }) => leaves.length > 0).leaves).to.deep.equal([]);
  });

  it('reports the value as it was before the predicate changed it', () => {
    const drains = (holder: Holder) => {
      holder.leaf.n = -1;
      return holder.leaves.splice(0).every(small);
    };
    expectLeast(toArbitrary(Holder), drains, { leaf: { n: 0 }, leaves: [{ n: 500 }] });
  });

  it('gives a new copy of one argument while another shrinks', () => {
    const seen: number[] = [];
    const property = fc.property(toArbitrary(Leaf), fc.nat(1000), (leaf, other) => {
      const { n } = leaf;
      seen.push(n);
      leaf.n = -1;
      return n < 500 || other < 100;
    });
    expect(fc.check(property, { seed: 1 }).counterexample).to.deep.equal([{ n: 500 }, 100]);
    expect(seen).not.to.include(-1);
  });

  it("adds nothing that a strict comparison sees, also inside fast-check's containers", () => {
    const plain = toArbitrary(gen.object({ n: upTo1000 }));
    for (const value of fc.sample(fc.record({ one: plain, all: fc.array(plain) }, { noNullPrototype: true })))
      deepStrictEqual(value, JSON.parse(JSON.stringify(value)));
  });

  it('lets a stub draw after it is made', () => {
    const stub = gen.stub<{ count(): number }>({ count: gen.lazy(() => upTo1000) });
    expect(shrunk(toArbitrary(stub), (each) => each.count() < 500).count()).to.be.within(500, 1000);
  });

  it('throws for bad input at once, and for a class that cannot be made', () => {
    class Impossible {
      @v.Min(5) @v.Max(4) n: number;
    }
    expect(() => toArbitrary(undefined as never)).to.throw(FixtureError, 'circular import');
    expect(() => toArbitrary(Leaf, { seed: 1 } as never)).to.throw(FixtureError, 'needs a Fixture second');
    expect(() => fc.sample(toArbitrary(Impossible))).to.throw(FixtureError, 'Impossible.n');
  });
});

describe('toArbitrary, for a plain string', () => {
  it('shrinks to the least length that fails', () => {
    class Note {
      @v.Length(3, 20) text: string;
    }
    expect(shrunk(toArbitrary(Note), ({ text }) => text.length < 5).text).to.have.length(5);
    expect(shrunk(toArbitrary(Note), () => false).text).to.have.length(3);
  });
});
