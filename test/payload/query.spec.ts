import { Controller, Get, type INestApplication, Query, ValidationPipe } from '@nestjs/common';
import { Test } from '@nestjs/testing';
import { expect } from 'chai';
import { Expose, Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import request from 'supertest';
import { Fixture, gen } from '../../src';
import { classWith, failure } from '../judge';
import { Address, Status } from '../shop';

class Range {
  @v.IsInt() @v.Min(0) from: number;
}

class ListQuery {
  @Type(() => Number) @v.IsInt() @v.Min(1) @v.Max(50) page: number = 1;
  @Expose({ name: 'q' }) @v.IsString() @v.MaxLength(40) text: string;
  @Type(() => Boolean) @v.IsBoolean() open: boolean;
  @Transform(({ value }) => value === 'true') @v.IsBoolean() mine: boolean;
  @v.IsArray() @v.IsEnum(Status, { each: true }) states: Status[];
  @Transform(({ value }) => [value].flat()) @v.IsUUID(4, { each: true }) ids: string[];
  @Type(() => Date) @v.IsDate() since: Date;
  @Transform(({ value }) => Object.assign(new Range(), JSON.parse(value))) @v.ValidateNested() range: Range;
  @v.IsOptional() @v.IsInt() unconverted?: number;
  @v.IsOptional() @v.ValidateNested() @Type(() => Address) near?: Address;
}

class ImplicitQuery {
  @v.IsInt() @v.Min(1) limit: number;
  @v.IsBoolean() all: boolean;
  @v.IsString() name: string;
}

const STRICT = { whitelist: true, forbidNonWhitelisted: true, transform: true };
const IMPLICIT = { ...STRICT, transformOptions: { enableImplicitConversion: true } };

@Controller()
class QueryController {
  @Get('list') list(@Query(new ValidationPipe(STRICT)) query: ListQuery) {
    return query;
  }

  @Get('implicit') implicit(@Query(new ValidationPipe(IMPLICIT)) query: ImplicitQuery) {
    return query;
  }
}

describe('query strings, judged by a real @Query()', () => {
  let app: INestApplication;
  const get = (route: string, query: string) => request(app.getHttpServer()).get(`/${route}?${query}`);
  const fixtureOf = (seed = 1) => new Fixture({ seed, validation: STRICT, collectionSizeRange: [0, 3] });

  before(async () => {
    const module = await Test.createTestingModule({ controllers: [QueryController] }).compile();
    app = module.createNestApplication({ logger: false });
    await app.listen(0, '127.0.0.1');
  });
  after(() => app.close());

  it('arrive valid, with both truth values, and with arrays as arrays', async () => {
    const seen = new Set<string>();
    for (let seed = 0; seed < 20; seed++) {
      const { body } = await get('list', fixtureOf(seed).createQuery(ListQuery)).expect(200);
      expect(body.states).to.have.length.above(1);
      expect(body).to.not.have.any.keys('unconverted', 'near');
      seen.add(`open ${body.open}`).add(`mine ${body.mine}`);
    }
    expect(seen.size).to.equal(4);
  });

  it('bring what was set as it was set', async () => {
    const set = {
      page: 7,
      text: 'a&b=c + 100% é',
      open: false,
      mine: true,
      ids: ['0b5f8c1e-8a0d-4f0b-9d3e-2f6a7c9b1d4e'],
      since: new Date(86_400_001),
      range: { from: 3 },
    };
    const { body } = await get('list', fixtureOf().build(ListQuery).with(set).createQuery()).expect(200);
    expect(body).to.deep.include({ ...set, since: set.since.toISOString() });

    const fixture = new Fixture({ validation: IMPLICIT });
    const implicit = { limit: 5, all: false, name: '12' };
    await get('implicit', fixture.build(ImplicitQuery).with(implicit).createQuery()).expect(200, implicit);
    await get('implicit', fixture.build(ImplicitQuery).with('limit', 0).createQuery()).expect(400);
  });

  it('keep a value that is set in an array, under any seed', async () => {
    for (let seed = 0; seed < 8; seed++) {
      const query = fixtureOf(seed).build(ListQuery).with('states.0', Status.Paid).createQuery();
      expect((await get('list', query).expect(200)).body.states[0]).to.equal(Status.Paid);
    }
  });

  it('throw where what was set would arrive as something else', () => {
    const errorOf = (path: string, value: unknown) =>
      failure(() => fixtureOf().build(ListQuery).with(path, value).createQuery());
    expect(errorOf('states', [Status.Paid])).to.include({ code: 'UNSATISFIABLE', path: 'ListQuery.states' });
    expect(errorOf('states', [Status.Paid]).fix).to.contain('[value].flat()');
    expect(errorOf('unconverted', 3).message).to.contain('arrives from a query string as "3"');
    expect(errorOf('unconverted', 3).fix).to.contain('@Type(() => Number)');
    for (const [path, value] of Object.entries({ states: [], text: null, page: 'many', 'near.city': 'Oslo' }))
      expect(errorOf(path, value).path).to.equal(`ListQuery.${path.split('.')[0]}`);
  });

  it('throw where a required property has no spelling', () => {
    const fixOf = (...given: Parameters<typeof classWith>) =>
      failure(() => new Fixture().createQuery(classWith(...given))).fix;
    expect(fixOf(Number, v.IsInt())).to.contain('@Type(() => Number)');
    expect(fixOf(Array, v.IsArray(), v.ArrayMaxSize(1), v.ArrayNotEmpty())).to.contain('[value].flat()');
    expect(
      fixOf(
        Address,
        v.ValidateNested(),
        Type(() => Address),
      ),
    ).to.contain('JSON.parse');
  });

  it('carry the invalid cases that are still invalid as text, each for its own fault', async () => {
    for (const [route, type, validation] of [
      ['list', ListQuery, STRICT],
      ['implicit', ImplicitQuery, IMPLICIT],
    ] as const) {
      const cases = new Fixture({ seed: 1, validation }).invalidCases<object>(type);
      for (const { label, path, query } of cases) {
        if (query === undefined) continue;
        const { body } = await get(route, query).expect(400);
        for (const message of body.message) expect(message, label).to.contain(path);
      }
      const carried = cases.filter(({ query }) => query !== undefined).map(({ label }) => label);
      const expected =
        type === ListQuery
          ? ['page is below 1 (min)', 'text is 41 characters long (maxLength)', 'range.from is below 0 (min)']
          : ['limit is below 1 (min)', 'name is missing (isString)'];
      expect(carried).to.include.members(expected);
      expect(carried.filter((label) => /^(text|name) has the wrong type|^unconverted is/.test(label))).to.eql(
        type === ListQuery ? ['unconverted is a fraction (isInt)'] : [],
      );
    }
  });

  it('are made of a plain object too, but of nothing else', () => {
    const fixture = new Fixture();
    expect(fixture.createQuery(gen.constant({ a: 1, b: ['x', 'y z'] }))).to.equal('a=1&b=x&b=y%20z');
    expect(failure(() => fixture.createQuery(gen.constant({ a: {} }))).path).to.equal('Object.a');
    expect(failure(() => fixture.createQuery(Number)).code).to.equal('INVALID_OPTION');
  });
});
