import { expect } from 'chai';
import { gen, type Gen } from '../../src/gen';
import { identityOf } from '../../src/gen/identity';
import { Memory } from '../../src/gen/scope';
import { draw, expectError, NOW } from './support';

describe('unique', () => {
  const upTo = (max: number): Gen<number> => gen.int({ min: 1, max });
  const domains: [string, Gen<unknown>, number][] = [
    ['booleans', gen.boolean(1e-9), 2],
    ['a range of tens of thousands', upTo(30_000), 30_000],
    ['a biased range', gen.int({ min: -200, max: 200, biased: true }), 401],
    ['a mapped range', upTo(1000).map((n) => `id-${n}`), 1000],
    ['a mapping with one rare result', upTo(40_000).map((n) => n === 77), 2],
    ['a weighted choice', gen.weighted([1e12, 'common'], [0, 'never'], [1, upTo(50)]), 51],
    ['a rarely null value', upTo(3).nullable(1e-9), 4],
    ['a filtered range', upTo(100).filter((n) => n % 2 === 0), 50],
    ['short strings', gen.string({ alphabet: 'ab', minLength: 0, maxLength: 6 }), 127],
    ['dates', gen.date({ min: 0, max: 99 }), 100],
    ['plain structures', gen.object({ at: gen.tuple(upTo(4), upTo(5)) }, { optional: true }), 21],
    ['a callback', gen.from(({ int }) => int(1, 500)), 500],
  ];

  for (const [name, source, size] of domains) {
    it(`hands out all of ${name}, then is exhausted`, () => {
      const values = source.unique().stream(3);
      const taken = Array.from({ length: size }, () => JSON.stringify(values.next().value));
      expect(new Set(taken).size).to.equal(size);
      expectError(() => values.next(), 'EXHAUSTED', new RegExp(`handing out ${size}\\.`));
    });
  }

  it('leaves the odds of what is drawn next as they were', () => {
    const pair = gen.tuple(
      gen.weighted([1e12, 1], [1, 2]).unique(),
      gen.array(gen.boolean(1e-12), { length: 50 }),
    );
    expect(draw(pair, 2).flatMap(([, flags]) => flags)).to.not.include(true);
  });

  it('remembers for one memory and one generator', () => {
    const [source, memory] = [gen.boolean().unique(), new Memory()];
    expect([...draw(source, 1, { memory }), ...draw(source, 1, { memory })]).to.have.members([true, false]);
    expectError(() => draw(source, 1, { memory }), 'EXHAUSTED', /unique/);
    expect(source.sample(2)).to.have.members([true, false]);
    expect(draw(gen.boolean().unique(), 2, { memory })).to.have.members([true, false]);
  });
});

describe('sequence', () => {
  it('counts from 1 in each sample, across containers', () => {
    const rows = gen.array(
      gen.sequence((n) => `#${n}`),
      { length: 2 },
    );
    expect([rows.sample(2).join(), rows.sample(1).join()]).to.deep.equal(['#1,#2,#3,#4', '#1,#2']);
  });

  it("starts after the memory's offset", () => {
    expect(draw(gen.sequence(), 2, { memory: new Memory(500) })).to.deep.equal([501, 502]);
  });
});

describe('identityOf', () => {
  class Money {}
  const [money, symbol] = [new Money(), Symbol('s')];
  const cycle = (): unknown => {
    const list: unknown[] = [];
    list.push(list);
    return list;
  };
  const scalars = (): unknown[] => [
    1,
    '1',
    1n,
    NaN,
    null,
    undefined,
    'null',
    '',
    money,
    symbol,
    Money,
    new Date(1),
    new Date(2),
  ];
  const different = (): unknown[] => [
    ...scalars(),
    ...scalars().map((value) => [value]),
    ...[[], {}, { a: undefined }, { a: 1 }, ['a,b'], ['a', 'b'], [['a'], 'b'], identityOf([1]), cycle()],
    ...[
      new Set([1]),
      new Map([[1, 1]]),
      Buffer.of(1),
      Buffer.of(2),
      Int8Array.of(1),
      new URL('https://a.test'),
    ],
  ];

  it('differs for different values, and is the same for their copies', () => {
    const identities = different().map(identityOf);
    expect(new Set(identities).size).to.equal(identities.length);
    expect(different().map(identityOf)).to.deep.equal(identities);
  });

  it('ignores the order of keys, and compares instances by reference', () => {
    expect(identityOf({ a: 1, b: new Set([1, 2]) })).to.equal(identityOf({ b: new Set([2, 1]), a: 1 }));
    expect(identityOf(new Money())).to.not.equal(identityOf(new Money()));
  });
});

describe('sample and stream', () => {
  it('agree under a seed, 0 too, and differ without one', () => {
    const [a, b, c] = gen.uuid().stream(0);
    expect([a, b, c]).to.deep.equal(gen.uuid().sample(3, 0));
    expect(gen.uuid().sample(3)).to.not.deep.equal(gen.uuid().sample(3));
  });

  it('stream draws only what is taken', () => {
    const seen: number[] = [];
    const [first, second] = gen
      .int()
      .tap((n) => seen.push(n))
      .stream();
    expect(seen).to.deep.equal([first, second]);
  });
});

describe('filter', () => {
  it('gives up after its tries', () => {
    let calls = 0;
    expectError(
      () =>
        gen
          .int()
          .filter(() => ++calls < 0)
          .sample(1),
      'EXHAUSTED',
      /in 100 tries/,
    );
    expectError(
      () =>
        gen
          .int()
          .filter(() => ++calls < 0, 7)
          .sample(1),
      'EXHAUSTED',
      /in 7 tries/,
    );
    expect(calls).to.equal(107);
  });

  it("doesn't count discarded values against the limit of a graph", () => {
    let calls = 0;
    const large = gen.array(gen.constant(0), { length: 300_000 }).filter(() => ++calls === 10);
    expect(draw(large, 1)[0]).to.have.length(300_000);
  });
});

describe('from', () => {
  it('gets the clock, chance and other sources', () => {
    const row = gen.object({ id: gen.uuid() });
    const values = draw(
      gen.from(({ now, random, chance, pick, draw: next }) => ({
        now,
        random: random(),
        flag: chance(0.5),
        side: pick(['l', 'r']),
        ids: [next(row).id, next(row).id],
      })),
      50,
    );
    expect(values.every(({ now, random }) => +now === NOW && random >= 0 && random < 1)).to.equal(true);
    expect(new Set(values.map(({ flag, side }) => `${flag}${side}`)).size).to.equal(4);
    expect(new Set(values.flatMap(({ ids }) => ids)).size).to.equal(100);
  });

  it("refuses bad arguments, and lets the callback's own error through", () => {
    expectError(() => gen.from(({ int }) => int(2, 1)).sample(1), 'INVALID_OPTION', /greater/);
    expectError(() => gen.from(({ int }) => int(0, NaN)).sample(1), 'INVALID_OPTION', /whole/);
    expectError(() => gen.from(({ pick }) => pick([])).sample(1), 'INVALID_OPTION', /context\.pick/);
    expect(() => gen.array(gen.from(() => JSON.parse('{'))).sample(1)).to.throw(SyntaxError);
  });
});
