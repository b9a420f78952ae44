import { expect } from 'chai';
import { Exclude, Type } from 'class-transformer';
import { IsInt, IsOptional, IsString, Max, Min, ValidateNested } from 'class-validator';
import { validate as isUuid, version } from 'uuid';
import { Configuration, Fill, Fixture, gen } from '../src';
import { CLOCK, classWith, failure, validOnes, valuesOf } from './judge';
import { Address, Item, Order } from './shop';

describe('creating objects', () => {
  it('fills a whole graph with real instances', () => {
    for (const order of validOnes(Order)) {
      expect(order.customer.address).to.be.instanceOf(Address);
      expect(order.items.length).to.be.within(2, 5);
      expect(order.items[0]).to.be.instanceOf(Item);
      expect(order.coupon?.code).to.be.a('string');
      expect(order.note).to.equal('none');
    }
  });

  it('gives each built-in type its default', () => {
    class All {
      @Fill() text: string;
      @Fill() count: number;
      @Fill() flag: boolean;
      @Fill() big: bigint;
      @Fill() when: Date;
      @Fill() buffer: Buffer;
      @Fill() floats: Float64Array;
      @Fill() url: URL;
      @Fill() list: string[];
      @Fill(() => Number) set: Set<number>;
      @Fill(() => Item) map: Map<string, Item>;
      @Fill(Item) promise: Promise<Item>;
    }
    const all = new Fixture({ clock: CLOCK }).create(All);
    expect(isUuid(all.text) && version(all.text)).to.equal(4);
    expect(all.count).to.equal(all.count | 0);
    expect([typeof all.flag, typeof all.big]).to.eql(['boolean', 'bigint']);
    expect(all.when).to.eql(CLOCK);
    expect(Buffer.isBuffer(all.buffer)).to.equal(true);
    expect(all.floats.length).to.be.within(2, 10);
    expect(all.url.hostname).to.equal('example.com');
    expect(all.list.every(isUuid)).to.equal(true);
    expect([...all.set][1]).to.be.a('number');
    expect([...all.map.values()][1]).to.be.instanceOf(Item);
    return all.promise.then((item) => expect(item).to.be.instanceOf(Item));
  });

  it('takes any source', () => {
    const fixture = new Fixture();
    expect(fixture.create(String)).to.have.length(36);
    expect(fixture.create(BigInt)).to.be.a('bigint');
    expect(fixture.create(Set)).to.be.instanceOf(Set);
    expect(fixture.create(gen.array(Item, { length: 4 }))).to.have.length(4);
    expect(fixture.create(fixture.build(Item).with('quantity', 7)).quantity).to.equal(7);
  });

  it('makes many, streams, and adds to a collection', () => {
    const fixture = new Fixture({ streamSize: 4 });
    expect(fixture.createMany(Item)).to.have.length(4);
    expect(fixture.createMany(Item, 0)).to.eql([]);
    const stream = fixture.stream(Item);
    const [first] = stream;
    const [second] = stream;
    expect(second.sku).to.not.equal(first.sku);
    const numbers = gen.sequence().stream();
    const [[one], [two]] = [numbers, numbers];
    expect([one, two]).to.eql([1, 2]);
    expect(fixture.addManyTo([first], Item)).to.have.length(5);
    expect(fixture.addManyTo(new Set([1]), gen.int({ min: 1, max: 3 }), 2)).to.eql(new Set([1, 2, 3]));
    expect(failure(() => fixture.addManyTo(new Set<boolean>(), Boolean)).code).to.equal('EXHAUSTED');
  });

  describe('options', () => {
    it('are the same in both spellings, and a configuration is immutable', () => {
      const base = Configuration.configure().seed(1).clock(CLOCK);
      const fluent = base
        .collectionSizeRange(1, 1)
        .streamSize(2)
        .usePositiveNumbersOnly(true)
        .optionals('never');
      const plain = {
        seed: 1,
        clock: CLOCK,
        collectionSizeRange: [1, 1],
        streamSize: 2,
        usePositiveNumbersOnly: true,
        optionals: 'never',
      } as const;
      expect(fluent.fixture().createMany(Order)).to.eql(new Fixture(plain).createMany(Order));
      expect(new Fixture(base).createMany(Order)).to.have.length(3);
      expect(Fixture.configuration().streamSize(1).fixture().createMany(Item)).to.have.length(1);
    });

    it('lets declared sizes win a conflict with collectionSizeRange', () => {
      const [order] = validOnes(Order, { collectionSizeRange: [8, 8] });
      expect([order.items.length, order.tags.length]).to.eql([5, 8]);
    });

    it('keeps numbers positive where their constraints allow', () => {
      const options = { usePositiveNumbersOnly: true };
      expect(Math.min(...new Fixture(options).createMany(Number, 200))).to.be.at.least(0);
      for (const { value } of validOnes(classWith(Number, Min(-9), Max(3)), options))
        expect(value).to.be.within(0, 3);
      for (const { value } of validOnes(classWith(Number, Max(-1)), options)) expect(value).to.be.below(0);
      expect(Math.min(...valuesOf(Number, IsInt()))).to.be.below(0);
    });

    it('asks a clock function once for each value', () => {
      let time = 0;
      const orders = new Fixture({ clock: () => new Date(++time) }).createMany(Order, 2);
      expect(orders.map((order) => order.placedAt.getTime())).to.eql([1, 2]);
    });

    it('fills optional properties by the probability', () => {
      const share = (optionals) =>
        new Fixture({ seed: 1, optionals }).createMany(Order, 400).filter((order) => order.coupon).length /
        400;
      expect([share('never'), share('always')]).to.eql([0, 1]);
      expect(share(0.25)).to.be.within(0.17, 0.33);
    });

    it('keeps the initialiser of a skipped property only where it is valid', () => {
      class Page {
        @IsOptional() @IsInt() size: number = 20;
        @IsOptional() @Min(1) number: number = 0;
      }
      expect({ ...validOnes(Page, { optionals: 'never' })[0] }).to.eql({ size: 20, number: undefined });
    });
  });

  describe('constructors and members', () => {
    class Money {
      constructor(
        @Fill() readonly amount: number,
        readonly currency: string,
      ) {
        if (amount < 0) throw new RangeError('negative');
      }
      @Fill() memo: string;
    }

    it('passes generated arguments, until the constructor takes them', () => {
      for (const money of validOnes(Money)) {
        expect(money.amount).to.be.at.least(0);
        expect(money.currency).to.have.length(36);
      }
    });

    it('runs only the constructor for construct', () => {
      const money = new Fixture().construct(Money);
      expect([typeof money.amount, money.memo]).to.eql(['number', undefined]);
      expect(new Fixture().build(Money).withArgument(1, 'EUR').construct().currency).to.equal('EUR');
    });

    it('keeps a given argument in the decorated property that stores it', () => {
      class Price {
        @IsString() currency: string;
        constructor(currency) {
          this.currency = currency;
        }
      }
      expect(new Fixture().build(Price).withArgument(0, 'EUR').create().currency).to.equal('EUR');
    });

    it('does without a constructor that needs arguments of unknown types', () => {
      class Message {
        @IsString() text: string;
        constructor(options) {
          this.text = options.text;
        }
      }
      expect(validOnes(Message)[0].text).to.have.length(36);
    });

    it('runs setters, and skips getters, statics and frozen fields', () => {
      class Account {
        @Fill() static kind: string = 'static';
        @Exclude() static of() {}
        stored: string;
        @IsString() set name(name: string) {
          this.stored = name.toUpperCase();
        }
        get name(): string {
          return this.stored;
        }
        @Fill() get size(): number {
          return this.stored.length;
        }
      }
      class Frozen {
        @IsString() id: string = 'fixed';
        constructor() {
          Object.freeze(this);
        }
      }
      const [account] = validOnes(Account);
      expect(account).to.have.keys('stored');
      expect(account.stored).to.match(/^[0-9A-F-]{36}$/);
      expect([account.size, Account.kind, validOnes(Frozen)[0].id]).to.eql([36, 'static', 'fixed']);
    });

    it('makes a value class with no metadata from a simple argument', () => {
      class Decimal {
        constructor(readonly digits) {
          if (typeof digits !== 'string') throw new TypeError('digits');
        }
      }
      class Line {
        @ValidateNested() @Type(() => Decimal) price: Decimal;
      }
      expect(validOnes(Line)[0].price.digits).to.match(/^\d+$/);
    });
  });
});
