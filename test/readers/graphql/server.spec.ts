import { Field, ID, InputType, Int, ObjectType, registerEnumType } from '@nestjs/graphql';
import { expect } from 'chai';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import {
  ArrayMaxSize,
  IsArray,
  IsDate,
  IsEnum,
  IsInt,
  IsOptional,
  IsString,
  IsUrl,
  Max,
  MaxLength,
  ValidateIf,
  ValidateNested,
} from 'class-validator';
import { GraphQLURL } from 'graphql-scalars';
import { Fixture } from '../../../src';
import { failure } from '../../judge';
import { accepted, NEST, nestServer, query } from './library';

enum Mood {
  HAPPY = 'happy',
  SAD = 'sad',
}
registerEnumType(Mood, { name: 'Mood' });

/** Has the server refuse each payload, and gives the cases that have one as `path:constraint`. */
async function refusedCases(type: new () => object): Promise<string[]> {
  const take = await nestServer(type, {});
  const fixture = new Fixture({ seed: 1, collectionSizeRange: [1, 2] });
  await accepted(take(fixture.createPayload(type)));
  const cases = fixture.invalidCases(type).filter(({ payload }) => payload);
  for (const { label, payload } of cases) expect((await take(payload)).errors, label).not.to.eql([]);
  return cases.map(({ path, constraint }) => `${path}:${constraint}`);
}

describe('a Nest server with GraphQL and a ValidationPipe', () => {
  it('refuses the payload of each invalid case', async () => {
    @InputType()
    class PagingInput {
      @Field(() => Int, { defaultValue: 20 }) @IsInt() @Max(50) limit: number;
      @Field(() => [Mood]) @IsArray() @IsEnum(Mood, { each: true }) moods: Mood[];
      @IsOptional() @MaxLength(3) cursor?: string;
    }
    @InputType()
    class SearchInput {
      @Field(() => [String]) @IsArray() @ArrayMaxSize(3) @IsString({ each: true }) tags: string[];
      @Field(() => [[Int]]) @IsArray() grid: number[][];
      @Field({ defaultValue: 'name' }) @IsString() sort: string;
      @Field({ defaultValue: 'up', nullable: true }) @IsString() order: string;
      @Field(() => Mood) @IsEnum(Mood) mood: Mood;
      @Field(() => ID) @IsString() owner: string;
      @Field() @IsDate() since: Date;
      @Field(() => [PagingInput]) @IsArray() @ValidateNested() @Type(() => PagingInput) pages: PagingInput[];
      @IsOptional() @IsString() @MaxLength(3) internal?: string;
      @IsString() origin: string = 'graphql';
      @ValidateIf(() => false) @IsString() unused: string;
    }
    const found = await refusedCases(SearchInput);
    expect(found).to.include.members(['tags:arrayMaxSize', 'sort:isString', 'pages.0.limit:max']);
    expect(found.filter((each) => /^(internal|origin|pages\.0\.cursor):/.test(each))).to.eql([]);
  });

  it('refuses them for a class that is an object type too', async () => {
    @ObjectType()
    @InputType('ShelfInput')
    class Shelf {
      @Field(() => [String]) labels: string[];
      @Field(() => Mood) mood: Mood;
      @Field(() => Int, { defaultValue: 1 }) height: number;
      @Field() builtAt: Date;
    }
    expect(await refusedCases(Shelf)).to.include.members(['labels:nonNull', 'height:maxInt']);
  });

  it("answers with the default for an object's missing value, so that is no case", async () => {
    @ObjectType()
    class Counter {
      @Field(() => Int, { defaultValue: 0 }) count: number;
    }
    const schema = await NEST.build(Counter, String);
    const cases = new Fixture({ seed: 1 }).invalidCases(Counter);
    for (const { label, value } of cases)
      expect((await query(schema, 'count', value)).errors, label).not.to.eql([]);
    expect(cases.find(({ constraint }) => constraint === 'nonNull')?.value.count).to.equal(null);
  });

  it('gets a non-null field that the pipe would drop', async () => {
    @InputType()
    class ProfileInput {
      @Field() @Expose() @IsString() name: string;
      @Field() @IsOptional() @IsString() motto: string;
      @Field() @Exclude() legacy: string;
      @Field() @Expose() @IsOptional() @Transform(() => undefined) ignored: string;
    }
    const validation = { transformOptions: { excludeExtraneousValues: true } };
    const take = await nestServer(ProfileInput, validation);
    const { input } = await accepted(take(new Fixture({ validation }).createPayload(ProfileInput)));
    expect(input.name).to.be.a('string');
    await accepted(take(new Fixture().createPayload(ProfileInput)));
  });

  it('gets no payload without a non-null field, even one with @IsOptional()', () => {
    @InputType()
    class CornerInput {
      @Field() @IsString() @Transform(() => 0) at: string;
    }
    @InputType()
    class BoxInput {
      @Field() @IsOptional() @ValidateNested() @Type(() => CornerInput) corner: CornerInput;
    }
    @InputType()
    class SizeInput {
      @Field(() => Int) @IsOptional() @IsInt() @Transform(() => 'wide') width: number;
    }
    expect(failure(() => new Fixture().createPayload(BoxInput)).path).to.equal('BoxInput.corner.at');
    expect(failure(() => new Fixture().createPayload(SizeInput)).path).to.equal('SizeInput.width');
    const fixture = new Fixture();
    expect(fixture.createPayload(fixture.build(SizeInput).without('width'))).to.eql({});
  });

  it('gets no payload with a value that only the validators take', () => {
    @InputType()
    class CodeInput {
      @Field(() => String) @IsInt() code: string | number;
    }
    expect(failure(() => new Fixture().createPayload(CodeInput)).message).to.match(/CodeInput\.code.*String/);
  });

  it('gets a scalar that parses to a URL', async () => {
    @InputType()
    class LinkInput {
      @Field(() => GraphQLURL) url: URL;
      @Field(() => GraphQLURL) text: string;
      @Field(() => [GraphQLURL]) mirrors: URL[];
    }
    @InputType()
    class CheckedLinkInput {
      @Field(() => GraphQLURL) @Type(() => String) @IsUrl() url: string;
      @Field(() => GraphQLURL, { nullable: true }) home?: URL;
    }
    const take = await nestServer(LinkInput);
    const { input } = await accepted(take(new Fixture().createPayload(LinkInput)));
    for (const each of [input.url, input.text, input.mirrors[0]]) expect(each).to.be.instanceOf(URL);
    const takeChecked = await nestServer(CheckedLinkInput, {});
    await accepted(takeChecked(new Fixture().createPayload(CheckedLinkInput)));
  });

  it('throws on every URL where it validates, and the error says so', async () => {
    @InputType()
    class BookmarkInput {
      @Field(() => GraphQLURL) url: URL;
      @Field() @MaxLength(9) title: string;
    }
    const take = await nestServer(BookmarkInput, {});
    expect((await take({ url: 'https://example.com', title: 'a' })).errors).not.to.eql([]);
    const { path, message } = failure(() => new Fixture().createPayload(BookmarkInput));
    expect(path).to.equal('BookmarkInput.url');
    expect(message).to.match(/scalar URL gives a URL[^]*@Type\(\(\) => String\)/);
  });
});
