import { expect } from 'chai';
import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { parse } from 'node:querystring';
import qs from 'qs';
import * as v from 'valibot';
import { z } from 'zod';
import { Fill, Fixture, gen, withFixture } from '../../src';
import { toArbitrary } from '../../src/integrations/fast-check';
import { failure } from '../judge';
import { fixtureOf, issuesOf, payloadsOf } from './support';
import { Address, Search, User, Zip } from './user';
import { records } from '../cli/support';

const addressesOf = ({ home, others, work }: z.output<typeof User>) => [home, ...others, work!];

describe('a schema as a source', () => {
  it('takes the paths and values of its input, and gives its output', () => {
    const user = fixtureOf()
      .build(User)
      .with('home.floor', '3')
      .with('others.*.floor', '4')
      .without('work')
      .create();
    const floor: number = user.home.floor;
    expect([floor, user.others[1].floor, 'work' in user]).to.eql([3, 4, false]);
    // @ts-expect-error: the input is a string
    fixtureOf().build(User).with('home.floor', 3);
    // @ts-expect-error: there is no such path
    expect(failure(() => fixtureOf().build(User).with('agee', 3).create()).fix).to.include('"age"');
  });

  it('lets the other fields follow one that is set or derived', () => {
    const builder = fixtureOf().build(User);
    expect(builder.with('again', 'long enough').create().password).to.equal('long enough');
    const user = builder.derive('password', ({ age }) => `I am ${age} now`).create();
    expect(user.again).to.equal(`I am ${user.age} now`);
    expect(
      builder
        .with('pay.last', '12345')
        .createMany(5)
        .map(({ pay }) => pay.by),
    ).to.eql(Array(5).fill('card'));
  });

  it('sends an invalid value of the user as it is, and has no output for it', () => {
    const invalid = [
      [fixtureOf().build(User).with('age', 5), ['age:too_small']],
      [fixtureOf().build(User).with('others.1.zip', 'x'), ['others.1.zip:invalid_format']],
      [fixtureOf().build(User).without('home'), ['home:invalid_type']],
      [fixtureOf().build(User).with({ password: 'aaaaaaaa', again: 'b' }), ['again:custom']],
      [
        fixtureOf()
          .rule(({ name }) => name === 'age', 5)
          .build(User),
        ['age:too_small'],
      ],
      [
        fixtureOf()
          .build(User)
          .with((user) => (user.age = 5)),
        ['age:too_small'],
      ],
    ] as const;
    for (const [builder, issues] of invalid) {
      expect(issuesOf(User, builder.createPayload())).to.eql(issues);
      expect(failure(() => builder.create()).reason).to.include('its schema refuses');
    }
  });

  it("doesn't search around a value that the user made invalid", () => {
    let calls = 0;
    const schema = z
      .object({ a: z.array(z.email()).refine(() => ++calls > 0), b: z.string() })
      .refine(({ b }) => b !== '' && ++calls > 0);
    fixtureOf().build(schema).with('a.0', 'x').createPayload();
    expect(calls).to.be.below(100);
  });

  it('is reached inside another by customize, register, freeze and overrides by type', () => {
    const zips = (fixture: Fixture) => [...new Set(addressesOf(fixture.create(User)).map(({ zip }) => zip))];
    expect(zips(fixtureOf().customize(Address, (b) => b.with('zip', '11111')))).to.eql(['11111']);
    expect(zips(fixtureOf().register(Address, { zip: '22222', floor: '1' }))).to.eql(['22222']);
    expect(zips(fixtureOf().register(Zip, gen.constant('33333')))).to.eql(['33333']);
    expect(fixtureOf().build(User).with(Zip, '44444').create().home.zip).to.equal('44444');

    const fixture = fixtureOf();
    const frozen = fixture.freeze(Address);
    expect(frozen.floor).to.be.a('number');
    for (const address of [...addressesOf(fixture.create(User)), fixture.create(Address)])
      expect(address).to.eql(frozen);
  });

  it('keeps what is given for a wrapper from the schema inside it', () => {
    const Id = v.pipe(v.string(), v.uuid());
    const [UserId, OrderId] = [v.pipe(Id, v.brand('user')), v.pipe(Id, v.brand('order'))];
    const fixture = fixtureOf();
    const id = fixture.freeze(UserId);
    const { user, order } = fixture.create(v.object({ user: v.optional(UserId), order: OrderId }));
    expect([user === id, String(order) === id]).to.eql([true, false]);
  });

  it('gives its input inside another schema, and its output elsewhere', () => {
    const fixture = fixtureOf().template(Address, 'top', (b) => b.with('floor', '9'));
    const top = fixture.build(Address).using('top');
    expect(fixture.build(User).with('home', top).create().home.floor).to.equal(9);
    expect(fixture.create(gen.array(top))[0].floor).to.equal(9);
    const listed = fixture
      .build(User)
      .with('others', gen.array(Address) as any)
      .with('others.0.floor', '7')
      .create();
    expect(listed.others.map(({ floor }) => typeof floor)).to.have.members(listed.others.map(() => 'number'));
    class House {
      @Fill(Address) address: z.output<typeof Address>;
    }
    expect(fixture.create(House).address.floor).to.be.a('number');
    expect(fixture.createPayload(gen.array(Address))[0].floor).to.be.a('string');
  });

  it('follows optionals, strict, plausible values, defaults and examples', () => {
    expect(fixtureOf({ optionals: 0 }).create(User)).not.to.have.property('work');
    expect(() => fixtureOf({ strict: true }).create(z.object({ any: z.unknown() }))).not.to.throw();
    const schema = z.object({
      age: z.int(),
      size: z.int().default(25),
      id: z.uuid().default(() => crypto.randomUUID()),
      ref: z.string().meta({ examples: ['INV-2024-001'] }),
    });
    const [first, second] = [1, 1].map((seed) => fixtureOf({ seed, values: 'plausible' }).create(schema));
    expect(first.age).to.be.within(0, 120);
    expect(first.size).to.equal(25);
    expect(first.ref).to.match(/^INV-\d{4}-\d{3}$/);
    expect(second).to.eql(first);
  });

  it('gives the same values under the same seed, whatever was made before', () => {
    const make = () =>
      z.object({
        n: z.string().transform(Number).pipe(z.int().max(5)),
        even: z.array(z.int().refine((n) => n % 2 === 0)),
      });
    const used = make();
    fixtureOf({ seed: 9 }).createMany(used, 3);
    expect(fixtureOf().create(used)).to.eql(fixtureOf().create(make()));
  });

  it(
    'goes into withFixture',
    withFixture([Address], ({ floor }) => expect(floor + 1).to.be.above(floor)),
  );

  it('shrinks', () => {
    const { counterexample } = fc.check(
      fc.property(toArbitrary(User), ({ age }) => age < 40),
      { seed: 1 },
    );
    expect(counterexample?.[0]).to.deep.include({ age: 40, others: [] });
  });

  it('is explained', () => {
    const rows = fixtureOf().explain(User).properties;
    expect(rows.find(({ path }) => path === 'others.*.zip')).to.deep.include({
      type: 'String',
      source: 'schema',
      constraints: ['regex(/^\\d{5}$/)'],
    });
    expect(rows.map(({ path }) => path)).to.include('pay({by: "card"}).last');
  });

  it('is given to the command by the name of its export', () => {
    const user = require.resolve('./user');
    expect(records([user, 'User', '--count', '2']).map((each) => issuesOf(User, each))).to.eql([[], []]);
    const [{ path, constraint, payload }] = records([
      user,
      'User',
      '--invalid',
      '--start',
      '3',
      '--count',
      '1',
    ]);
    expect(issuesOf(User, payload)).to.eql([`${path}:${constraint}`]);
  });

  it('is not loaded by a program that has none', () => {
    const program = `const { Fixture } = require(${JSON.stringify(require.resolve('../../src'))});
      new Fixture().createPayload(String);
      console.log(Object.keys(require.cache).filter((file) => /src.(readers.)?(schemas|zod|valibot)[\\\\/]/.test(file)).length)`;
    expect(execFileSync(process.execPath, ['-e', program], { encoding: 'utf8' })).to.equal('0\n');
  });
});

