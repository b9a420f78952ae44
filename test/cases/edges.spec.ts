import { expect } from 'chai';
import { Type } from 'class-transformer';
import * as v from 'class-validator';
import { Fixture } from '../../src';
import { classWith, faultsOf } from '../judge';
import { Address, Item, Order } from '../shop';

function edgesOf(type) {
  const cases = new Fixture({ seed: 1 }).edgeCases<any>(type);
  for (const { value } of cases) expect(faultsOf(value)).to.eql([]);
  return (path) =>
    cases
      .filter((each) => each.path === path)
      .map(({ value }) => path.split('.').reduce((at, step) => at[step], value));
}

describe('edgeCases', () => {
  it('has each bound, each enum member and each optional property absent', () => {
    const at = edgesOf(Order);
    expect(at('items.0.quantity')).to.have.members([1, 99]);
    expect(at('items').map((items) => items.length)).to.have.members([1, 5]);
    expect(at('customer.address.city').map((city) => city.length)).to.have.members([2, 20]);
    expect(at('status')).to.have.members(['open', 'paid', 'sent']);
    expect(at('coupon')).to.eql([undefined]);
  });

  it('finds the bound that all constraints leave', () => {
    expect(edgesOf(classWith(Number, v.Min(1), v.Max(20), v.IsDivisibleBy(6)))('value')).to.have.members([
      6, 18,
    ]);
    expect(edgesOf(classWith(Number, v.Min(0.25), v.Max(0.75)))('value')).to.have.members([0.25, 0.75]);
    expect(edgesOf(classWith(Date, v.MaxDate(new Date(5))))('value')).to.eql([new Date(5)]);
  });

  it('has each subtype', () => {
    const subTypes = [
      { value: Item, name: 'item' },
      { value: Address, name: 'address' },
    ];
    const Holder = classWith(
      Object,
      v.ValidateNested(),
      Type(() => Object, { discriminator: { property: 'kind', subTypes } }),
    );
    expect(edgesOf(Holder)('value').map((value) => value.constructor)).to.have.members([Item, Address]);
  });

  it('keeps a method hidden that its validators forbid', () => {
    class Hooked {
      @v.IsOptional() @v.Equals(undefined) hook() {}
    }
    expect(edgesOf(Hooked)('hook')).to.eql([undefined]);
  });

  it('grows with the sum of the rules', () => {
    class Wide {}
    for (let n = 0; n < 20; n++)
      for (const rule of [v.Min(0), v.Max(9), v.IsOptional()]) rule(Wide.prototype, `p${n}`);
    expect(new Fixture().edgeCases(Wide)).to.have.length(60);
  });
});
