import { expect, it } from '@jest/globals';
import { Fixture } from 'class-fixture';
import { Line } from '../models/line';
import { Order } from '../models/order';

declare const jest: { resetModules(): void };

it('keeps to the classes that the file imported before a reset', () => {
  jest.resetModules();
  expect(new Fixture().create(Order).lines[0]).toBeInstanceOf(Line);
});
