import { expect } from 'chai';
import { gen, type Gen, type LengthOptions } from '../../src/gen';
import { distinctSorted, draw, expectError } from './support';

const never = gen.int().filter(() => false, 1);

describe('collections', () => {
  const kinds: Record<string, (lengths?: LengthOptions) => Gen<unknown[]>> = {
    array: (lengths) => gen.array(gen.int(), lengths),
    set: (lengths) => gen.set(gen.int(), lengths).map((set) => [...set]),
    map: (lengths) => gen.map(gen.int(), gen.int(), lengths).map((map) => [...map]),
    record: (lengths) => gen.record(gen.uuid(), gen.int(), lengths).map(Object.entries),
  };

  for (const [name, make] of Object.entries(kinds)) {
    it(`${name} follows collectionSizeRange, and declared bounds win`, () => {
      const sizesOf = (lengths?: LengthOptions): number[] =>
        distinctSorted(draw(make(lengths), 200, { collectionSizeRange: [2, 4] }).map(({ length }) => length));
      expect(sizesOf()).to.deep.equal([2, 3, 4]);
      expect(sizesOf({ minLength: 3 })).to.deep.equal([3, 4]);
      expect(sizesOf({ maxLength: 3 })).to.deep.equal([2, 3]);
      expect(sizesOf({ minLength: 7 })).to.deep.equal([7]);
      expect(sizesOf({ maxLength: 1 })).to.deep.equal([1]);
      expect(sizesOf({ minLength: 0, maxLength: 5 })).to.deep.equal([0, 1, 2, 3, 4, 5]);
    });

    it(`${name} keeps its first elements when it grows`, () => {
      expect(draw(make({ minLength: 5, maxLength: 9 }), 1)[0].slice(0, 3)).to.deep.equal(
        draw(make({ length: 3 }), 1)[0],
      );
    });
  }

  it('settle for fewer distinct keys only where the size was not demanded', () => {
    const sets = draw(gen.set(gen.boolean()), 100, { collectionSizeRange: [5, 5] });
    expect(distinctSorted(sets.map(({ size }) => size))).to.deep.equal([2]);
    expectError(() => draw(gen.set(gen.boolean(), { minLength: 3 }), 1), 'EXHAUSTED', /needs 3 .* found 2/);
    expectError(
      () => draw(gen.record(gen.pick([1, '1']), gen.int(), { length: 2 }), 1),
      'EXHAUSTED',
      /gen.record/,
    );
  });

  it('reach a size that takes every key, however rare', () => {
    expect(draw(gen.set(gen.int({ min: 1, max: 3000 }), { length: 3000 }), 1)[0].size).to.equal(3000);
    expect(draw(gen.map(gen.weighted([1e9, 'a'], [1, 'b']), gen.int(), { length: 2 }), 1)[0].size).to.equal(
      2,
    );
  });

  it('compare keys by value', () => {
    const [dates] = draw(gen.set(gen.date({ min: 1, max: 3 }), { length: 3 }), 1);
    expect([...dates].map(Number)).to.have.members([1, 2, 3]);
  });

  it('refuse a record key that is an object', () => {
    expectError(() => draw(gen.record(gen.date() as never, gen.int()), 1), 'INVALID_OPTION', /gen\.map/);
  });

  it('throw LIMIT where their sizes multiply past the limit of a graph', () => {
    const row = gen.array(gen.constant(0), { minLength: 0, maxLength: 500_000 });
    expectError(() => draw(gen.array(row, { length: 1000 }), 1), 'LIMIT', /values in one graph/);
  });
});

describe('shapes', () => {
  it('object keeps its other fields when one is added, moved or changed', () => {
    const before = draw(gen.object({ a: gen.int(), b: gen.string(), c: gen.int() }), 20);
    const after = draw(
      gen.object({ extra: gen.uuid(), c: gen.int(), b: gen.array(gen.int()), a: gen.int() }),
      20,
    );
    expect(after.map(({ a, c }) => [a, c])).to.deep.equal(before.map(({ a, c }) => [a, c]));
    expect(before.filter(({ a, c }) => a === c)).to.deep.equal([]);
  });

  it("what is drawn after a container doesn't depend on its last child", () => {
    const after = (container: Gen<unknown>): number[] =>
      draw(
        container.flatMap(() => gen.int()),
        5,
      );
    expect(after(gen.object({ a: gen.int() }))).to.deep.equal(
      after(gen.object({ a: gen.int(), b: gen.uuid() })),
    );
    expect(after(gen.tuple(gen.int()))).to.deep.equal(after(gen.tuple(gen.uuid())));
    expect(after(gen.set(gen.int()))).to.deep.equal(after(gen.set(gen.uuid())));
  });

  it('object takes primitives and nested shapes', () => {
    const [first, second] = draw(gen.object({ kind: 'user', none: null, at: { n: gen.sequence() } }), 2);
    expect(first).to.deep.equal({ kind: 'user', none: null, at: { n: 1 } });
    expect(second.at).to.deep.equal({ n: 2 });
  });

  it('object leaves optional fields out, each by itself', () => {
    const keysOf = (source: Gen<object>): string[] => [
      ...new Set(draw(source, 100).map((o) => Object.keys(o).join(''))),
    ];
    expect(keysOf(gen.object({ a: 1, b: 2 }, { optional: ['b'] }))).to.have.members(['a', 'ab']);
    expect(keysOf(gen.object({ a: 1, b: 2 }, { optional: true }))).to.have.members(['', 'a', 'b', 'ab']);
  });

  it('object and record treat __proto__ as an ordinary key', () => {
    const value = gen.object({ polluted: true });
    const sources: Gen<object>[] = [
      gen.object({ ['__proto__']: value }),
      gen.record(gen.constant('__proto__'), value),
    ];
    for (const [made] of sources.map((source) => draw(source, 1))) {
      expect(Object.getPrototypeOf(made)).to.equal(Object.prototype);
      expect(Object.entries(made)).to.deep.equal([['__proto__', { polluted: true }]]);
    }
  });

  it('promise gives a real promise', () => {
    expect(draw(gen.promise(gen.int()), 1)[0]).to.be.instanceOf(Promise);
  });

  it('an error carries the path to its field', () => {
    const shape = gen.object({ rows: gen.array(gen.tuple(1, never)) });
    expect(expectError(() => shape.sample(1), 'EXHAUSTED', /filter/).path).to.equal('value.rows[0][1]');
  });
});

describe('lists of values', () => {
  it('are copied, and never changed', () => {
    const values = [1, 2, 3];
    const sources: Gen<unknown>[] = [gen.pick(values), gen.shuffle(values), gen.subset(values)];
    values.push(99);
    expect(sources.flatMap((source) => draw(source, 100).flat())).to.not.include(99);
    expect(values).to.deep.equal([1, 2, 3, 99]);
  });

  it('subset gives every subset', () => {
    const subsets = new Set(draw(gen.subset(['a', 'b', 'c']), 300).map((list) => list.join('')));
    expect([...subsets]).to.have.members(['', 'a', 'b', 'c', 'ab', 'ac', 'bc', 'abc']);
  });

  it('enum gives the values of a mixed enum, not its names', () => {
    enum Mixed {
      A = 1,
      B = 'b',
    }
    expect([...new Set(draw(gen.enum(Mixed), 100))]).to.have.members([1, 'b']);
  });
});
