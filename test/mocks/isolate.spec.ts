import { Controller, forwardRef, Inject, Injectable, Optional } from '@nestjs/common';
import { Test } from '@nestjs/testing';
import { expect } from 'chai';
import { IsEmail } from 'class-validator';
import { inspect } from 'node:util';
import { Fixture } from '../../src';
import { errorOf, seeded, typeOf, withTypes } from '../readers/declared/support';

const ran = (what: string): never => expect.fail(`${what} ran`);

export class User {
  @IsEmail() email: string;
  friends?: User[];
}

export class Mailer {
  readonly sender: 'shop';
  constructor() {
    ran('a constructor');
  }
  send(to: string): Promise<{ to: string; id: number }> {
    return ran(to);
  }
  protected onModuleInit(): void {
    ran('a private method');
  }
}

export abstract class Store<T> {
  abstract find(id: number): Promise<T | null>;
  abstract all(): Promise<T[]>;
  abstract query(): Query<T>;
}

export class MemoryStore extends Store<User> {
  find = () => ran('a subclass');
  all = this.find;
  query = this.find;
}

interface Query<T> {
  where(condition: string): this;
  first(): Promise<T>;
}

interface Clock {
  now(): Date;
}

interface Limits {
  daily: 5;
  mailer: Mailer;
}

const CLOCK = Symbol('clock');

@Injectable()
export class Mapper {
  constructor(readonly mailer: Mailer) {}
  name(): string {
    return 'real';
  }
}

@Injectable()
export class Users {
  @Inject('audit') readonly audit: Clock;
  @Inject() readonly sameMailer: Mailer;

  constructor(
    readonly store: Store<User>,
    readonly mailer: Mailer,
    @Inject(CLOCK) readonly clock: Clock,
    @Inject('limits') readonly limits: Limits,
    @Inject(forwardRef(() => Mapper)) readonly mapper: Mapper,
    @Optional() @Inject('untyped') readonly untyped?: any,
  ) {}
}

@Injectable()
export class Admins extends Users {}

