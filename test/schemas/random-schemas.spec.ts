import { expect } from 'chai';
import fc from 'fast-check';
import { z } from 'zod';
import { FixtureError } from '../../src';
import { asSent, fixtureOf, issuesOf } from './support';

// Each schema is drawn as its source text, so that a counterexample can be pasted.
const size = fc.integer({ min: 0, max: 12 });
const chained = (start: fc.Arbitrary<string>, ...steps: fc.Arbitrary<string>[]) =>
  fc
    .tuple(start, fc.array(fc.oneof(...steps), { maxLength: 2 }))
    .map(([first, rest]) => first + rest.join(''));
const called = (...methods: string[]) =>
  fc.tuple(fc.constantFrom(...methods), size).map(([method, n]) => `.${method}(${n})`);

const { schema: sources } = fc.letrec<Record<string, string>>((tie) => ({
  leaf: fc.oneof(
    chained(
      fc.constantFrom('z.string()', 'z.email()', 'z.iso.date()'),
      called('min', 'max'),
      fc.constantFrom('.startsWith("a")', '.trim()', '.regex(/\\d$/)'),
    ),
    chained(
      fc.constantFrom('z.number()', 'z.int()', 'z.coerce.number()'),
      called('gt', 'lte', 'multipleOf'),
      fc.constant('.refine((n) => n % 3 === 0)'),
    ),
    fc.constantFrom(
      'z.boolean()',
      'z.date()',
      'z.coerce.date()',
      'z.null()',
      'z.unknown()',
      'z.enum(["a", "b"])',
      'z.literal(1)',
      'z.stringbool()',
      'z.string().transform(Number).pipe(z.int().max(9))',
    ),
  ),
  pair: fc
    .tuple(tie('schema'), tie('schema'), fc.nat(5))
    .map(
      ([a, b, kind]) =>
        [
          `z.object({ a: ${a}, b: ${b} })`,
          `z.strictObject({ a: ${a}, b: ${b}.optional() }).refine((o) => typeof o.a !== typeof o.b)`,
          `z.union([${a}, ${b}])`,
          `z.tuple([${a}, ${b}])`,
          `z.object({ a: ${a} }).and(z.object({ b: ${b} }))`,
          `z.record(z.string(), ${a}).or(z.set(${b}))`,
        ][kind],
    ),
  schema: chained(
    fc.oneof({ maxDepth: 2 }, tie('leaf'), tie('pair'), tie('pair')),
    fc.constantFrom(
      '.optional()',
      '.nullable()',
      '.array()',
      '.array().min(1).max(2)',
      '.readonly()',
      '.transform((x) => [x])',
    ),
  ),
}));

describe('a random schema', () => {
  it('gives a payload that it accepts and cases that it refuses, or a FixtureError', () => {
    const numRuns = Number(process.env.RANDOM_SCHEMAS ?? 8);
    let accepted = 0;
    const property = fc.property(sources, fc.nat(), (source, seed) => {
      // oxlint-disable-next-line no-new-func, typescript/no-implied-eval -- the text is drawn above
      const schema = new Function('z', `return ${source}`)(z);
      try {
        expect(issuesOf(schema, asSent(fixtureOf({ seed }).createPayload(schema)))).to.eql([]);
        accepted++;
        for (const { label, value } of fixtureOf({ seed }).invalidCases(schema))
          expect(issuesOf(schema, value), label).not.to.eql([]);
      } catch (error) {
        if (!(error instanceof FixtureError)) throw error;
      }
    });
    fc.assert(property, { seed: 20, numRuns });
    expect(accepted).to.be.above(0.7 * numRuns);
  });
});
