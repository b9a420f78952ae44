import { expect } from 'chai';
import { parse } from 'node:querystring';
import * as v from 'valibot';
import { z } from 'zod';
import { asSent, fixtureOf, issuesOf } from './support';

const Order = z
  .strictObject({
    code: z.string().min(4).max(6),
    again: z.string(),
    stars: z.string().transform(Number).pipe(z.int().min(1).max(5)),
    note: z.string().nullable().optional(),
    lines: z.array(z.object({ price: z.number().positive().multipleOf(0.5) })).max(3),
    scores: z.record(
      z.string(),
      z.int().refine((n) => n % 2 === 0),
    ),
    pay: z.discriminatedUnion('by', [
      z.object({ by: z.literal('card'), last: z.string().length(4) }),
      z.object({ by: z.literal('cash') }),
    ]),
    size: z.enum(['S', 'L']),
  })
  .refine(({ code, again }) => code === again, { path: ['again'] });

const labelsOf = (cases: { label: string }[]) => cases.map(({ label }) => label);

describe('the invalid cases of a schema', () => {
  it('each have the one issue that they name, also as JSON', () => {
    const cases = fixtureOf().invalidCases(Order);
    for (const { label, path, constraint, value, payload } of cases) {
      expect(issuesOf(Order, value), label).to.eql([`${path}:${constraint}`]);
      expect(issuesOf(Order, asSent(payload)), label).to.eql([`${path}:${constraint}`]);
    }
    expect(labelsOf(cases)).to.include.members([
      'the value has an unknown key (unrecognized_keys)',
      'code is missing (invalid_type)',
      'code is 3 characters long (too_small)',
      'code is 7 characters long (too_big)',
      'stars is above 5 (too_big)',
      'lines has 4 elements (too_big)',
      'lines.0.price is not above 0 (too_small)',
      'lines.0.price is no multiple of 0.5 (not_multiple_of)',
      'scores.key is not allowed (custom)',
      'pay.last ({by: "card"}) is 5 characters long (too_big)',
      'size is not allowed (invalid_value)',
    ]);
    expect(
      cases.filter(({ path, constraint }) => path === 'again' && constraint === 'custom'),
    ).to.have.length(1);
  });

  it('have the same labels under any seed', () => {
    const [first, ...others] = [1, 2, 3].map((seed) => labelsOf(fixtureOf({ seed }).invalidCases(Order)));
    for (const labels of others) expect(labels).to.eql(first);
  });

  it('break a rule on which fields are there', () => {
    const schema = z
      .object({ a: z.email().optional(), b: z.email().optional() })
      .refine(({ a, b }) => !a !== !b);
    expect(
      fixtureOf()
        .invalidCases(schema)
        .map(({ constraint }) => constraint),
    ).to.include('custom');
  });

  it("go by valibot's names, and exist for a schema of one value", () => {
    const cases = fixtureOf().invalidCases(v.pipe(v.number(), v.maxValue(3)));
    expect(cases.map(({ constraint, value }) => [constraint, value])).to.eql([
      ['number', 'text'],
      ['max_value', 4],
    ]);
  });

  it('have a query string where that carries the fault, and no payload where JSON is refused anyway', () => {
    const Search = z.object({ page: z.coerce.number().min(1), text: z.string() });
    const cases = fixtureOf()
      .invalidCases(Search)
      .filter(({ query }) => query !== undefined);
    expect(labelsOf(cases))
      .to.include('page is below 1 (too_small)')
      .and.not.include('text has the wrong type (invalid_type)');
    for (const { query, path, constraint } of cases)
      expect(issuesOf(Search, { ...parse(query!) })).to.eql([`${path}:${constraint}`]);
    const dated = fixtureOf()
      .invalidCases(z.object({ at: z.date(), n: z.int() }))
      .find(({ path }) => path === 'n');
    expect(dated).to.include({ payload: undefined });
  });
});

describe('the edge cases of a schema', () => {
  it('are valid inputs at each bound, member and absence', () => {
    const cases = fixtureOf().edgeCases(Order);
    for (const { label, value } of cases) expect(issuesOf(Order, value), label).to.eql([]);
    expect(labelsOf(cases)).to.include.members([
      'code is 4 characters long',
      'note is null',
      'note is absent',
      'lines is empty',
      'lines has 3 elements',
      'pay is of the type {by: "cash"}',
      'size is "L"',
    ]);
    expect(
      cases.find(({ label }) => label === 'lines.0.price is at its minimum')?.value.lines[0].price,
    ).to.equal(0.5);
  });

  it('leave alone what the user set', () => {
    const cases = fixtureOf().build(Order).with('size', 'S').edgeCases();
    expect([...new Set(cases.map(({ value }) => value.size))]).to.eql(['S']);
  });
});
