import { expect } from 'chai';
import { IsOptional, Matches, Max, ValidateBy } from 'class-validator';
import {
  AfterInsert,
  BeforeInsert,
  ChildEntity,
  Column,
  DefaultNamingStrategy,
  Entity,
  Generated,
  JoinColumn,
  JoinTable,
  ManyToMany,
  ManyToOne,
  OneToMany,
  OneToOne,
  PrimaryColumn,
  PrimaryGeneratedColumn,
  type Relation,
  TableInheritance,
  Tree,
  TreeChildren,
  TreeParent,
} from 'typeorm';
import { Fixture, FixtureError, withFixture } from '../../../src';
import { persist } from '../../../src/integrations/typeorm';
import { describeOnEach, idsOf, rejection, TestDatabase } from './database';

describeOnEach('persist, for each shape of entity', (on) => {
  let fixture: Fixture;
  beforeEach(() => (fixture = new Fixture({ seed: 1, collectionSizeRange: [2, 3] })));

  describe('lazy relations', () => {
    // A `declare` field leaves TypeORM's accessors in sight, as a target below ES2022 does.
    @Entity()
    class Shelf {
      @PrimaryGeneratedColumn() id: number;
      @OneToMany(() => Book, (book) => book.shelf) declare books: Promise<Book[]>;
    }
    @Entity()
    class Book {
      @PrimaryGeneratedColumn() id: number;
      @Column() shelfId: number;
      @ManyToOne(() => Shelf, (shelf) => shelf.books) declare shelf: Promise<Shelf>;
      @IsOptional() @ManyToOne(() => Book) declare sequel: Promise<Book>;
      @ManyToMany(() => Book) @JoinTable({ name: 'citations' }) cites: Promise<Book[]>;
    }
    const passing = (validate: (value: unknown, object: Loan) => boolean): PropertyDecorator =>
      ValidateBy({
        name: 'custom',
        validator: { validate: (value, args) => validate(value, args?.object as Loan) },
      });
    @Entity()
    class Loan {
      @PrimaryGeneratedColumn() id: number;
      @IsOptional() @passing(() => false) @ManyToOne(() => Book) declare book: Promise<Book>;
      @Column() @passing((value, loan) => loan.book !== null && Number(value) % 7 === 0) days: number;
    }
    const db = new TestDatabase(on, [Shelf, Book, Loan]);

    it('makes none while it searches for valid values either', async () => {
      const loans = [fixture.create(Loan), new Fixture({ seed: 1, optionals: 'never' }).create(Loan)];
      await new Promise(setImmediate);
      expect(db.queries).to.eql([]);
      await persist(db.source, loans);
      expect((await db.rows(Loan)).map(({ days, bookId }) => [Math.abs(days % 7), bookId])).to.eql(
        Array(2).fill([0, null]),
      );
    });

    it('makes promises, and no query', async () => {
      const [shelf, book] = [fixture.create(Shelf), fixture.create(Book)];
      const sparse = new Fixture({ optionals: 'never' });
      for (const each of [fixture, sparse]) {
        each.explain(Book);
        each.createPayload(Book);
        each.edgeCases(Book);
        each.invalidCases(Book);
      }
      expect((await shelf.books).map((each) => each.shelfId)).to.include(shelf.id);
      expect((await book.shelf).id).to.equal(book.shelfId);
      await new Promise(setImmediate);
      expect(db.queries).to.eql([]);
    });

    it('saves what they hold without loading any, and leaves the others to load', async () => {
      const [shelf, book] = await persist(db.source, [fixture.create(Shelf), fixture.create(Book)] as const);
      // Other databases than PostgreSQL are asked whether a made-up counter was saved.
      const isLoad = (query: string): boolean =>
        query.startsWith('SELECT') && (on.family === 'postgres' || /FROM(?!.* t WHERE)/.test(query));
      expect(db.queries.filter(isLoad)).to.eql([]);
      const [first] = await shelf.books;
      expect((await first.shelf).id).to.equal(shelf.id);
      const row = { id: book.id, shelfId: (await book.shelf).id, sequelId: (await book.sequel).id };
      expect(await db.rows(Book)).to.deep.include(row);
      expect(await db.count('citations')).to.equal((await book.cites).length);
    });

    it('saves a circular graph', async () => {
      const shelf = await persist(db.source, new Fixture({ circularReferences: true }).create(Shelf));
      for (const book of await shelf.books) expect(await book.shelf).to.equal(shelf);
      expect(await db.count(Shelf)).to.equal(1);
    });
  });

  describe('embedded entities', () => {
    @Entity()
    class Editor {
      @PrimaryGeneratedColumn() id: number;
      @OneToMany(() => Page, (page) => page.audit.editor) pages: Page[];
    }
    class Audit {
      @Column({ length: 1, unique: true }) mark: string;
      @ManyToOne(() => Editor, (editor) => editor.pages) editor: Editor;
    }
    class Key {
      @PrimaryColumn('simple-enum', { enum: ['en', 'no'] }) language: string;
    }
    @Entity()
    class Page {
      @PrimaryColumn() slug: string;
      @Column(() => Key) key: Key;
      @Column(() => Audit) audit: Audit;
    }
    const db = new TestDatabase(on, [Editor, Page]);

    it("fills and saves the root's relations inside them", async () => {
      const pages = await persist(db.source, fixture.createMany(Page, 36));
      const loaded = await db.source.manager.find(Page, { relations: { audit: { editor: true } } });
      const pairs = (list: Page[]): unknown[] => list.map((page) => [page.slug, page.audit.editor.id]);
      expect(pairs(loaded)).to.have.deep.members(pairs(pages));
    });

    it('wires them from the other side', async () => {
      const editor = await persist(db.source, fixture.create(Editor));
      expect(await db.count(Editor)).to.equal(1);
      expect(await db.source.manager.countBy(Page, { audit: { editor: { id: editor.id } } })).to.equal(
        editor.pages.length,
      );
    });
  });

  for (const kind of ['closure-table', 'materialized-path', 'nested-set'] as const) {
    describe(`a ${kind} tree`, () => {
      @Entity()
      @Tree(kind)
      class Folder {
        @PrimaryGeneratedColumn() id: number;
        @Column() name: string;
        @TreeParent() parent: Folder;
        @TreeChildren({ cascade: true }) children: Folder[];
      }
      const db = new TestDatabase(on, [Folder]);

      it('can be queried as a tree, also after a node is added', async () => {
        const folder = await persist(db.source, fixture.create(Folder));
        const leaf = await persist(
          db.source,
          fixture.build(Folder).with({ parent: folder, children: [] }).create(),
        );
        const trees = db.source.getTreeRepository(Folder);
        expect(idsOf(await trees.findDescendants(folder))).to.have.members(
          idsOf([folder, leaf, ...folder.children]),
        );
        expect(idsOf(await trees.findAncestors(leaf))).to.have.members(idsOf([leaf, folder, folder.parent]));
      });

      it('stays one after a saved node moves', async () => {
        const folder = await persist(db.source, fixture.create(Folder));
        const [moved] = folder.children;
        const between = fixture
          .build(Folder)
          .with({ parent: folder, children: [moved] })
          .create();
        await persist(db.source, between);
        const ancestors = await db.source.getTreeRepository(Folder).findAncestors(moved);
        expect(idsOf(ancestors)).to.have.members(idsOf([moved, between, folder, folder.parent]));
      });
    });
  }

  describe('single-table inheritance', () => {
    @Entity()
    class Album {
      @PrimaryGeneratedColumn() id: number;
      @OneToMany(() => Media, (media) => media.album) items: Media[];
    }
    @Entity()
    @TableInheritance({ column: { type: 'varchar', name: 'kind' } })
    class Media {
      @PrimaryGeneratedColumn() id: number;
      @Column() kind: string;
      @Column('simple-enum', { enum: ['a', 'b', 'c', 'd'], unique: true }) slot: string;
      @ManyToOne(() => Album, (album) => album.items, { nullable: false }) album: Album;
    }
    @ChildEntity('photo')
    class Photo extends Media {
      @Column('smallint') width: number;
    }
    @ChildEntity()
    class Clip extends Media {
      @ManyToOne(() => Photo) poster: Photo;
    }
    const db = new TestDatabase(on, [Album, Media, Photo, Clip]);

    it('saves each as its own class, with keys unique across the table', async () => {
      const [photo, clip] = [fixture.create(Photo), fixture.create(Clip)];
      const plain = fixture.create(Media);
      expect([photo.kind, clip.kind]).to.eql(['photo', 'Clip']);
      const album = await persist(
        db.source,
        fixture.build(Album).with('items', [photo, clip, plain]).create(),
      );
      const loaded = await db.source.manager.findBy(Media, { album: { id: album.id } });
      expect(loaded.map((each) => each.constructor)).to.have.members([Photo, Clip, Media]);
      expect((await db.rows(Media)).find(({ id }) => id === clip.id)).to.include({
        posterId: clip.poster.id,
      });
      expect(() => fixture.create(Photo)).to.throw(FixtureError, 'no value left after 4');
    });
  });

  // TypeORM refuses such a cycle unless a column, and not the relation, is what is declared required.
  describe('cycles of required keys', () => {
    @Entity()
    class Account {
      @PrimaryGeneratedColumn() id: number;
      @Column() createdById: number;
      @ManyToOne(() => Account) createdBy: Account;
    }
    @Entity()
    class Team {
      @PrimaryGeneratedColumn('uuid') id: string;
      @Column() captainId: number;
      @OneToOne(() => Captain, { deferrable: 'INITIALLY DEFERRED' }) @JoinColumn() captain: Relation<Captain>;
    }
    @Entity()
    class Captain {
      @PrimaryGeneratedColumn() id: number;
      @ManyToOne(() => Team, { nullable: false }) team: Team;
    }
    @Entity()
    class Hen {
      @PrimaryGeneratedColumn() id: number;
      @Column() eggId: number;
      @ManyToOne(() => Egg) egg: Relation<Egg>;
      @ManyToOne(() => Account) owner: Account;
    }
    @Entity()
    class Egg {
      @PrimaryGeneratedColumn() id: number;
      @ManyToOne(() => Hen, { nullable: false }) hen: Hen;
    }
    const db = new TestDatabase(on, [Account, Team, Captain, Hen, Egg]);
    beforeEach(() => (fixture = new Fixture({ seed: 1, circularReferences: true })));

    it('saves a row that points at itself, once', async () => {
      const account = await persist(db.source, fixture.create(Account));
      await persist(db.source, account);
      expect(await db.rows(Account)).to.eql([{ id: account.id, createdById: account.id }]);
    });

    it('ends a chain at such a row without circularReferences', async () => {
      const account = await persist(db.source, new Fixture({ seed: 1 }).create(Account));
      const first = account.createdBy;
      expect(first.createdBy).to.equal(undefined);
      expect(await db.rows(Account)).to.eql(
        [first, account].map(({ id }) => ({ id, createdById: first.id })),
      );
    });

    it('uses a deferred constraint', async () => {
      const team = await persist(db.source, fixture.create(Team));
      expect(await db.rows(Team)).to.eql([{ id: team.id, captainId: team.captain.id }]);
      expect(await db.rows(Captain)).to.eql([{ id: team.captain.id, teamId: team.id }]);
    });

    it('saves two rows that require each other, with keys that the database counts', async () => {
      const [a, b] = fixture.createMany(Account, 2);
      [a.createdBy, b.createdBy] = [b, a];
      await persist(db.source, a);
      const next = await persist(db.source, fixture.build(Account).with('createdBy', a).create());
      const rows = [a, b, next].map(({ id, createdById }) => ({ id, createdById }));
      expect(await db.rows(Account)).to.have.deep.members(rows);
      expect([a.createdById, b.createdById, a.id + b.id, next.id]).to.eql([b.id, a.id, 3, 3]);
    });

    if (on.family !== 'postgres') {
      it('saves a cycle across tables, and still holds it to its other keys', async () => {
        const hens = fixture.build(Hen).without('owner');
        const hen = await persist(db.source, hens.create());
        expect([await db.rows(Hen), await db.rows(Egg)]).to.eql([
          [{ id: 1, eggId: 1, ownerId: null }],
          [{ id: 1, henId: 1 }],
        ]);
        const stray = Object.assign(hens.create(), { owner: 99 });
        expect((await rejection(persist(db.source, stray))).message).to.contain('leads to no Account');
        await rejection(db.source.manager.insert(Egg, { hen: { id: hen.id + 99 } }));
      });
      return;
    }

    it('names a cycle that no order can save', async () => {
      const error = await rejection(persist(db.source, fixture.create(Hen)));
      expect(error)
        .to.be.instanceOf(FixtureError)
        .with.property('message')
        .that.contains('Hen.egg -> Egg.hen');
    });
  });

  describe('listeners and values from the database', () => {
    const seen: string[] = [];
    @Entity()
    class Invoice {
      @PrimaryColumn() id: string;
      @Column() total: number;
      // The `mysql` type declares a computed column in words that MariaDB refuses.
      @Column(
        on.type === 'mysql'
          ? { insert: false, default: 6 }
          : { type: 'int', nullable: true, generatedType: 'STORED', asExpression: 'total * 2' },
      )
      doubled: number;
      @Column({ default: 'open' }) state: string;
      // SQLite counts only a primary key, and MySQL only a key.
      @(on.family === 'postgres' ? Generated('increment') : () => undefined)
      @Column(on.family === 'postgres' ? {} : { default: 1, insert: false })
      serial: number;
      @OneToMany(() => Item, (item) => item.invoice) items: Item[];

      @BeforeInsert() async prepare(): Promise<void> {
        await Promise.resolve();
        [this.id, this.total] = [`inv_${this.id}`, this.items.length];
      }
      @AfterInsert() report(): void {
        seen.push(`${this.serial}: ${idsOf(this.items).join()}`);
      }
    }
    @Entity()
    class Item {
      @PrimaryGeneratedColumn() @Max(3) id: number;
      @Column() label: string;
      @ManyToOne(() => Invoice, (invoice) => invoice.items, { nullable: false }) invoice: Invoice;

      @BeforeInsert() prepare(): void {
        this.label = `of ${this.invoice.id}`;
      }
    }
    const db = new TestDatabase(on, [Invoice, Item]);
    const invoiceOf = (seed: number): Invoice =>
      new Fixture({ seed, collectionSizeRange: [3, 3] })
        .build(Invoice)
        .with('id', `${seed}`)
        .without('state')
        .create();

    it('runs them once, on the whole objects, and takes back what the database chose', async () => {
      seen.length = 0;
      const invoice = await persist(db.source, invoiceOf(1));
      const row = { id: 'inv_1', total: 3, doubled: 6, state: 'open', serial: 1 };
      expect(invoice).to.include(row);
      expect(await db.rows(Invoice)).to.eql([row]);
      expect((await db.rows(Item)).map(({ label }) => label)).to.eql(Array(3).fill('of inv_1'));
      expect(seen).to.eql(['1: 1,2,3']);
    });

    it("doesn't take a drawn counter for a saved row that has the same number", async () => {
      await persist(db.source, invoiceOf(1));
      await persist(db.source, invoiceOf(2));
      expect(await db.count(Item)).to.equal(6);
    });

    it("lets a subscriber persist in the call's transaction", async () => {
      const extra = [fixture.build(Invoice).with('items', []).create()];
      db.source.subscribers.push({ afterInsert: ({ manager }) => persist(manager, extra.splice(0)) });
      await db.source
        .transaction((manager) => persist(manager, invoiceOf(1)))
        .finally(() => db.source.subscribers.pop());
      expect(await db.count(Invoice)).to.equal(2);
    });
  });

  describe('a naming strategy', () => {
    const snake = (name: string): string => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
    class Snake extends DefaultNamingStrategy {
      override columnName(property: string, custom: string | undefined): string {
        return custom ?? snake(property);
      }
      override joinColumnName(relation: string, referenced: string): string {
        return snake(`${relation}_${referenced}`);
      }
    }
    @Entity()
    class Firm {
      @PrimaryGeneratedColumn() firmNumber: number;
      @Column({ type: 'int', nullable: true }) parentFirmFirmNumber: number;
      @ManyToOne(() => Firm) parentFirm: Firm;
      @Column({ type: 'int', nullable: true }) auditorId: number;
      @ManyToOne(() => Firm) @JoinColumn({ name: 'auditor_id' }) checkedBy: Firm;
    }
    const db = new TestDatabase(on, [Firm], new Snake());

    it('still pairs foreign keys with their relations', async () => {
      const firm = fixture.create(Firm);
      const keys = (): number[] => [firm.parentFirm.firmNumber, firm.checkedBy.firmNumber];
      expect([firm.parentFirmFirmNumber, firm.auditorId]).to.eql(keys());
      await persist(db.source, firm);
      const row = (await db.rows(Firm)).find((each) => each.firm_number === firm.firmNumber);
      expect([row?.parent_firm_firm_number, row?.auditor_id]).to.eql(keys());
      expect([firm.parentFirmFirmNumber, firm.auditorId]).to.eql(keys());
    });
  });

  describe('with narrow keys and values', () => {
    @Entity()
    @TableInheritance({ column: { type: 'simple-enum', enum: ['car'], name: 'kind' } })
    abstract class Vehicle {
      @PrimaryGeneratedColumn() id: number;
    }
    @ChildEntity('car')
    class Car extends Vehicle {}
    @Entity()
    class Reading {
      @PrimaryColumn(on.family === 'postgres' ? 'timestamptz' : 'datetime') at: Date;
      @Column() value: number;
      @Column('time') @Matches(/^\d\d:\d\d$/) time: string;
      @ManyToOne(() => Vehicle, { nullable: false }) vehicle: Vehicle;
    }
    const db = new TestDatabase(on, [Vehicle, Car, Reading]);

    it('saves real times, and a subclass where the base has no discriminator', async () => {
      await persist(db.source, fixture.createMany(Reading, 30));
      expect(await db.rows(Reading)).to.have.length(30);
    });

    it('refuses a made-up key that belongs to another row', async () => {
      const [first, second] = [1, 2].map((seed) => new Fixture({ seed, clock: new Date(0) }).create(Reading));
      await persist(db.source, first);
      await persist(db.source, Object.assign(first, { value: 1, time: '00:00' }));
      expect(await rejection(persist(db.source, second))).to.include({ code: 'EXHAUSTED' });
    });

    it('gives a test the same date key whether or not others ran before it', () => {
      const dateIn = (isAlone: boolean) => {
        const shared = new Fixture({ seed: 1, clock: new Date(0) });
        withFixture([], () => shared.create(isAlone ? String : Reading))();
        return withFixture([], () => shared.create(Reading).at)();
      };
      expect(dateIn(true)).to.eql(dateIn(false));
    });
  });
});
