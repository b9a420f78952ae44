import { expect } from 'chai';
import { at } from '../../src/optics';
import { expectError } from '../gen/support';

class Item {
  constructor(public sku: string) {}
}
class Order {
  items = [new Item('a'), new Item('b')];
  address = { city: 'Bergen' };
  coupon?: { code: string } | null;
  notes: Record<string, string> = {};
  get first(): string {
    return this.items[0].sku;
  }
}
const path = at<Order>();

describe('at', () => {
  it('keeps prototypes, and shares the branches that it does not touch', () => {
    const order = new Order();
    const changed = path('items.0.sku').modify((sku) => sku.toUpperCase())(order);
    expect([changed.first, order.first]).to.deep.equal(['A', 'a']);
    expect(changed).to.be.instanceOf(Order);
    expect(changed.items[0]).to.be.instanceOf(Item);
    expect(changed.items[1]).to.equal(order.items[1]);
    expect(changed.address).to.equal(order.address);
  });

  it('returns the same object where nothing changes', () => {
    const order = new Order();
    expect(path('address.city').set('Bergen')(order)).to.equal(order);
    expect(path('items.2.sku').set('x')(order)).to.equal(order);
    expect(path('coupon.code').set('x')(order)).to.equal(order);
    expect(path('coupon.code').get(path('coupon').set(null)(order))).to.equal(undefined);
  });

  it('adds a last key that is absent', () => {
    expect(path('coupon').set({ code: 'x' })(new Order()).coupon).to.deep.equal({ code: 'x' });
    expect(path('notes.toString').get(new Order())).to.equal(undefined);
    expect(Object.entries(path('notes.toString').set('x')(new Order()).notes)).to.deep.equal([
      ['toString', 'x'],
    ]);
  });

  it('copies frozen objects, with their symbols and hidden properties', () => {
    const symbol = Symbol('s');
    const frozen = Object.freeze(
      Object.defineProperty({ list: Object.freeze([1]), [symbol]: 2 }, 'hidden', { value: 3 }),
    );
    const changed = at<typeof frozen>()('list.0').set(9)(frozen);
    expect(changed).to.deep.equal({ list: [9], [symbol]: 2 });
    expect(Object.getOwnPropertyDescriptor(changed, 'hidden')).to.include({ value: 3, enumerable: false });
  });

  describe('with accessors', () => {
    class Account {
      #secret = 1;
      stored = 'a';
      shared = { city: 'Bergen' };
      get name(): string {
        return this.stored;
      }
      set name(value) {
        this.stored = value;
      }
      get city(): string {
        return this.shared.city;
      }
      set city(value) {
        this.shared.city = value;
      }
      get secret(): number {
        return this.#secret;
      }
      set secret(value) {
        this.#secret = value;
      }
    }

    it('runs a setter on the copy', () => {
      const account = new Account();
      expect([at<Account>()('name').set('b')(account).stored, account.stored]).to.deep.equal(['b', 'a']);
    });

    it('refuses what it cannot set on a copy, and leaves the original as it was', () => {
      const account = new Account();
      expectError(() => at<Account>()('city').set('Oslo')(account), 'INVALID_OPTION', /shares/);
      expectError(() => at<Account>()('secret').set(2)(account), 'INVALID_OPTION', /setter threw/);
      expectError(() => path('first').set('x')(new Order()), 'INVALID_OPTION', /no setter/);
      expectError(
        () => at<URL>()('host').set('b.test')(new URL('https://a.test')),
        'INVALID_OPTION',
        /built-in/,
      );
      expect([account.city, account.secret]).to.deep.equal(['Bergen', 1]);
    });
  });

  it('refuses a bad path where it is made', () => {
    const untyped = path as (path: unknown) => unknown;
    for (const unsafe of ['__proto__.x', 'notes.constructor', 'a.prototype.b']) {
      expectError(() => untyped(unsafe), 'INVALID_OPTION', /can't go through/);
    }
    for (const broken of ['', 'a..b', 'items[0].sku', undefined]) {
      expectError(() => untyped(broken), 'INVALID_OPTION', /is not a path/);
    }
    expectError(() => untyped('items.*.sku'), 'INVALID_OPTION', /one focus/);
    expectError(() => (at as typeof untyped)('a.b'), 'INVALID_OPTION', /second call/);
  });
});
