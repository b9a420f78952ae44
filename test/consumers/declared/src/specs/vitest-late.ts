import { Fixture } from 'class-fixture';
import { expect, it, vi } from 'vitest';

it('loads what a class that is imported inside a test needs', async () => {
  vi.resetModules();
  const { Order } = await import('../models/order');
  const fixture = new Fixture();
  await fixture.load(Order);
  expect(fixture.create(Order).lines[0]).toBeInstanceOf((await import('../models/line')).Line);
});
