import { Controller, Get, type INestApplication, Post } from '@nestjs/common';
import { Test } from '@nestjs/testing';
import request from 'supertest';
import { fixtureOf } from './support';

/** The decorator of a parameter, and the schema or the class that it is validated with. */
type Parameter = [ParameterDecorator, any];

/** The tests that a real controller takes each valid request, and refuses each invalid one. */
export function judgedByNest({ pipe, body, query }: { pipe: any; body: Parameter; query: Parameter }): void {
  let app: INestApplication;

  before(async () => {
    @Controller()
    class Users {
      @Post() add(user) {
        return user;
      }
      @Get() find(search) {
        return search;
      }
    }
    for (const [method, [decorate, source]] of Object.entries({ add: body, find: query })) {
      Reflect.defineMetadata(
        'design:paramtypes',
        [typeof source === 'function' ? source : Object],
        Users.prototype,
        method,
      );
      decorate(Users.prototype, method, 0);
    }
    const module = await Test.createTestingModule({ controllers: [Users] }).compile();
    app = module.createNestApplication({ logger: false }).useGlobalPipes(pipe);
    await app.listen(0, '127.0.0.1');
  });
  after(() => app.close());

  it('takes each payload, and makes of it what create gives', async () => {
    for (let seed = 0; seed < 3; seed++) {
      const [payload, output] = [
        fixtureOf({ seed }).createPayload(body[1]),
        fixtureOf({ seed }).create(body[1]),
      ];
      await request(app.getHttpServer())
        .post('/')
        .send(payload)
        .expect(201, output as object);
    }
  });

  it('refuses each invalid payload', async () => {
    const cases = fixtureOf()
      .invalidCases(body[1])
      .filter(({ path }) => path !== '');
    if (cases.length < 20) throw new Error(`There are only ${cases.length} cases.`);
    for (const { payload } of cases) await request(app.getHttpServer()).post('/').send(payload).expect(400);
  });

  it('takes a query string, and refuses each invalid one', async () => {
    await request(app.getHttpServer())
      .get(`/?${fixtureOf().createQuery(query[1])}`)
      .expect(200);
    const queries = fixtureOf()
      .invalidCases(query[1])
      .flatMap((each) => each.query ?? []);
    if (queries.length < 3) throw new Error(`There are only ${queries.length} query strings.`);
    for (const each of queries) await request(app.getHttpServer()).get(`/?${each}`).expect(400);
  });
}