describe('isolate', () => {
  withTypes();

  it('makes the real class, with a mock for each class, abstract class, string, symbol and forwardRef', async () => {
    const { unit, get } = seeded().isolate(Users);
    expect(unit).to.be.instanceOf(Users);
    const tokens = [Store, Mailer, Mailer, CLOCK, 'audit', Mapper, forwardRef(() => Mapper)];
    const held = [unit.store, unit.mailer, unit.sameMailer, unit.clock, unit.audit, unit.mapper, unit.mapper];
    tokens.forEach((token, index) => expect(get(token)).to.equal(held[index]));
    expect(unit.clock).not.to.equal(unit.audit);
    expect(await unit.store.query().where('a').first()).to.be.instanceOf(User);
    expect(unit.store.query()).to.equal(unit.store.query());
    expect(unit.mapper.name()).not.to.equal('real');
    expect(unit.mailer).to.be.instanceOf(Mailer).and.include({ sender: 'shop' });
    expect(Reflect.get(unit.mailer, 'onModuleInit')).to.equal(undefined);
  });

  it('makes data as data, with a mock for a service inside it', () => {
    const { limits, mailer } = seeded().isolate(Users).unit;
    expect(limits.daily).to.equal(5);
    expect(limits.mailer).to.equal(mailer);
  });

  it('follows an inherited constructor', () => {
    expect(seeded().isolate(Admins).unit.clock.now()).to.be.instanceOf(Date);
  });

  it('works on a plain class, and tells two applications of one generic class apart', async () => {
    class Plain {
      constructor(
        readonly users: Store<User>,
        readonly ones: Store<1>,
        readonly clock: Clock,
        readonly next: () => 'id',
        readonly host: string,
        readonly user: string,
      ) {}
    }
    const { unit, get } = seeded().isolate(Plain);
    expect([await unit.ones.find(1), unit.next()]).to.deep.equal([1, 'id']);
    expect(get(typeOf<Store<1>>())).to.equal(unit.ones);
    expect(get(typeOf<Clock>())).to.equal(unit.clock);
    expect(unit.host).to.be.a('string').and.not.equal(unit.user);
    expect(errorOf(() => get(Date)).message).to.include('typeOf<Clock>()');
  });

  it('has node:test spies by default, or those of the option spy', async () => {
    const mailer: any = seeded().isolate(Users).get(Mailer);
    await mailer.send('ada');
    expect(mailer.send.mock.calls[0].arguments).to.deep.equal(['ada']);
    const calls: unknown[] = [];
    const spy =
      (call) =>
      (...args) => (calls.push(args), call(...args));
    expect(
      await Fixture.configuration().spy(spy).fixture().isolate(Users).unit.mailer.send('bob'),
    ).to.have.keys('to', 'id');
    expect(calls).to.deep.equal([['bob']]);
  });

  it("takes Nest's forms of a provider", () => {
    const clock = { now: () => new Date(0) };
    const { unit, get } = seeded().isolate(Users, {
      providers: [
        Mapper,
        { provide: CLOCK, useValue: clock },
        { provide: 'audit', useExisting: CLOCK },
        { provide: 'limits', useFactory: (mailer) => ({ daily: 1, mailer }), inject: [Mailer] },
        { provide: Store, useClass: MemoryStore },
      ],
    });
    expect(unit.mapper.name()).to.equal('real');
    expect([unit.mapper.mailer, unit.limits.mailer].map((each) => each === get(Mailer))).to.deep.equal([
      true,
      true,
    ]);
    expect([unit.clock, unit.audit]).to.deep.equal([clock, clock]);
    expect(unit.store).to.be.instanceOf(MemoryStore);
  });

  it('closes a cycle of real providers', () => {
    @Injectable()
    class Left {
      constructor(@Inject(forwardRef(() => Right)) readonly right: { left: Left }) {}
    }
    @Injectable()
    class Right {
      constructor(readonly left: Left) {}
    }
    const { unit } = seeded().isolate(Left, { providers: [Right] });
    expect(unit.right.left).to.equal(unit);
  });

  it('uses what was registered or frozen, for a dependency and in a result', async () => {
    const clock = { now: () => new Date(0) };
    const fixture = seeded().register(typeOf<Clock>(), clock);
    const user = fixture.freeze(User);
    const { unit } = fixture.isolate(Users);
    expect(unit.clock).to.equal(clock);
    expect(await unit.store.find(1)).to.equal(user);
  });

  it('lets customize and rule reach a result', async () => {
    const fixture = seeded()
      .customize(User, (b) => b.with('email', 'ada@example.com'))
      .rule(({ name }) => name === 'id', 7);
    const { store, mailer } = fixture.isolate(Users).unit;
    expect([(await store.all())[0].email, (await mailer.send('')).id]).to.deep.equal(['ada@example.com', 7]);
  });

  it('gives results that depend on the seed and the method, and not on the order of calls', async () => {
    const [first, second] = [seeded(), seeded()].map((fixture) => fixture.isolate(Users).unit.store);
    const one = [await first.find(1), await first.all()];
    expect([await second.all(), await second.find(2)].reverse()).to.deep.equal(one);
    expect(await seeded({ seed: 2 }).isolate(Users).unit.store.find(1)).not.to.deep.equal(one[0]);
  });

  it('gives small results, unless sizes are set', async () => {
    expect(await seeded().isolate(Users).unit.store.all()).to.have.length.within(1, 3);
    expect(
      await seeded({ collectionSizeRange: [7, 7] })
        .isolate(Users)
        .unit.store.all(),
    ).to.have.length(7);
  });

  it('says what is wrong', () => {
    const { unit, get } = seeded().isolate(Users);
    expect(errorOf(() => get('lost')).message).to.match(
      /Nothing was given for 'lost'[^]*Store, Mailer, Symbol\(clock\), 'limits'/,
    );
    expect(errorOf(() => unit.untyped.run()).message).to.match(
      /untyped\.run\(\)[^]*get\('untyped'\)\.run\.mockReturnValue/,
    );
    expect(errorOf(() => seeded().isolate(Mailer)).message).to.match(
      /Mailer: its constructor threw: a constructor ran/,
    );
    expect(errorOf(() => seeded().isolate(typeOf<Clock>())).fix).to.include('fixture.mock');
    expect(
      errorOf(() => seeded().isolate(Users, { providers: [{ provide: 'a' } as never] })).reason,
    ).to.include('providers[0]');
    const providers = [{ provide: CLOCK, useFactory: async () => 1 }];
    expect(errorOf(() => seeded().isolate(Users, { providers })).code).to.equal('ASYNC_REQUIRED');
  });
});

