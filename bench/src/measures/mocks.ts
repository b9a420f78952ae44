// A service with five mocked dependencies, and one call of each: `isolate` beside Nest's testing module with
// @golevelup/ts-jest's `createMock`. Both make their spies with jest-mock.
import { createMock } from '@golevelup/ts-jest';
import { Injectable } from '@nestjs/common';
import { Test } from '@nestjs/testing';
import { fn } from 'jest-mock';
import assert from 'node:assert/strict';
import { Fixture } from '../../../dist';
import '../../../dist/types';
import { compareAsync } from '../measure';

export class Customer {
  id: number;
  email: string;
  isMember: boolean;
}

export abstract class Customers {
  abstract find(id: number): Promise<Customer | null>;
  abstract save(customer: Customer): Promise<Customer>;
  abstract remove(id: number): Promise<void>;
}

export abstract class Carts {
  abstract linesOf(customer: number): Promise<{ sku: string; quantity: number }[]>;
  abstract clear(customer: number): Promise<void>;
}

export abstract class Payments {
  abstract charge(customer: number): Promise<{ id: string; state: 'paid' | 'refused' }>;
  abstract refund(id: string): Promise<void>;
}

export abstract class Mailer {
  abstract send(customer: number, text: string): Promise<boolean>;
}

export abstract class Clock {
  abstract now(): Date;
}

@Injectable()
export class Checkout {
  constructor(
    private readonly customers: Customers,
    private readonly carts: Carts,
    private readonly payments: Payments,
    private readonly mailer: Mailer,
    private readonly clock: Clock,
  ) {}

  async run(id: number) {
    return {
      customer: await this.customers.find(id),
      lines: await this.carts.linesOf(id),
      payment: await this.payments.charge(id),
      isSent: await this.mailer.send(id, 'Thank you'),
      at: this.clock.now(),
    };
  }
}

const fixture = new Fixture({ spy: fn });
const isolated = () => fixture.isolate(Checkout).unit.run(1);

async function inModule(mocker: (token?: unknown) => unknown) {
  const module = await Test.createTestingModule({ providers: [Checkout] })
    .useMocker(mocker)
    .compile();
  return module.get(Checkout).run(1);
}

async function main(): Promise<void> {
  const { customer, lines } = await isolated();
  assert.ok(customer instanceof Customer && lines.length > 0);
  const baseline = "Nest's testing module with `createMock`";
  const contenders = {
    [baseline]: () => inModule(() => createMock()),
    "Nest's testing module with `mocker`": () => inModule(fixture.mocker(Checkout)),
    '`isolate`': isolated,
  };
  await compareAsync('A service with five dependencies, and one call of each', contenders, [baseline]);
}

void main();
