import {
  defaultClasses,
  getDiscriminatorModelForClass,
  index,
  modelOptions,
  Passthrough,
  prop,
  PropType,
  type Ref,
} from '@typegoose/typegoose';
import { expect } from 'chai';
import mongoose, { Types } from 'mongoose';
import { Fixture } from '../../../src';
import { CLOCK, failure } from '../../judge';
import { judgedCases, typegooseModel, validOnes } from './judge';

enum Role {
  Admin = 'admin',
  Guest = 'guest',
}
enum Level {
  Low,
  High,
}

class Tag {
  @prop({ required: true, maxlength: 4 }) label: string;
}

class Account extends defaultClasses.TimeStamps {
  @prop({ required: true, trim: true, minlength: 2 }) name: string;
  @prop({ enum: Role, type: String }) role: Role;
  @prop({ enum: () => Level, type: Number }) level: Level;
  @prop({ type: () => [String], enum: Role, required: true }) roles: Role[];
  @prop({ type: Number, min: 1, max: 5, validate: (list: number[]) => list.length < 4 }, PropType.ARRAY)
  marks: number[];
  @prop({ type: () => Number, dim: 2, max: 0 }) grid: number[][];
  @prop({ type: () => [String] }, PropType.MAP) lists: Map<string, string[]>;
  @prop({ type: () => Tag }) byName: Map<string, Tag>;
  @prop({ type: () => [Tag] }) tags: Types.DocumentArray<Tag>;
  @prop() main: Tag;
  @prop() balance: Types.Decimal128;
  @prop({ ref: () => Account, required: true }) sponsor: Ref<Account>;
  @prop({ ref: () => Account }) friends: Ref<Account>[];
  @prop({ ref: 'Country', type: () => String }) country: Ref<Tag, string>;
  @prop({ ref: () => Account, localField: '_id', foreignField: 'sponsor' }) sponsored: Ref<Account>[];
  @prop({ type: () => new Passthrough({ size: { type: Number, min: 7, max: 7 } }) }) extra: { size: number };
}

describe('a class of typegoose', () => {
  it('gets valid values of each type', () => {
    for (const account of validOnes(Account, typegooseModel(Account), { clock: CLOCK })) {
      expect(account.level).to.be.oneOf([Level.Low, Level.High]);
      expect(account.grid[0][0]).to.be.at.most(0);
      expect([...account.lists.values()][0][0]).to.be.a('string');
      for (const tag of [account.main, account.tags[0], [...account.byName.values()][0]])
        expect(tag).to.be.instanceOf(Tag);
      expect(account.balance).to.be.instanceOf(Types.Decimal128);
      for (const id of [account.sponsor, account.friends[0]]) expect(id).to.be.instanceOf(Types.ObjectId);
      expect(account.country).to.be.a('string');
      expect(account).to.deep.include({ sponsored: undefined, extra: { size: 7 }, createdAt: CLOCK });
    }
  });

  it('has cases that Mongoose agrees with', () => {
    expect(judgedCases(Account, typegooseModel(Account))).to.include.members(
      'name:required name:minlength role:enum roles:enum roles:required marks:min sponsor:cast tags.0.label:maxlength'.split(
        ' ',
      ),
    );
  });

  it('replays its ids, and takes overrides', () => {
    const create = () =>
      new Fixture({ seed: 3, clock: CLOCK }).build(Account).with('main.label', 'ok').create();
    expect(JSON.stringify(create())).to.equal(JSON.stringify(create()));
    expect(create().main.label).to.equal('ok');
  });

  it('keeps a unique index of several paths', () => {
    @index({ row: 1, seat: 1 }, { unique: true })
    class Ticket {
      @prop({ required: true, min: 1, max: 3 }) row: number;
      @prop({ required: true, enum: ['a', 'b'] }) seat: string;
    }
    const tickets = new Fixture().createMany(Ticket, 6);
    expect(new Set(tickets.map(({ row, seat }) => `${row}${seat}`)).size).to.equal(6);
  });

  describe('with discriminators', () => {
    @modelOptions({ schemaOptions: { discriminatorKey: 'kind' } })
    class Shape {
      @prop({ required: true, enum: ['round', 'square', 'three'] }) kind: string;
    }
    class Circle extends Shape {
      @prop({ required: true, min: 1 }) radius: number;
    }
    class SquareShape extends Shape {
      @prop({ required: true }) side: number;
    }

    it('makes the listed subtypes of a path', () => {
      class Drawing {
        @prop({
          type: Shape,
          discriminators: () => [
            { type: Circle, value: 'round' },
            { type: SquareShape, value: 'square' },
          ],
        })
        shapes: Shape[];
      }
      const model = typegooseModel(Drawing);
      const shapes = validOnes(Drawing, model).flatMap((drawing) => drawing.shapes);
      expect(new Set(shapes.map(({ constructor, kind }) => `${constructor.name} ${kind}`))).to.eql(
        new Set(['Circle round', 'SquareShape square']),
      );
      expect(new Fixture().build(Drawing).with('shapes.0.kind', 'round').create().shapes[0]).to.be.instanceOf(
        Circle,
      );
    });

    it("gives a subclass its key, from its model or from the key's enum", () => {
      class Triangle extends Shape {}
      expect(new Fixture().create(SquareShape).kind).to.equal('square');
      const model = getDiscriminatorModelForClass(typegooseModel(Shape) as any, Triangle, 'three');
      expect(validOnes(Triangle, model as mongoose.Model<any>)[0].kind).to.equal('three');
    });

    it('says so where the key is unknown', () => {
      expect(failure(() => new Fixture().create(Circle))).to.include({
        code: 'NO_METADATA',
        path: 'Circle.kind',
      });
      expect(new Fixture().build(Circle).with('kind', 'round').create().kind).to.equal('round');
    });
  });
});
