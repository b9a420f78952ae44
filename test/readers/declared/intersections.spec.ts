import { expect } from 'chai';
import { IsArray, IsEmail } from 'class-validator';
import { errorOf, seeded, typeOf, withTypes } from './support';

type Cat = { kind: 'cat'; lives: number };
type Dog = { kind: 'dog'; barks: boolean };
type Home = { data?: Cat | Dog };

export class Note {
  title: string;
  state: 'draft' | 'sent' = 'draft';
  shout() {
    return this.title.toUpperCase();
  }
}

export class Author {
  @IsEmail() mail: string;
  sign(): string {
    return 'signed';
  }
}

export class Memo extends Note {
  to: string;
}

export class Refusal extends Error {
  status: number;
}

describe('declared types: intersections', () => {
  withTypes();

  it('drops the impossible members of a union', () => {
    const homes = [
      ...seeded().createMany(typeOf<Home & { data: Cat | Dog }>(), 20),
      ...seeded().createMany(typeOf<Home & Required<Pick<Home, 'data'>>>(), 20),
    ];
    const keys = new Set(homes.map(({ data }) => Object.keys(data).join()));
    expect([...keys]).to.have.members(['kind,lives', 'kind,barks']);
  });

  it('has no value for an impossible one', () => {
    expect(errorOf(() => seeded().create(typeOf<{ pet: Cat & Dog }>())).code).to.equal('UNSATISFIABLE');
    expect(seeded().create(typeOf<(Cat & Dog)[]>())).to.eql([]);
  });

  it('tells a brand from a primitive that would have to be an object', () => {
    expect(seeded().create(typeOf<string & { unit: 'cm' }>())).to.be.a('string');
    for (const each of seeded().createMany(typeOf<(string | Cat) & (Date | Cat)>(), 10))
      expect(each).to.have.property('lives');
  });

  it('gives the elements of arrays the properties of each', () => {
    const [line] = seeded().create(typeOf<{ sku: string }[] & { price: number }[]>());
    expect(line).to.have.all.keys('sku', 'price');
    expect(seeded().create(typeOf<[1, 2] & number[]>())).to.eql([1, 2]);
    expect(seeded().create(typeOf<string[] & { length: 7 }>())).to.have.length(7);
  });

  it('refuses collections that it cannot make one of', () => {
    const error = errorOf(() => seeded().create(typeOf<{ all: Set<Cat> & Set<{ age: number }> }>()));
    expect(error.message).to.match(/\.all: its type is an intersection of collections/);
  });

  it('adds properties to a built-in, where paths reach them', () => {
    type Failure = Error & { code: number; name: 'Failure' };
    const failure = seeded().register(Error, new Error('plain')).create(typeOf<Failure>());
    expect(failure).to.be.instanceOf(Error).and.include({ name: 'Failure' });
    expect(failure.code).to.be.a('number');
    const { error } = seeded()
      .build(typeOf<{ error: Failure }>())
      .with('error.code' as never, 404 as never)
      .create();
    expect(error.code).to.equal(404);
  });

  it('adds properties to an array under its validators, but no brand', () => {
    class Post {
      @IsArray() tags: string[] & { source: 'user'; __brand: 'tags' };
    }
    const { tags } = seeded({ collectionSizeRange: [1, 1] }).create(Post);
    expect(tags).to.be.an('array');
    expect(Object.keys(tags)).to.eql(['0', 'source']);
  });

  it('makes a real container for an interface that extends one', () => {
    interface NonEmpty<T> extends ReadonlyArray<T> {
      0: T;
      total: number;
    }
    interface Index<T> extends Map<string, T> {
      name: string;
    }
    const list = seeded({ collectionSizeRange: [0, 0] }).create(typeOf<NonEmpty<'a'>>());
    expect([[...list], typeof list.total]).to.eql([['a'], 'number']);
    const index = seeded().create(typeOf<Index<1>>());
    expect([index instanceof Map, [...index.values()][0], typeof index.name]).to.eql([true, 1, 'string']);
  });

  it('ends a cycle through the added properties', () => {
    type Chain = Error & { previous?: Chain };
    const lengthOf = (chain?: Chain): number => (chain ? 1 + lengthOf(chain.previous) : 0);
    expect(lengthOf(seeded().create(typeOf<Chain>()))).to.be.within(2, 6);
  });

  it('gives an instance the methods and the narrower types of the rest', () => {
    const note = seeded().create(typeOf<Note & { text(): string; state: 'sent' }>());
    expect(note).to.be.instanceOf(Note).and.include({ state: 'sent' });
    expect([typeof note.text(), note.shout()]).to.eql(['string', note.title.toUpperCase()]);
  });

  it('picks the same class in any order, and keeps the rules of the other', () => {
    for (const type of [typeOf<Note & Author & Memo>(), typeOf<Memo & Author & Note>()]) {
      const both = seeded().create(type);
      expect(both).to.be.instanceOf(Author);
      expect([both.sign(), typeof both.shout(), typeof both.to]).to.eql(['signed', 'string', 'string']);
    }
    expect(seeded().create(typeOf<Note & Memo>())).to.be.instanceOf(Memo);
    expect(seeded().create(typeOf<Error & Refusal>())).to.be.instanceOf(Refusal);
  });

  it('meets all of several templates', () => {
    for (const id of seeded().createMany(typeOf<`id-${string}` & `${string}.json` & Lowercase<string>>(), 10))
      expect(id).to.match(/^id-[^A-Z]*\.json$/);
  });
});
