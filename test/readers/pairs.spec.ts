// A class may carry the decorators of several libraries. What one reader knows of a property must survive the others.
import * as graphql from '@nestjs/graphql';
import { Prop, Schema } from '@nestjs/mongoose';
import { ApiPropertyOptional } from '@nestjs/swagger';
import { prop } from '@typegoose/typegoose';
import { expect } from 'chai';
import { Expose, Type } from 'class-transformer';
import * as validator from 'class-validator';
import * as typeGraphql from 'type-graphql';
import * as typeorm from 'typeorm';
import { Fill, Fixture, gen } from '../../src';
import * as mikro from './mikro-orm/library';

/** Something that one library says of the property `value`, and how it shows in the values of 12 objects. */
interface Fact {
  readonly type: unknown;
  readonly decorator: () => any;
  readonly holds: (values: any[]) => boolean;
  readonly options?: object;
}

interface Library {
  /** For the class. */
  readonly marks?: () => any;
  /** Says no more than that the property is there, has this type and may be left out. */
  readonly plain: (type: any) => any;
  readonly facts: Record<string, Fact>;
}

const each = (
  type: unknown,
  decorator: () => any,
  test: (value: any) => boolean,
  options?: object,
): Fact => ({
  type,
  decorator,
  holds: (values) => values.every(test),
  options,
});
const short = (decorator: () => any) => each(String, decorator, (value) => value.length <= 4);
const listed = (decorator: () => any) => each(String, decorator, (value) => ['a', 'b'].includes(value));
const small = (decorator: () => any) => each(Number, decorator, (value) => value >= -128 && value <= 127);
const unset = (type: unknown, decorator: () => any) => each(type, decorator, (value) => value === undefined);
const required = (decorator: () => any) =>
  each(String, decorator, (value) => value != null, { optionals: 0 });
const defaulted = (decorator: () => any) =>
  each(String, decorator, (value) => value === 'x', { defaults: 'keep' });
const version = (decorator: () => any) => each(Number, decorator, (value) => value === 1);
const counter = (decorator: () => any) => each(Number, decorator, (value) => value >= 2 ** 30);
const unique = (decorator: () => any): Fact => ({
  type: String,
  decorator,
  holds: (values) => new Set(values).size === 12 && values.every((value) => value.length === 1),
});
const mongooseFacts = (path: (options: any) => any): Library['facts'] => ({
  length: short(() => path({ maxlength: 4 })),
  enum: listed(() => path({ enum: ['a', 'b'] })),
  range: small(() => path({ min: -128, max: 127 })),
  required: required(() => path({ required: true })),
  default: defaulted(() => path({ default: 'x' })),
  unique: unique(() => path({ unique: true, maxlength: 1 })),
});
const graphqlLibrary = ({ ObjectType, Field, Int }): Library => ({
  marks: () => ObjectType(),
  plain: (type) => Field(() => type, { nullable: true }),
  facts: {
    int: each(
      Number,
      () => Field(() => Int),
      (value) => value === (value | 0),
    ),
    required: required(() => Field(() => String)),
  },
});

