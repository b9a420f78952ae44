import { expect } from 'chai';
import fc from 'fast-check';
import { at, lens, optional, type Optional, prism, type Prism } from '../../src/optics';
import { expectError } from '../gen/support';

type Payment = { kind: 'card'; number: string } | { kind: 'cash' };
interface Order {
  id: number;
  address?: { city: string; zip?: string };
  tags: string[];
  payment: Payment;
}

const text = fc.oneof(fc.string(), fc.nat().map(String));
const payments = fc.oneof(
  text.map((number): Payment => ({ kind: 'card', number })),
  fc.constant<Payment>({ kind: 'cash' }),
);
const addresses = fc.record({ city: text, zip: text }, { requiredKeys: ['city'] });
const orders: fc.Arbitrary<Order> = fc.record(
  { id: fc.integer(), address: addresses, tags: fc.array(text, { maxLength: 3 }), payment: payments },
  { requiredKeys: ['id', 'tags', 'payment'], noNullPrototype: true },
);

const id = lens(
  (order: Order) => order.id,
  (value) => (order) => ({ ...order, id: value }),
);
const payment = lens(
  (order: Order) => order.payment,
  (value, order) => ({ ...order, payment: value }),
);
const head = optional(
  (list: string[]) => list.at(0),
  (value) => (list) => [value, ...list.slice(1)],
);
const card = prism<Payment, string>(
  (paid) => (paid.kind === 'card' ? paid.number : undefined),
  (number) => ({ kind: 'card', number }),
);
const numeric = prism<string, number>(
  (digits) => (/^(0|[1-9]\d{0,14})$/.test(digits) ? Number(digits) : undefined),
  String,
);

function check<T extends [unknown, ...unknown[]]>(
  inputs: { [K in keyof T]: fc.Arbitrary<T[K]> },
  law: (...values: T) => void,
): void {
  fc.assert(
    fc.property(fc.tuple<T>(...inputs), (values) => {
      law(...values);
    }),
    { seed: 1 },
  );
}

function obeysLaws<S, A>(
  name: string,
  optic: Optional<S, A>,
  wholes: fc.Arbitrary<S>,
  parts: fc.Arbitrary<A>,
  has: (whole: S) => boolean,
): void {
  describe(name, () => {
    it('gets what was set, and is left alone where it has no part', () => {
      check([wholes, parts], (whole, part) => {
        if (has(whole)) expect(optic.get(optic.set(part)(whole))).to.deep.equal(part);
        else expect([optic.set(part)(whole) === whole, optic.get(whole)]).to.deep.equal([true, undefined]);
      });
    });

    it('changes nothing by setting what it got', () => {
      check([wholes], (whole) => expect(optic.modify(structuredClone)(whole)).to.deep.equal(whole));
    });

    it('keeps only the last of two sets', () => {
      check([wholes, parts, parts], (whole, a, b) => {
        expect(optic.set(b)(optic.set(a)(whole))).to.deep.equal(optic.set(b)(whole));
      });
    });

    it('modifies by getting and setting, and never changes its argument', () => {
      check([wholes, fc.func(parts)], (whole, change) => {
        const before = JSON.stringify(whole);
        expect(optic.modify(change)(whole)).to.deep.equal(optic.set(change(optic.get(whole)))(whole));
        expect(JSON.stringify(whole)).to.equal(before);
      });
    });
  });
}

function roundTrips<S, A>(
  name: string,
  optic: Prism<S, A>,
  wholes: fc.Arbitrary<S>,
  parts: fc.Arbitrary<A>,
): void {
  it(`${name} matches what it built, and builds what it matched`, () => {
    check([wholes, parts], (whole, part) => {
      expect(optic.get(optic.build(part))).to.equal(part);
      const matched = optic.get(whole);
      if (matched !== undefined) expect(optic.build(matched)).to.deep.equal(whole);
    });
  });
}

describe('the laws of optics', () => {
  const always = (): boolean => true;
  const isNumeric = (paid: Payment): boolean => paid.kind === 'card' && /^(0|[1-9]\d*)$/.test(paid.number);
  const path = at<Order>();

  obeysLaws('a lens', id, orders, fc.integer(), always);
  obeysLaws('an optional', head, fc.array(text), text, (list) => list.length > 0);
  obeysLaws('a prism', card, payments, text, ({ kind }) => kind === 'card');
  obeysLaws('a path that is sure to exist', path('payment'), orders, payments, always);
  obeysLaws(
    'a path through an optional branch',
    path('address.zip'),
    orders,
    text,
    (order) => 'address' in order,
  );
  obeysLaws('a path through an array', path('tags.1'), orders, text, ({ tags }) => tags.length > 1);
  obeysLaws('a lens, then a lens', at<[Order]>()('0').compose(id), fc.tuple(orders), fc.integer(), always);
  obeysLaws(
    'a lens, then an optional',
    path('tags').compose(head),
    orders,
    text,
    ({ tags }) => tags.length > 0,
  );
  obeysLaws('a prism, then a prism', card.compose(numeric), payments, fc.nat(), isNumeric);
  obeysLaws('a lens, then two prisms', payment.compose(card).compose(numeric), orders, fc.nat(), (order) =>
    isNumeric(order.payment),
  );

  roundTrips('a prism', card, payments, text);
  roundTrips('a composed prism', card.compose(numeric), payments, fc.nat());

  it('composition is associative', () => {
    const [left, right] = [payment.compose(card).compose(numeric), payment.compose(card.compose(numeric))];
    check([orders, fc.nat()], (order, n) => {
      expect([left.get(order), left.set(n)(order)]).to.deep.equal([right.get(order), right.set(n)(order)]);
    });
  });

  it('what is not a function or an optic is refused at once', () => {
    expectError(() => lens(String, undefined as never), 'INVALID_OPTION', /^lens: expected a function/);
    expectError(() => id.modify(1 as never), 'INVALID_OPTION', /^modify/);
    expectError(() => id.compose('a.b' as never), 'INVALID_OPTION', /expected an optic/);
  });
});
