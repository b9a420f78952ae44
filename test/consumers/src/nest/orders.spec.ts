/// <reference types="mocha" />
import assert from 'node:assert/strict';
import type { INestApplication } from '@nestjs/common';
import { Fixture } from 'class-fixture';
import request from 'supertest';
import { startApp } from './app';
import { CreateOrderDto, UpdateOrderDto } from './dtos';

const ROUTES = [
  ['/orders', CreateOrderDto],
  ['/orders/changes', UpdateOrderDto],
] as const;

describe('a NestJS app with ValidationPipe', () => {
  let app: INestApplication;
  const post = (route: string, payload: unknown) =>
    request(app.getHttpServer())
      .post(route)
      .send(payload as object);

  before(async () => void (app = await startApp()));
  after(() => app.close());

  for (const [route, type] of ROUTES) {
    it(`answers 201 to every payload of ${type.name}`, async () => {
      for (const fixture of [new Fixture(), new Fixture({ optionals: 0.5 })]) {
        for (let i = 0; i < 100; i++) {
          const payload = fixture.createPayload(type);
          const { status, body } = await post(route, payload);
          assert.deepEqual([status, body], [201, { type: type.name }], JSON.stringify([payload, body]));
        }
      }
    });

    it(`answers 400 to every invalid payload of ${type.name}`, async () => {
      const paths = new Set<string>();
      for (let round = 0; round < 3; round++) {
        for (const { label, path, payload } of new Fixture().invalidCases<object>(type)) {
          if (payload === undefined) continue;
          const { status } = await post(route, payload);
          assert.equal(status, 400, `${label}: ${JSON.stringify(payload)}`);
          paths.add(path);
        }
      }
      const reached = [
        'customer.fullName',
        'customer.address.zip',
        'items.0.quantity',
        'labels',
        'giftMessage',
      ];
      for (const path of [...reached, 'deliverAt', 'payment.number', 'payment.iban'])
        assert.ok(paths.has(path), `no invalid payload for ${path}, only for ${[...paths].join(', ')}`);
    });
  }
});
