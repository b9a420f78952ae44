import { ApiProperty } from '@nestjs/swagger';
import { expect } from 'chai';
import { IsDateString, Max } from 'class-validator';
import { seeded, typeOf, withTypes } from './support';

/** @minimum 1 @maximum 5 */
type Stars = number;

interface Offer {
  /** @exclusiveMinimum 0 @exclusiveMaximum 20 @multipleOf 5 */
  price: number;
  /** @minimum 0 @exclusiveMinimum @maximum 1 */
  share: number;
  /** @uniqueItems @minItems 3 @maxItems 4 */
  sizes: ('S' | 'M' | 'L' | 'XL')[];
  /** @minLength 2 @maxLength 6 @pattern ^[A-Z]+$ */
  code: string;
  ratings: Stars[];
}

const casesAt = (cases: { path: string; value: any }[], path: string) =>
  cases
    .filter((each) => each.path === path)
    .map(({ value }) => path.split('.').reduce((at, key) => at[key], value));

describe('declared types: documented bounds', () => {
  withTypes();

  it('follows exclusive bounds, multiples and unique items', () => {
    for (const { price, share, sizes } of seeded().createMany(typeOf<Offer>(), 30)) {
      expect(price).to.be.oneOf([5, 10, 15]);
      expect(share).to.be.above(0).and.at.most(1);
      expect(new Set(sizes).size).to.equal(sizes.length).and.be.within(3, 4);
    }
  });

  it("follows typia's tags", () => {
    type Tag<Kind, Value> = { 'typia.tag'?: { target: 'number'; kind: Kind; value: Value } };
    type Age = number & Tag<'type', 'uint32'> & Tag<'exclusiveMaximum', 3>;
    interface Member {
      age: Age | null;
      mails: (string & Tag<'format', 'email'>)[] & Tag<'minItems', 5>;
    }
    for (const { age, mails } of seeded().createMany(typeOf<Member>(), 10)) {
      expect(age).to.be.oneOf([0, 1, 2]);
      expect(Object.values(mails).filter((each) => /^\S+@\S+$/.test(each))).to.have.length.of.at.least(5);
    }
    expect(casesAt(seeded().edgeCases(typeOf<Member>()), 'age')).to.eql([0, 2, null]);
    expect(seeded().create(typeOf<bigint & Tag<'minimum', 7n> & Tag<'maximum', 7n>>())).to.equal(7n);
  });

  it("carries an alias's bounds into a generic", () => {
    interface Page<T> {
      items: readonly T[];
      best?: T | null;
      total: number;
    }
    for (const { items, best, total } of seeded().createMany(typeOf<Page<Stars>>(), 5)) {
      for (const stars of [...items, best]) expect(stars).to.be.within(1, 5);
      expect(total).not.to.be.within(1, 5);
    }
  });

  it('gives edge cases that keep to the rest of the documentation', () => {
    const cases = seeded().edgeCases(typeOf<Offer>());
    expect(casesAt(cases, 'price')).to.eql([5, 15]);
    expect(casesAt(cases, 'ratings.0')).to.eql([1, 5]);
    expect(casesAt(cases, 'sizes').map((each) => new Set(each).size)).to.eql([3, 4]);
    expect(casesAt(cases, 'code').join()).to.match(/^[A-Z]{2},[A-Z]{6}$/);
  });

  it("gives edge cases for Swagger's, within the validators", () => {
    class Query {
      @ApiProperty({ minimum: 1, maximum: 100 }) @Max(50) limit: number;
      @ApiProperty({ minimum: 60 }) @Max(50) contradicted: number;
    }
    const cases = seeded().edgeCases(Query);
    expect(casesAt(cases, 'limit')).to.have.members([1, 50]);
    expect(casesAt(cases, 'contradicted')).to.eql([50]);
  });

  it('blames the validator, and not Swagger, for a value outside its type', () => {
    class Visit {
      @ApiProperty({ type: 'string', format: 'date-time' }) @IsDateString() at: Date;
    }
    expect(seeded().explain(Visit).properties[0].notes).to.include(
      'not of its declared type: that is contradicted by validators',
    );
  });

  it('ends a cycle through the keys of a map', () => {
    interface K {
      m: Map<K, number>;
    }
    const depthOf = ({ m }: K): number => Math.max(0, ...[...m.keys()].map((key) => 1 + depthOf(key)));
    expect(depthOf(seeded({ maxRecursion: 2 }).create(typeOf<K>()))).to.equal(2);
  });
});