describe('mock', () => {
  withTypes();

  it('takes some members, and spies on a given function', async () => {
    const receipt = { to: 'ada', id: 1 };
    const mailer = seeded().mock(Mailer, { send: async () => receipt });
    expect(await mailer.send('ada')).to.equal(receipt);
    expect(mailer.send.mock.calls).to.have.length(1);
    expect(errorOf(() => seeded().mock(Mailer, { sent: 1 } as never)).message).to.match(
      /no public member "sent"[^]*"send"/,
    );
  });

  it("gives a field the bounds of its JSDoc, and the fixture's rules", () => {
    interface Pool {
      /** @minimum 3 @maximum 3 */
      size?: number;
      host: string;
      close(): void;
    }
    const { size, host } = seeded()
      .rule(({ name }) => name === 'host', 'db')
      .mock(typeOf<Pool>());
    expect([size, host]).to.deep.equal([3, 'db']);
  });

  it('prints briefly, and can be awaited, spread and compared', async () => {
    const store = seeded().mock(typeOf<Store<User>>());
    expect([inspect(store), JSON.stringify(store)]).to.deep.equal([
      'Mock<Store<User>>',
      '"Mock<Store<User>>"',
    ]);
    expect(await Promise.resolve(store)).to.equal(store);
    const spread = { ...store };
    expect(spread).to.have.keys('find', 'all', 'query');
    expect(spread.query()).to.equal(store.query());
    expect(store).not.to.deep.equal(seeded().mock(typeOf<Store<User>>()));
  });
});

describe('mocker', () => {
  withTypes();

  @Controller()
  class UsersController {
    constructor(
      readonly users: Users,
      @Inject(CLOCK) readonly clock: Clock,
    ) {}
  }
  const moduleWith = (...consumers) =>
    Test.createTestingModule({ controllers: [UsersController], providers: [Users] })
      .useMocker(seeded().mocker(...consumers))
      .compile();

  it("gives Nest's testing module one mock for each token", async () => {
    const module = await (await moduleWith(UsersController, Users)).init();
    const { users, clock } = module.get(UsersController);
    expect(await users.store.find(1)).to.be.instanceOf(User);
    expect(clock.now()).to.be.instanceOf(Date);
    expect(users.clock).to.equal(clock);
    expect(module.get(Mailer)).to.equal(users.mailer);
    await module.close();
  });

  it('names a token that none of its classes injects', async () => {
    const error = await moduleWith(UsersController).catch((thrown) => thrown);
    expect(error.message).to.match(
      /The type of '\w+' is unknown[^]*fixture\.mocker\(UsersController, TheClass\)/,
    );
  });
});

describe('mocks without class-fixture/types', () => {
  for (const method of ['isolate', 'mock', 'mocker'])
    it(`${method} asks for the import`, () => {
      expect(errorOf(() => seeded()[method](Users)).message)
        .to.include(`${method} needs`)
        .and.include("import 'class-fixture/types'");
    });
});
