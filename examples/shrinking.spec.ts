import { toArbitrary } from 'class-fixture/fast-check';
import { expect } from 'chai';
import { Type } from 'class-transformer';
import { ArrayMinSize, IsInt, IsOptional, Length, Max, Min, ValidateNested } from 'class-validator';
import * as fc from 'fast-check';

class Parcel {
  @IsInt() @Min(1) @Max(30_000) grams: number;
}

class Shipment {
  @ArrayMinSize(1) @ValidateNested() @Type(() => Parcel) parcels: Parcel[];
  @IsOptional() @Length(1, 200) note?: string;
}

/** Has a bug: the tariff ends at 20 kg, and the DTO allows 30. */
function postage({ parcels }: Shipment): number {
  const tariff = [5, 9];
  return parcels.reduce((sum, { grams }) => sum + tariff[Math.floor(grams / 10_000)], 0);
}

describe('a property over a DTO', () => {
  it('fails with the smallest valid shipment that shows the bug', () => {
    const hasPrice = fc.property(toArbitrary(Shipment), (shipment) => postage(shipment) > 0);

    const [shipment] = fc.check(hasPrice).counterexample ?? [];

    expect(JSON.stringify(shipment)).to.equal('{"parcels":[{"grams":20000}]}');
  });
});
