// Importing class-fixture/types affects a whole process, so `.ci/run` runs this apart from the specs.
import { typeOf } from '../../../src/types';
import { Field, Float, InputType, Int, ObjectType } from '@nestjs/graphql';
import { Prop, Schema, SchemaFactory } from '@nestjs/mongoose';
import { type DocumentType, getModelForClass, modelOptions, prop, type Ref } from '@typegoose/typegoose';
import { expect } from 'chai';
import mongoose, { type HydratedDocument, Types } from 'mongoose';
import { Fixture } from '../../../src';
import { accepted, mutate, NEST, query } from '../graphql/library';
import { faultsOf, nestModel, typegooseModel, validOnes } from './judge';

export class Part {
  @prop({ required: true, maxlength: 3 }) code: string;
}

export class Machine {
  _id: Types.ObjectId;
  @prop({ required: true }) size: 'small' | 'large';
  @prop() serial: `SN-${number}`;
  @prop() note?: string;
  @prop({ type: () => mongoose.Schema.Types.Mixed }) settings: { volume: number };
  @prop({ type: () => Part }) main: DocumentType<Part>;
  @prop({ ref: () => Part }) spares: Ref<Part>[];
  @prop({ ref: () => Part, localField: '_id', foreignField: 'machine', justOne: true }) newest: Part;
}

@Schema()
export class Keeper {
  @Prop({ required: true }) name: string;
}

@Schema()
export class Zoo {
  @Prop({ type: [{ type: mongoose.Schema.Types.ObjectId, ref: 'Keeper' }] }) keepers: Keeper[];
  @Prop({ type: [mongoose.Schema.Types.ObjectId] }) gates: string[];
  @Prop({ type: [Types.ObjectId] }) cages: Types.ObjectId[];
  @Prop({ type: Map, of: { type: Number, min: 1, max: 3 } }) counts: Record<string, number>;
}

@Schema()
export class Toy {
  @Prop({ min: 1, max: 3 }) size: number;
}

@Schema()
export class Dog {
  @Prop({ required: true, match: /^[a-z]{3}$/ }) name: string;
  @Prop({ type: [SchemaFactory.createForClass(Toy)] }) toys: Toy[];
  @Prop({ type: mongoose.Schema.Types.ObjectId, ref: 'Keeper' }) keeper: Keeper;

  bark() {
    return `${this.name}!`;
  }
}

export class Kennel {
  dog: HydratedDocument<Dog>;
}

@modelOptions({ schemaOptions: { discriminatorKey: 'kind' } })
export class Tool {
  @prop() kind: string;
}

export class Saw extends Tool {
  @prop() teeth: number;
}

export class Bolt {
  @prop() size: number;
}

export class Hinge {
  @prop({ type: () => Bolt }) fitted: DocumentType<Bolt>;
  @prop({ ref: () => Bolt }) spare: DocumentType<Bolt>;
}

export class Shed {
  @prop({ type: () => [Part] }) parts: Types.DocumentArray<Part>;
  @prop({ type: () => [String] }) labels: Types.Array<string>;
  @prop({ type: Tool, discriminators: () => [Saw] }) tools: DocumentType<Tool>[];
  @prop({ ref: () => Part }) maker: DocumentType<Part>;
}

@Schema({ strict: 'throw' })
export class Remark {
  @Prop({ type: mongoose.Schema.Types.ObjectId, refPath: 'kind' }) on: Keeper | Toy;
  @Prop({ type: [{ type: mongoose.Schema.Types.ObjectId, refPath: 'kind' }] }) others: (Keeper | Toy)[];
  @Prop({ enum: ['Keeper', 'Toy'] }) kind: string;
  @Prop({ alias: 'body' }) text: string;
  body: string;
  draft: boolean;
}

@ObjectType()
export class Stall {
  @Field(() => Int) seats: number;
}

@ObjectType()
export class Market {
  @Field(() => String) kind: 'fish' | 'fruit';
  @Field(() => [Float]) prices: string[];
  @Field(() => String, { nullable: true }) motto: string | null;
  @Field(() => Stall) stall: { seats?: number };
  rent: number;
}

@InputType()
export class MarketInput {
  @Field(() => String) kind: 'fish' | 'fruit';
  secret: string;
}

