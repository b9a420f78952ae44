import { ApiProperty } from '@nestjs/swagger';
import { expect } from 'chai';
import * as v from 'class-validator';
import { Fixture, gen } from '../../src';
import { classWith, failure, faultsOf, validOnes, valuesOf } from '../judge';
import { Item } from '../shop';

const custom = (validate, constraints: unknown[] = [], options?: v.ValidationOptions, name = 'custom') =>
  v.ValidateBy({ name, constraints, validator: { validate } }, options);
const secret = (value) => value === 'k9#q!zz';

@v.ValidatorConstraint({ name: 'isBin' })
class IsBin {
  validate(value) {
    return /^[A-C]{2}\/\d{3}$/.test(value);
  }
}

describe('custom validators', () => {
  const searches: Record<string, [unknown, ...PropertyDecorator[]]> = {
    'an ordinary value': [Number, custom((n) => n % 7 === 3)],
    'a small number': [Number, custom((n) => n > 0 && n < 6)],
    'a member of its arguments': [
      String,
      custom((s, { constraints }) => constraints[0].includes(s), [['red', 'blue']]),
    ],
    'a prefix from its arguments': [String, custom((s) => s.startsWith('ord_') && s.length > 6, ['ord_'])],
    'a regex in its arguments': [
      String,
      custom((s, { constraints }) => constraints[0].test(s), [/^Q-\d{3}$/]),
    ],
    'a domain in its arguments': [
      String,
      v.IsEmail(),
      custom((s) => s.endsWith('@corp.test'), ['corp.test']),
    ],
    'a class in its arguments': [Object, custom((x) => x instanceof Item, [Item])],
    'the form in its message': [
      String,
      v.ValidateBy({
        name: 'isRef',
        validator: {
          validate: (s) => /^client\|\d+$/.test(s),
          defaultMessage: () => "Expected 'client|<id>'",
        },
      }),
    ],
    'a common format': [String, custom((s) => v.isMongoId(s))],
    'hex whose case is a checksum': [String, custom((s) => /^0x[\dA-F]{40}$/.test(s))],
    'as many bytes as its message says': [
      String,
      custom((s) => /^0x[\da-f]{24}$/.test(s), [], { message: 'must be 12 bytes' }),
    ],
    'a value that its message lists': [
      Number,
      custom((n) => n === 417 || n === 933, [], { message: 'must be one of: 417, 933.' }),
    ],
    'a word that its message lists': [
      String,
      custom((s) => s === 'oak' || s === 'elm', [], { message: 'must be one of oak or elm' }),
    ],
    'a regex in its source': [String, v.Validate(IsBin)],
    'digits of some length': [String, custom((s) => /^\d{9}$/.test(s))],
    'a date in the future': [Date, custom((d) => d.getTime() > Date.now())],
    "an adult's birthday, as text": [
      String,
      v.IsDateString(),
      custom((s) => Date.now() - Date.parse(s) > 18 * 3.2e10),
    ],
    'elements one by one': [
      Array,
      v.IsInt({ each: true }),
      v.ArrayMinSize(20),
      custom((n) => n % 3 === 0, [], { each: true }),
    ],
    'a sorted array': [
      Array,
      v.IsInt({ each: true }),
      v.ArrayMinSize(9),
      custom((a) => a.every((n, i) => i === 0 || a[i - 1] <= n)),
    ],
    'a stricter rule under a built-in name': [String, custom((s) => /^\d+$/.test(s), [], {}, 'isEmail')],
  };
  for (const [name, [type, ...decorators]] of Object.entries(searches)) {
    it(`find ${name}`, () => {
      expect(new Set(valuesOf(type, ...decorators).map((value) => JSON.stringify(value))).size).to.be.above(
        1,
      );
    });
  }

  it("fall back on the initialiser and Swagger's example", () => {
    class Known {
      @custom(secret) kept: string = 'k9#q!zz';
      @custom(secret) @ApiProperty({ example: 'k9#q!zz' }) documented: string;
      @custom((s) => s.length > 0) replaced: string = 'initial';
    }
    expect(validOnes(Known)[0].replaced).to.not.equal('initial');
  });

  it('fall back on what a constructor has for an option that is missing', () => {
    class Document {
      @custom((list) => secret(list[0])) context: string[];
      constructor(options?: { context?: string[] }) {
        if (options) this.context = options.context ?? ['k9#q!zz'];
      }
    }
    class Signed extends Document {
      key?: string;
      constructor(options?: { context?: string[]; proof: { key: string } }) {
        super(options);
        if (options) this.key = options.proof.key;
      }
    }
    for (const type of [Document, Signed]) expect(validOnes(type, {}, 3)[0].context).to.eql(['k9#q!zz']);
  });

  it("don't take a constructor's guessed argument for an object that can't be made", () => {
    class Page {
      @ApiProperty({ type: [classWith(Number, v.Min(2), v.Max(1))], minItems: 1 }) rows: object[];
      constructor(rows: object[]) {
        this.rows = rows;
      }
    }
    Reflect.defineMetadata('design:paramtypes', [Array], Page);
    expect(failure(() => new Fixture().create(Page)).path).to.equal('Page.rows[0].value');
  });

  it('make a value class whose constructor is guarded', () => {
    const guard = {};
    class Amount {
      constructor(
        key: object,
        readonly units: number,
      ) {
        if (key !== guard) throw new Error('use Amount.from');
      }
      static from(units: number) {
        return new Amount(guard, units);
      }
    }
    expect(valuesOf(Amount, v.IsDefined())[0].units).to.be.a('number');
    expect(
      valuesOf(
        Amount,
        custom(({ units }) => units < 0),
      )[0],
    ).to.be.instanceOf(Amount);
  });

  it('remember what worked beside a rule across properties', () => {
    let calls = 0;
    class Transfer {
      @v.IsString() from: string;
      @custom((s) => (calls++, /^[A-Z]{13}$/.test(s)))
      @custom((s, { object }) => s !== object.from)
      to: string;
    }
    const fixture = new Fixture();
    fixture.create(Transfer);
    calls = 0;
    fixture.createMany(Transfer, 100);
    expect(calls).to.be.below(1500);
  });

  it('remember what worked', () => {
    let calls = 0;
    const Subject = classWith(
      String,
      custom((s) => (calls++, /^[A-Z]{13}$/.test(s))),
    );
    const fixture = new Fixture();
    fixture.create(Subject);
    calls = 0;
    fixture.createMany(Subject, 100);
    expect(calls).to.be.below(1000);
  });

  it('leave an optional property out, and give a required one the line that mends it', () => {
    const rule = custom(secret, [], {}, 'isSku');
    expect(validOnes(classWith(String, v.IsOptional(), rule))[0].value).to.equal(undefined);
    const Required = classWith(String, rule);
    const error = failure(() => new Fixture().create(Required));
    expect(error.message).to.match(
      /^Cannot create Subject\.value: no string passed the custom validator "isSku" in \d{2,} tries\.\n/,
    );
    expect(error.message).to.contain(
      "Give it a source:\n  fixture.rule((p) => p.constraints.has('isSku'), gen.pattern(...))",
    );
    expect(
      faultsOf(
        new Fixture().rule((p) => p.constraints.has('isSku'), gen.constant('k9#q!zz')).create(Required),
      ),
    ).to.eql([]);
  });

  it('count a throw over the value as a rejection', () => {
    const Subject = classWith(
      Object,
      custom((value) => value.address.city.length > 0),
    );
    expect(failure(() => new Fixture().create(Subject)).code).to.equal('UNSATISFIABLE');
  });

  it('are not set aside for a throw over another property', () => {
    const lengths = { US: { zip: 5 }, CA: { zip: 6 } };
    class Parcel {
      @custom((zip, { object }) => zip.length === lengths[object.country].zip) zip: string;
      @v.IsIn(['US', 'CA']) country: string;
    }
    const before = validOnes(Parcel);
    new Fixture().invalidCases(Parcel);
    expect(validOnes(Parcel)).to.eql(before);
  });

  it('search inside a nested object, and around the paths into it', () => {
    class Period {
      @v.IsDate() from: Date;
      @v.IsDate() to: Date;
      @v.IsString() label: string;
    }
    class Booking {
      @custom((period) => period.from < period.to) @v.ValidateNested() period: Period;
      @custom((code) => /^\d{4}$/.test(code), [], { each: true }) codes: string[];
    }
    validOnes(Booking);
    for (const booking of new Fixture({ seed: 1 })
      .build(Booking)
      .with('period.label', 'x')
      .with('codes.0', '1234')
      .createMany(20)) {
      expect([faultsOf(booking), booking.period.label, booking.codes[0]]).to.eql([[], 'x', '1234']);
    }
  });

  it('keep a record a plain object, and find what a setter takes', () => {
    const numbers = custom((record) => Object.values(record).every((value) => typeof value === 'number'));
    expect(valuesOf(Object, v.IsObject(), numbers)[0].constructor).to.equal(Object);
    class Gauge {
      stored: number;
      @v.IsInt() get level(): number {
        return this.stored;
      }
      set level(level: number) {
        if (level < 0 || level > 100) throw new RangeError('level');
        this.stored = level;
      }
    }
    expect(validOnes(Gauge)[0].level).to.be.within(0, 100);
  });

  describe("that can't be run", () => {
    const unverified = (type) => new Fixture().explain(type).properties[0].unverified;

    it('are never called where declared async', () => {
      let calls = 0;
      @v.ValidatorConstraint({ name: 'isFree', async: true })
      class IsFree {
        validate() {
          return Promise.resolve(++calls > 0);
        }
      }
      const Subject = classWith(String, v.IsEmail(), v.Validate(IsFree));
      validOnes(Subject);
      new Fixture().invalidCases(Subject);
      expect([unverified(Subject), calls]).to.eql([['isFree'], 0]);
    });

    it('are called once where they return a promise, leak nothing, and lend their arguments', async () => {
      const leaks: unknown[] = [];
      const onLeak = (reason) => leaks.push(reason);
      let calls = 0;
      const rejecting = () => Promise.reject(new Error(`call ${++calls}`));
      const Subject = classWith(Object, custom(rejecting, [[Number, Item]], {}, 'isType'));
      process.on('unhandledRejection', onLeak);
      const payloads = [new Fixture().createPayload(Subject), new Fixture().create(Subject)];
      await new Promise(setImmediate);
      process.off('unhandledRejection', onLeak);
      expect([calls, leaks, unverified(Subject), typeof payloads[1].value]).to.eql([
        1,
        [],
        ['isType'],
        'number',
      ]);
      expect(new Fixture().create(classWith(String, custom(rejecting, [['a']]))).value).to.equal('a');
    });

    it('are still run where they return a promise for some values only', () => {
      const guards: [unknown, (value) => boolean][] = [
        [Number, (n) => n % 2 === 0],
        [Number, (n) => n % 2 !== 0],
        [String, (s) => !s.startsWith('a')],
        [String, (s) => v.isEmail(s)],
      ];
      for (const [type, guard] of guards) {
        const Subject = classWith(
          type,
          custom((value) => guard(value) && Promise.resolve(true)),
        );
        validOnes(Subject, {}, 60);
        expect(unverified(Subject)).to.eql(['custom']);
      }
    });

    it('are set aside where they need a service, however it is injected', () => {
      let calls = 0;
      @v.ValidatorConstraint({ name: 'byConstructor' })
      class ByConstructor {
        constructor(private readonly users) {}
        validate(value) {
          calls++;
          return this.users.has(value);
        }
      }
      @v.ValidatorConstraint({ name: 'byProperty' })
      class ByProperty {
        declare users;
        validate(value) {
          return typeof value === 'string' && this.users.has(value);
        }
      }
      const registry: any = {};
      const decorators = {
        byConstructor: v.Validate(ByConstructor),
        byProperty: v.Validate(ByProperty),
        custom: custom((s) => registry.users.has(s)),
      };
      for (const [name, decorator] of Object.entries(decorators)) {
        const Subject = classWith(String, decorator);
        expect(new Fixture().createMany(Subject)[0].value).to.have.length(36);
        expect(unverified(Subject)).to.eql([name]);
      }
      expect(calls).to.equal(1);
    });
  });
});
