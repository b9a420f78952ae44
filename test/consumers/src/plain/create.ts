// Run under each compiler, bundler and version of class-validator.
import assert from 'node:assert/strict';
import { Fixture } from 'class-fixture';
import { plainToInstance } from 'class-transformer';
import { validateSync } from 'class-validator';
import { Address, Item, Order } from '../order';

const fixture = new Fixture();
for (const order of fixture.createMany(Order, 30)) {
  assert.deepEqual(validateSync(order), []);
  assert.ok(order.address instanceof Address);
  assert.ok(order.items[0] instanceof Item);
  assert.equal(typeof order.note, 'string');
  assert.deepEqual(validateSync(plainToInstance(Order, fixture.createPayload(Order))), []);
}
const cases = fixture.invalidCases(Order);
assert.ok(cases.length > 15);
for (const { value, label } of cases) assert.notDeepEqual(validateSync(value), [], label);
for (const { value, label } of fixture.edgeCases(Order)) assert.deepEqual(validateSync(value), [], label);
console.log('all valid');
