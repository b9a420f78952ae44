// What a call gives, by its declared type. The stubs inside data and the methods of mocks share these rules.
import { expect } from 'chai';
import { IsEmail } from 'class-validator';
import { firstValueFrom, Observable, toArray } from 'rxjs';
import { errorOf, seeded, typeOf, withTypes } from '../readers/declared/support';

export class User {
  @IsEmail() email: string;
  age: 1 | 2;
}

export class Order {
  state: 'open';
}

interface Page<T> {
  items: T[];
}

interface Session {
  id(): 'session';
}

interface Api {
  chain(): this;
  later(): Promise<this>;
  same(): Api;
  find(): Promise<User | null>;
  nothing(): Promise<void>;
  events(): Observable<User>;
  kind<T extends string = 'a' | 'b'>(): T;
  read(): 'none';
  read(key: string): 'text';
  read(key: number): 'number';
  read(keys: string[]): 'list';
  read(options: { raw: true }): 'raw';
  read(options: object, ...more: number[]): 'object';
  save<T>(value: T): Promise<T>;
  saveAll<T>(values: T[]): T[];
  stamp<T extends Partial<User>>(value: T): T & User;
  page<T>(value: T): Page<T>;
  load<T>(type: new () => T): Promise<Page<T>>;
  transaction<T>(work: (session: Session) => Promise<T>): Promise<T>;
  setting<T = 'default'>(key: string): T | undefined;
  pick<T, K extends keyof T>(value: T, key: K): T[K];
  impossible(): never;
  Maker: new (name: string) => Order;
}

for (const [title, make] of [
  ['a stub inside data', (): Api => seeded().create(typeOf<Api>())],
  ['a method of a mock', (): Api => seeded().mock(typeOf<Api>())],
] as const) {
  describe(`what a call gives: ${title}`, () => {
    withTypes();

    it('its owner, for `this` and for its own type', async () => {
      const api = make();
      expect(api.chain()).to.equal(api);
      expect(api.same()).to.equal(api);
      expect(await api.later()).to.equal(api);
    });

    it('valid data, never null, and the same at every call', async () => {
      const api = make();
      const user = await api.find();
      expect(user).to.be.instanceOf(User).and.have.property('email').that.matches(/@/);
      expect(await api.find()).to.equal(user);
      expect(await api.nothing()).to.equal(undefined);
    });

    it('an Observable that emits once and completes', async () => {
      const events = make().events();
      expect(events).to.be.instanceOf(Observable);
      const emitted = await firstValueFrom(events.pipe(toArray()));
      expect(emitted).to.have.length(1);
      expect(emitted[0]).to.be.instanceOf(User);
    });

    it('the result of the overload that the arguments fit', () => {
      const api = make();
      const results = [
        api.read(),
        api.read('a'),
        api.read(1),
        api.read(['a']),
        api.read({ raw: true }),
        api.read({}, 1),
      ];
      expect(results).to.deep.equal(['none', 'text', 'number', 'list', 'raw', 'object']);
    });

    it('the argument that has its type parameter', async () => {
      const [api, value, values] = [make(), { any: 'thing' }, [1, 2]];
      expect(await api.save(value)).to.equal(value);
      expect(api.saveAll(values)).to.equal(values);
      expect(new Set(api.page(value).items)).to.deep.equal(new Set([value]));
      const stamped = api.stamp({ email: 'given' });
      expect(stamped).to.be.instanceOf(User).and.include({ email: 'given' });
      expect(stamped.age).to.be.oneOf([1, 2]);
    });

    it('an instance of the class that it is given', async () => {
      const api = make();
      expect((await api.load(User)).items[0]).to.be.instanceOf(User);
      expect((await api.load(Order)).items[0]).to.be.instanceOf(Order);
      expect(await api.load(User)).to.equal(await api.load(User));
    });

    it('the result of its callback, or its rejection', async () => {
      const api = make();
      expect(await api.transaction(async (session) => `${session.id()}!`)).to.equal('session!');
      const failure = new Error('rolled back');
      const failing = api.transaction(() => {
        throw failure;
      });
      expect(await failing.catch((error) => error)).to.equal(failure);
    });

    it('what the compiler infers at the call, or else the default', () => {
      const api = make();
      const inferred: 'from the context' | undefined = api.setting('a');
      expect([api.setting<80>('a'), inferred, api.setting('a')]).to.deep.equal([
        80,
        'from the context',
        'default',
      ]);
      expect(api.kind()).to.be.oneOf(['a', 'b']);
      expect(Reflect.apply(api.kind.bind(api), undefined, [])).to.be.oneOf(['a', 'b']);
      expect(api.pick({ state: 'open' } as Order, 'state')).to.equal('open');
    });

    it('an instance, for `new`', () => {
      expect(new (make().Maker)('a')).to.be.instanceOf(Order);
    });

    it('an error that names the method, where there is no result to give', () => {
      const api = make();
      expect(errorOf(() => api.impossible()).message).to.match(
        /^Cannot create Api\.impossible\(\): its type is never/,
      );
      const { message } = errorOf(() => Reflect.apply(api.pick.bind(api), undefined, []));
      expect(message).to.match(
        /^Cannot create Api\.pick\(\): its result is computed from type arguments[^]*Give it a result/,
      );
    });
  });
}
