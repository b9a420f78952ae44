import { expect } from 'chai';
import { IsOptional, ValidateBy } from 'class-validator';
import { Fill, Fixture, gen } from '../src';
import { failure } from './judge';

class Author {
  @Fill() first: string;
  @Fill() email: string;
  @Fill() age: number;
}

class Book {
  @Fill(() => Author) authors: Author[];
  @Fill() sequel?: Book;
}

describe('templates', () => {
  let fixture: Fixture;
  beforeEach(() => {
    fixture = new Fixture().use((f) =>
      f
        .template(Author, 'young', (b) => b.using('valid').with('age', 18).with('first', 'Kim'))
        .template(Author, 'valid', (b) =>
          b
            .with('first', 'Ada')
            .with('age', 30)
            .derive('email', (a) => `${a.first}@example.com`),
        ),
    );
  });

  it('inherit in any order of definition, and derive follows the override', () => {
    expect({ ...fixture.build(Author).using('young').create() }).to.eql({
      first: 'Kim',
      email: 'Kim@example.com',
      age: 18,
    });
    expect(fixture.build(Author).using('valid').with('email', 'mine').create().email).to.equal('mine');
    expect(fixture.build(Author).with('age', 1).using('valid').create().age).to.equal(30);
  });

  it('nest, also when sampled outside the fixture', () => {
    const authors = gen.array(fixture.build(Author).using('valid'), { length: 2 });
    fixture.template(Book, 'valid', (b) => b.with('authors', authors));
    expect(
      fixture
        .build(Book)
        .using('valid')
        .create()
        .authors.map((a) => a.age),
    ).to.eql([30, 30]);
    expect(authors.sample(1)[0][1].first).to.equal('Ada');
  });

  it('follow a path into an array of them', () => {
    const seen: Author[] = [];
    const authors = gen.array(
      fixture
        .build(Author)
        .using('valid')
        .process((author) => seen.push(author)),
      { length: 1 },
    );
    const book = fixture
      .build(Book)
      .without('sequel')
      .with('authors', authors)
      .with('authors.2.first', 'Kim')
      .create();
    expect(book.authors.map((author) => author.email)).to.eql([
      'Ada@example.com',
      'Ada@example.com',
      'Kim@example.com',
    ]);
    expect(seen).to.have.ordered.members(book.authors);
    expect(
      failure(() => fixture.build(Book).with('authors', []).with('authors.2.age', 1).create()).path,
    ).to.equal('Book.authors[2]');
  });

  it('apply through customize, and to subclasses', () => {
    class Poet extends Author {}
    expect(fixture.customize(Author, (b) => b.using('young')).create(Poet).age).to.equal(18);
  });

  it("let a subclass's build on its base's of the same name", () => {
    class Elder extends Author {}
    fixture.template(Elder, 'valid', (b) => b.using('valid').with('age', 90));
    expect(fixture.build(Elder).using('valid').create()).to.include({ first: 'Ada', age: 90 });
  });

  it('list the known ones for an unknown name', () => {
    const error = failure(() => fixture.build(Author).using('vaild').create());
    expect(error.code).to.equal('UNKNOWN_TEMPLATE');
    expect(error.message).to.contain('"young", "valid"').and.contain('Did you mean "valid"');
  });

  it('name a cycle, direct or through a property', () => {
    fixture.template(Author, 'a', (b) => b.using('b')).template(Author, 'b', (b) => b.using('a'));
    expect(failure(() => fixture.build(Author).using('a').create()).message).to.contain(
      'Author "a" -> Author "b" -> Author "a"',
    );
    fixture.template(Book, 'saga', (b) => b.with('sequel', fixture.build(Book).using('saga')));
    expect(failure(() => fixture.build(Book).using('saga').create()).message).to.contain(
      'Book "saga" -> Book "saga"',
    );
  });

  it('reject a function that returns no builder', () => {
    expect(failure(() => fixture.customize(Author, (() => undefined) as any)).message).to.contain(
      'return the last one',
    );
  });
});

describe('processors', () => {
  it('run children first, after the whole graph is made', async () => {
    const log: string[] = [];
    const fixture = new Fixture({ collectionSizeRange: [1, 1], maxRecursion: 0 });
    fixture.customize(Author, (b) => b.process(async () => log.push(await Promise.resolve('author'))));
    const books = await fixture
      .build(Book)
      .process(() => log.push('book'))
      .createManyAsync(2);
    expect(books[1]).to.be.instanceOf(Book);
    expect(log).to.eql(['author', 'book', 'author', 'book']);
  });

  it('need createAsync where they are asynchronous', () => {
    const builder = new Fixture().build(Author);
    let calls = 0;
    expect(failure(() => builder.process(async () => calls++).create()).code).to.equal('ASYNC_REQUIRED');
    expect(failure(() => builder.process(() => Promise.reject(new Error('late'))).create()).code).to.equal(
      'ASYNC_REQUIRED',
    );
    expect(failure(() => builder.with(async () => calls++).create()).code).to.equal('ASYNC_REQUIRED');
    expect(calls).to.equal(0);
  });

  it('never see an object that a search threw away', () => {
    class Shelf {
      @IsOptional() @ValidateBy({ name: 'never', validator: { validate: () => false } }) rejected?: Author;
      @Fill() kept: Author;
    }
    const seen: Author[] = [];
    const shelf = new Fixture()
      .customize(Author, (b) => b.process((author) => seen.push(author)))
      .create(Shelf);
    expect(seen).to.eql([shelf.kept]);
  });
});
