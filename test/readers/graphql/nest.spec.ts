import {
  Args,
  Field,
  ID,
  InputType,
  Int,
  IntersectionType,
  Mutation,
  ObjectType,
  OmitType,
  PartialType,
  PickType,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { Prop, Schema } from '@nestjs/mongoose';
import { expect } from 'chai';
import { MaxLength } from 'class-validator';
import { printSchema } from 'graphql';
import { Types } from 'mongoose';
import { Fixture } from '../../../src';
import { failure, faultsOf } from '../../judge';
import { nestModel, validOnes } from '../mongoose/judge';
import { accepted, buildNestSchema, mutate, NEST, query } from './library';

@ObjectType()
class Done {
  @Field() ok: boolean;
}

describe('what only @nestjs/graphql has', () => {
  it('leaves a later build as it would have been', async () => {
    const printed: string[] = [];
    for (const isRead of [false, true]) {
      @ObjectType()
      class Book {
        @Field({ description: 'The title' }) title: string;
        @Field(() => [Int], { nullable: 'items' }) pages: number[];
        @Field(() => Int) count(@Args('from') from: string): number {
          return from.length;
        }
      }
      @InputType()
      class BookInput {
        @Field(() => Int) copies: number = 2;
      }
      @Resolver(() => Book)
      class Books {
        @Query(() => Book) book() {}
        @Mutation(() => Book) add(@Args('input') _input: BookInput) {}
        @ResolveField(() => String) blurb() {}
      }
      if (isRead) for (const type of [Book, BookInput]) new Fixture().create(type);
      printed.push(printSchema(await buildNestSchema(Books)));
      expect(new Fixture().create(Book)).to.have.keys('title', 'pages');
    }
    expect(printed[1]).to.equal(printed[0]).and.to.contain('blurb');
  });

  it('reads mapped types', async () => {
    @InputType()
    class Person {
      @Field() @MaxLength(4) name: string;
      @Field(() => [Int]) marks: number[];
      @Field() born: Date;
    }
    @InputType()
    class Patch extends IntersectionType(
      PartialType(OmitType(Person, ['marks'])),
      PickType(Person, ['marks']),
    ) {}

    const full = new Fixture().create(Patch);
    expect(faultsOf(full)).to.eql([]);
    expect(full.born).to.be.instanceOf(Date);
    const least = new Fixture({ optionals: 0 }).createPayload(Patch);
    expect(least).to.have.keys('marks');
    const schema = await NEST.build(Done, Patch);
    for (const variables of [least, new Fixture().createPayload(Patch)])
      await accepted(mutate(schema, variables));
  });

  it("reads the CLI plugin's fields, and gives a one-of input one field", async () => {
    @ObjectType()
    class Inferred {
      static _GRAPHQL_METADATA_FACTORY = () => ({
        tags: { type: () => [String] },
        done: { nullable: true, type: () => Done },
      });
    }
    @InputType({ isOneOf: true })
    class Key {
      @Field(() => Int, { nullable: true }) id?: number;
      @Field({ nullable: true }) slug?: string;
    }
    const made = new Fixture().create(Inferred);
    const schema = await NEST.build(Inferred, Key);
    const { data } = await accepted(query(schema, 'tags done { ok }', made));
    expect(data.done.ok).to.be.a('boolean');
    for (const optionals of [0, 0.5, 1])
      await accepted(mutate(schema, new Fixture({ optionals }).createPayload(Key)));
  });

  it('ends a one-of input that holds itself', async () => {
    @InputType({ isOneOf: true })
    class Where {
      @Field(() => [Where], { nullable: true }) and?: Where[];
      @Field(() => [Where], { nullable: true }) or?: Where[];
      @Field(() => Where, { nullable: true }) not?: Where;
      @Field({ nullable: true }) eq?: string;
    }
    const schema = await NEST.build(Done, Where);
    const chosen = new Set<string>();
    for (let seed = 1; seed <= 24; seed++) {
      const variables = new Fixture({ seed, optionals: (seed % 3) / 2 }).createPayload(Where);
      await accepted(mutate(schema, variables));
      chosen.add(Object.keys(variables).join());
    }
    expect([...chosen]).to.have.members(['and', 'or', 'not', 'eq']);
    const fixture = new Fixture({ seed: 1 });
    const nested = fixture.createPayload(fixture.build(Where).with('not.and.0.eq', 'x'));
    expect((await accepted(mutate(schema, nested))).input.not.and[0].eq).to.equal('x');
    for (const { label, payload } of fixture.invalidCases(Where).filter((each) => each.payload))
      expect((await mutate(schema, payload)).errors, label).not.to.eql([]);
  });

  it('names a scalar that clashes with the declared type', () => {
    class Lesson {
      @Field(() => Int) startsAt: Date;
    }
    expect(failure(() => new Fixture().create(Lesson)).message).to.match(
      /no date passed the GraphQL scalar "Int".*\nDeclare it as a number/,
    );
  });

  it("says so where Nest's storage can't be found", () => {
    @ObjectType()
    class Hidden {
      @Field() name: string;
    }
    const storage = globalThis['GqlTypeMetadataStorage'];
    globalThis['GqlTypeMetadataStorage'] = undefined;
    try {
      expect(failure(() => new Fixture().create(Hidden)).message).to.match(
        /Hidden is a type of @nestjs\/graphql/,
      );
    } finally {
      globalThis['GqlTypeMetadataStorage'] = storage;
    }
  });

  it('shares a class with Mongoose', async () => {
    @Schema({ timestamps: true })
    @ObjectType()
    class Post {
      @Field(() => ID) _id: Types.ObjectId;
      @Field(() => Int) @Prop({ min: 1, max: 5 }) stars: number;
      @Field(() => String) @Prop({ enum: ['a', 'b'] }) kind: string;
      @Field() createdAt: Date;
    }
    const schema = await NEST.build(Post, String);
    for (const post of validOnes(Post, nestModel(Post), { optionals: 0 })) {
      const { data } = await accepted(query(schema, '_id stars kind createdAt', post));
      expect(data._id).to.equal(post._id.toHexString());
    }
  });
});