describe('with class-fixture/types', () => {
  it('a typegoose class is true to its type', () => {
    for (const machine of validOnes(Machine, typegooseModel(Machine), { optionals: 0 })) {
      expect(machine.size).to.be.oneOf(['small', 'large']);
      expect(machine.serial).to.match(/^SN-/);
      expect(machine.settings.volume).to.be.a('number');
      expect(machine.main.toObject().code).to.be.a('string');
      expect([machine.note, machine.newest]).to.eql([undefined, undefined]);
    }
    const { _id, spares } = new Fixture().create(Machine);
    for (const id of [_id, ...spares]) expect(id).to.be.instanceOf(Types.ObjectId);
  });

  it("a Nest schema's collections hold what they are declared to", () => {
    for (const zoo of validOnes(Zoo, nestModel(Zoo))) {
      expect(zoo.keepers[0]).to.be.instanceOf(Keeper);
      expect(zoo.gates[0]).to.match(/^[0-9a-f]{24}$/);
      expect(zoo.cages[0]).to.be.instanceOf(Types.ObjectId);
      expect(Object.values(zoo.counts)[0]).to.be.within(1, 3);
    }
  });

  it('a declared document is a real one of its class', async () => {
    const fixture = new Fixture({ seed: 1 });
    const dogs = [
      fixture.create(typeOf<HydratedDocument<Dog>>()),
      fixture.create(typeOf<Dog & mongoose.Document>()),
      fixture.create(typeOf<HydratedDocument<Dog, { toys: Types.DocumentArray<Toy> }>>()),
      fixture.create(Kennel).dog,
    ];
    const model = nestModel(Dog);
    for (const dog of dogs) {
      expect(dog).to.be.instanceOf(mongoose.Document);
      await dog.validate();
      expect(faultsOf(model, dog)).to.eql([]);
      expect(JSON.parse(JSON.stringify(dog)).name).to.match(/^[a-z]{3}$/);
      expect(dog.bark()).to.equal(`${dog.name}!`);
      expect(dog.keeper.name).to.be.a('string');
    }
    const rex = fixture.build(typeOf<HydratedDocument<Dog>>()).with('name', 'rex').create();
    expect([rex.name, rex.id, rex.__v]).to.eql(['rex', rex._id.toHexString(), 0]);
    expect(rex).to.be.instanceOf(model);
  });

  it("a reference is a document of the user's model, and a subdocument is not", () => {
    const BoltModel = getModelForClass(Bolt);
    const { fitted, spare } = new Fixture().create(Hinge);
    expect(spare).to.be.instanceOf(BoltModel);
    expect(fitted).to.be.instanceOf(mongoose.Document).and.not.instanceOf(BoltModel);
    expect(fitted.toObject().size).to.be.a('number');
  });

  it("typegoose's DocumentType is one too, and so is a document of an interface", async () => {
    const part = new Fixture().create(typeOf<DocumentType<Part>>());
    await part.validate();
    expect([part.typegooseName(), typeof part.get('code')]).to.eql(['Part', 'string']);
    const note = new Fixture().create(typeOf<HydratedDocument<{ text: string; stars: 1 | 2 }>>());
    expect(note.toObject()).to.eql({ _id: note._id, __v: 0, text: note.text, stars: note.stars });
    expect(note.stars).to.be.oneOf([1, 2]);
  });

  it("a plain instance holds Mongoose's collections and documents where it declares them", () => {
    for (const shed of validOnes(Shed, typegooseModel(Shed))) {
      expect(shed.parts.id(shed.parts[0]._id)?.code).to.equal(shed.parts[0].code);
      expect(shed.labels.addToSet('new')).to.eql(['new']);
      expect(shed.tools[0].toObject()).to.have.property('teeth');
      expect(shed.maker.toObject().code).to.be.a('string');
    }
  });

  it('a refPath follows any member of a union, and an undecorated field is kept from Mongoose', () => {
    const remarks = validOnes(Remark, nestModel(Remark));
    expect(new Set(remarks.map(({ on, kind }) => `${on.constructor.name} ${kind}`))).to.eql(
      new Set(['Keeper Keeper', 'Toy Toy']),
    );
    for (const { text, body, draft, others, kind } of remarks) {
      expect([body, typeof draft]).to.eql([text, 'boolean']);
      for (const other of others) expect(other.constructor.name).to.equal(kind);
    }
    for (const { on } of new Fixture().build(Remark).with('kind', 'Toy').createMany(8))
      expect(on).to.be.instanceOf(Toy);
  });

  it('a GraphQL type is true to its type and to its schema', async () => {
    const market = new Fixture({ optionals: 0 }).create(Market);
    expect(market.kind).to.be.oneOf(['fish', 'fruit']);
    expect([market.motto, typeof market.rent]).to.eql([null, 'number']);
    const full = new Fixture().create(Market);
    expect(full.prices[0]).to.be.a('string');
    const schema = await NEST.build(Market, MarketInput);
    for (const each of [market, full])
      await accepted(query(schema, 'kind prices motto stall { seats }', each));
    await accepted(mutate(schema, new Fixture().createPayload(MarketInput)));
  });
});
