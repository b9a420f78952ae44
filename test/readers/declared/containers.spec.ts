import { expect } from 'chai';
import { ArrayMaxSize, ArrayMinSize } from 'class-validator';
import { seeded, typeOf, withTypes } from './support';

/** @minimum 1 @maximum 5 */
type Stars = number;
type Ratings = Stars[];
type Size = 's' | 'm' | 'l';

export class Row {
  @ArrayMinSize(5) long: [number, ...string[], boolean];
  @ArrayMaxSize(2) short: [number, ...string[], boolean];
}

export class Sizes extends Array<Size> {
  label: string;
}

const kindsIn = (values: readonly unknown[]) => values.map((value) => typeof value).join(' ');

describe('declared types: containers', () => {
  withTypes();

  it('repeats the rest element of a tuple, wherever it stands', () => {
    const fixture = seeded({ collectionSizeRange: [4, 4] });
    expect(kindsIn(fixture.create(typeOf<[number, ...string[]]>()))).to.equal('number string string string');
    expect(kindsIn(fixture.create(typeOf<[...number[], string]>()))).to.equal('number number number string');
    const { long, short } = fixture.create(Row);
    expect(kindsIn(long)).to.equal('number string string string boolean');
    expect(kindsIn(short)).to.equal('number boolean');
  });

  it('gives a map its size where there are enough keys, and every key where there are not', () => {
    const maps = (size: number) =>
      seeded({ collectionSizeRange: [size, size] }).createMany(typeOf<Map<Size, number>>(), 20);
    expect(maps(2).map(({ size }) => size)).to.deep.equal(Array(20).fill(2));
    expect(maps(9).map(({ size }) => size)).to.deep.equal(Array(20).fill(3));
    expect(seeded().create(typeOf<Map<never, number>>()).size).to.equal(0);
    expect(seeded().create(typeOf<WeakMap<object, number>>())).to.be.instanceOf(WeakMap);
  });

  it("keeps an alias's bounds in any container", () => {
    interface Review {
      named: Ratings;
      deep: readonly (Stars | null)[][];
      generic: Array<Stars>;
      tuple: [first: Stars, second?: Stars, ...others: Stars[]];
      record: Record<string, Stars>;
      listed: Record<Size, Stars>;
      map: Map<Stars, Set<Stars>>;
      either: Stars | Stars[];
    }
    const leaves = (value: any): unknown[] =>
      typeof value === 'object' ? (value.size ? [...value] : Object.values(value)).flatMap(leaves) : [value];
    const all = leaves(seeded().createMany(typeOf<Review>(), 5));
    expect([...new Set(all)]).to.have.members([1, 2, 3, 4, 5]);
  });

  it('takes a registration for a container or a union that has no name', () => {
    const made = seeded()
      .register(typeOf<Size[]>(), ['l'])
      .register(typeOf<1 | 2 | 3>(), 2)
      .createMany(typeOf<{ sizes: Size[]; level: 1 | 2 | 3 }>(), 5);
    expect(made).to.deep.equal(Array(5).fill({ sizes: ['l'], level: 2 }));
  });

  it('gives a subclass of Array no holes', () => {
    expect(seeded().create(Sizes)).to.have.length(0);
  });
});
