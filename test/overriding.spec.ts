import { expect } from 'chai';
import { Type } from 'class-transformer';
import {
  ArrayContains,
  ArrayMaxSize,
  ArrayMinSize,
  ArrayUnique,
  IsIn,
  Min,
  IsEmail,
  IsObject,
  IsString,
  MaxLength,
  ValidateNested,
} from 'class-validator';
import { Fill, Fixture, gen } from '../src';
import { failure, faultsOf } from './judge';
import { Address, Coupon, Customer, Item, Order, Status } from './shop';

describe('overriding', () => {
  let fixture: Fixture;
  beforeEach(() => (fixture = new Fixture({ seed: 1 })));

  it('sets paths, and leaves the builder as it was', () => {
    const base = fixture.build(Order);
    const order = base
      .with('status', Status.Paid)
      .with('customer.address.zip', gen.pattern(/\d{5}/))
      .with('items.*.quantity', 1)
      .with('items.1.quantity', 2)
      .create();
    expect(order.status).to.equal('paid');
    expect(order.customer.address.zip).to.match(/^\d{5}$/);
    expect(order.items.slice(0, 2).map((item) => item.quantity)).to.eql([1, 2]);
    expect(base.create().customer.address.zip).to.have.length(36);
  });

  it('grows a collection to reach an index', () => {
    expect(fixture.build(Order).with('tags.14', 'last').create().tags).to.have.length(15);
  });

  it('draws a generator anew for each object, and takes anything else literally', () => {
    class Handler {
      @Fill() run: () => number;
    }
    const run = () => 1;
    const orders = fixture
      .build(Order)
      .with(
        'label',
        gen.sequence((n) => `#${n}`),
      )
      .createMany();
    expect(orders.map((order) => order.label)).to.eql(['#1', '#2', '#3']);
    expect(fixture.build(Handler).with('run', run).create().run).to.equal(run);
  });

  it('merges plain objects, and replaces with instances and arrays', () => {
    const address = new Address();
    const order = fixture
      .build(Order)
      .with({ customer: { name: 'Ada', address }, tags: ['a'] })
      .create();
    expect(order.customer).to.be.instanceOf(Customer).and.include({ name: 'Ada', address });
    expect(order.customer.email).to.contain('@');
    expect(order.tags).to.eql(['a']);
  });

  it('builds a record from the paths into it', () => {
    class Event {
      @IsObject() data: Record<string, any>;
      @Fill(() => Item) byName: Map<string, Item>;
    }
    const event = fixture
      .build(Event)
      .with({ data: { a: { b: 1 } } })
      .with('byName.pen.quantity', 3)
      .create();
    expect(event.data).to.eql({ a: { b: 1 } });
    expect(event.byName.get('pen')).to.be.instanceOf(Item).and.include({ quantity: 3 });
  });

  it('overrides every value of a type, below a path', () => {
    const order = fixture.build(Order).with('label', 'mine').with(String, 'hello').create();
    expect([order.label, order.tags[0], order.items[0].sku, order.customer.email]).to.eql([
      'mine',
      'hello',
      'hello',
      'hello',
    ]);
  });

  it('leaves out by path and by type, as the constructor left it', () => {
    const order = fixture
      .build(Order)
      .without('note')
      .without('label')
      .without(Coupon)
      .without(Item)
      .create();
    expect([order.note, order.label, order.coupon, order.items]).to.eql(['none', undefined, undefined, []]);
  });

  it('lets the later call win, and copies a literal before reaching into it', () => {
    const customer = fixture.create(Customer);
    expect(
      fixture.build(Order).with('customer.name', 'x').with('customer', customer).create().customer,
    ).to.equal(customer);
    const order = fixture
      .build(Order)
      .with('customer', customer)
      .with('customer.address.city', 'Oslo')
      .create();
    expect(order.customer).to.be.instanceOf(Customer).and.include({ name: customer.name });
    expect(order.customer.address.city).to.equal('Oslo');
    expect(customer.address.city).to.not.equal('Oslo');
  });

  it('never builds an overridden subtree', () => {
    class Broken {
      @IsString() text: string;
      constructor() {
        throw new Error('built');
      }
    }
    class Holder {
      @Fill() broken: Broken;
    }
    expect(fixture.build(Holder).without('broken').create().broken).to.equal(undefined);
  });

  it('lands whatever `optionals` says, and is never second-guessed', () => {
    const order = new Fixture({ optionals: 'never' })
      .build(Order)
      .with('coupon.code', 'X')
      .with('customer.email', 'bad')
      .create();
    expect(order.coupon?.code).to.equal('X');
    expect(faultsOf(order)).to.eql(['customer.email:isEmail']);
  });

  it('derives after the other properties, at any path, and calls functions last', () => {
    const order = fixture
      .build(Order)
      .with((made) => (made.note = made.label))
      .derive('label', (made) => `${made.customer.name}!`)
      .derive('items.*.sku', (made) => made.id)
      .with('customer.name', 'Ada')
      .create();
    expect([order.label, order.note, order.items[1].sku]).to.eql(['Ada!', 'Ada!', order.id]);
  });

  it('follows the precedence: path, type, customize, rule, @Fill, register, default', () => {
    class Tag {
      @Fill(gen.constant('fill')) text: string;
      @Fill() other: string;
    }
    fixture.register(String, 'register');
    expect({ ...fixture.create(Tag) }).to.eql({ text: 'fill', other: 'register' });
    fixture.rule((p) => p.name === 'text', 'early').rule((p) => p.owner === Tag && p.name === 'text', 'rule');
    expect(fixture.create(Tag).text).to.equal('rule');
    fixture.customize(Tag, (b) => b.with('text', 'customize'));
    expect(fixture.create(Tag).text).to.equal('customize');
    expect(fixture.build(Tag).with(String, 'type').create().text).to.equal('type');
    expect(fixture.build(Tag).with('text', 'path').with(String, 'type').create().text).to.equal('path');
  });

  it('customizes a class wherever it occurs; calls add up, and the later wins', () => {
    fixture.customize(Item, (b) => b.with('quantity', 5)).customize(Item, (b) => b.with('sku', 'A'));
    expect({ ...fixture.create(Order).items[1] }).to.eql({ sku: 'A', quantity: 5 });
    fixture.customize(Order, (b) => b.with('items.*.sku', 'B'));
    expect(fixture.create(Order).items[0].sku).to.equal('B');
  });

  it('gives a rule to the elements where it makes no collection', () => {
    fixture.rule(
      (p) => p.elementType === String && p.constraints.has('isString'),
      gen.sequence((n) => `t${n}`),
    );
    expect(fixture.create(Order).tags.slice(0, 2)).to.eql(['t1', 't2']);
    fixture.rule((p) => p.name === 'tags', gen.constant(['only']));
    expect(fixture.create(Order).tags).to.eql(['only']);
  });

  it('lets a registered value give way where validators reject it', () => {
    class User {
      @IsString() name: string;
      @IsEmail() email: string;
      @MaxLength(2) code: string;
    }
    const user = fixture.register(String, 'abc').create(User);
    expect(user.name).to.equal('abc');
    expect(faultsOf(user)).to.eql([]);
  });

  it('registers a concrete class for an abstract one, and a builder of the same class', () => {
    abstract class Shape {}
    class Circle extends Shape {
      @Fill() radius: number;
    }
    class Drawing {
      @ValidateNested() @Type(() => Shape) shapes: Shape[];
    }
    fixture.register(Shape, Circle).register(Circle, fixture.build(Circle).with('radius', 2));
    expect(fixture.create(Drawing).shapes[0]).to.be.instanceOf(Circle).and.include({ radius: 2 });
    fixture.customize(Circle, (b) => b.with('radius', 3));
    expect(fixture.create(Circle).radius).to.equal(3);
  });

  it('reuses a frozen object, and never changes it', () => {
    const customer = fixture.freeze(Customer);
    expect(fixture.create(Order).customer).to.equal(customer);
    expect(fixture.freeze(Customer)).to.equal(customer);
    expect(fixture.build(Order).with('customer.name', 'Ada').create().customer.email).to.equal(
      customer.email,
    );
    expect(customer.name).to.not.equal('Ada');
    expect(fixture.freeze(fixture.build(Item).with('sku', 'S'))).to.equal(fixture.create(Order).items[0]);
  });

  it('takes the keys of a record literally', () => {
    class Event {
      @IsObject() data: Record<string, number>;
    }
    const data = { 2024: 1, 12345678: 2, '*': 3 };
    expect(fixture.build(Event).with({ data }).create().data).to.eql(data);
  });

  it('derives first what an earlier derive reads', () => {
    const order = fixture
      .build(Order)
      .derive('label', (o) => `${o.id}/${o.note}`)
      .derive('id', () => 'a')
      .derive('note', () => 'b')
      .create();
    expect(order.label).to.equal('a/b');
  });

  it('lets the other elements make way for a pinned one', () => {
    class Roles {
      @ArrayUnique() @IsIn(['a', 'b', 'c'], { each: true }) unique: string[];
      @ArrayContains(['x']) @ArrayMaxSize(3) holding: string[];
    }
    for (const roles of fixture
      .build(Roles)
      .with('unique.1', 'a')
      .with('holding.0', 'y')
      .with('holding.1', 'z')
      .createMany(20)) {
      expect([faultsOf(roles), roles.unique[1], roles.holding]).to.eql([[], 'a', ['y', 'z', 'x']]);
    }
  });

  it('lets a registration wrap the default, and give way where it would repeat', () => {
    class Tags {
      @ArrayUnique() @ArrayMinSize(2) tags: string[];
    }
    fixture.register(
      Item,
      gen.from(() => Object.assign(fixture.create(Item), { sku: 'S' })),
    );
    expect(fixture.create(Item).sku).to.equal('S');
    expect(faultsOf(fixture.register(String, 'x').create(Tags))).to.eql([]);
    fixture.rule(
      (p) => p.name === 'code',
      gen.from(() => fixture.create(Coupon).code),
    );
    expect(failure(() => fixture.create(Coupon)).code).to.equal('LIMIT');
  });

  it("doesn't take an initialiser for a stored argument", () => {
    class Counter {
      @Min(5) count: number = 0;
      constructor(@Fill() readonly start: number) {}
    }
    const counter = fixture.build(Counter).withArgument(0, 0).create();
    expect([counter.start, faultsOf(counter)]).to.eql([0, []]);
  });

  it('keeps paths and partials away from prototypes', () => {
    const builder: any = fixture.build(Order);
    const attempts = [
      () => builder.with('__proto__.polluted', 1),
      () => builder.with('customer.constructor.prototype.polluted', 1),
      () => builder.with(JSON.parse('{"customer":{"__proto__":{"polluted":1}}}')),
      () => builder.derive('constructor.prototype.polluted', () => 1),
      () => builder.with('toString.polluted', 1),
    ];
    for (const attempt of attempts)
      expect(failure(() => attempt().create()).code).to.equal('UNKNOWN_PROPERTY');
    expect(Order.prototype).to.not.have.property('polluted');
  });
});
