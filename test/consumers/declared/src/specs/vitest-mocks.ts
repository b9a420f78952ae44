import { Fixture } from 'class-fixture';
import { expect, it, vi } from 'vitest';
import { Order } from '../models/order';

vi.mock('../models/line', () => ({ Line: class Mock {}, Page: class {} }));

it('makes the mock of a class', async () => {
  const [line] = new Fixture().create(Order).lines;
  expect(line).toBeInstanceOf((await import('../models/line')).Line);
  expect(line.constructor.name).toBe('Mock');
});
