import { expect } from 'chai';
import { IsInt, isEmail, isUUID } from 'class-validator';
import { Fixture } from '../../src';
import { gen, Gen, type Generators } from '../../src/gen';
import { DAY, NOW } from './support';

enum Level {
  Low,
  High = 5,
}

abstract class Pet {}
class Cat extends Pet {
  @IsInt() lives: number;
}

interface Case {
  readonly make: () => Gen<unknown>;
  readonly holds: (value: unknown) => boolean;
  /** False where the seed has no say in the values. */
  readonly varies: boolean;
}

function that<T>(make: () => Gen<T>, holds: (value: T) => boolean, varies = true): Case {
  return { make, holds: holds as Case['holds'], varies };
}

const between = (value: number, min: number, max: number): boolean => value >= min && value <= max;
const isDigit = (value: unknown): boolean => Number.isInteger(value) && between(value as number, 0, 9);
const digit = gen.int({ min: 0, max: 9 });
const sizes = { minLength: 1, maxLength: 4 };

const MEMBERS: Record<keyof Generators, Case> = {
  int: that(
    () => gen.int({ min: -3, max: 7, biased: true }),
    (n) => Number.isInteger(n) && between(n, -3, 7),
  ),
  float: that(
    () => gen.float({ min: -0.5, max: 0.25, biased: true }),
    (n) => between(n, -0.5, 0.25),
  ),
  decimal: that(
    () => gen.decimal({ min: 0.07, max: 1.1, biased: true }),
    (n) => between(n, 0.07, 1.1) && /^\d(\.\d\d?)?$/.test(`${n}`),
  ),
  bigint: that(
    () => gen.bigint({ min: -5n, max: 10n ** 30n, biased: true }),
    (n) => n >= -5n && n <= 10n ** 30n,
  ),
  boolean: that(
    () => gen.boolean(),
    (value) => typeof value === 'boolean',
  ),
  char: that(
    () => gen.char({ min: 'a', max: 'f' }),
    (text) => /^[a-f]$/.test(text),
  ),
  string: that(
    () => gen.string({ ...sizes, alphabet: 'digits', biased: true }),
    (text) => /^\d{1,4}$/.test(text),
  ),
  pattern: that(
    () => gen.pattern(/^A\d+$/, { maxLength: 4 }),
    (text) => /^A\d{1,3}$/.test(text),
  ),
  uuid: that(
    () => gen.uuid(),
    (text) => isUUID(text, 4),
  ),
  email: that(
    () => gen.email(),
    (text) => isEmail(text) && /@example\.(com|org|net)$/.test(text),
  ),
  date: that(
    () => gen.date({ min: new Date(5), max: new Date(9), biased: true }),
    (date) => between(+date, 5, 9),
  ),
  past: that(
    () => gen.past({ biased: true }),
    (date) => between(+date, NOW - 365 * DAY, NOW - 1),
  ),
  future: that(
    () => gen.future({ days: 2, biased: true }),
    (date) => between(+date, NOW + 1, NOW + 2 * DAY),
  ),
  bytes: that(
    () => gen.bytes(sizes),
    (bytes) => Buffer.isBuffer(bytes) && between(bytes.length, 1, 4),
  ),
  cnpj: that(
    () => gen.cnpj(),
    (text) => /^\d{14}$/.test(text),
  ),
  constant: that(
    () => gen.constant(String),
    (value) => value === String,
    false,
  ),
  pick: that(
    () => gen.pick(new Set([1, 2, 3])),
    (n) => [1, 2, 3].includes(n),
  ),
  enum: that(
    () => gen.enum(Level),
    (level) => level === Level.Low || level === Level.High,
  ),
  oneOf: that(
    () => gen.oneOf(digit, 'none'),
    (value) => value === 'none' || isDigit(value),
  ),
  weighted: that(
    () => gen.weighted([3, digit], [0, 'never'], [1, null]),
    (value) => value === null || isDigit(value),
  ),
  shuffle: that(
    () => gen.shuffle(['a', 'b', 'c']),
    (list) => list.toSorted().join('') === 'abc',
  ),
  subset: that(
    () => gen.subset(['a', 'b', 'c'], { minLength: 1 }),
    (list) => /^(?=.)a?b?c?$/.test(list.join('')),
  ),
  array: that(
    () => gen.array(digit, sizes),
    (list) => between(list.length, 1, 4) && list.every(isDigit),
  ),
  set: that(
    () => gen.set(digit, { length: 9 }),
    (set) => set.size === 9 && [...set].every(isDigit),
  ),
  map: that(
    () => gen.map(digit, digit, sizes),
    (map) => between(map.size, 1, 4) && [...map].flat().every(isDigit),
  ),
  record: that(
    () => gen.record(gen.char(), digit, { length: 2 }),
    (record) => /^\w,\d,\w,\d$/.test(Object.entries(record).join()),
  ),
  tuple: that(
    () => gen.tuple(digit, 'x', gen.char()),
    (tuple) => /^\d,x,\w$/.test(tuple.join()),
  ),
  object: that(
    () => gen.object({ a: digit, b: digit }, { optional: ['b'] }),
    (object) => /^a,\d(,b,\d)?$/.test(Object.entries(object).join()),
  ),
  promise: that(() => gen.promise(digit), isDigit),
  of: that(() => gen.of(digit), isDigit),
  from: that(
    () => gen.from((context) => context.int(10, 10) + context.draw(digit)),
    (n) => between(n, 10, 19),
  ),
  lazy: that(() => gen.lazy(() => digit), isDigit),
  sequence: that(
    () => gen.sequence((n) => n * 2),
    (n) => n >= 2 && n % 2 === 0,
    false,
  ),
  subclassOf: that(
    () => gen.subclassOf(Pet),
    (pet) => pet instanceof Cat && Number.isInteger(pet.lives),
  ),
  stub: that(() => gen.stub<{ count(): number }>({ count: digit }).map((stub) => stub.count()), isDigit),
};

