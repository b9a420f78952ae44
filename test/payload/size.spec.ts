import { Body, Controller, type INestApplication, Post, ValidationPipe } from '@nestjs/common';
import { Test } from '@nestjs/testing';
import { expect } from 'chai';
import { Type } from 'class-transformer';
import * as v from 'class-validator';
import request from 'supertest';
import { Fill, Fixture, gen } from '../../src';
import { classWith, countObjects, faultsOf, received } from '../judge';

class Note {
  @v.Length(600, 700) text: string;
}

class Author {
  @v.IsString() name: string;
  @v.IsOptional() @v.ValidateNested() @Type(() => Note) notes?: Note[];
}

class Chapter {
  @v.IsString() title: string;
  @v.ValidateNested() @Type(() => Note) summary: Note;
  @v.IsOptional() @v.ValidateNested() @Type(() => Author) authors?: Author[];
}

class Book {
  @Fill(gen.sequence((n) => n)) @Type(() => Number) @v.IsInt() id: number;
  @v.IsOptional() @v.IsString() blurb?: string;
  @v.ArrayMinSize(8) @v.ArrayMaxSize(30) @v.ValidateNested() @Type(() => Chapter) chapters: Chapter[];
}

@Controller()
class BookController {
  @Post() add(@Body(new ValidationPipe()) _book: Book) {}
}

const bytesOf = (payload) => Buffer.byteLength(JSON.stringify(payload));

describe('the size of a request', () => {
  let app: INestApplication;
  const post = (body: object) => request(app.getHttpServer()).post('/').send(body);

  before(async () => {
    const module = await Test.createTestingModule({ controllers: [BookController] }).compile();
    app = module.createNestApplication({ logger: false });
    await app.listen(0, '127.0.0.1');
  });
  after(() => app.close());

  it('is one that Express takes, at the cost of the deepest optional objects', async () => {
    for (let seed = 0; seed < 3; seed++) {
      const book = new Fixture({ seed }).create(Book);
      await post(book).expect(413);
      const payload = new Fixture({ seed }).createPayload(Book);
      await post(payload).expect(201);
      const [chapter] = book.chapters;
      expect(payload.blurb).to.equal(book.blurb);
      expect(payload.chapters[0].summary).to.eql({ ...chapter.summary });
      expect(payload.chapters[0].authors[0]).to.eql({ name: chapter.authors![0].name, notes: [] });
    }
  });

  it("holds for another fixture's builder, and around what is set", () => {
    const builder = new Fixture().build(Book).with('chapters.0.authors.0.notes.0.text', 'deep');
    const payload = new Fixture({ seed: 1 }).createPayload(builder);
    expect(bytesOf(payload)).to.be.below(100_000);
    expect(payload.chapters[0].authors[0].notes).to.eql([{ text: 'deep' }]);
  });

  it('takes nothing from a sequence or a unique generator for the values that were too large', () => {
    const fixture = new Fixture({ seed: 1 });
    fixture.rule((p) => p.name === 'blurb', gen.pick(['a', 'b', 'c']).unique());
    const payloads = [1, 2, 3].map(() => fixture.createPayload(Book));
    expect(payloads.map(({ id }) => id)).to.eql([1, 2, 3]);
    expect(payloads.map(({ blurb }) => blurb)).to.have.members(['a', 'b', 'c']);
  });

  it('shortens lists where the depth is given', () => {
    const payload = new Fixture({ seed: 1, maxDepth: 3 }).createPayload(Book);
    expect(bytesOf(payload)).to.be.below(100_000);
    expect(payload.chapters[0].authors[0].notes).to.not.eql([]);
  });

  it('is larger where the user or a rule asks for that', () => {
    expect(bytesOf(new Fixture({ seed: 1, maxObjects: Infinity }).createPayload(Book))).to.be.above(150_000);
    const long = new Fixture({ seed: 1 }).build(Book).with('blurb', 'x'.repeat(200_000)).createPayload();
    expect(bytesOf(long)).to.be.within(200_000, 300_000);
    expect(long.chapters[0].authors).to.not.eql([]);
    const Text = classWith(String, v.MinLength(150_000));
    expect(faultsOf(received(Text, new Fixture().createPayload(Text)))).to.eql([]);
  });

  it('lets the server judge each case', async () => {
    const fixture = new Fixture({ seed: 1 });
    const invalid = fixture.invalidCases(Book).filter(({ payload }) => payload);
    expect(invalid.map(({ label }) => label)).to.include('chapters has 31 elements (arrayMaxSize)');
    for (const { payload } of invalid) await post(payload!).expect(400);
    for (const { value } of fixture.edgeCases(Book)) await post(value).expect(201);
  });

  it('fits the head of a request, for a query string', () => {
    const query = new Fixture({ seed: 1, queryParser: 'extended' }).createQuery(Book);
    expect(query).to.contain('chapters[7][summary][text]=').and.have.length.below(8000);
  });

  it('is told by explain, with the depth that makes it readable', () => {
    const options = { maxObjects: 150, collectionSizeRange: [8, 8] } as const;
    const { objects, notes } = new Fixture(options).explain(Book);
    expect(objects).to.be.within(140, 160);
    const fewer = countObjects(new Fixture({ ...options, maxDepth: 2 }).create(Book));
    expect(notes).to.eql([
      `maxObjects (150) cuts it short. With new Fixture({ maxDepth: 2 }), it holds ${fewer}.`,
    ]);
    expect(String(new Fixture({ ...options, maxDepth: 2 }).explain(Book))).to.match(
      new RegExp(`\n\nA graph holds about ${fewer} objects\\.$`),
    );
  });
});
