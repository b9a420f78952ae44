import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { Type } from 'class-transformer';
import * as v from 'class-validator';
import { Fixture } from '../../src';
import { classWith, failure, faultsOf } from '../judge';
import { Item } from '../shop';

describe('a second copy of class-transformer', () => {
  let folder: string;
  let second: typeof import('class-transformer');

  before(() => {
    // The first copy is in use before the second is loaded.
    new Fixture().createPayload(Item);
    folder = mkdtempSync(join(tmpdir(), 'class-transformer-'));
    cpSync(dirname(require.resolve('class-transformer')), folder, { recursive: true });
    second = require(join(folder, 'index.js'));
  });
  after(() => rmSync(folder, { recursive: true }));

  const basket = () =>
    classWith(
      Array,
      v.ValidateNested(),
      v.IsInstance(Item, { each: true }),
      second.Type(() => Item),
      second.Expose({ name: 'items' }),
    );

  it('is read, and converts the payloads of its own classes', () => {
    const Basket = basket();
    const payload = new Fixture().createPayload(Basket);
    expect(payload).to.have.keys('items');
    const arrived = second.plainToInstance(Basket, payload);
    expect(arrived.value[0]).to.be.instanceOf(Item);
    expect(faultsOf(arrived)).to.eql([]);
  });

  it('is named where one payload needs both copies', () => {
    const Basket = basket();
    const Mixed = classWith(
      Object,
      v.ValidateNested(),
      Type(() => Basket),
    );
    expect(new Fixture().create(Mixed).value.value[0]).to.be.instanceOf(Item);
    expect(failure(() => new Fixture().createPayload(Mixed)).message)
      .to.contain('two copies')
      .and.contain(folder);
  });
});