const LIBRARIES: Record<string, Library> = {
  'class-validator': {
    plain: () => validator.IsOptional(),
    facts: {
      length: short(() => validator.MaxLength(4)),
      enum: listed(() => validator.IsIn(['a', 'b'])),
      required: required(() => validator.IsString()),
    },
  },
  'class-transformer': {
    plain: () => Expose(),
    facts: {
      type: each(
        Object,
        () => Type(() => Date),
        (value) => value instanceof Date,
      ),
    },
  },
  TypeORM: {
    marks: () => typeorm.Entity(),
    plain: (type) => typeorm.Column({ type, nullable: true }),
    facts: {
      length: short(() => typeorm.Column({ length: 4 })),
      enum: listed(() => typeorm.Column({ type: 'enum', enum: ['a', 'b'] })),
      range: small(() => typeorm.Column('tinyint')),
      form: each(
        String,
        () => typeorm.Column('inet'),
        (value) => validator.isIP(value),
      ),
      required: required(() => typeorm.Column()),
      default: defaulted(() => typeorm.Column({ default: 'x' })),
      unique: unique(() => typeorm.Column({ unique: true, length: 1 })),
      deletion: unset(Date, () => typeorm.DeleteDateColumn()),
      computed: unset(Number, () => typeorm.Column({ asExpression: '1' })),
      version: version(() => typeorm.VersionColumn()),
      counter: counter(() => typeorm.PrimaryGeneratedColumn()),
      transformer: each(
        String,
        () =>
          typeorm.Column({
            length: 6,
            transformer: { to: (text) => `<${text}>`, from: (text) => text.slice(1, -1) },
          }),
        (value) => value.length <= 4,
      ),
      check: small(() => (target, name) => {
        typeorm.Column()(target, name);
        typeorm.Check('value BETWEEN 1 AND 9')(target.constructor);
      }),
    },
  },
  MikroORM: {
    marks: () => mikro.Entity(),
    plain: (type) => mikro.Property({ type, nullable: true }),
    facts: {
      length: short(() => mikro.Property({ length: 4 })),
      enum: listed(() => mikro.Enum({ items: ['a', 'b'] })),
      range: small(() => mikro.Property({ type: 'tinyint' })),
      form: each(
        String,
        () => mikro.Property({ columnType: 'inet' }),
        (value) => validator.isIP(value),
      ),
      required: required(() => mikro.Property()),
      default: defaulted(() => mikro.Property({ default: 'x' })),
      unique: unique(() => mikro.Property({ unique: true, length: 1 })),
      computed: unset(Number, () => mikro.Property({ generated: '(1) stored' })),
      version: version(() => mikro.Property({ version: true })),
      counter: counter(() => mikro.PrimaryKey()),
      check: small(() => mikro.Property({ check: 'value between 1 and 9' })),
    },
  },
  Swagger: {
    plain: (type) => ApiPropertyOptional({ type }),
    facts: {
      length: short(() => ApiPropertyOptional({ maxLength: 4 })),
      enum: listed(() => ApiPropertyOptional({ enum: ['a', 'b'] })),
      range: small(() => ApiPropertyOptional({ minimum: -128, maximum: 127 })),
      default: defaulted(() => ApiPropertyOptional({ default: 'x' })),
    },
  },
  '@nestjs/mongoose': { marks: () => Schema(), plain: (type) => Prop({ type }), facts: mongooseFacts(Prop) },
  typegoose: { plain: (type) => prop({ type: () => type }), facts: mongooseFacts(prop) },
  '@nestjs/graphql': graphqlLibrary(graphql),
  'type-graphql': graphqlLibrary(typeGraphql),
  '@Fill': {
    plain: () => Fill(),
    facts: { source: listed(() => Fill(gen.pick(['a', 'b']))) },
  },
};

/** No class has two of one kind. */
const kindOf = (name: string) => (/goose/.test(name) ? 'Mongoose' : /graphql/.test(name) ? 'GraphQL' : name);

let classes = 0;

function classWith(type: unknown, libraries: Library[], decorators: any[]): new () => any {
  // MikroORM files a class under its name.
  const Subject = Object.defineProperty(class {}, 'name', { value: `Paired${classes++}` });
  Reflect.defineMetadata('design:type', type, Subject.prototype, 'value');
  for (const decorator of decorators) decorator(Subject.prototype, 'value');
  for (const { marks } of libraries) marks?.()(Subject);
  return Subject;
}

