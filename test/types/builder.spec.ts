import { expect } from 'chai';
import { Fixture, gen } from '../../src';
import { Coupon, Customer, Item, Order, Status } from '../shop';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
const same = <A, B>(verdict: Same<A, B>) => verdict;

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
/** Fifty properties that each lead back to the class: listing its paths to any depth would never end. */
interface Wide extends Record<`p${0 | 1 | 2 | 3 | 4}${Digit}`, Wide> {
  name: string;
}
declare const Wide: new () => Wide;

enum Bound {
  Low = 'lo',
  High = 'hi',
}
declare const Gauge: new () => { flat: Record<Bound, number>; deep: Partial<Record<Bound, { at: Date }>> };

// The compiler is the judge here: each line below fails the build if its error goes away.
export function wrongCalls(fixture: Fixture) {
  const order = fixture.build(Order);
  // @ts-expect-error no such property
  order.with('stats', Status.Paid);
  // @ts-expect-error no such nested property
  order.with('customer.address.zap', '1');
  // @ts-expect-error an array needs an index
  order.with('items.quantity', 1);
  // @ts-expect-error a string has no paths
  order.with('label.length', 1);
  // @ts-expect-error wrong value
  order.with('items.*.quantity', 'one');
  // @ts-expect-error wrong generator
  order.with('label', gen.int());
  // @ts-expect-error wrong builder
  order.with('customer', fixture.build(Item));
  // @ts-expect-error not optional
  order.with('label', undefined);
  // @ts-expect-error wrong value for a type
  order.with(String, 1);
  // @ts-expect-error wrong value in a partial
  order.with({ customer: { name: 1 } });
  // @ts-expect-error unknown name in a partial
  order.with({ customer: { nome: 'x' } });
  // @ts-expect-error no such property
  order.without('cupon');
  // @ts-expect-error wrong result
  order.derive('label', (made) => made.items.length);
  // @ts-expect-error wrong value
  fixture.register(Item, gen.int());
  // @ts-expect-error wrong element
  fixture.addManyTo([] as Item[], Coupon);
  // @ts-expect-error misspelt option
  new Fixture({ sead: 1 });
  // @ts-expect-error no such member
  fixture.build(Gauge).with('flat.Low', 2);
  // @ts-expect-error wrong value under a member
  fixture.build(Gauge).with('flat.lo', 'two');
  // @ts-expect-error deep in a recursive class
  fixture.build(Wide).with('p00.p17.p49.p23.p08.p31.p44.nme', 'x');
}

export function rightCalls(fixture: Fixture) {
  fixture
    .build(Wide)
    .with('p00.p17.p49.p23.p08.p31.p44.name', 'x')
    .with({ p01: { p02: { name: gen.uuid() } } });
  fixture
    .build(Order)
    .with('coupon', undefined)
    .with('coupon.code', 'x')
    .with('items.3', fixture.build(Item))
    .without(Coupon);
  fixture
    .build(Gauge)
    .with('flat.lo', 2)
    .with(`flat.${Bound.High}`, 3)
    .without('deep.lo')
    .derive('deep.hi.at', ({ flat }) => new Date(flat.hi));
  class Guarded {
    amount = 1;
    private constructor() {}
    static of = () => new Guarded();
  }
  fixture.register(Guarded, gen.from(Guarded.of)).build(Guarded).with('amount', 2).create().amount.toFixed();
  fixture.create<Order>(Order).label.trim();
  fixture.build<Order>(Order).with(fixture.invalidCases(Order)[0].path, null);
  fixture.addManyTo([] as string[], String);
  fixture.addManyTo(new Set<Item>(), fixture.build(Item));
}

describe('inferred types', () => {
  it('follow the source', () => {
    const fixture = new Fixture();
    const values = [
      fixture.create(String),
      fixture.createMany(Number),
      fixture.create(gen.array(Item)),
      fixture.freeze(Customer),
    ] as const;
    same<typeof values, readonly [string, number[], Item[], Customer]>(true);
    expect(values.map((value) => value.constructor)).to.eql([String, Array, Array, Customer]);
  });
});
