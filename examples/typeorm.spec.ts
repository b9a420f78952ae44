import { expect } from 'chai';
import { Fixture } from 'class-fixture';
import { persist } from 'class-fixture/typeorm';
import { Column, DataSource, Entity, ManyToOne, OneToMany, PrimaryGeneratedColumn } from 'typeorm';
import { PGliteDriver } from 'typeorm-pglite';

@Entity()
class Publisher {
  @PrimaryGeneratedColumn() id: number;
  @Column({ length: 20, unique: true }) name: string;
}

@Entity()
class Author {
  @PrimaryGeneratedColumn() id: number;
  @Column({ length: 30 }) name: string;
  @ManyToOne(() => Publisher, { nullable: false }) publisher: Publisher;
  @OneToMany(() => Book, (book) => book.author) books: Book[];
}

@Entity()
class Book {
  @PrimaryGeneratedColumn() id: number;
  @Column('numeric', { precision: 5, scale: 2 }) price: string;
  @Column('enum', { enum: ['draft', 'printed'] }) state: string;
  @Column() authorId: number;
  @ManyToOne(() => Author, (author) => author.books) author: Author;
}

describe('a repository test on PostgreSQL', () => {
  let dataSource: DataSource;

  before(async () => {
    dataSource = await new DataSource({
      type: 'postgres',
      driver: new PGliteDriver().driver,
      entities: [Publisher, Author, Book],
      synchronize: true,
    }).initialize();
  });
  after(() => dataSource.destroy());

  it("finds an author's drafts", async () => {
    const author = new Fixture()
      .build(Author)
      .with('books.*.state', 'printed')
      .with('books.0.state', 'draft')
      .create();

    await persist(dataSource, author);

    const drafts = await dataSource.manager.findBy(Book, { authorId: author.id, state: 'draft' });
    expect(drafts.map((book) => book.id)).to.eql([author.books[0].id]);
  });

  it('counts the books of one publisher', async () => {
    const fixture = new Fixture();
    const publisher = fixture.freeze(Publisher);

    await persist(dataSource, fixture.createMany(Book, 20));
    await persist(dataSource, fixture.create(Book));

    const count = await dataSource.manager.countBy(Book, { author: { publisher: { id: publisher.id } } });
    expect(count).to.equal(21);
  });
});
