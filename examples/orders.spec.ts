import { expect } from 'chai';
import { Fixture } from 'class-fixture';
import { plainToInstance } from 'class-transformer';
import { validateSync } from 'class-validator';
import { Order, Status } from './models';

const unitsIn = (order: Order) => order.items.reduce((sum, item) => sum + item.quantity, 0);

describe('example: orders', () => {
  const fixture = new Fixture();

  it('makes a valid order with no set-up', () => {
    expect(validateSync(fixture.create(Order))).to.eql([]);
  });

  it('pins only what the test is about', () => {
    const order = fixture.build(Order).with('status', Status.Paid).with('items.*.quantity', 2).create();
    expect(unitsIn(order)).to.equal(2 * order.items.length);
  });

  it('makes the body of a request', () => {
    expect(validateSync(plainToInstance(Order, fixture.createPayload(Order)))).to.eql([]);
  });

  for (const { label, payload } of fixture.invalidCases(Order)) {
    if (!payload) continue;
    it(`rejects an order whose ${label}`, () => {
      expect(validateSync(plainToInstance(Order, payload))).to.not.eql([]);
    });
  }

  for (const { label, value } of fixture.edgeCases(Order)) {
    it(`counts the units where ${label}`, () => {
      expect(unitsIn(value)).to.be.above(0);
    });
  }
});
