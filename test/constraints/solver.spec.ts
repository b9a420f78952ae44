import { expect } from 'chai';
import { Type } from 'class-transformer';
import * as v from 'class-validator';
import { Fixture } from '../../src';
import { CLOCK, classWith, failure, faultsOf, validOnes, valuesOf } from '../judge';
import { Item, Status } from '../shop';

enum Level {
  Low,
  High,
}
const DAY = 86_400_000;
const each = { each: true };
const distinct = (values) => [...new Set(values)];

describe('the solver', () => {
  const combinations: Record<string, [unknown, ...PropertyDecorator[]]> = {
    'positive up to a half': [Number, v.IsPositive(), v.Max(0.5)],
    'divisible in a range': [Number, v.IsDivisibleBy(6), v.IsDivisibleBy(4), v.Min(13), v.Max(50)],
    'two decimal places': [Number, v.IsNumber({ maxDecimalPlaces: 2 }), v.Min(0.07), v.Max(0.29)],
    'beyond 32 bits': [Number, v.IsInt(), v.Min(2 ** 40)],
    'beyond the safe integers': [Number, v.IsInt(), v.Min(1e20)],
    'a tiny range': [Number, v.IsPositive(), v.Max(1e-9)],
    'all but some': [Number, v.IsInt(), v.Min(1), v.Max(4), v.IsNotIn([1, 2]), v.NotEquals(9)],
    'nearly all ruled out': [Number, v.IsInt(), v.Min(1), v.Max(1000), v.IsNotIn([...Array(999).keys()])],
    'a short e-mail address': [String, v.IsEmail(), v.MaxLength(20)],
    'a URL with a word': [String, v.IsUrl(), v.Contains('shop')],
    'digits of a length': [String, v.IsNumberString(), v.Length(6, 6)],
    'a password': [String, v.Matches(/^(?=.*\d)(?=.*[A-Z])/), v.Matches(/[!?]/), v.Length(8, 12)],
    'an enum narrowed by a list': [String, v.IsEnum(Status), v.IsNotIn(['open'])],
    'unique members of an enum': [Array, v.IsEnum(Status, each), v.ArrayUnique(), v.ArrayMinSize(3)],
    'certain members': [
      Array,
      v.ArrayContains([1, 2]),
      v.ArrayMaxSize(3),
      v.ArrayNotContains([3]),
      v.ArrayUnique(),
    ],
    'unique by a key': [Array, v.ArrayUnique((item) => item.quantity), v.ArrayMinSize(60), Type(() => Item)],
    'unique dates': [Array, v.IsDateString({}, each), v.ArrayUnique(), v.ArrayMinSize(4)],
    'arrays in an array': [Array, v.ArrayMinSize(3, each), v.IsArray()],
    'a set with rules for each': [Set, v.Length(3, 3, each)],
    'an object with keys': [Object, v.IsNotEmptyObject({ nullable: false })],
    'a moving date range': [
      Date,
      v.MinDate(() => new Date()),
      v.MaxDate(() => new Date(Date.now() + 3_600_000)),
    ],
  };
  for (const [name, [type, ...decorators]] of Object.entries(combinations)) {
    it(`meets ${name}, in either order`, () => {
      const made = (list) => validOnes(classWith(type, ...list), { clock: CLOCK }).map(({ value }) => value);
      const values = made(decorators);
      expect(
        distinct(values.map((value) => JSON.stringify(value instanceof Set ? [...value] : value))).length,
      ).to.be.above(1);
      if (type !== Date) expect(made(decorators.toReversed())).to.eql(values);
    });
  }

  it("gives a numeric enum's values, never its names", () => {
    expect(distinct(valuesOf(Number, v.IsEnum(Level)))).to.have.members([0, 1]);
    expect(distinct(valuesOf(Object, v.IsEnum(Level)))).to.have.members([0, 1]);
  });

  it('gives integers unless constraints speak of decimals', () => {
    expect(valuesOf(Number, v.IsNumber(), v.Min(0), v.Max(9)).every(Number.isInteger)).to.equal(true);
    expect(valuesOf(Number, v.IsNumber({ maxDecimalPlaces: 1 })).every(Number.isInteger)).to.equal(false);
  });

  it("gives the clock's instant where the bounds allow it", () => {
    const [{ value }] = validOnes(classWith(Date, v.MinDate(new Date(0))), { clock: CLOCK });
    expect(value).to.eql(CLOCK);
  });

  it('keeps a date valid while a moving bound moves on', () => {
    for (const date of valuesOf(
      Date,
      v.MinDate(() => new Date()),
    ))
      expect(date.getTime()).to.be.above(Date.now() + DAY);
  });

  it('lets validity win over a declared type', () => {
    expect(valuesOf(Date, v.IsDateString())[0]).to.be.a('string');
    expect(valuesOf(Array, v.IsEnum(Status))[0]).to.be.a('string');
    expect(valuesOf(String, v.IsEmpty())[0]).to.equal(undefined);
  });

  it('refuses what has no value', () => {
    const contradictions: [unknown, ...PropertyDecorator[]][] = [
      [Number, v.IsInt(), v.Min(0.1), v.Max(0.9)],
      [Number, v.IsDivisibleBy(0)],
      [String, v.IsString(), v.IsInt()],
      [String, v.IsUUID(), v.MaxLength(5)],
      [String, v.IsIn([])],
      [Date, v.MinDate(new Date(9)), v.MaxDate(new Date(1))],
      [Array, v.IsBoolean(each), v.ArrayUnique(), v.ArrayMinSize(3)],
      [Array, v.IsInt(each), v.Min(1, each), v.Max(2, each), v.ArrayUnique(), v.ArrayMinSize(3)],
      [Array, v.ArrayContains(['a']), v.IsInt(each)],
    ];
    for (const [type, ...decorators] of contradictions) {
      expect(failure(() => new Fixture().create(classWith(type, ...decorators)))).to.include({
        code: 'UNSATISFIABLE',
        path: 'Subject.value',
      });
      expect(faultsOf(new Fixture().create(classWith(type, v.IsOptional(), ...decorators)))).to.eql([]);
    }
  });
});
