import { expect } from 'chai';
import * as v from 'class-validator';
import fc from 'fast-check';
import { Fixture, FixtureError } from '../../src';
import { classWith, faultsOf } from '../judge';
import { decorator, RULES } from './decorators';
import { shelve } from './shelve';

const RUNS = { seed: 20_240_515, numRuns: 300 };
const each = { each: true };
const slack = fc.nat(6);
const some = <T>(rules: T[]) => fc.shuffledSubarray(rules, { minLength: 1 });

const aroundNumber = fc
  .tuple(fc.integer({ min: -5000, max: 5000 }), fc.constantFrom(1, 100), slack, slack)
  .map(([units, per, below, above]) => {
    const n = units / per;
    const rules = [
      (o?) => v.Min(n - below / per, o),
      (o?) => v.Max(n + above / per, o),
      (o?) => v.IsNumber({ maxDecimalPlaces: 2 }, o),
      (o?) => v.IsInt(o),
      (o?) => v.IsPositive(o),
      (o?) => v.IsNegative(o),
      (o?) => v.IsDivisibleBy(below + 2, o),
      (o?) => v.IsNotIn([n + 1, n - 1], o),
      (o?) => v.IsLatitude(o),
    ];
    return { witness: n as unknown, rules };
  });

const aroundText = fc
  .tuple(
    fc.constantFrom(
      'ada@example.com',
      'https://shop.example.com/a',
      '004512',
      'AB12cd',
      'deadbeef',
      '2024-05-15',
      'hello',
    ),
    slack,
    slack,
  )
  .map(([text, below, above]) => {
    const plain = [
      'IsEmail',
      'IsUrl',
      'IsNumberString',
      'IsAlphanumeric',
      'IsAlpha',
      'IsLowercase',
      'IsAscii',
      'IsHexadecimal',
      'IsDateString',
      'IsNotEmpty',
    ];
    const rules = [
      ...plain.map((name) => (o?) => decorator(name, o)),
      (o?) => v.MinLength(text.length - below, o),
      (o?) => v.MaxLength(text.length + above, o),
      (o?) => v.Contains(text.slice(1, 3), o),
      (o?) => v.NotContains('zz', o),
      (o?) => v.Matches(new RegExp(`^${text[0]}`), o),
    ];
    return { witness: text as unknown, rules };
  });

describe('random sets of decorators', () => {
  it('give a valid object or a FixtureError', () => {
    const rule = fc.tuple(fc.constantFrom(...RULES, 'IsOptional', 'ValidateNested'), fc.boolean());
    const type = fc.constantFrom<unknown>(String, Number, Boolean, Date, Array, Set, Map, Object, undefined);
    let made = 0;
    const property = fc.property(
      type,
      fc.array(rule, { minLength: 1, maxLength: 3 }),
      fc.nat(),
      (design, rules, seed) => {
        const Subject = classWith(
          design,
          ...rules.map(([name, isEach]) => decorator(name, { each: isEach })),
        );
        shelve(Subject)(() => {
          let object;
          try {
            object = new Fixture({ seed }).create(Subject);
          } catch (error) {
            expect(error).to.be.instanceOf(FixtureError);
            return;
          }
          made++;
          expect(faultsOf(object)).to.eql([]);
        });
      },
    );
    fc.assert(property, RUNS);
    expect(made).to.be.above(RUNS.numRuns / 4);
  });

  it('never throw where a value is known to pass them all', () => {
    const sets = fc.oneof(aroundNumber, aroundText).chain(({ witness, rules }) => {
      const passing = rules.filter((rule) => {
        const Probe = classWith(Object, rule());
        return shelve(Probe)(() => faultsOf(Object.assign(new Probe(), { value: witness }))).length === 0;
      });
      return fc.record({
        rules: some(passing),
        type: fc.constant((witness as object).constructor),
        isArray: fc.boolean(),
        seed: fc.nat(),
      });
    });
    const property = fc.property(sets, ({ rules, type, isArray, seed }) => {
      const Subject = isArray
        ? classWith(Array, v.ArrayNotEmpty(), ...rules.map((rule) => rule(each)))
        : classWith(type, ...rules.map((rule) => rule()));
      expect(shelve(Subject)(() => faultsOf(new Fixture({ seed }).create(Subject)))).to.eql([]);
    });
    fc.assert(property, RUNS);
  });
});
