import { ApiProperty } from '@nestjs/swagger';
import { expect } from 'chai';
import { Type } from 'class-transformer';
import * as v from 'class-validator';
import { Script } from 'node:vm';
import { Fixture } from '../../src';
import { classWith, failure, faultsOf, validOnes } from '../judge';
import { Item } from '../shop';

const custom = (validate, options?: v.ValidationOptions, name = 'custom', constraints: unknown[] = []) =>
  v.ValidateBy({ name, constraints, validator: { validate } }, options);
const each = { each: true };
const isNumber = (value) => typeof value === 'number';
const isPair = (value) => Array.isArray(value) && value.length === 2 && value.every(isNumber);
const isSquare = (rows) =>
  rows.length > 1 && rows.every((row) => row.length === rows.length && row.every(isNumber));
const ofValues = (holds) => (record) => Object.values(record).every(holds);
const valuesOf = (type, ...decorators) =>
  validOnes(classWith(type, ...decorators), {}, 8).map(({ value }) => value);

describe('custom validators of a shape', () => {
  const schema = (options) => ApiProperty(options);
  const searches: Record<string, [unknown, ...PropertyDecorator[]]> = {
    'pairs of numbers, with each': [Array, custom(isPair, each)],
    'a pair of numbers': [Array, custom(isPair)],
    'a pair where nothing says array': [Object, custom(isPair)],
    'a square of numbers': [Array, custom(isSquare)],
    'as many elements as the message says': [
      Array,
      custom((a) => a.length === 12, { message: 'needs 12 months' }),
    ],
    'a record of booleans': [Object, v.IsObject(), custom(ofValues((x) => typeof x === 'boolean'))],
    'a record of small numbers': [Object, custom(ofValues((x) => isNumber(x) && x >= 0 && x <= 5))],
    'a record by language': [Object, custom((r) => Object.keys(r).every((key) => /^[a-z]{2}$/.test(key)))],
    'a record of a class': [
      Object,
      v.IsObject(),
      custom(
        ofValues((x) => x instanceof Item),
        {},
        'of',
        [Item],
      ),
    ],
    'an object with the fields that it reads': [
      Object,
      custom((p) => typeof p.name === 'string' && isNumber(p.age) && p.age >= 0 && p.age < 150),
    ],
    'objects with those fields, in an array': [
      Array,
      custom((a) => a.every((p) => Math.abs(p.lat) <= 90 && isNumber(p.lng))),
    ],
    'a map with short keys': [Map, custom((map) => [...map.keys()].every((key) => /^[a-z]+$/.test(key)))],
    'a member of a union': [
      Object,
      schema({ oneOf: [{ type: 'boolean' }, { type: 'number' }] }),
      custom((n) => isNumber(n) && n > 0 && n < 50),
    ],
    'the positions of a tuple': [
      Array,
      schema({ prefixItems: [{ type: 'string' }, { type: 'number' }] }),
      custom(([mail, n]) => v.isEmail(mail) && n > 0 && n < 10),
    ],
    'the values of a documented record': [
      Object,
      schema({ type: 'object', additionalProperties: { type: 'string' } }),
      custom(ofValues((x) => v.isURL(x))),
    ],
    'the rows of a documented grid': [Array, schema({ type: [[Number]] }), custom(isPair, each)],
    'the fields of a documented object': [
      Object,
      schema({ type: 'object', properties: { lat: { type: 'number' }, label: { type: 'string' } } }),
      custom(({ lat, label }) => Math.abs(lat) <= 90 && label.length > 0),
    ],
  };
  for (const [name, [type, ...decorators]] of Object.entries(searches)) {
    it(`find ${name}`, () => {
      for (const value of valuesOf(type, ...decorators)) {
        if (typeof value === 'object') expect(value).to.not.be.empty;
        else expect(name).to.equal('a member of a union');
      }
    });
  }

  it('keep a record of dates a record', () => {
    const dates = custom(
      ofValues((x) => x instanceof Date),
      {},
      'isRecordOf',
      [Date],
    );
    for (const value of [...valuesOf(Object, v.IsObject(), dates), ...valuesOf(Object, dates)])
      expect([value.constructor, Object.values(value)[0]!.constructor]).to.eql([Object, Date]);
  });

  it("take a name like its own class's for that class only where it wants one", () => {
    class Grid {
      @custom(isSquare, {}, 'isGrid') cells: number[][];
      @v.IsOptional() @custom((x) => x instanceof Grid, {}, 'isGrid') inner: any;
    }
    class Game {
      @custom(isSquare, {}, 'isGrid') board: number[][];
    }
    expect(validOnes(Grid, {}, 3)[0].inner).to.be.instanceOf(Grid);
    expect(validOnes(Game, {}, 3)[0].board[0][0]).to.be.a('number');
  });

  it('make elements that must differ under every seed', () => {
    class Seat {
      @v.IsIn(['n', 'e', 's', 'w']) side: string;
      @v.IsString() name: string;
    }
    const differ = custom((seats) => new Set(seats.map(({ side }) => side)).size === seats.length);
    for (const least of [3, 4]) {
      const Table = classWith(
        Array,
        v.ArrayMinSize(least),
        Type(() => Seat),
        v.ValidateNested(),
        differ,
      );
      validOnes(Table, {}, 100);
      const table: any = new Fixture().build<any>(Table).with('value.2.name', 'mine').create();
      expect([faultsOf(table), table.value[2].name]).to.eql([[], 'mine']);
    }
  });

  it('meet a rule that few values pass under every seed', () => {
    class Dice {
      @v.IsInt() @v.Min(1) @v.Max(6) a: number;
      @v.IsIn([1, 2, 3, 4, 5, 6]) b: number;
    }
    validOnes(
      classWith(
        Dice,
        custom((dice) => Object.values(dice).join() === '6,6'),
      ),
      {},
      60,
    );
    validOnes(
      classWith(
        Number,
        v.Min(1e6),
        custom((n) => n % 701 === 3),
      ),
      {},
      60,
    );
    validOnes(
      classWith(
        Array,
        v.Min(1e6, each),
        custom((n) => n % 97 === 3, each),
      ),
      {},
      60,
    );
  });

  it('suggest a line that does not compile until it is completed', () => {
    for (const type of [String, Number, Date, Boolean]) {
      const { fix } = failure(() =>
        new Fixture().create(
          classWith(
            type,
            custom(() => false),
          ),
        ),
      );
      const line = fix!.split('\n').at(-1)!;
      expect(() => new Script(line)).to.throw(SyntaxError);
      expect(() => new Script(line.replaceAll('...', 'mine'))).to.not.throw();
    }
  });

  it('say that no element passed, and suggest no source of the wrong type', () => {
    const never = (options?) => custom(() => false, options, 'isSku');
    const errorOf = (...decorators) =>
      failure(() => new Fixture().create(classWith(Array, v.IsString(each), ...decorators)));
    expect(errorOf(never(each)).reason).to.equal('no element passed the custom validator "isSku".');
    expect(errorOf(never(each)).fix).to.contain('gen.pattern(...)');
    expect(errorOf(never()).fix).to.contain('gen.from(() => ...)');
  });
});
