import { expect } from 'chai';
import type { Settings } from './samples/throws';
// @ts-expect-error -- there is no such module
import type { Missing } from './samples/missing';
import { errorOf, seeded, typeOf, withTypes } from './support';

enum Size {
  Small = 's',
  Large = 'l',
}
enum Level {
  Low,
  High,
}
type UserId = string & { readonly __brand: 'user' };
type Json = string | number | Json[] | { [key: string]: Json };

describe('declared types: typeOf', () => {
  withTypes();

  const valuesOf = <T>(type: abstract new () => T) => new Set(seeded().createMany(type, 60));

  it('gives any member of a union or an enum', () => {
    expect(valuesOf(typeOf<Size>())).to.have.all.keys('s', 'l');
    expect([...valuesOf(typeOf<Level>())]).to.have.members([0, 1]);
    expect([...valuesOf(typeOf<'a' | 1 | true | 2n>())]).to.have.members(['a', 1, true, 2n]);
    const kinds = [...valuesOf(typeOf<boolean | Date | string[]>())].map((value) => value.constructor.name);
    expect(new Set(kinds)).to.have.all.keys('Boolean', 'Date', 'Array');
  });

  it('makes stubs of methods and functions', async () => {
    interface Store {
      size(): Size;
      kind: typeof Date;
      hook: Function;
      find: (id: string) => Promise<{ level: Level }>;
    }
    const store = seeded().create(typeOf<Store>());
    for (const stub of [store.kind, store.hook]) expect(stub).to.be.a('function');
    expect(store.size()).to.be.oneOf(['s', 'l']);
    expect((await store.find('a')).level).to.be.oneOf([0, 1]);
  });

  it('makes tuples, records, maps, sets and built-in objects', () => {
    interface Tags extends Array<Size> {}
    const made =
      seeded().create(
        typeOf<{
          pair: readonly [Size, number, boolean?];
          bySize: Record<Size, Level>;
          open: Record<string, 1>;
          map: ReadonlyMap<Size, Date>;
          set: Set<Level>;
          tags: Tags;
          bytes: Buffer;
          url: URL;
        }>(),
      );
    expect(JSON.stringify(made.pair)).to.match(/^\["[sl]",-?\d+(,true|,false)?\]$/);
    expect(made.bySize).to.have.all.keys('s', 'l');
    expect([...new Set(Object.values(made.open))]).to.deep.equal([1]);
    expect(made.map.get(Size.Small)).to.be.instanceOf(Date);
    expect([...made.set]).to.have.members([0, 1]);
    expect(made.tags.join('')).to.match(/^[sl]+$/);
    expect(made.bytes).to.be.instanceOf(Buffer);
    expect(made.url).to.be.instanceOf(URL);
  });

  it('resolves generic, mapped, conditional, template, branded and intersected types', () => {
    type Flags<T> = {
      [K in keyof T as `has${Capitalize<K & string>}`]: T[K] extends string ? 'text' : 'other';
    };
    type Made = Flags<{ name: string; age: number }> & {
      id: UserId;
      sku: `sku.${number}/${Uppercase<string>}`;
    };
    const made = seeded().create(typeOf<Made>());
    expect(made).to.include({ hasName: 'text', hasAge: 'other' });
    expect(made.id).to.be.a('string');
    expect(made.sku).to.match(/^sku\.-?[\d.]+\/[^a-z]+$/);
  });

  it('ends recursive types', () => {
    type DeepPartial<T> = T extends object ? { [K in keyof T]?: DeepPartial<T[K]> } : T;
    interface Tree {
      size: Size;
      branches: Tree[];
    }
    for (const json of valuesOf(typeOf<Json>())) expect(JSON.parse(JSON.stringify(json))).to.deep.equal(json);
    expect(seeded().create(typeOf<Tree>()).branches[0].branches).to.deep.equal([]);
    expect(seeded().create(typeOf<DeepPartial<Tree>>()).branches?.[0]?.size).to.be.oneOf(['s', 'l']);
  });

  it('follows JSDoc', () => {
    /** @format email */
    type Email = string;
    interface Form {
      /** @minimum 3 @maximum 5 */
      age: number;
      /** @minLength 2 @maxLength 3 */
      code: string;
      /** @pattern ^[a-c]{4}$ */
      word: string;
      /** @minItems 11 @maxItems 12 */
      list: number[];
      /** @default "en" */
      language: string;
      email: Email | null;
    }
    for (const form of seeded({ defaults: 'keep' }).createMany(typeOf<Form>(), 10)) {
      expect(form.age).to.be.within(3, 5);
      expect(form.code).to.have.length.within(2, 3);
      expect(form.word).to.match(/^[a-c]{4}$/);
      expect(form.list).to.have.length.within(11, 12);
      expect(form.language).to.equal('en');
      expect(form.email).to.match(/^\S+@\S+$/);
    }
  });

  it('finds a call by its text, wherever it is made from', () => {
    const call = () => typeOf<Size.Large>('Size.Large');
    expect(seeded().create(Reflect.apply(typeOf, undefined, ['Size.Large']))).to.equal('l');
    expect(seeded().create(call())).to.equal('l');
  });

  describe('bad input', () => {
    it('refuses a call that has no type, or is not in the source', () => {
      const generic = <T>() => typeOf<T[]>();
      for (const call of [generic, () => typeOf()])
        expect(errorOf(call).message).to.match(/type-of\.spec\.ts:\d+ has no type argument/);
      const other = typeOf;
      expect(errorOf(() => other<Size>()).fix).to.include("typeOf<Address>('Address')");
      expect(errorOf(() => typeOf(Date as never)).code).to.equal('INVALID_OPTION');
    });

    it('refuses a required never, and leaves out an optional one', () => {
      const error = errorOf(() => seeded().create(typeOf<{ none: never }>()));
      expect(error.message).to.match(/\.none: its type is never/);
      expect(seeded().create(typeOf<{ none?: never }>()).none).to.equal(undefined);
    });

    it('stops a type that expands without end', () => {
      interface Nest<T> {
        value: T;
        next: Nest<[T]>;
      }
      interface Fork<T> {
        left: Fork<{ left: T }>;
        right: Fork<{ right: T }>;
      }
      for (const type of [typeOf<Nest<1>>(), typeOf<Fork<1>>()])
        expect(errorOf(() => seeded().create<unknown>(type)).code).to.equal('LIMIT');
    });

    it("names a child's module that throws, and loads it only where it is needed", () => {
      const App = typeOf<{ settings: Settings; size: Size }>();
      const error = errorOf(() => seeded().create(App));
      expect(error.message).to.match(
        /\.settings: .*throws\.js.* threw as it loaded: DATABASE_URL is not set/,
      );
      expect(seeded().build(App).without('settings').create().size).to.be.oneOf(['s', 'l']);
    });

    it('guesses only the property whose import does not resolve', () => {
      const { properties } = seeded().explain(typeOf<{ lost: Missing; size: Size }>());
      expect(properties.map(({ path, guessed }) => [path, guessed])).to.deep.equal([
        ['lost', true],
        ['size', false],
      ]);
    });
  });
});
