import { inspect } from 'node:util';
import { Prop, raw, Schema, SchemaFactory } from '@nestjs/mongoose';
import { expect } from 'chai';
import { IsEmail } from 'class-validator';
import mongoose, { Document, Types } from 'mongoose';
import { Fixture } from '../../../src';
import { CLOCK, faultsOf as validatorFaults } from '../../judge';
import { judgedCases, modelOf, nestModel, validOnes } from './judge';

const { ObjectId } = mongoose.Schema.Types;

/** The classes are new each time, so that no model is known for them. */
function define() {
  @Schema()
  class Owner extends Document {
    declare id: string;
    @Prop({ required: true }) name: string;
  }
  @Schema()
  class Collar extends Document {
    @Prop({ required: true, min: 1, max: 5 }) size: number;
    @Prop({ default: () => Math.random() }) code?: number;
    @Prop({ type: ObjectId, ref: 'Owner' }) buyer: Owner;

    get label() {
      return `size ${this.size}`;
    }
  }
  @Schema({ timestamps: true })
  class Cat extends Document {
    declare id: string;
    @Prop({ required: true, maxlength: 5 }) name: string;
    @Prop({ min: 0, max: 9 }) lives: number;
    @Prop({ default: Date.now }) seenAt?: Date;
    @Prop({ type: [String], enum: ['shy', 'bold'] }) traits: string[];
    @Prop({ type: Map, of: Number }) weights: Map<string, number>;
    @Prop({ type: SchemaFactory.createForClass(Collar), required: true }) collar: Collar;
    @Prop({ type: [SchemaFactory.createForClass(Collar)] }) spares: Collar[];
    @Prop(raw([{ at: Date }])) visits: { at: Date }[];
    @Prop({ type: ObjectId, ref: 'Owner' }) owner: Owner;
    @Prop({ type: ObjectId, ref: 'people' }) vet: Owner;
    @Prop({
      validate(this: Cat, nick: string) {
        return this.isNew && nick !== this.get('name');
      },
    })
    nick: string;

    greet() {
      return `I am ${this.name}`;
    }
  }
  return { Owner, Collar, Cat };
}

for (const hasModel of [false, true]) {
  describe(`a class that extends Document, ${hasModel ? 'with' : 'without'} a model`, () => {
    const { Owner, Collar, Cat } = define();
    const judge = nestModel(hasModel ? Cat : define().Cat);

    it('gives a document that can be printed, changed, validated and passed to a model', async () => {
      for (const cat of validOnes(Cat, judge)) {
        await cat.validate();
        expect(inspect(cat)).to.contain(cat.nick);
        expect(JSON.parse(JSON.stringify(cat))).to.include({ name: cat.name, _id: cat.id });
        expect(new judge(cat).toObject()).to.deep.include({ name: cat.name, lives: cat.lives });
        expect(cat.set('name', 'Tom').greet()).to.equal('I am Tom');
        expect(cat.get('createdAt')).to.be.instanceOf(Date);
        expect(cat.collar.label).to.equal(`size ${cat.collar.size}`);
        expect(cat.collar.$parent()).to.equal(cat);
      }
    });

    it('populates a reference that is declared as the other class', () => {
      const cat = new Fixture().create(Cat);
      for (const owner of [cat.owner, cat.vet, cat.collar.buyer]) {
        expect(owner).to.be.instanceOf(Owner);
        expect(owner.toObject().name).to.be.a('string');
      }
      const stored = cat.toObject({ depopulate: true });
      expect([stored.owner, stored.vet, stored.collar.buyer].map(String)).to.eql(
        [cat.owner, cat.vet, cat.collar.buyer].map(({ id }) => id),
      );
    });

    it('replays, whatever defaults Mongoose would compute', () => {
      for (const optionals of [0, 1]) {
        const text = () => JSON.stringify(new Fixture({ seed: 1, clock: CLOCK, optionals }).create(Cat));
        expect(text()).to.equal(text());
      }
    });

    it('takes overrides, derivations and callbacks', () => {
      const fixture = new Fixture();
      const cat = fixture
        .build(Cat)
        .with(
          'collar',
          fixture.build(Collar).process((collar) => void collar.set('code', 7)),
        )
        .with('lives', 'many' as any)
        .derive('nick', ({ id }) => `cat ${id}`)
        .without('seenAt')
        .with((each) => void each.set('name', 'Kit'))
        .create();
      expect([cat.name, cat.collar.code, cat.lives, cat.seenAt]).to.eql(['Kit', 7, 'many', undefined]);
      expect(cat.nick).to.equal(`cat ${String(cat._id)}`);
    });

    it('leaves a frozen document as it is where a path is set in it', () => {
      const fixture = new Fixture();
      const frozen = fixture.freeze(Cat);
      const before = JSON.stringify(frozen);
      const changed = fixture.build(Cat).with('name', 'Other').with('collar.size', 99).create();
      expect([changed.id, changed.greet(), changed.collar.size]).to.eql([frozen.id, 'I am Other', 99]);
      expect(JSON.stringify(frozen)).to.equal(before);
    });

    it('has a payload, and cases that Mongoose agrees with', async () => {
      await new judge(new Fixture().createPayload(Cat)).validate();
      expect(judgedCases(Cat, judge)).to.include.members(['name:required', 'lives:cast', 'collar.size:max']);
    });
  });
}

describe('a document', () => {
  it("is of the user's model where there is one, with its methods and hooks", async () => {
    @Schema()
    class Lamp extends Document {
      @Prop({ required: true }) watts: number;
      declare describe: () => string;
    }
    const schema = SchemaFactory.createForClass(Lamp);
    schema.methods.describe = function () {
      return `${this.watts} W`;
    };
    schema.pre('validate', function () {
      this.watts = 40;
    });
    const model = modelOf(schema);
    const lamp = new Fixture().create(Lamp);
    await lamp.validate();
    expect(lamp.describe()).to.equal('40 W');
    expect(lamp.collection).to.equal(model.collection);
  });

  it('takes no name from Mongoose where there is none, and fails at once to save', async () => {
    @Schema()
    class Stray extends Document {
      @Prop() @IsEmail() email: string;
    }
    const stray = new Fixture().create(Stray);
    expect(validatorFaults(stray)).to.eql([]);
    expect(validatorFaults(stray.set('email', 'none'))).not.to.eql([]);
    expect(mongoose.modelNames()).not.to.include('Stray');
    expect(String(await stray.save().catch((error) => error))).to.match(/connection/);
  });

  it('keeps the discriminators of its subdocuments', () => {
    @Schema({ discriminatorKey: 'kind' })
    class Step {
      @Prop({ enum: ['Walk'] }) kind: string;
    }
    @Schema()
    class Walk extends Step {
      @Prop({ required: true }) metres: number;
    }
    @Schema()
    class Route extends Document {
      @Prop({ type: [SchemaFactory.createForClass(Step)] }) steps: Step[];
    }
    const [step] = new Fixture().create(Route).toObject().steps;
    expect(step.kind).to.equal(Walk.name);
    expect(step.metres).to.be.a('number');
    expect(step._id).to.be.instanceOf(Types.ObjectId);
  });
});
