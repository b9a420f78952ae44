// Importing class-fixture/types affects a whole process, so `.ci/run` runs this apart from the specs.
import '../../../src/types';
import { Field, Float, InputType, Int, ObjectType } from '@nestjs/graphql';
import { Prop, Schema } from '@nestjs/mongoose';
import { type DocumentType, prop, type Ref } from '@typegoose/typegoose';
import { expect } from 'chai';
import mongoose, { Types } from 'mongoose';
import { Fixture } from '../../../src';
import { accepted, mutate, NEST, query } from '../graphql/library';
import { nestModel, typegooseModel, validOnes } from './judge';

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
      expect(machine.main).to.be.instanceOf(Part);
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