const METHODS: Record<
  Exclude<Extract<keyof Gen<0>, string>, 'draw' | 'traits' | 'sample' | 'stream'>,
  Case
> = {
  map: that(
    () => digit.map((n) => -1 - n),
    (n) => between(n, -10, -1),
  ),
  flatMap: that(
    () => digit.flatMap((n) => gen.tuple(n, gen.string({ length: n }))),
    ([n, text]) => text.length === n,
  ),
  zip: that(
    () => digit.zip(gen.char(), (n, char) => n + char),
    (text) => /^\d\w$/.test(text),
  ),
  filter: that(
    () => digit.filter((n) => n > 6),
    (n) => between(n, 7, 9),
  ),
  or: that(
    () => digit.or(gen.constant('x')),
    (value) => value === 'x' || isDigit(value),
  ),
  tap: that(() => digit.tap(() => 'ignored'), isDigit),
  nullable: that(
    () => digit.nullable(),
    (value) => value === null || isDigit(value),
  ),
  optional: that(
    () => digit.optional(),
    (value) => value === undefined || isDigit(value),
  ),
  unique: that(
    () => gen.int({ min: 1, max: 300 }).unique(),
    (n) => between(n, 1, 300),
  ),
};

describe('every generator', () => {
  it('is listed here', () => {
    expect(Object.keys(MEMBERS)).to.have.members(Object.keys(gen));
    const methods = [...Object.keys(METHODS), 'constructor', 'sample', 'stream'];
    expect(methods).to.have.members(Object.getOwnPropertyNames(Gen.prototype));
  });

  for (const [prefix, cases] of Object.entries({ 'gen.': MEMBERS, 'Gen#': METHODS })) {
    for (const [name, { make, holds, varies }] of Object.entries<Case>(cases)) {
      it(`${prefix}${name} is within its bounds, and the same under a seed`, async () => {
        const source = make();
        const valuesOf = (one: Gen<unknown>, seed: number) =>
          Promise.all(new Fixture({ seed, clock: new Date(NOW) }).createMany(one, 300));
        const values = await valuesOf(source, 7);
        expect(values.filter((value) => !holds(value))).to.deep.equal([]);

        const others = await valuesOf(source, 8);
        if (varies) expect(others).to.not.deep.equal(values);
        expect(await valuesOf(source, 7), 'drawn again').to.deep.equal(values);
        expect(await valuesOf(make(), 7), 'made again').to.deep.equal(values);
      });
    }
  }
});
