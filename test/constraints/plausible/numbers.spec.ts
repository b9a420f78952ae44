import { expect } from 'chai';
import * as v from 'class-validator';
import { Column, PrimaryGeneratedColumn } from 'typeorm';
import { allMatch, allWithin, NOW, valuesNamed } from './support';

const numbers = (name: string, ...decorators: PropertyDecorator[]): number[] =>
  valuesNamed(name, Number, v.IsNumber(), ...decorators);

describe('plausible numbers', () => {
  it('are small and positive, or in the range of their word', () => {
    const ranges = {
      weight: [1, 100],
      page: [1, 1],
      offset: [0, 0],
      limit: [1, 100],
      items_per_page: [1, 100],
      totalPages: [1, 100],
      age: [18, 80],
      unitPrice: [5, 500],
      priceInEuros: [5, 500],
      discountPercent: [0, 100],
      year: [2020, 2030],
      yearOfBirth: [1960, 2011],
      lat: [-90, 90],
      longitude: [-180, 180],
    };
    for (const [name, [min, max]] of Object.entries(ranges)) allWithin(numbers(name), min, max);
    allMatch(numbers('totalPages'), /^\d+$/);
    allMatch(numbers('price'), /^\d+(\.\d\d?)?$/);
    expect(numbers('price').some((price) => price % 1 > 0)).to.equal(true);
    allWithin(valuesNamed('quantity', BigInt, v.IsDefined()), 1, 10);
  });

  it('put a minimum below its maximum', () => {
    expect(Math.max(...numbers('minPrice'))).to.be.at.most(Math.min(...numbers('priceMax')));
  });

  it('stay as near as the constraints allow', () => {
    allWithin(numbers('page', v.Min(5)), 5, 5);
    allWithin(numbers('limit', v.Max(20)), 10, 20);
    allWithin(numbers('limit', v.Max(5)), 1, 5);
    allWithin(numbers('age', v.Max(17)), 0, 17);
    allWithin(numbers('offset', v.IsPositive()), 1, 10);
    allWithin(numbers('weight', v.Min(5000)), 5000, 5100);
    allWithin(numbers('weight', v.IsNegative()), -100, -1);
    allWithin(numbers('weight', v.IsDivisibleBy(1000)), 1000, 10_000);
    allWithin(numbers('page', v.NotEquals(1)), 2, 10);
    allWithin(numbers('year', v.Max(2000)), 1990, 2000);
    allWithin(numbers('year', v.Max(2021)), 1990, 2021);
    allMatch(numbers('price', v.IsInt()), /^\d+$/);
    expect(new Set(numbers('share', v.Min(0), v.Max(1))).size).to.be.above(10);
  });

  it('are plausible in the column, where a transformer decides the value', () => {
    const transformer = { to: (cents) => cents / 100, from: (amount) => Math.round(amount * 100) };
    const prices = numbers('price', Column('numeric', { precision: 5, scale: 2, transformer }));
    allWithin(prices.map(transformer.to), 0.05, 500);
  });

  it('are spelt out in strings', () => {
    allMatch(valuesNamed('page', String, v.IsNumberString()), /^1$/);
    allMatch(valuesNamed('year', String, v.IsString()), /^20[23]\d$/);
    allMatch(valuesNamed('offset', String, v.IsString()), /^0$/);
    allMatch(valuesNamed('price', String, Column('numeric', { precision: 4, scale: 2 })), /^\d\d?\.\d\d$/);
    allMatch(valuesNamed('quantity', String, Column('numeric', { precision: 8, scale: 3 })), /^\d+\.000$/);
    allMatch(valuesNamed('amount', String, v.IsDecimal({ force_decimal: true })), /^\d{1,3}\.\d\d$/);
    allMatch(valuesNamed('pin', String, v.IsNumberString(), v.Length(6, 6)), /^\d{6}$/);
    allMatch(valuesNamed('position', String, v.IsString()), /^position-/);
  });

  it('count from 1970 where the name says that they are a date', () => {
    allWithin(numbers('createdAt'), NOW - 800 * 86_400_000, NOW);
    allWithin(numbers('expiresAt', v.Max(2 ** 31 - 1)), NOW / 1000, 2 ** 31);
    for (const name of ['maxTime', 'timeToLive', 'expiresIn']) allWithin(numbers(name), 1, 100);
  });

  it("leave a generated key far above the database's own", () => {
    allWithin(numbers('id', PrimaryGeneratedColumn()), 2 ** 30, 2 ** 31);
  });
});
