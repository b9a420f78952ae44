// `.ci/nest-10` runs these on Nest 10 too, whose Express parses with qs by itself.
import { Body, Controller, Get, Module, Post, Query, ValidationPipe } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { NestExpressApplication } from '@nestjs/platform-express';
import { expect } from 'chai';
import { Expose, Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import fc from 'fast-check';
import request from 'supertest';
import { Configuration, Fixture, FixtureError, gen } from '../../src';
import { classWith, failure } from '../judge';

const NEST = Number.parseInt(require('@nestjs/common/package.json').version);

class Range {
  @Type(() => Number) @v.IsInt() @v.Min(0) from: number;
  @Type(() => Boolean) @v.IsBoolean() open: boolean;
  @v.IsOptional() @v.IsInt() unconverted?: number;
}

class Sort {
  @Expose({ name: 'by' }) @v.IsIn(['name', 'age']) field: string;
}

class Filter {
  @v.IsString() @v.MaxLength(12) text: string;
  @v.IsOptional() @v.ValidateNested() @Type(() => Filter) not?: Filter;
}

class Search {
  @v.IsArray() @v.IsString({ each: true }) tags: string[];
  @v.IsDefined() @v.ValidateNested() @Type(() => Range) range: Range;
  @v.IsArray() @v.ValidateNested() @Type(() => Sort) sort: Sort[];
  @v.IsOptional() @v.ValidateNested() @Type(() => Range) ranges?: Range[];
  @v.IsOptional() @v.ValidateNested() @Type(() => Filter) filter?: Filter;
  @v.IsOptional() @Transform(({ value }) => Object.values(value)) @v.IsString({ each: true }) ids?: string[];
  @v.IsOptional() @Transform(({ value }) => JSON.parse(value)) @v.IsObject() json?: object;
  @v.IsOptional() @v.IsObject() meta?: object;
}

class Kit {
  @v.IsString() prototype: string;
}

const validation = { whitelist: true, forbidNonWhitelisted: true, transform: true };

@Controller()
class SearchController {
  @Get('search') search(@Query() query: Search) {
    return query;
  }

  @Get('raw') raw(@Query() query: object) {
    return query;
  }

  @Get('kit') kit(@Query() _query: Kit) {}

  @Post('kit') addKit(@Body() _body: Kit) {}
}

@Module({ controllers: [SearchController] })
class SearchModule {}

describe(`query strings for qs, judged by Nest ${NEST}`, () => {
  let app: NestExpressApplication;
  const get = (route: string, query: string) => request(app.getHttpServer()).get(`/${route}?${query}`);
  const fixtureOf = (seed = 1, options = {}) =>
    new Fixture({ seed, validation, queryParser: 'extended', ...options });
  const texts = (length: number) => Array.from({ length }, (_, index) => `t${index}`);

  before(async () => {
    app = await NestFactory.create<NestExpressApplication>(SearchModule, { logger: false });
    if (NEST > 10) app.set('query parser', 'extended');
    app.useGlobalPipes(new ValidationPipe(validation));
    await app.listen(0, '127.0.0.1');
  });
  after(() => app.close());

  it('hold nested objects and lists of them, whatever the sizes', async () => {
    const seen = new Set<boolean>();
    for (let seed = 0; seed < 16; seed++) {
      const fixture = fixtureOf(seed, { collectionSizeRange: seed % 2 ? [0, 2] : [15, 40] });
      const { body } = await get('search', fixture.createQuery(Search)).expect(200);
      expect(body.tags).to.have.length.within(1, 20);
      expect(body.sort).to.have.length.within(1, 20);
      expect(body.filter.not.text).to.be.a('string');
      seen.add(body.range.open);
    }
    expect(seen.size).to.equal(2);
  });

  it('bring what was set as it was set', async () => {
    const set = {
      tags: ['a[0]=&b'],
      range: { from: 3, open: false },
      ranges: [{ open: true, from: 1 }],
      ids: texts(25),
      json: { n: 1, none: null },
      meta: { a: { b: ['c'] } },
    };
    const builder = Configuration.configure()
      .validation(validation)
      .queryParser('extended')
      .fixture()
      .build(Search);
    expect((await get('search', builder.with(set).createQuery()).expect(200)).body).to.deep.include(set);
    const full = builder.with('tags', texts(20)).with('sort.1.field', 'age').createQuery();
    const { body } = await get('search', full).expect(200);
    expect([body.tags, body.sort[1]]).to.eql([texts(20), { field: 'age' }]);
  });

  it('throw where what was set would arrive as something else', () => {
    const errorOf = (path: string, value: unknown) =>
      failure(() => fixtureOf().build(Search).with(path, value).createQuery());
    expect(errorOf('tags', texts(21)).message)
      .to.contain('over 20 elements')
      .and.contain('Object.values');
    expect(errorOf('range.unconverted', 3).path).to.equal('Search.range.unconverted');
    expect(errorOf('meta', { 0: 'a' }).path).to.equal('Search.meta');
    expect(errorOf('meta', { a: 1 }).path).to.equal('Search.meta');
    expect(errorOf('filter.not.not.not.not.not.text', 'a').message).to.contain('5 pairs of brackets');
  });

  it('leave out the optional levels that qs does not read', async () => {
    const { body } = await get('search', fixtureOf(1, { maxRecursion: 9 }).createQuery(Search)).expect(200);
    expect(body.filter.not.not.not.not).to.have.keys('text');
  });

  it('have no key with brackets of its own', () => {
    const named = [Expose({ name: 'ids[]' }), v.IsString({ each: true })];
    expect(new Fixture().createQuery(classWith(Array, ...named))).to.match(/^ids%5B%5D=/);
    expect(failure(() => fixtureOf().createQuery(classWith(Array, ...named))).fix).to.contain("'ids[]'");
    expect(fixtureOf().createQuery(classWith(Array, ...named, v.IsOptional()))).to.equal('');
  });

  it('carry the invalid cases of nested objects, each for its own fault', async () => {
    const cases = fixtureOf()
      .invalidCases(Search)
      .filter(({ query }) => query !== undefined);
    for (const { label, path, query } of cases) {
      const { body } = await get('search', query!).expect(400);
      for (const message of body.message) expect(message, label).to.contain(path.split('.')[0]);
    }
    expect(cases.map(({ label }) => label)).to.include.members([
      'range.from is below 0 (min)',
      'sort.0.field is not allowed (isIn)',
      'filter.not.text is 13 characters long (maxLength)',
    ]);
  });

  it('bring any plain object as it is, or throw', async () => {
    const key = fc.constantFrom(
      'a',
      'b c',
      'toString',
      '0',
      '1',
      '19',
      '20',
      '21',
      '01',
      'x.y',
      'k=',
      'k[',
      '',
    );
    const { object } = fc.letrec((tie) => ({
      object: fc.dictionary(key, tie('value'), { minKeys: 1, maxKeys: 2, noNullPrototype: true }),
      list: fc.array(tie('value'), { minLength: 1, maxLength: 3 }),
      value: fc.oneof({ maxDepth: 6 }, fc.constantFrom('', 'é ]=&', '1'), tie('object'), tie('list')),
    }));
    let sent = 0;
    for (const value of fc.sample(object, { seed: 1, numRuns: 200 })) {
      let query: string;
      try {
        query = fixtureOf().createQuery(gen.constant(value));
      } catch (error) {
        expect(error).to.be.instanceOf(FixtureError);
        continue;
      }
      expect((await get('raw', query)).body, query).to.eql(value);
      sent++;
    }
    expect(sent).to.be.above(50);
  });

  it('throw at more parameters than the server reads', () => {
    const many = gen.constant({ a: texts(1001) });
    expect(failure(() => new Fixture().createQuery(many)).message).to.contain('1001 parameters');
  });

  it('have a key named prototype only where the pipe leaves it', async () => {
    const post = (body: object) => request(app.getHttpServer()).post('/kit').send(body);
    if (NEST === 10) {
      await get('kit', fixtureOf().createQuery(Kit)).expect(200);
      await post(fixtureOf().createPayload(Kit)).expect(201);
      return;
    }
    await get('kit', 'prototype=a').expect(400);
    await post({ prototype: 'a' }).expect(400);
    expect(failure(() => new Fixture().createQuery(Kit)).fix).to.contain('ValidationPipe deletes');
    expect(failure(() => new Fixture().createPayload(Kit)).path).to.equal('Kit.prototype');
  });
});
