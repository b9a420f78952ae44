import { expect } from 'chai';
import { plainToInstance, Transform, Type } from 'class-transformer';
import { IsArray, IsDate, IsEnum, IsInt, IsOptional, IsString, Max, Min } from 'class-validator';
import { GraphQLScalarType, type GraphQLSchema } from 'graphql';
import { GraphQLDate, GraphQLEmailAddress, GraphQLJSONObject } from 'graphql-scalars';
import { Fixture } from '../../../src';
import { failure, faultsOf } from '../../judge';
import { accepted, mutate, NEST, query, TYPE_GRAPHQL } from './library';

const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8];

const Even = new GraphQLScalarType({ name: 'Even', serialize: even, parseValue: even });
function even(value: unknown): unknown {
  if (typeof value !== 'number' || value % 2 !== 0) throw new TypeError('not even');
  return value;
}

for (const library of [NEST, TYPE_GRAPHQL]) {
  const { Field, ObjectType, InputType, InterfaceType, Int, Float, ID, createUnionType, registerEnumType } =
    library.decorators;

  describe(`a class of ${library.name}`, () => {
    enum Colour {
      Red = 'red',
      Green = 'green',
    }
    enum Size {
      Small,
      Large,
    }
    registerEnumType(Colour, { name: 'Colour' });
    registerEnumType(Size, { name: 'Size' });

    @InterfaceType()
    abstract class Named {
      @Field() name: string;
    }
    @ObjectType({ implements: Named })
    class Dog implements Named {
      name: string;
      @Field(() => Int) legs: number;
    }
    @ObjectType({ implements: Named })
    class Fish extends Named {
      @Field() isSalty: boolean;
    }
    const Pet = createUnionType({
      name: 'Pet',
      types: () => [Dog, Fish] as const,
      resolveType: (pet) => (pet.legs > 0 ? 'Dog' : 'Fish'),
    });
    @ObjectType()
    class Shop {
      @Field(() => ID) id: number;
      @Field(() => Int) visits: number;
      @Field(() => Float) price: string;
      @Field({ name: 'title' }) name: string;
      @Field({ nullable: true }) motto?: string;
      @Field() openedAt: Date;
      @Field(() => Colour) colour: Colour;
      @Field(() => [Size]) sizes: Size[];
      @Field(() => [[Int]]) grid: number[][];
      @Field(() => [String], { nullable: 'items' }) notes: string[];
      @Field(() => Even) pairs: number;
      @Field(() => GraphQLEmailAddress) contact: string;
      @Field(() => Named) mascot: Named;
      @Field(() => [Pet]) pets: (Dog | Fish)[];
      @Field(() => Dog) guard: Promise<Dog>;
      @Field(() => Shop) parent: Shop;
      @Field() get shout(): string {
        return `${this.name}!`;
      }
      @Field(() => Int) answer(): number {
        return 42;
      }
    }
    const SHOP = `id visits price title motto openedAt colour sizes grid notes pairs contact shout mascot { __typename name }
      pets { __typename ... on Dog { legs } ... on Fish { isSalty } } guard { name legs } parent { id }`;

    @InputType()
    class LineInput {
      @Field(() => Int) @Min(1) @Max(9) quantity: number;
      @Field(() => Size) size: Size;
    }
    @InputType()
    class OrderInput {
      @Field(() => Colour) @IsEnum(Colour) colour: Colour;
      @Field(() => [LineInput]) lines: LineInput[];
      @Field({ name: 'remark', nullable: true }) note?: string;
      @Field() @IsDate() at: Date;
      @Field(() => GraphQLDate) @IsDate() day: Date;
      @Field(() => GraphQLJSONObject) extra: object;
      @Field(() => Even) pairs: number;
      @Field(() => Int) page: number = 1;
      @Field(() => Int, { defaultValue: 20 }) limit: number;
      @Field(() => ID) @Type(() => Number) @IsInt() owner: number | string;
      @Field(() => String)
      @Transform(({ value }) => (typeof value === 'string' ? value.split(',') : value))
      @IsArray()
      tags: string[];
      @IsOptional() @IsString() internal?: string;
    }

    let early: unknown;
    let schema: GraphQLSchema;
    const sample = () =>
      new Fixture({ seed: 1, clock: new Date(0), defaults: 'keep', groups: [String(Boolean(schema))] });
    before(async () => {
      early = [sample().create(Shop), sample().createPayload(OrderInput)];
      schema = await library.build(Shop, OrderInput, [Dog, Fish]);
    });

    it('is read the same before a schema is built and after', () => {
      expect(JSON.stringify([sample().create(Shop), sample().createPayload(OrderInput)])).to.equal(
        JSON.stringify(early),
      );
    });

    it('gives objects that a query can return', async () => {
      const seen = new Set<string>();
      for (const seed of SEEDS) {
        const shop = new Fixture({ seed, optionals: seed % 2 }).create(Shop);
        const { data } = await accepted(query(schema, SHOP, shop));
        expect(data.motto === null).to.equal(seed % 2 === 0);
        expect(shop.answer()).to.equal(42);
        expect(data.pets.map(({ __typename }) => __typename)).to.eql(
          shop.pets.map((pet) => pet.constructor.name),
        );
        seen.add(data.mascot.__typename);
      }
      expect(seen).to.eql(new Set(['Dog', 'Fish']));
    });

    it('gives variables that a mutation takes, and class-validator after it', async () => {
      for (const seed of SEEDS) {
        const variables = new Fixture({ seed }).createPayload(OrderInput);
        expect(variables.colour).to.be.oneOf(['Red', 'Green']);
        expect(variables.lines[0].size).to.be.oneOf(['Small', 'Large']);
        expect(variables)
          .to.include.keys(library === NEST ? 'remark' : 'note')
          .and.not.include.keys('internal');
        const { input } = await accepted(mutate(schema, variables));
        expect(faultsOf(plainToInstance(OrderInput, input as object))).to.eql([]);
      }
    });

    it('sends the fields that GraphQL demands, although a whitelist will strip them', async () => {
      for (const seed of SEEDS) {
        const fixture = new Fixture({ seed, validation: { whitelist: true } });
        await accepted(mutate(schema, fixture.createPayload(OrderInput)));
      }
    });

    it('sends an override by its name, and keeps the defaults when asked to', () => {
      const fixture = new Fixture({ defaults: 'keep' });
      const variables = fixture.createPayload(fixture.build(OrderInput).with('colour', Colour.Green));
      expect(variables).to.include({ colour: 'Green', page: 1, limit: 20 });
    });

    it('has invalid inputs that the schema refuses', async () => {
      const cases = new Fixture({ seed: 1 })
        .invalidCases(OrderInput)
        .filter(({ library }) => library === 'GraphQL');
      for (const { label, payload } of cases.filter((each) => each.payload))
        expect((await mutate(schema, payload)).errors, label).not.to.eql([]);
      const found = cases
        .filter(({ payload }) => payload)
        .map(({ path, constraint }) => `${path}:${constraint}`);
      expect(found).to.include.members([
        'colour:nonNull',
        'colour:enum',
        'lines:nonNullItems',
        'lines.0.size:enum',
        'lines.0.quantity:Int',
        'note:String',
        'pairs:Even',
        'page:maxInt',
      ]);
      expect(found).not.to.include('page:nonNull');
    });

    it('gives no payload for an invalid case that no variable can carry', () => {
      @InputType()
      class LicenceInput {
        @Field()
        @Transform(({ value }) => (/^\d{4}-/.test(value) ? new Date(value) : value))
        @IsDate()
        from: Date;
        @Field(() => Int) @Max(9) seats: number;
      }
      const cases = new Fixture({ seed: 1 }).invalidCases(LicenceInput).filter(({ library }) => !library);
      const text = cases.find(({ value }) => typeof value.from === 'string');
      expect(text).to.include({ path: 'from', constraint: 'isDate', payload: undefined });
      expect(cases.find(({ constraint }) => constraint === 'max')?.payload).to.include({ seats: 10 });
    });

    it('has invalid and edge objects that the schema agrees with', async () => {
      const fixture = new Fixture({ seed: 1, maxRecursion: 1, maxObjects: 12, collectionSizeRange: [1, 1] });
      const cases = fixture.invalidCases(Shop).filter(({ path }) => !path.includes('.'));
      for (const { label, value } of cases.filter(({ constraint }) => constraint !== 'resolveType'))
        expect((await query(schema, SHOP, value)).errors, label).not.to.eql([]);
      expect(cases.map(({ path, constraint }) => `${path}:${constraint}`)).to.include.members([
        'visits:Int',
        'visits:minInt',
        'sizes:list',
        'colour:enum',
        'parent:nonNull',
      ]);
      const edges = fixture.edgeCases(Shop).filter(({ path }) => !path.startsWith('parent'));
      for (const { label, value } of edges) await accepted(query(schema, SHOP, value), label);
      expect(edges.map(({ value }) => value.visits)).to.include.members([2 ** 31 - 1, -(2 ** 31)]);
    });

    it('says so where a scalar takes nothing, or an interface has no class', () => {
      const Nothing = new GraphQLScalarType({ name: 'Nothing', serialize: () => even(1) });
      @InterfaceType()
      class Lonely {
        @Field() id: string;
      }
      // Without a class decorator, these stay out of the schemas that other specs build.
      class Void {
        @Field(() => Nothing) value: string;
      }
      class Holder {
        @Field(() => Lonely) value: Lonely;
      }
      expect(failure(() => new Fixture().create(Void)).message).to.match(/Void\.value.*"Nothing"/);
      expect(failure(() => new Fixture().create(Holder)).message).to.match(
        /no loaded object type implements/,
      );
    });
  });
}
