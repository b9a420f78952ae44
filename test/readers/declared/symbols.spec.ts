import { expect } from 'chai';
import { seeded, typeOf, withTypes } from './support';

async function collected<T>(values: AsyncIterable<T>): Promise<T[]> {
  const all: T[] = [];
  for await (const value of values) all.push(value);
  return all;
}

describe('declared types: iterators and well-known symbols', () => {
  withTypes();
  const fixture = () => seeded({ collectionSizeRange: [2, 2] });

  it('makes an AsyncIterable that can be read again', async () => {
    const { rows } = fixture().create(typeOf<{ rows: AsyncIterable<7> }>());
    expect([await collected(rows), await collected(rows)]).to.eql([
      [7, 7],
      [7, 7],
    ]);
  });

  it('makes generators that end with their result', async () => {
    const generator = fixture().create(typeOf<Generator<1, 'done'>>());
    expect([generator.next().value, generator.next().value, generator.next()]).to.eql([
      1,
      1,
      { value: 'done', done: true },
    ]);
    expect([...fixture().create(typeOf<IterableIterator<'a'>>())]).to.eql(['a', 'a']);
    expect(await collected(fixture().create(typeOf<AsyncGenerator<{ n: 1 }>>()))).to.eql([
      { n: 1 },
      { n: 1 },
    ]);
  });

  it('makes the members of an interface', () => {
    interface Walker {
      next(): { done: false; value: 'x' } | { done: true; value: undefined };
    }
    interface Bag {
      size: number;
      readonly [Symbol.toStringTag]: 'Bag';
      [Symbol.toPrimitive](): 5;
      [Symbol.iterator](): Walker;
    }
    const bag = fixture().create(typeOf<Bag>());
    expect([Object.prototype.toString.call(bag), +bag, [...bag]]).to.eql(['[object Bag]', 5, ['x', 'x']]);
    expect(Object.keys(bag)).to.eql(['size']);
    expect(fixture().createPayload(typeOf<Bag>())).to.have.all.keys('size');
  });

  it('makes an iterator of an interface that extends one', async () => {
    interface Cursor<T> extends AsyncIterableIterator<T> {
      close(): 'closed';
    }
    const cursor = fixture().create(typeOf<Cursor<3>>());
    expect([await collected(cursor), cursor.close()]).to.eql([[3, 3], 'closed']);
  });

  it('makes a field named "constructor"', () => {
    const row = fixture().create(typeOf<{ constructor: { name: 'Row' } }>());
    expect(row.constructor).to.eql({ name: 'Row' });
    expect(Object.getPrototypeOf(row)).to.equal(Object.prototype);
  });
});
