import { expect } from 'chai';
import * as v from 'class-validator';
import { Fixture, gen } from '../../src';
import { CLOCK, faultsOf, validOnes } from '../judge';

const relation = (name, holds) =>
  v.ValidateBy({ name, validator: { validate: (value, args) => holds(value, args!.object) } });
const isSet = (value) => value !== undefined;

class Signup {
  @relation('matches2', (value, o) => value === o.password) confirmation: string;
  @v.MinLength(8) password: string;
}

class Trip {
  @v.IsDate() start: Date;
  @v.IsDate() @relation('after', (value, o) => value > o.start) stop: Date;
  @v.IsOptional() @v.IsDate() @relation('after', (value, o) => value > o.stop) end?: Date;
}

describe('rules across properties', () => {
  const valid = <T extends object>(objects: T[]) => {
    for (const object of objects) expect(faultsOf(object)).to.eql([]);
    return objects;
  };

  it('settle a confirmation, and follow an override of either side', () => {
    const builder = new Fixture({ seed: 1 }).build(Signup);
    validOnes(Signup);
    expect(builder.with('password', 'long enough').create().confirmation).to.equal('long enough');
    expect(builder.with('confirmation', 'long enough').create().password).to.equal('long enough');
    expect(builder.derive('password', () => 'derived one').create().confirmation).to.equal('derived one');
    expect(faultsOf(builder.with('confirmation', 'short').create())).to.eql(['confirmation:matches2']);
  });

  it('settle a chain of dates from either end', () => {
    for (const trip of validOnes(Trip)) expect(trip.end).to.be.instanceOf(Date);
    const builder = new Fixture({ seed: 1, clock: CLOCK }).build(Trip);
    valid(builder.with('start', new Date('2100-01-01')).createMany(20));
    valid(builder.with('end', new Date('1990-01-01')).createMany(20));
  });

  it('settle bounded numbers, date strings and totals', () => {
    class Range {
      @v.IsInt() @v.Min(0) @v.Max(3) min: number;
      @v.IsInt() @v.Min(0) @v.Max(3) @relation('above', (value, o) => value > o.min) max: number;
      @relation('sum', (value, o) => value === o.min + o.max) total: number;
      @v.IsDateString() from: string;
      @v.IsDateString() @relation('after', (value, o) => value > o.from) to: string;
    }
    expect(validOnes(Range, {}, 60)).to.have.length(60);
  });

  it('settle "exactly one of", on each member or on one', () => {
    const alone = (value, o) => [o.a, o.b, o.c].filter(isSet).length === 1;
    class Each {
      @v.IsOptional() @relation('one', alone) a?: string;
      @v.IsOptional() @relation('one', alone) b?: string;
      @v.IsOptional() @relation('one', alone) c?: string;
    }
    class One {
      @relation('one', alone) id: string;
      @v.IsOptional() a?: string;
      @v.IsOptional() b?: string;
      @v.IsOptional() c?: string;
    }
    for (const type of [Each, One]) {
      const kept = validOnes<any>(type).map((o) => ['a', 'b', 'c'].filter((name) => isSet(o[name])).join());
      expect([...new Set(kept)]).to.have.members(['a', 'b', 'c']);
      valid(new Fixture().build<any>(type).with('b', 'mine').createMany(10) as object[]);
    }
    validOnes(One, { optionals: 'never' });
  });

  it('settle @ValidateIf on the finished object', () => {
    class Payment {
      @v.ValidateIf((o) => o.method.toLowerCase() === 'card') @v.IsCreditCard() card?: string;
      @v.ValidateIf((o) => o.method === 'NEVER') @v.Min(5) @v.Max(4) impossible?: number;
      @v.IsIn(['CARD', 'CASH', 'NEVER']) method: string;
      @v.ValidateIf((o) => o.extra.length > 0) @v.IsString() reason: string;
      @v.IsOptional() @v.IsString() extra?: string;
    }
    expect(validOnes(Payment).map((payment) => payment.method))
      .to.include('CARD')
      .and.not.include('NEVER');
    validOnes(Payment, { optionals: 'never' });
    const builder = new Fixture({ seed: 1 }).build(Payment);
    valid(builder.without('card').createMany(20));
    expect(faultsOf(builder.with('method', 'CARD').with('card', 'bad').create())).to.eql([
      'card:isCreditCard',
    ]);
  });

  it('solve decorators whose own validateIf exclude each other', () => {
    class Contact {
      @v.IsEmail({}, { validateIf: (o) => o.kind === 'email' })
      @v.IsIP(4, { validateIf: (o) => o.kind === 'ip' })
      address: string;
      @v.IsIn(['email', 'ip']) kind: string;
    }
    expect(new Set(validOnes(Contact).map((contact) => contact.kind)).size).to.equal(2);
    valid(new Fixture().build(Contact).with('kind', gen.constant('ip')).createMany(5));
  });

  it('follow a value that an ancestor derives, and keep an optional confirmation', () => {
    class Form {
      @v.IsString() name: string;
      @v.IsOptional() @relation('same', (value, o) => value === o.name) again?: string;
      @v.ValidateNested() signup: Signup;
    }
    const form = new Fixture()
      .build(Form)
      .derive('name', () => 'derived one')
      .derive('signup.password', (o) => o.name)
      .create();
    expect([form.again, form.signup.confirmation]).to.eql(['derived one', 'derived one']);
  });

  it('settle a chain that is pinned at both ends', () => {
    const [start, end] = [new Date('2001-01-01'), new Date('2001-01-02')];
    valid(new Fixture({ seed: 1 }).build(Trip).with({ start, end }).createMany(20));
  });

  it('settle a chain that has almost no room', () => {
    const above = (name) => relation('above', (value, o) => value > o[name]);
    class Steps {
      @v.IsInt() a: number;
      @v.IsInt() @above('a') b: number;
      @v.IsInt() @above('b') c: number;
      @v.IsInt() @above('c') d: number;
      @v.IsInt() @above('d') e: number;
    }
    class Days {
      @v.IsDateString() a: string;
      @v.Matches(/^\d{4}-\d\d-\d\d$/) @v.IsDateString() @above('a') b: string;
      @v.Matches(/^\d{4}-\d\d-\d\d$/) @v.IsDateString() @above('b') c: string;
      @v.IsDateString() @above('c') d: string;
    }
    class Bounded {
      @v.IsInt() @v.Min(0) a: number;
      @v.IsInt() @above('a') b: number;
      @v.IsInt() @above('b') c: number;
      @v.IsInt() @above('c') d: number;
      @v.IsInt() @v.Max(4) @above('d') e: number;
    }
    const fixture = new Fixture({ seed: 1 });
    valid(fixture.build(Steps).with({ a: 10, d: 13 }).createMany(60));
    valid(fixture.build(Steps).with({ a: 10, e: 14 }).createMany(30));
    valid(fixture.build(Days).with({ a: '2001-01-01', d: '2001-01-04' }).createMany(10));
    validOnes(Bounded);
    expect(faultsOf(fixture.build(Steps).with({ a: 10, d: 12 }).create())).to.eql(['d:above']);
  });

  it('leave out one of two optional properties that compete for one value', () => {
    const only = v.ValidateBy({
      name: 'only',
      constraints: ['k9#q'],
      validator: { validate: (value) => value === 'k9#q' },
    });
    class Swap {
      @v.IsOptional() @only from?: string;
      @v.IsOptional() @only @relation('other', (value, o) => value !== o.from) to?: string;
    }
    for (const { from, to } of validOnes(Swap)) expect(from ?? to).to.equal('k9#q');
  });

  it('settle a validator on the class itself', () => {
    class Either {
      @v.IsOptional() a?: string;
      @v.IsOptional() b?: string;
    }
    const validate = (_, { object }: any) => isSet(object.a) !== isSet(object.b);
    v.registerDecorator({
      name: 'either',
      target: Either,
      propertyName: undefined!,
      validator: { validate },
    });
    expect(validOnes(Either)[0]).to.have.keys('a', 'b');
  });

  it('settle a validated getter through what it is computed from', () => {
    class Box {
      @v.IsInt() @v.Min(-5) @v.Max(5) width: number;
      @v.IsPositive() get area(): number {
        return this.width * 2;
      }
    }
    for (const box of validOnes(Box)) expect(box.width).to.be.above(0);
  });
});

describe('lists that exclude one another', () => {
  const listsWith = (holds) => {
    class Lists {
      @v.IsOptional() @v.IsInt({ each: true }) @relation('a', (value, o) => holds(value, o.b)) a?: number[];
      @v.IsOptional() @v.IsInt({ each: true }) @relation('b', (value, o) => holds(value, o.a)) b?: number[];
    }
    return Lists;
  };

  it('are not drawn again where only their presence counts', () => {
    const seen = new Set();
    const Lists = listsWith((own, other) => seen.add(own) && other === undefined);
    const fixture = new Fixture({ seed: 1 });
    fixture.create(Lists);
    seen.clear();
    const { a, b } = fixture.create(Lists);
    expect([a, b].filter(isSet)).to.have.length(1);
    expect(seen.size).to.be.below(6);
  });

  it('both stay where other contents will do', () => {
    const Lists = listsWith((own, other) => other === undefined || own.length === other.length);
    for (const { a, b } of validOnes(Lists)) expect([a, b].filter(isSet)).to.have.length(2);
  });
});
