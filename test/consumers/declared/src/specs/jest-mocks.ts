import { expect, it } from '@jest/globals';
import { Fixture } from 'class-fixture';
import { Order } from '../models/order';

declare const jest: { mock(path: string, factory: () => unknown): void; resetModules(): void };

jest.mock('../models/line', () => ({ Line: class Mock {}, Page: class {} }));

it('makes the mock of a class, and the new one after a reset', () => {
  const before = require('../models/line').Line;
  expect(new Fixture().create(Order).lines[0]).toBeInstanceOf(before);

  jest.resetModules();
  const order = new Fixture().create<Order>(require('../models/order').Order);
  expect(order.lines[0]).toBeInstanceOf(require('../models/line').Line);
  expect(order.lines[0]).not.toBeInstanceOf(before);
});
