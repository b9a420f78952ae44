import { HttpService } from '@nestjs/axios';
import {
  type ArgumentsHost,
  type CallHandler,
  type ExecutionContext,
  Inject,
  Injectable,
  Logger,
} from '@nestjs/common';
import { ConfigService } from '@nestjs/config';
import { Reflector, REQUEST } from '@nestjs/core';
import { JwtService } from '@nestjs/jwt';
import type { Queue } from 'bullmq';
import type { Cache } from 'cache-manager';
import { Fixture } from 'class-fixture';
import { typeOf } from 'class-fixture/types';
import type { Request, Response } from 'express';
import assert from 'node:assert/strict';
import type { Readable } from 'node:stream';
import { it } from 'node:test';
import { firstValueFrom } from 'rxjs';
import type { Repository } from 'typeorm';

@Injectable()
export class Shop {
  constructor(
    readonly config: ConfigService,
    readonly jwt: JwtService,
    readonly http: HttpService,
    readonly logger: Logger,
    readonly reflector: Reflector,
    @Inject('cache') readonly cache: Cache,
    @Inject('queue') readonly queue: Queue<{ to: 'ada' }>,
    @Inject(REQUEST) readonly request: any,
  ) {}
}

interface SignedRequest extends Request {
  account: { role: 'admin' };
}

const fixture = new Fixture();

void it('the configuration, tokens and metadata have the types that their calls ask for', async () => {
  const { config, jwt, reflector, logger } = fixture.isolate(Shop).unit;
  const port: number = config.getOrThrow('port');
  const values = [port, config.get<boolean>('on'), config.get('name'), jwt.sign({}), logger.log('a')];
  assert.deepEqual(
    values.map((each) => typeof each),
    ['number', 'boolean', 'string', 'string', 'undefined'],
  );
  assert.equal(config.get('retries', 3), 3);
  assert.deepEqual(await jwt.verifyAsync<{ sub: 1 }>('token'), { sub: 1 });
  assert.equal(reflector.getAllAndOverride<'admin'[]>('roles', [])[0], 'admin');
});

void it('an HTTP call succeeds, with no request made', async () => {
  const { http } = fixture.isolate(Shop).unit;
  const { status, data } = await firstValueFrom(http.get<{ ok: true }>('/a'));
  assert.deepEqual([status, data, (await http.axiosRef.post<1>('/b')).data], [200, { ok: true }, 1]);
});

void it('a cache and a queue', async () => {
  const { cache, queue } = fixture.isolate(Shop).unit;
  assert.deepEqual(
    [await cache.get<1>('a'), await cache.set('a', 2), await cache.wrap('a', async () => 3)],
    [1, 2, 3],
  );
  const job = await queue.add('mail', { to: 'ada' });
  assert.deepEqual([typeof job.id, job.data], ['string', { to: 'ada' }]);
  assert.equal(typeof fixture.mock(typeOf<Queue>()).name, 'string');
});

void it("a guard's context has one request, whichever type it is asked for by", async () => {
  const context = fixture.mock(typeOf<ExecutionContext>());
  context.switchToHttp().getRequest().headers.authorization = 'Bearer a';
  const request = context.switchToHttp().getRequest<SignedRequest>();
  assert.deepEqual(
    [request.headers.authorization, request.account.role, context.getType()],
    ['Bearer a', 'admin', 'http'],
  );
  assert.deepEqual([typeof request.get('host'), typeof context.getHandler()], ['string', 'function']);
  assert.equal(await firstValueFrom(fixture.mock(typeOf<CallHandler<5>>()).handle()), 5);
});

void it("a request that is injected as any is Express's", () => {
  const { request } = fixture.isolate(Shop).unit;
  assert.deepEqual([typeof request.headers, typeof request.req.get('host')], ['object', 'string']);
});

void it("a filter's response chains, as a mock and inside data", () => {
  const mocked = fixture.mock(typeOf<ArgumentsHost>()).switchToHttp().getResponse<Response>();
  for (const response of [mocked, fixture.create(typeOf<Response>())])
    assert.equal(response.status(201).json({}), response);
});

void it('create points to mock for a service', () => {
  assert.throws(
    () => fixture.create(typeOf<Repository<Shop>>()),
    /fixture\.mock\(typeOf<Repository<Shop>>\(\)\)/,
  );
  assert.throws(() => fixture.create(typeOf<Readable>()), /fixture\.mock\(typeOf<Readable>\(\)\)/);
});
