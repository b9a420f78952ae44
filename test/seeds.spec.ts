import { expect } from 'chai';
import { execFileSync } from 'node:child_process';
import { IsInt, IsOptional, IsString, ValidateBy } from 'class-validator';
import { Fixture, gen } from '../src';
import { CLOCK } from './judge';
import { Item, Order } from './shop';

const seeded = (seed: number | string = 7) => new Fixture({ seed, clock: CLOCK });

describe('seeds', () => {
  it('repeats under one seed, 0 too, and differs under another or none', () => {
    expect(seeded(0).createMany(Order)).to.eql(seeded(0).createMany(Order));
    expect(seeded(0).create(Order).id).to.not.equal(seeded('other').create(Order).id);
    expect(new Fixture().create(String)).to.not.equal(new Fixture().create(String));
  });

  it('gives the same values in another process and time zone', () => {
    const script = `const { Fixture } = require('../src'), { Order } = require('./shop');
      console.log(JSON.stringify(new Fixture({ seed: 7, clock: new Date(${CLOCK.getTime()}) }).create(Order)))`;
    const output = execFileSync(process.execPath, ['-e', script], {
      cwd: __dirname,
      env: { ...process.env, TZ: 'Pacific/Chatham' },
    });
    expect(String(output).trim()).to.equal(JSON.stringify(seeded().create(Order)));
  });

  it('leaves the other properties alone when one is added or moved', () => {
    class Before {
      @IsString() a: string;
      @IsInt() b: number;
    }
    class After {
      @IsInt() b: number;
      @IsString() added: string;
      @IsString() a: string;
    }
    expect({ ...seeded().create(After) }).to.include({ ...seeded().create(Before) });
  });

  it('leaves the other properties and elements alone when one is overridden', () => {
    const expected = seeded().create(Order);
    expected.items[0].quantity = 1;
    expected.customer.name = 'Ada';
    expect(
      seeded().build(Order).with('items.0.quantity', 1).with('customer.name', gen.constant('Ada')).create(),
    ).to.eql(expected);
  });

  it('keeps the values that are there whatever `optionals` says', () => {
    const all = seeded().createMany(Order, 20);
    const some = new Fixture({ seed: 7, clock: CLOCK, optionals: 0.5 }).createMany(Order, 20);
    some.forEach((order, index) =>
      expect({ ...order, coupon: order.coupon ?? all[index].coupon }).to.eql({ ...all[index] }),
    );
  });

  it('finds the same value for a custom validator, whatever was made before', () => {
    const define = () => {
      class Code {
        @ValidateBy({ name: 'isCode', validator: { validate: (value) => /^[A-Z]{3}$/.test(value) } })
        code: string;
      }
      return Code;
    };
    const [Warm, Cold] = [define(), define()];
    seeded(99).createMany(Warm, 10);
    expect(seeded().create(Warm).code).to.equal(seeded().create(Cold).code);
  });

  it('is not swayed by the first instance of a class having had a given argument', () => {
    const define = () => {
      class Holder {
        @IsOptional() value: any;
        constructor(value?) {
          this.value = value;
        }
      }
      return Holder;
    };
    const [Used, Fresh] = [define(), define()];
    seeded().build(Used).withArgument(0, 5).create();
    expect(seeded().create(Used).value).to.equal(seeded().create(Fresh).value);
  });

  it('jumps to a record with seek, and freeze takes no number', () => {
    const items = seeded().createMany(Item, 6);
    expect(seeded().seek(5).create(Item)).to.eql(items[5]);
    expect(
      seeded()
        .seek(41)
        .create(gen.sequence((n) => n)),
    ).to.equal(42);
    const fixture = seeded();
    fixture.freeze(Order);
    expect(fixture.create(Item)).to.eql(items[0]);
  });
});
