import { Fixture } from 'class-fixture';
import { validateSync } from 'class-validator';
import { Item, Order } from '../../order';

// With `resetModules`, whatever is first loaded inside a test comes from an empty registry.
const fixture = new Fixture();

it('creates', () => {
  const order = fixture.create(Order);
  expect(validateSync(order)).toEqual([]);
  expect(order.items[0]).toBeInstanceOf(Item);
});

it('makes payloads', () => {
  expect(fixture.build(Order).with('items.0.quantity', 5).createPayload().items[0].quantity).toBe(5);
});

it('makes cases', () => {
  const cases = fixture.invalidCases(Order);
  expect(cases.map(({ path }) => path)).toContain('items.0.sku');
  for (const { value } of cases) expect(validateSync(value)).not.toEqual([]);
  for (const { value } of fixture.edgeCases(Order)) expect(validateSync(value)).toEqual([]);
});

it('works on a copy that the test loads', () => {
  const copy = require('class-fixture') as typeof import('class-fixture');
  const { Order: Reloaded } = require('../../order') as typeof import('../../order');
  expect(validateSync(new copy.Fixture().create(Reloaded))).toEqual([]);
});
