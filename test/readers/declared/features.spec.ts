import { expect } from 'chai';
import { IsInt } from 'class-validator';
import * as fc from 'fast-check';
import { gen, withFixture } from '../../../src';
import { toArbitrary } from '../../../src/integrations/fast-check';
import { Suite, TestWithFixture } from '../../../src/integrations/mocha';
import { seeded, typeOf, withTypes } from './support';

type Email = string;
type Status = 'open' | 'paid';

interface Address {
  city: string;
  /** @minimum 1 @maximum 99 */
  floor: number;
}

type Event = { kind: 'sent'; to: Address } | { kind: 'lost'; reason: string };

interface Invoice {
  address: Address;
  email?: Email;
  copies: Email[];
  note: string;
  status: Status | null;
  event: Event;
  due: Date;
}

class Customer {
  home?: Address;
}

describe('declared types: with the other features', () => {
  withTypes();

  it('builds with typed paths, and picks the member that an override fits', () => {
    const invoice = seeded().build(typeOf<Invoice>()).with('address.city', 'Oslo').without('email').create();
    expect(invoice.address.city).to.equal('Oslo');
    expect(invoice.email).to.equal(undefined);
    for (const event of seeded().build(typeOf<Event>()).with('kind', 'sent').createMany(10))
      expect(event).to.have.all.keys('kind', 'to');
    // @ts-expect-error -- Address has no such property
    expect(() => seeded().build(typeOf<Address>()).with('town', 'Oslo').create()).to.throw(/town/);
  });

  it('registers an interface, and an alias apart from what it stands for', () => {
    const address = { city: 'Oslo', floor: 0 };
    const fixture = seeded()
      .register(typeOf<Address>(), address)
      .register(typeOf<Email>(), gen.constant('a@b.c'));
    const invoice = fixture.register(typeOf<Status>(), 'paid').createMany(typeOf<Invoice>(), 10);
    for (const each of invoice) expect(each).to.deep.include({ address, email: 'a@b.c', status: 'paid' });
    expect(invoice[0].copies[0]).to.equal('a@b.c');
    expect(invoice[0].note).not.to.equal('a@b.c');
    expect(fixture.create(Customer).home).to.deep.equal(address);
  });

  it('customizes and freezes', () => {
    const fixture = seeded().customize(typeOf<Address>(), (b) => b.with('floor', 0));
    expect(fixture.create(Customer).home?.floor).to.equal(0);
    const address = fixture.freeze(typeOf<Address>());
    expect(fixture.create(typeOf<Invoice>()).address).to.equal(address);
  });

  it('makes payloads, with undecorated fields only where a class has no validators', () => {
    class Checked {
      @IsInt() count: number;
      extra: string;
    }
    const payload = seeded({ clock: new Date(0) }).createPayload(typeOf<Invoice>());
    expect(payload.due).to.equal('1970-01-01T00:00:00.000Z');
    expect(seeded().createPayload(Customer).home).to.have.all.keys('city', 'floor');
    expect(seeded().createPayload(Checked)).to.have.all.keys('count');
  });

  it('covers each member of a union in edge cases', () => {
    const values = seeded()
      .edgeCases(typeOf<Invoice>())
      .map(({ value }) => value);
    expect(values.map(({ status }) => status)).to.include.members(['open', 'paid', null]);
    expect(values.map(({ event }) => event.kind)).to.include.members(['sent', 'lost']);
  });

  it('breaks the validators of a class inside a type', () => {
    class Line {
      @IsInt() count: number;
      unit: 'kg';
    }
    const [{ value, constraint }] = seeded().invalidCases(typeOf<Line & { id: 7 }>());
    expect(constraint).to.equal('isInt');
    expect(value).to.be.instanceOf(Line).and.include({ unit: 'kg', id: 7 });
  });

  it('explains', () => {
    const { type, properties } = seeded().explain(typeOf<Invoice>());
    expect(type).to.equal('Invoice');
    expect(properties.find(({ path }) => path === 'address')).to.include({
      type: 'Address',
      source: 'declared type',
    });
    expect(properties.filter(({ guessed }) => guessed)).to.deep.equal([]);
  });

  it('gives withFixture its values', () =>
    withFixture([typeOf<Address>(), typeOf<Status>()], (address, status) => {
      expect(address.floor).to.be.within(1, 99);
      expect(status).to.be.oneOf(['open', 'paid']);
    })());

  it('shrinks', () => {
    const isLow = fc.property(toArbitrary(typeOf<Address[]>()), (all) =>
      all.every(({ floor }) => floor < 50),
    );
    const [smallest] = fc.check(isLow, { seed: 1 }).counterexample ?? [];
    expect(smallest?.map(({ floor }) => floor)).to.deep.equal([50]);
  });

  @Suite('a decorated suite')
  // oxlint-disable-next-line no-unused-vars -- the decorator defines its tests
  class Parameters {
    @TestWithFixture()
    'gets the declared types of its parameters'(address: Address, statuses: Status[], customer: Customer) {
      expect(address.floor).to.be.within(1, 99);
      expect(statuses.join()).to.match(/^(open|paid)(,open|,paid)+$/);
      expect(customer.home).to.have.all.keys('city', 'floor');
    }
  }
});
