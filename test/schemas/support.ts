import { expect } from 'chai';
import { Fixture, type FixtureOptions } from '../../src';
import { CLOCK } from '../judge';

export const fixtureOf = (options: FixtureOptions = {}) =>
  new Fixture({ seed: 1, clock: CLOCK, collectionSizeRange: [2, 3], ...options });

/** What the schema's own validation reports, as `path:code`. */
export function issuesOf(schema, value): string[] {
  const { issues = [] } = schema['~standard'].validate(value);
  return [...issues].map(
    ({ path = [], code, type }) => `${[...path].map((step) => step?.key ?? step).join('.')}:${code ?? type}`,
  );
}

export const asSent = (payload) => (payload === undefined ? undefined : JSON.parse(JSON.stringify(payload)));

/** Makes payloads under several seeds, and has the schema judge each once it has been through JSON. */
export function payloadsOf(schema, options: FixtureOptions = {}, seeds = 4): any[] {
  return Array.from({ length: seeds }, (_, seed) => {
    const payload = fixtureOf({ ...options, seed }).createPayload(schema);
    expect(issuesOf(schema, asSent(payload)), JSON.stringify(payload)).to.eql([]);
    return payload;
  });
}

/** One test for each schema of a table: its payloads are accepted. */
export function acceptsEach(table: Record<string, object>): void {
  for (const [name, schema] of Object.entries(table))
    it(`makes a payload for ${name}`, () => payloadsOf(schema, {}, 2));
}