describe('what a client sends for a schema', () => {
  it("leaves out what JSON can't carry, or says that it is needed", () => {
    const schema = z.object({
      a: z.date().optional(),
      b: z.array(z.union([z.bigint(), z.int()])),
      c: z.array(z.date()),
      d: z.date().nullable(),
    });
    for (const { b, ...others } of payloadsOf(schema))
      expect([b.length > 1, others]).to.eql([true, { c: [], d: null }]);
    const error = failure(() => fixtureOf().createPayload(z.object({ at: z.date() })));
    expect(error.message).to.include("Schema.at: its schema wants a Date, which JSON can't carry");
  });

  it('is a query string that the schema takes', () => {
    const query = { ...parse(fixtureOf({ values: 'plausible' }).createQuery(Search)) };
    expect(issuesOf(Search, query)).to.eql([]);
    expect(query).to.have.keys('page', 'all', 'tags');
    const Nested = z.object({ where: Search });
    expect(issuesOf(Nested, qs.parse(fixtureOf({ queryParser: 'extended' }).createQuery(Nested)))).to.eql([]);
  });

  it("is an error where a value can't arrive through a query string", () => {
    expect(failure(() => fixtureOf().createQuery(z.object({ n: z.int() }))).fix).to.include(
      'z.coerce.number()',
    );
    expect(failure(() => fixtureOf().build(Search).with('all', false).createQuery()).path).to.equal(
      'Schema.all',
    );
    expect(failure(() => fixtureOf().build(Search).with('n', 1).createQuery()).path).to.equal('Schema.n');
    expect(fixtureOf().build(Search).with('page', 0).createQuery()).to.include('page=0');
  });
});
