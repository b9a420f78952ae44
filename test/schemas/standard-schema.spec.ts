import { scope, type } from 'arktype';
import { expect } from 'chai';
import { z } from 'zod';
import { failure } from '../judge';
import { acceptsEach, fixtureOf, issuesOf } from './support';

/** A zod schema that shows only what any Standard Schema does. */
const foreign = (schema: z.ZodType, hasJsonSchema = true) => {
  const { validate, jsonSchema } = schema['~standard'];
  return { '~standard': { version: 1, vendor: 'other', validate, ...(hasJsonSchema && { jsonSchema }) } };
};

describe('any Standard Schema', () => {
  const User = type({
    email: 'string.email',
    'age?': '18 <= number.integer < 20',
    role: "'admin' | 'guest' | null",
    page: 'string.numeric.parse',
    pair: ['string.uuid', 'number % 5'],
    scores: { '[string]': 'number > 0' },
    tags: '2 <= (string <= 3)[] <= 4',
    code: type('string').narrow((code) => code.startsWith('X-')),
  });
  acceptsEach({
    'an ArkType object': User,
    'an ArkType rule across fields': type({
      inner: type({ a: 'string', b: 'string' }).narrow(({ a, b }) => a === b),
    }),
    'an ArkType cycle': scope({ node: { id: 'number', 'next?': 'node' } }).export().node,
    'a rule that JSON Schema leaves out': foreign(
      z.object({ a: z.string(), b: z.string() }).refine(({ a, b }) => a === b, { path: ['b'] }),
    ),
    'unions and references': foreign(
      z.object({ any: z.json(), one: z.union([z.email(), z.int().gt(3)]).nullable() }),
    ),
  });

  it("gives ArkType's output, with its dates and bigints", () => {
    const { at, big, page } = fixtureOf().create(
      type({ at: 'Date', big: 'bigint', page: 'string.integer.parse' }),
    );
    expect([at instanceof Date, typeof big, typeof page]).to.eql([true, 'bigint', 'number']);
  });

  it('has invalid cases', () => {
    const cases = fixtureOf().invalidCases(User);
    expect(cases.map(({ label }) => label)).to.include.members([
      'age is below 18 (min)',
      'email is missing (required)',
    ]);
    for (const { path, constraint, payload } of cases)
      expect(issuesOf(User, payload)).to.include(`${path}:${constraint}`);
  });

  it('says so where nothing tells its input, and takes a registered one', () => {
    const schema = foreign(z.string().transform(Number), false);
    expect(failure(() => fixtureOf().create(schema))).to.include({ code: 'NO_METADATA' });
    expect(fixtureOf().register(schema, '5').create(schema)).to.equal(5);
  });
});
