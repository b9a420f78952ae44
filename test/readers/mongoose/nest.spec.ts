import { Prop, raw, Schema, SchemaFactory, Virtual } from '@nestjs/mongoose';
import { ApiProperty } from '@nestjs/swagger';
import { expect } from 'chai';
import { IsDateString, IsEmail, IsMongoId, IsOptional, MaxLength, ValidateIf } from 'class-validator';
import mongoose, { Types } from 'mongoose';
import validator from 'validator';
import { Fixture } from '../../../src';
import { CLOCK, failure, faultsOf as validatorFaults } from '../../judge';
import { faultsOf, judgedCases, modelOf, nestModel, validOnes } from './judge';

const { ObjectId, Decimal128, Mixed, UUID, Int32 } = mongoose.Schema.Types;

describe('a class of @nestjs/mongoose', () => {
  it('gets a value of each type', () => {
    @Schema()
    class Everything {
      @Prop() text: string;
      @Prop() flag: boolean;
      @Prop() at: Date;
      @Prop() big: bigint;
      @Prop({ required: true }) bytes: Buffer;
      @Prop(Int32) small: number;
      @Prop({ type: UUID }) uuid: string;
      @Prop({ type: ObjectId }) id: Types.ObjectId;
      @Prop({ type: 'ObjectId' }) named: unknown;
      @Prop({ type: ObjectId }) idText: string;
      @Prop({ type: Decimal128 }) price: unknown;
      @Prop({ type: Decimal128 }) priceText: string;
      @Prop({ type: Date }) atText: string;
      @Prop({ type: Mixed }) anything: object;
      @Prop([String]) tags: string[];
      @Prop({ type: [[{ type: Number, min: 1, max: 3 }]] }) grid: number[][];
      @Prop({ type: Map, of: Number }) scores: Map<string, number>;
      @Prop({ type: Map, of: { type: String, enum: ['on', 'off'] } }) switches: Record<string, string>;
    }
    for (const made of validOnes(Everything, nestModel(Everything))) {
      expect(Object.values(made)).not.to.include(undefined);
      expect([made.id, made.named].every((id) => id instanceof Types.ObjectId)).to.equal(true);
      expect(made.idText).to.match(/^[0-9a-f]{24}$/);
      expect(made.price).to.be.instanceOf(Types.Decimal128);
      expect([made.priceText, made.atText, made.tags[0]].map((each) => typeof each)).to.eql([
        'string',
        'string',
        'string',
      ]);
      expect(made.grid[0][0]).to.be.within(1, 3);
      expect([...made.scores.values()][0]).to.be.a('number');
      expect(Object.values(made.switches)[0]).to.be.oneOf(['on', 'off']);
    }
    judgedCases(Everything, nestModel(Everything));
  });

  it('meets each rule, and breaks each by itself', () => {
    @Schema()
    class Rules {
      @Prop({ required: [true, 'why'], minlength: 3, maxLength: [8, 'why'] }) name: string;
      @Prop({ enum: ['a', 'b'] }) kind: string;
      @Prop({ enum: { values: [1, 2], message: 'why' } }) level: number;
      @Prop({ min: 0, max: 9 }) digit: number;
      @Prop({ min: '2040-01-01', max: new Date('2041-01-01') }) due: Date;
      @Prop({ max: Date.now }) born: Date;
      @Prop({ match: /^[a-z]{3}-\d+$/, lowercase: true }) code: string;
      @Prop({ validate: (value: number) => value % 5 === 0 }) step: number;
      @Prop({ validate: [/^x/, 'why', 'prefix'] }) word: string;
      @Prop({ type: [String], enum: ['r', 'w'] }) rights: string[];
      @Prop({ type: [Number], validate: (list: number[]) => list.length > 0 }) filled: number[];
      @Prop({ required: true, default: 'x' }) preset: string;
    }
    const model = nestModel(Rules);
    validOnes(Rules, model);
    for (const made of validOnes(Rules, model, { optionals: 0 }))
      expect(Object.keys(made).filter((key) => made[key] !== undefined)).to.have.members([
        'name',
        'filled',
        'preset',
        '_id',
      ]);
    expect(judgedCases(Rules, model)).to.include.members(
      `name:required name:minlength name:maxlength name:cast kind:enum level:enum digit:min digit:max digit:cast
       due:min due:max born:max code:regexp word:prefix rights:enum preset:required`
        .split(/\s+/)
        .concat('step:user defined', 'filled:user defined'),
    );
    const edges = new Fixture().edgeCases(Rules).map(({ label }) => label);
    expect(edges).to.include.members([
      'digit is at its maximum',
      'name is 3 characters long',
      'kind is absent',
    ]);
  });

  it('makes values that the setters leave as they are, and follows a setter of the user', () => {
    @Schema()
    class Setters {
      @Prop({ uppercase: true, required: true }) upper: string;
      @Prop({ trim: true, match: /^[ a]{3}$/ }) trimmed: string;
      @Prop({ set: (value: number) => value * 100, min: 100, max: 900 }) cents: number;
    }
    const model = nestModel(Setters);
    for (const made of validOnes(Setters, model)) {
      expect(new model(made).toObject()).to.include({ upper: made.upper, trimmed: made.trimmed });
      expect(made.cents).to.be.within(1, 9);
    }
    expect(judgedCases(Setters, model)).not.to.include('upper:uppercase');
  });

  it('runs validators and conditions on the whole document', () => {
    @Schema()
    class Stay {
      @Prop({ required: true }) from: Date;
      @Prop({
        required: true,
        validate(this: any, to: Date) {
          return this.isNew && to > this.get('from');
        },
      })
      to: Date;
      @Prop() isPaid: boolean;
      @Prop({
        required(this: Stay) {
          return this.isPaid;
        },
      })
      receipt: string;
      @Prop({ validate: async () => false }) remote: string;
    }
    const model = nestModel(Stay);
    validOnes(Stay, model);
    validOnes(Stay, model, { optionals: 0.5 });
    expect(judgedCases(Stay, model)).to.include.members(['to:user defined', 'receipt:required']);
    const remote = new Fixture().explain(Stay).properties.find(({ path }) => path === 'remote');
    expect(remote?.unverified).to.eql(['user defined']);
  });

  it("makes a union's member, and what a plugin's type casts", () => {
    class Byte extends mongoose.SchemaType {
      override cast(value: number) {
        if (!(value >= 0 && value < 256)) throw new RangeError('no byte');
        return value;
      }
    }
    Object.assign(mongoose.Schema.Types, { Byte });
    @Schema()
    class Unusual {
      @Prop({ type: 'Union', of: [Number, Boolean], required: true }) either: number | boolean;
      @Prop({ type: 'Byte', required: true }) byte: number;
    }
    const model = nestModel(Unusual);
    validOnes(Unusual, model);
    expect(judgedCases(Unusual, model)).to.include('byte:cast');
  });

  it('says so where no value passes', () => {
    @Schema()
    class Never {
      @Prop({ required: true, min: 5, max: 1 }) count: number;
    }
    expect(failure(() => new Fixture().create(Never))).to.include({
      code: 'UNSATISFIABLE',
      path: 'Never.count',
    });
  });

  it('makes subdocuments the same before and after SchemaFactory has rewritten the options', () => {
    @Schema({ _id: false })
    class Address {
      @Prop({ required: true, maxlength: 5 }) zip: string;
    }
    @Schema()
    class Line {
      @Prop({ required: true, min: 1, max: 3 }) quantity: number;
      @Prop([String]) notes: string[];
    }
    const define = () => {
      @Schema()
      class Order {
        @Prop({ required: true }) address: Address;
        @Prop({ type: [Line] }) lines: Line[];
        @Prop({ type: [SchemaFactory.createForClass(Line)] }) returns: Line[];
        @Prop({ type: Map, of: SchemaFactory.createForClass(Address) }) others: Map<string, Address>;
        @Prop({ type: [Types.ObjectId], ref: 'User' }) watchers: Types.ObjectId[];
        @Prop(raw({ type: { type: String, enum: ['Point'], required: true }, at: [Number] })) place: Record<
          string,
          any
        >;
        @Prop({ type: new mongoose.Schema({ stars: { type: Number, min: 1, max: 5 } }) }) rating: any;
      }
      return Order;
    };
    const [Early, Late] = [define(), define()];
    const model = nestModel(Late);
    const create = (type) => JSON.stringify(new Fixture({ seed: 1, clock: CLOCK }).create(type));
    expect(create(Late)).to.equal(create(Early));
    for (const order of validOnes(Late, model)) {
      expect([order.lines[0], order.returns[0]].every((line) => line instanceof Line)).to.equal(true);
      expect([...order.others.values()][0]).to.be.instanceOf(Address);
      expect(order.address).to.have.keys('zip');
      expect(order.watchers[0]).to.be.instanceOf(Types.ObjectId);
      expect(order.place.type).to.equal('Point');
      expect(order.rating.stars).to.be.within(1, 5);
    }
    validOnes(Late, model, { optionals: 0 });
    expect(judgedCases(Late, model)).to.include.members([
      'address.zip:maxlength',
      'lines.0.quantity:max',
      'place.type:enum',
    ]);
  });

  it('gives a reference the form that it is declared in, and leaves a virtual alone', () => {
    @Schema()
    class Owner {
      @Prop({ required: true }) name: string;
    }
    @Schema()
    class Cat {
      @Prop({ type: ObjectId, ref: 'Owner', required: true }) owner: Owner;
      @Prop({ type: [{ type: ObjectId, ref: 'Owner' }] }) sitters: Types.ObjectId[];
      @Prop({ type: ObjectId, ref: 'Cat', required: true }) mother: Cat;
      @Virtual({ options: { ref: 'Cat', localField: '_id', foreignField: 'mother' } }) kittens: Cat[];
    }
    const model = nestModel(Cat);
    for (const cat of validOnes(Cat, model)) {
      expect(cat.owner).to.be.instanceOf(Owner);
      expect(String(new model(cat).owner)).to.equal(String(cat.owner['_id']));
      expect([cat.sitters[0], cat.mother].every((id) => id instanceof Types.ObjectId)).to.equal(true);
      expect(cat.kittens).to.equal(undefined);
    }
  });

  it('adds the id and the timestamps, but not to a payload', () => {
    @Schema({ timestamps: { updatedAt: 'changedAt' } })
    class Note {
      @Prop({ default: 'hello' }) text: string;
    }
    const fixture = new Fixture({ clock: CLOCK, defaults: 'keep' });
    const { _id, ...rest } = fixture.create(Note) as any;
    expect(_id).to.be.instanceOf(Types.ObjectId);
    expect(rest).to.eql({ text: 'hello', createdAt: CLOCK, changedAt: CLOCK });
    expect(fixture.createPayload(Note)).to.eql({ text: 'hello' });
  });

  it('gives a validator a second argument only where it asks for one', () => {
    const isOwnPath = (_, { path, length }) => path === 'code' && length > 0;
    @Schema()
    class Contact {
      @Prop({ required: true, validate: validator.isAlpha }) name: string;
      @Prop({ validate: [validator.isMobilePhone, 'no phone'] }) phone: string;
      @Prop({ required: true, validate: { validator: isOwnPath, propsParameter: true } as any }) code: string;
      @Prop({ required: true, validate: [(_, { path }) => path, { propsParameter: true }] as any })
      tag: string;
    }
    for (const { phone } of validOnes(Contact, nestModel(Contact))) expect(phone).to.be.a('string');
  });

  it('never leaves out an id that Mongoose would not make up', () => {
    @Schema()
    class Country {
      @Prop() _id: string;
    }
    expect(new Fixture({ optionals: 0 }).create(Country)._id).to.be.a('string');
    expect(new Fixture().edgeCases(Country).filter(({ value }) => !value._id)).to.eql([]);
  });

  it("has its base's paths, but not its options", () => {
    @Schema({ timestamps: true, _id: false })
    class Base {
      @Prop() note: string;
    }
    @Schema({ strict: 'throw' })
    class Heir extends Base {}
    for (const heir of validOnes(Heir, nestModel(Heir))) expect(heir).to.have.keys('note', '_id');
  });

  it("hides from Mongoose a field that strict: 'throw' would refuse", () => {
    @Schema({ strict: 'throw' })
    class Login {
      @Prop({ required: true }) user: string;
      @IsEmail() contact: string;
      attempts = 0;
      token?: string;
    }
    const model = nestModel(Login);
    for (const login of validOnes(Login, model)) {
      expect(validatorFaults(login)).to.eql([]);
      expect(login.attempts).to.equal(0);
    }
    for (const { value } of new Fixture().edgeCases(Login)) expect(faultsOf(model, value)).to.eql([]);
    expect(() => new model(new Fixture().build(Login).with('token', 't').create())).to.throw(/token/);
  });

  it('keeps an alias equal to its path, and id to _id, whichever is set', () => {
    @Schema()
    class Tag {
      @Prop({ alias: 'name', required: true, maxlength: 3 }) n: string;
      @ApiProperty() name: string;
      @ApiProperty() id: string;
      _id: Types.ObjectId;
    }
    const model = nestModel(Tag);
    for (const tag of validOnes(Tag, model)) expect([tag.name, tag.id]).to.eql([tag.n, String(tag._id)]);
    const builder = new Fixture().build(Tag);
    const id = 'ab'.repeat(12);
    for (const name of ['n', 'name'] as const) {
      const tag = builder.with(name, 'x').with('id', id).create();
      expect([tag.n, tag.name, new model(tag).n, tag._id.toHexString()]).to.eql(['x', 'x', 'x', id]);
    }
    expect(faultsOf(model, builder.with('name', 'too long').create())).to.eql(['n:maxlength']);
    expect(judgedCases(Tag, model)).to.include.members(['n:required', 'n:maxlength']);
  });

  it('makes a refPath name the class of its value', () => {
    @Schema()
    class Book {
      @Prop() title: string;
    }
    @Schema()
    class Film {
      @Prop() length: number;
    }
    @Schema()
    class Review {
      @Prop({ type: ObjectId, refPath: 'kind', required: true }) subject: Film;
      @Prop({ enum: ['Book', 'Film'] }) kind: string;
      @Prop({ type: ObjectId, refPath: 'sourceModel' }) source: Book;
      @Prop() sourceModel: string;
      @Prop({
        type: ObjectId,
        ref(this: Review) {
          return this.shelf;
        },
      })
      next: Book;
      @Prop({ enum: ['films', 'books'] }) shelf: string;
    }
    for (const review of validOnes(Review, nestModel(Review)))
      expect(review).to.include({ kind: 'Film', sourceModel: 'Book', shelf: 'books' });
    expect(new Fixture({ optionals: 0 }).create(Review).kind).to.equal('Film');
    const builder = new Fixture().build(Review);
    expect(builder.with('subject', new Fixture().create(Book) as any).create().kind).to.equal('Book');
    expect(failure(() => builder.with('kind', 'Book').create()).message).to.match(/Review\.subject.*refPath/);
  });

  it('repeats no unique value', () => {
    @Schema()
    class Seat {
      @Prop({ required: true, unique: true, min: 1, max: 20 }) number: number;
    }
    const fixture = new Fixture();
    expect(new Set(fixture.createMany(Seat, 20).map(({ number }) => number)).size).to.equal(20);
    expect(failure(() => fixture.create(Seat)).code).to.equal('EXHAUSTED');
  });

  it('leaves out no unique value, unless its index is sparse', () => {
    @Schema()
    class Account {
      @Prop({ unique: true }) externalId?: string;
      @Prop({ index: { unique: true }, default: 3 }) rank?: number;
      @Prop({ unique: true, sparse: true }) legacyId?: string;
      @Prop({ index: { unique: true, partialFilterExpression: { isOpen: true } } }) ownerId?: string;
    }
    for (const options of [{ optionals: 'never' }, { values: 'plausible' }] as const) {
      const accounts = new Fixture(options).createMany(Account, 5);
      const counts = ['externalId', 'rank', 'legacyId', 'ownerId'].map(
        (name) => new Set(accounts.map((account) => account[name]).filter(Boolean)).size,
      );
      expect(counts).to.eql([5, 5, 0, 0]);
    }
  });

  it('gives a plausible Decimal128', () => {
    @Schema()
    class Offer {
      @Prop({ type: Decimal128, required: true }) price: Types.Decimal128;
    }
    for (const { price } of new Fixture({ values: 'plausible' }).createMany(Offer, 20)) {
      expect(price).to.be.instanceOf(Types.Decimal128);
      expect(price.toString()).to.match(/^\d+(\.\d\d?)?$/);
      expect(Number(price.toString())).to.be.within(5, 500);
    }
  });

  it("follows discriminators that don't extend their base", () => {
    @Schema({ discriminatorKey: 'kind' })
    class Happening {
      @Prop({ required: true, enum: ['Clicked', 'SignedUp'] }) kind: string;
      @Prop({ required: true }) time: Date;
    }
    @Schema()
    class Clicked {
      @Prop({ required: true }) url: string;
    }
    @Schema()
    class SignedUp {
      @Prop({ required: true }) user: string;
    }
    @Schema()
    class Log {
      @Prop({ type: [SchemaFactory.createForClass(Happening)] }) entries: Happening[];
    }
    const base = nestModel(Happening);
    const schema = SchemaFactory.createForClass(Log);
    for (const type of [Clicked, SignedUp]) {
      const child = SchemaFactory.createForClass<object>(type);
      validOnes<object>(type, base.discriminator(type.name, child.clone()) as any);
      schema.path<mongoose.Schema.Types.DocumentArray>('entries').discriminator(type.name, child);
    }
    validOnes(Happening, base);
    const entries = validOnes(Log, modelOf(schema)).flatMap((log) => log.entries);
    expect(new Set(entries.map((entry) => entry.constructor))).to.eql(new Set([Clicked, SignedUp]));
  });

  it('is valid for class-validator and Swagger too', () => {
    @Schema()
    class Member {
      @Prop({ required: true, uppercase: true, maxlength: 40 }) @IsEmail() @IsOptional() email: string;
      @Prop({ type: ObjectId }) @IsMongoId() team: string | Types.ObjectId;
      @Prop({ type: Date }) @IsDateString() since: string;
      @Prop({ minlength: 4 }) @MaxLength(4) pin: string;
      @Prop({ min: 10 }) @ApiProperty({ maximum: 12 }) age: number;
      @Prop({ validate: (n: number) => n % 7 === 0 }) @ValidateIf(() => false) week: number;
    }
    const model = nestModel(Member);
    for (const member of validOnes(Member, model)) {
      expect(validatorFaults(member)).to.eql([]);
      expect(member.age).to.be.within(10, 12);
    }
    expect(judgedCases(Member, model)).to.include.members(['email:required', 'pin:minlength']);
    const overridden = new Fixture().build(Member).with('pin', 'x').create();
    expect(faultsOf(model, overridden)).to.eql(['pin:minlength']);
  });
});
