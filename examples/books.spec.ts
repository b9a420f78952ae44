import { faker } from '@faker-js/faker';
import { expect } from 'chai';
import { Fill, Fixture, gen } from 'class-fixture';
import { fake } from 'class-fixture/faker';
import { at } from 'class-fixture/optics';

class Author {
  id?: number;
  @Fill() firstName: string;
  @Fill() lastName: string;
  @Fill() email: string;
  @Fill() age: number;
}

class Book {
  @Fill(gen.pattern(/978-\d{10}/)) isbn: string;
  @Fill() published: Date;
  @Fill(() => Author) authors: Author[];
}

// In a project, each of these is the export of a module.
function authorTemplates(fixture: Fixture) {
  fixture.template(Author, 'valid', (b) =>
    b
      .with(
        'firstName',
        fake(faker, (f) => f.person.firstName()),
      )
      .with(
        'lastName',
        fake(faker, (f) => f.person.lastName()),
      )
      .with('age', gen.int({ min: 18, max: 90 }))
      .derive('email', (author) => `${author.firstName}.${author.lastName}@example.com`.toLowerCase()),
  );
  fixture.template(Author, 'ada', (b) => b.using('valid').with({ firstName: 'Ada', lastName: 'Lovelace' }));
}

function bookTemplates(fixture: Fixture) {
  fixture.template(Book, 'valid', (b) =>
    b
      .with('published', gen.past())
      .with('authors', gen.array(fixture.build(Author).using('valid'), { length: 2 })),
  );
}

describe('example: books and authors', () => {
  let fixture: Fixture;
  beforeEach(() => (fixture = new Fixture().use(authorTemplates, bookTemplates)));

  it('gives a book two valid authors', () => {
    const book = fixture.build(Book).using('valid').create();
    expect(book.authors).to.have.length(2);
    for (const author of book.authors) expect(author.age).to.be.within(18, 90);
  });

  it('derives the address from the names that an inheriting template sets', () => {
    expect(fixture.build(Author).using('ada').create().email).to.equal('ada.lovelace@example.com');
  });

  it('saves the authors before their book', async () => {
    const saved: object[] = [];
    const save = async (row: { id?: number }) => (row.id = saved.push(await Promise.resolve(row)));
    fixture.customize(Author, (b) => b.process(save));
    const book = await fixture
      .build(Book)
      .using('valid')
      .process((made) => saved.push(made))
      .createAsync();
    expect(saved).to.eql([...book.authors, book]);
    expect(book.authors.map((author) => author.id)).to.eql([1, 2]);
  });

  it('varies a book without changing it', () => {
    const book = fixture.build(Book).using('valid').create();
    const byAChild = at<Book>()('authors.0.age').set(9)(book);
    expect([byAChild.authors[0].age, byAChild.authors[1]]).to.eql([9, book.authors[1]]);
    expect(book.authors[0].age).to.be.at.least(18);
  });
});
