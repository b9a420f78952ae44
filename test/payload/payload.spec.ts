import { expect } from 'chai';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import { Fill, Fixture, gen } from '../../src';
import { classWith, failure, faultsOf, received } from '../judge';
import { Item, Order, Status } from '../shop';

function payloadsOf(type, transformOptions?) {
  return Array.from({ length: 15 }, (_, seed) => {
    const payload = new Fixture({ seed, transformOptions }).createPayload(type);
    expect(JSON.parse(JSON.stringify(payload))).to.eql(payload);
    expect(faultsOf(received(type, payload, transformOptions))).to.eql([]);
    return payload;
  });
}

describe('createPayload', () => {
  it('is the JSON of what create makes, without undecorated fields', () => {
    payloadsOf(Order);
    const options = { seed: 1, clock: new Date(0) };
    const { note, ...expected } = JSON.parse(JSON.stringify(new Fixture(options).create(Order)));
    expect([new Fixture(options).createPayload(Order), note]).to.eql([expected, 'none']);
  });

  it('spells what JSON lacks', () => {
    class Rich {
      @Fill() big: bigint;
      @v.IsInstance(Set) @Type(() => String) set: Set<string>;
      @v.ValidateNested() @Type(() => Item) map: Map<string, Item>;
      @v.IsInstance(Buffer) @Type(() => Buffer) bytes: Buffer;
      @Fill(() => Rich) parent: any;
    }
    const [payload] = payloadsOf(Rich);
    expect(payload.bytes).to.have.property('type', 'Buffer');
    expect(Object.values(payload).map((value) => value.constructor)).to.have.members([
      String,
      Array,
      Object,
      Object,
      Object,
    ]);
    expect(new Fixture({ circularReferences: true }).createPayload(Rich).parent).to.be.an('object');
  });

  it("sends a promise's value", () => {
    expect(new Fixture().createPayload(gen.object({ p: gen.promise(gen.constant(1)) }))).to.eql({ p: 1 });
  });

  it('honours @Expose and @Exclude', () => {
    class User {
      @Expose({ name: 'first_name' }) @v.IsString() firstName: string;
      @Exclude() @v.IsOptional() @v.IsString() role?: string;
      @Exclude({ toPlainOnly: true }) @v.IsString() password: string;
      @Expose({ groups: ['admin'] }) @v.IsOptional() level?: number;
    }
    expect(payloadsOf(User)[0]).to.have.keys('first_name', 'password');
    expect(payloadsOf(User, { groups: ['admin'] })[0]).to.have.keys('first_name', 'password', 'level');
  });

  it('keeps out what a base excludes, whatever a subclass says', () => {
    class Base {
      @Exclude() @v.IsOptional() @v.IsString() role?: string;
      @Expose({ toPlainOnly: true }) @v.IsOptional() shown?: string;
    }
    class Derived extends Base {
      @Expose() @Exclude({ toPlainOnly: true }) declare role?: string;
    }
    expect(payloadsOf(Derived)[0]).to.have.keys('shown');
    expect(payloadsOf(Derived, { excludeExtraneousValues: true })[0]).to.eql({});
    class Strict extends Base {
      @Exclude({ toPlainOnly: true }) @v.IsDefined() @v.ValidateIf(() => true) declare role: string;
    }
    expect(failure(() => new Fixture().createPayload(Strict)).message).to.contain('drops this property');
  });

  it('sends bytes so that @Type(() => Buffer) gives them back', () => {
    class Upload {
      @v.IsInstance(Buffer) @Type(() => Buffer) data: Buffer;
      @v.IsInstance(Buffer, { each: true }) @Type(() => Buffer) parts: Buffer[];
      @Transform(({ value }) => Buffer.from(value, 'base64')) @v.IsInstance(Buffer) encoded: Buffer;
    }
    expect(received(Upload, new Fixture({ seed: 1 }).createPayload(Upload))).to.eql(
      new Fixture({ seed: 1 }).create(Upload),
    );
    expect(new Fixture().build(Upload).with('data', Buffer.from('héllo')).createPayload().data).to.equal(
      'héllo',
    );
  });

  it('learns the class of a property from what its transform makes', () => {
    const Holder = classWith(
      Object,
      v.ValidateNested(),
      Expose(),
      Transform(({ value }) => Object.assign(new Item(), { sku: value.sku, quantity: value.quantity })),
    );
    expect(payloadsOf(Holder)[0].value).to.have.keys('sku', 'quantity');
  });

  it("leaves an object to the transform that builds it, although its own class can't be received", () => {
    class Stamp {
      @v.IsDate() at: Date;
    }
    class Letter {
      @Transform(({ value }) => Object.assign(new Stamp(), { at: new Date(value.at) }))
      @v.ValidateNested()
      stamp: Stamp;
      // Its initialiser is invalid, which only a second, careful pass mends.
      @v.IsOptional() @v.IsEmail() sender?: string = '';
    }
    const payload = new Fixture({ optionals: 'never' }).createPayload(Letter);
    expect(payload.stamp.at).to.be.a('string');
    expect(faultsOf(received(Letter, payload))).to.eql([]);
  });

  it('leaves out an optional object that plainToInstance cannot construct', () => {
    class Money {
      @v.IsInt() cents: number;
      constructor(given: { cents: number }) {
        this.cents = given.cents;
      }
    }
    const Price = classWith(
      Money,
      v.IsOptional(),
      Type(() => Money),
    );
    expect(payloadsOf(Price)[0]).to.eql({});
    expect(failure(() => new Fixture().createPayload(Money)).fix).to.contain('new Money() with no arguments');
  });

  it("excuses a transform that throws on the user's value, and on no other", () => {
    class Coded {
      @Transform(({ value }) => {
        if (value !== 'open sesame') throw new Error('wrong word');
        return value;
      })
      word: string;
    }
    const Door = classWith(
      Coded,
      v.IsDefined(),
      Type(() => Coded),
    );
    expect(failure(() => new Fixture().createPayload(Door)).message).to.contain('wrong word');
    const builder = new Fixture().build(Door);
    for (const set of [
      builder.with('value.word', 'no'),
      builder.with('value', Object.assign(new Coded(), { word: 'no' })),
    ])
      expect(set.createPayload()).to.eql({ value: { word: 'no' } });
  });

  it('holds a value from @Fill to the rules', () => {
    const Filled = classWith(Date, v.IsDate(), Fill(gen.date()));
    expect(failure(() => new Fixture().createPayload(Filled)).fix).to.contain('@Type(() => Date)');
  });

  it('converts the objects of a deep tree a few times, and not once for each level', () => {
    let constructed = 0;
    class Branch {
      @Transform(({ value }) => value.trim()) @v.IsString() name: string;
      @v.IsOptional() @v.IsDate() unconverted?: Date;
      @Transform(({ value }) => value ?? []) @v.ValidateNested() @Type(() => Branch) children: Branch[];
      constructor() {
        constructed++;
      }
    }
    const payload = new Fixture({ maxRecursion: 7, collectionSizeRange: [2, 2] }).createPayload(Branch);
    const size = JSON.stringify(payload).split('"name"').length - 1;
    expect(size).to.equal(255);
    expect(constructed).to.be.below(2.1 * size);
    expect(faultsOf(received(Branch, payload))).to.eql([]);
  });

  const transforms: Record<string, [unknown, (value) => unknown, ...PropertyDecorator[]]> = {
    trimming: [String, (value) => value.trim().toUpperCase(), v.Length(5, 5)],
    "'true'": [Boolean, (value) => ({ true: true, false: false })[value.toLowerCase()], v.IsBoolean()],
    'a comma-separated list': [
      Array,
      (value) => value.split(','),
      v.IsEnum(Status, { each: true }),
      v.ArrayMinSize(2),
    ],
    'a list of numbers': [Array, (value) => value.split(',').map(Number), v.IsInt({ each: true })],
    'JSON.parse': [Object, (value) => JSON.parse(value), v.IsNotEmptyObject()],
    'seconds since 1970': [Date, (value) => new Date(Number(value) * 1000), v.IsDate()],
    scaling: [Number, (value) => value * 10, v.Min(0), v.Max(100)],
  };
  for (const [name, [type, transform, ...decorators]] of Object.entries(transforms)) {
    it(`finds an input that survives ${name}`, () => {
      const Subject = classWith(
        type,
        v.IsOptional(),
        Transform(({ value }) => transform(value)),
        ...decorators,
      );
      for (const payload of payloadsOf(Subject))
        expect(received(Subject, payload).value).to.not.equal(undefined);
    });
  }

  it('sends a pinned value so that it arrives, valid or not', () => {
    const Flag = classWith(
      Boolean,
      Transform(({ value }) => value === 'true'),
      v.IsBoolean(),
    );
    expect(new Fixture().build(Flag).with('value', true).createPayload()).to.eql({ value: 'true' });
    const payload = new Fixture()
      .build(Order)
      .with('customer.email', 'bad')
      .without('id')
      .with('note', 'hi')
      .createPayload();
    expect(faultsOf(received(Order, payload))).to.have.members(['id:isUuid', 'customer.email:isEmail']);
    expect(payload.note).to.equal('hi');
  });

  it('follows the transforms of other properties and keys', () => {
    class Signup {
      @Expose() @Transform(({ obj }) => obj.user_id) @v.IsUUID() userId: string;
      @Transform(({ value }) => value.toLowerCase()) @v.Matches(/^[A-Za-z]{12}$/) name: string;
      @v.ValidateBy({
        name: 'same',
        validator: { validate: (value, args) => value === (args!.object as Signup).name },
      })
      again: string;
    }
    expect(payloadsOf(Signup)[0]).to.include.keys('user_id');
  });

  it("sends a value where the server's initialiser would be invalid", () => {
    class Profile {
      @v.IsOptional() @v.IsEmail() email?: string = '';
    }
    expect(faultsOf(received(Profile, new Fixture({ optionals: 'never' }).createPayload(Profile)))).to.eql(
      [],
    );
  });

  it('says so where the server would delete a validated discriminator', () => {
    const subTypes = [{ value: Item, name: 'pen' }];
    const Bag = classWith(
      Object,
      v.ValidateNested(),
      Type(() => Item, { discriminator: { property: 'sku', subTypes } }),
    );
    expect(failure(() => new Fixture().createPayload(Bag)).message).to.contain('keepDiscriminatorProperty');
  });

  it('adds the discriminator', () => {
    class Bag {
      @v.ValidateNested()
      @v.IsInstance(Item, { each: true })
      @Type(() => Object, {
        discriminator: { property: '__type', subTypes: [{ value: Item, name: 'item' }] },
      })
      things: Item[];
    }
    expect(payloadsOf(Bag)[0].things[0]).to.have.keys('__type', 'sku', 'quantity');
  });

  it('leaves out, or explains, what JSON cannot carry', () => {
    const Required = classWith(Date, v.IsDate());
    expect(payloadsOf(classWith(Date, v.IsOptional(), v.IsDate()))[0]).to.eql({});
    const error = failure(() => new Fixture().createPayload(Required));
    expect(error).to.include({ code: 'UNSATISFIABLE', path: 'Subject.value' });
    expect(error.message).to.contain('@Type(() => Date)');
    expect(payloadsOf(Required, { enableImplicitConversion: true })[0].value).to.be.a('string');
    expect(
      failure(() => new Fixture().createPayload(classWith(String, Exclude(), v.IsString()))).message,
    ).to.contain('drops this property');
  });
});