describe('the readers in pairs', () => {
  for (const [name, library] of Object.entries(LIBRARIES)) {
    it(`keep what ${name} says of a property, beside each other library`, () => {
      const lost: string[] = [];
      for (const [otherName, other] of Object.entries(LIBRARIES)) {
        if (kindOf(otherName) === kindOf(name)) continue;
        for (const [what, { type, decorator, holds, options }] of Object.entries(library.facts)) {
          const plain = other.plain(type === Object ? Date : type);
          const Subject = classWith(type, [library, other], [decorator(), plain]);
          const values = new Fixture({ seed: 1, ...options })
            .createMany(Subject, 12)
            .map(({ value }) => value);
          if (!holds(values)) lost.push(`${what}, beside ${otherName}`);
        }
      }
      expect(lost).to.eql([]);
    });
  }

  it("meet both ORMs' limits on one column", () => {
    const libraries = [LIBRARIES.TypeORM, LIBRARIES.MikroORM];
    const Subject = classWith(Number, libraries, [
      typeorm.Column('decimal', { precision: 4, scale: 2 }),
      mikro.Property({ type: 'decimal', precision: 6, scale: 1, unsigned: true }),
    ]);
    for (const { value } of new Fixture({ seed: 1 }).createMany(Subject, 30))
      expect(String(value)).to.match(/^\d\d?(\.\d)?$/);
  });

  it('keep what either ORM says of a relation, beside the other and each API', () => {
    @typeorm.Entity()
    @mikro.Entity()
    @graphql.ObjectType()
    class Landlord {
      @typeorm.PrimaryGeneratedColumn('uuid') @mikro.PrimaryKey() id: string;
      @typeorm.OneToMany(() => Flat, (flat) => flat.landlord)
      @mikro.OneToMany(() => Flat, 'landlord')
      @graphql.Field(() => [Flat])
      @ApiPropertyOptional({ type: () => [Flat] })
      flats: Flat[];
    }
    @typeorm.Entity()
    @mikro.Entity()
    class Agent {
      @typeorm.PrimaryGeneratedColumn() @mikro.PrimaryKey() id: number;
      @typeorm.DeleteDateColumn() @mikro.Property({ nullable: true }) deletedAt?: Date;
    }
    @typeorm.Entity()
    @mikro.Entity()
    @graphql.ObjectType()
    class Flat {
      @typeorm.PrimaryGeneratedColumn() @mikro.PrimaryKey() @graphql.Field() id: number;
      @typeorm.ManyToOne(() => Landlord)
      @mikro.ManyToOne(() => Landlord, { nullable: true })
      landlord: Landlord;
      @typeorm.RelationId((flat: Flat) => flat.landlord) owner: string;
      @typeorm.ManyToOne(() => Agent, { nullable: false })
      @mikro.ManyToOne(() => Agent, { nullable: true })
      seller: Agent;
      @typeorm.ManyToOne(() => Agent) @mikro.ManyToOne(() => Agent) manager: Agent;
      @typeorm.ManyToOne(() => Agent, { eager: true })
      @mikro.ManyToOne(() => Agent, { nullable: true })
      cleaner: Agent;
      @typeorm.ManyToOne(() => Agent, { lazy: true, nullable: false })
      @mikro.ManyToOne(() => Agent)
      notary: Promise<Agent>;
    }
    const { id, flats } = new Fixture({ seed: 1, collectionSizeRange: [2, 2] }).create(Landlord);
    expect(flats).to.be.an('array').with.length(2);
    for (const { owner, seller, manager, cleaner, notary } of flats) {
      expect([owner, notary instanceof Promise]).to.eql([id, true]);
      for (const agent of [seller, manager, cleaner])
        expect(agent).to.be.instanceOf(Agent).and.include({ deletedAt: undefined });
    }
  });

  it("keep MikroORM's empty many-to-many beside Swagger", () => {
    @mikro.Entity()
    class Course {
      @mikro.PrimaryKey() id: number;
      @ApiPropertyOptional({ type: () => [Course] })
      @mikro.ManyToMany({ entity: () => Course, pivotEntity: () => Credit })
      credits = new mikro.Collection<Course>(this);
    }
    @mikro.Entity()
    class Credit {
      @mikro.Property() points: number;
    }
    expect(new Fixture().create(Course).credits.length).to.equal(0);
  });
});
