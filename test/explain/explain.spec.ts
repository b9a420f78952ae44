import { expect } from 'chai';
import * as v from 'class-validator';
import { Fill, Fixture } from '../../src';
import { Item, Order } from '../shop';

const custom = (name, validate) => v.ValidateBy({ name, validator: { validate } });

class Odd {
  @Fill() list: unknown[];
  @v.IsOptional() @custom('never', () => false) skipped?: string;
  @custom('remote', () => Promise.resolve(true)) remote: string;
  @custom('anything', () => true) free: string;
  @v.Min(5) @v.Max(4) broken: number;
}

describe('explain', () => {
  const rowsOf = (type) =>
    Object.fromEntries(new Fixture().explain(type).properties.map((row) => [row.path, row]));

  it('gives each property its type, where that came from, and its constraints', () => {
    const rows = rowsOf(Order);
    expect(rows.items).to.include({ type: 'Item[]', source: '@Type', guessed: false, leftOut: false });
    expect(rows['items.*.quantity']).to.deep.include({
      source: 'design:type',
      constraints: ['isInt', 'min(1)', 'max(99)'],
      notes: [],
    });
  });

  it('says what is guessed, left out, unverified, unbreakable or impossible', () => {
    const rows = rowsOf(Odd);
    expect(rows.list).to.include({ type: 'String[]', guessed: true });
    expect(rows.skipped.leftOut).to.equal(true);
    expect(rows.remote.unverified).to.eql(['remote']);
    expect(rows.free.unbreakable).to.eql(['anything']);
    expect(rows.broken.error).to.contain('Odd.broken').and.contain('fixture.rule');
  });

  it('reads as a table, and is plain data', () => {
    const explanation = new Fixture().explain(Odd);
    expect(String(explanation))
      .to.match(/^Property +Type +From +Constraints +Notes$/m)
      .and.match(/^skipped +String .*left out: .*"never"/m);
    expect(JSON.parse(JSON.stringify(explanation)).properties).to.have.length(5);
  });

  it('leaves the values of the fixture as they were', () => {
    const fixture = new Fixture({ seed: 1 });
    fixture.explain(Item);
    expect(fixture.create(Item)).to.eql(new Fixture({ seed: 1 }).create(Item));
  });
});
