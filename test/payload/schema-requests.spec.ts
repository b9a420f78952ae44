import { expect } from 'chai';
import { parse } from 'qs';
import { z } from 'zod';
import { Fixture } from '../../src';
import { failure } from '../judge';

const Note = z.object({ text: z.string().min(1500).max(1600) });
const Chapter = z.object({ summary: Note, authors: z.array(z.object({ notes: z.array(Note) })).optional() });
const Book = z.object({ cover: Note.optional(), chapters: z.array(Chapter).min(8).max(30) });
const Scroll = z.object({
  rows: z
    .array(z.object({ cells: z.array(z.string().min(6000)) }))
    .min(5)
    .max(5),
});

const bytesOf = (value) => JSON.stringify(value ?? null).length;

describe("a schema's requests", () => {
  it('stay under 100 KB, and so do those of its cases', () => {
    for (const schema of [Book, Scroll] as z.ZodType[]) {
      const fixture = new Fixture({ seed: 1 });
      expect(bytesOf(new Fixture({ seed: 1 }).create(schema))).to.be.above(100_000);
      const payload = fixture.createPayload(schema);
      expect(schema.safeParse(payload).success).to.equal(true);
      const invalid = fixture.invalidCases(schema).map((each) => each.payload);
      const edges = fixture.edgeCases(schema).map(({ value }) => value);
      expect(Math.max(...[payload, ...invalid, ...edges].map(bytesOf))).to.be.below(100_000);
    }
  });

  it('follow maxDepth', () => {
    const book = new Fixture({ seed: 1, maxDepth: 0 }).create(Book);
    expect(book).to.have.keys('chapters');
    expect(book.chapters.map(({ authors }) => authors)).to.eql(Array(8).fill([]));
  });

  it('are nested for qs, without the optional fields that it has no spelling for', () => {
    const page = z.object({ size: z.coerce.number().min(1), none: z.array(z.string()).max(0).optional() });
    const Query = z.object({ page, ids: z.array(z.string()) });
    const fixture = new Fixture({ seed: 1, queryParser: 'extended' });
    const query = fixture.build(Query).with('page.size', 3).with('ids', ['a']).createQuery();
    expect(Query.parse(parse(query))).to.eql({ page: { size: 3 }, ids: ['a'] });

    const cases = fixture.invalidCases(Query).filter((each) => each.query !== undefined);
    expect(cases.map(({ label }) => label)).to.include('page.size is below 1 (too_small)');
    for (const each of cases) expect(Query.safeParse(parse(each.query!)).success).to.equal(false);

    const long = fixture.build(Query).with('ids', Array(21).fill('a'));
    expect(failure(() => long.createQuery()).fix).to.contain('over 20 elements');
  });
});
