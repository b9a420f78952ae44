import { expect } from 'chai';
import { Max } from 'class-validator';
import {
  Check,
  Column,
  DeleteDateColumn,
  Entity,
  JoinColumn,
  ManyToOne,
  OneToMany,
  PrimaryGeneratedColumn,
  type Relation,
} from 'typeorm';
import { Fixture, gen } from '../../../src';
import { persist } from '../../../src/integrations/typeorm';
import { failure } from '../../judge';
import { describeOnEach, TestDatabase } from './database';

const filledIn = (object: object, names: string[]) => names.filter((name) => object[name] != null).join();

describeOnEach('a check over several columns', (on) => {
  @Entity()
  class Video {
    @PrimaryGeneratedColumn() id: number;
  }
  @Entity()
  class Post {
    @PrimaryGeneratedColumn() id: number;
    @OneToMany(() => Remark, (remark) => remark.post) remarks: Remark[];
  }
  @Entity()
  @Check('(post_id IS NULL) <> (video_ref IS NULL)')
  class Remark {
    @PrimaryGeneratedColumn() id: number;
    @Column({ name: 'post_id', nullable: true }) postId?: number;
    @ManyToOne(() => Post, (post) => post.remarks) @JoinColumn({ name: 'post_id' }) post?: Relation<Post>;
    @ManyToOne(() => Video) @JoinColumn({ name: 'video_ref' }) video?: Video;
  }
  @Entity()
  @Check('remark_id IS NOT NULL OR video_id IS NOT NULL')
  class Report {
    @PrimaryGeneratedColumn() id: number;
    @ManyToOne(() => Remark) @JoinColumn({ name: 'remark_id' }) remark?: Remark;
    @ManyToOne(() => Video) @JoinColumn({ name: 'video_id' }) video?: Video;
  }
  @Entity()
  @Check(`(kind = 'mail' AND mail IS NOT NULL AND phone IS NULL)
    OR (kind = 'phone' AND length(phone) = 7 AND phone IS NOT NULL AND mail IS NULL)`)
  @Check(`state <> 'done' OR done IS NOT NULL`)
  @Check('(removed IS NULL) = (remover IS NULL)')
  @Check('CASE WHEN room IS NULL THEN 0 ELSE 1 END + CASE WHEN desk IS NULL THEN 0 ELSE 1 END = 1')
  class Contact {
    @PrimaryGeneratedColumn() id: number;
    @Column({ length: 10 }) kind: string;
    @Column({ nullable: true }) mail?: string;
    @Column({ nullable: true }) phone?: string;
    @Column({ type: 'simple-enum', enum: ['open', 'done'] }) state: string;
    @Column({ nullable: true }) done?: Date;
    @DeleteDateColumn() removed?: Date;
    @Column({ nullable: true }) remover?: string;
    @Column({ nullable: true, default: 1 }) room?: number;
    @Column({ nullable: true }) desk?: number;
  }
  class Money {
    @Column('smallint', { name: 'amount' }) amount: number;
  }
  @Entity()
  @Check('amount BETWEEN 10 AND 20 AND amount <= budget')
  @Check('total = amount * quantity AND quantity > 0')
  @Check('share + rest = 100 AND share >= 0 AND rest >= 0')
  class Quote {
    @PrimaryGeneratedColumn() id: number;
    @Column(() => Money, { prefix: false }) price: Money;
    @Column() budget: number;
    @Column('smallint') quantity: number;
    @Column() total: number;
    @Column('smallint') share: number;
    @Column('smallint') rest: number;
  }
  @Entity()
  @Check('fan_id <> idol_id')
  class Follow {
    @PrimaryGeneratedColumn() id: number;
    @ManyToOne(() => Video, { nullable: false }) @JoinColumn({ name: 'fan_id' }) fan: Video;
    @ManyToOne(() => Video, { nullable: false }) @JoinColumn({ name: 'idol_id' }) idol: Video;
  }
  const db = new TestDatabase(on, [Video, Post, Remark, Report, Contact, Quote, Follow]);
  const fixtures = () => [1, 0.5, 0].map((optionals, seed) => new Fixture({ seed, optionals }));

  it('gets exactly one of two relations, now this and now that', async () => {
    for (const fixture of fixtures()) {
      const remarks = await persist(db.source, fixture.createMany(Remark, 12));
      const kinds = remarks.map((remark) => filledIn(remark, ['post', 'postId', 'video']));
      expect(new Set(kinds)).to.eql(new Set(['post,postId', 'video']));
    }
  });

  it('counts the owner, and what the user gives or leaves out', async () => {
    for (const fixture of fixtures()) {
      const post = fixture.build(Post).with('remarks.1.id', 9).create();
      const given = [
        fixture.build(Remark).with('postId', 1).create(),
        fixture.build(Remark).without('video').create(),
        fixture.build(Remark).with('video', fixture.create(Video)).create(),
      ];
      await persist(db.source, [post, ...given]);
      expect(post.remarks.map((remark) => filledIn(remark, ['postId', 'video']))).not.to.include('video');
      expect(given.map((remark) => filledIn(remark, ['post', 'video']))).to.eql(['post', 'post', 'video']);
    }
  });

  it('gets at least one, below the root too', async () => {
    for (const fixture of fixtures()) await persist(db.source, fixture.createMany(Report, 8));
    expect(await db.count(Report)).to.equal(24);
  });

  it('has values follow one another, and deletes no row for that', async () => {
    for (const fixture of fixtures()) {
      const contacts = fixture.createMany(Contact, 20);
      const phone = fixture.build(Contact).with({ kind: 'phone', state: 'done' }).create();
      await persist(db.source, [...contacts, phone]);
      expect(new Set(contacts.map(({ kind }) => kind))).to.eql(new Set(['mail', 'phone']));
      expect(filledIn(phone, ['mail', 'phone', 'done'])).to.equal('phone,done');
    }
    expect(await db.load(Contact)).to.have.length(63);
  });

  it('reaches into an embedded object, and meets sums and products', async () => {
    const quotes = new Fixture({ seed: 1 }).build(Quote);
    const given = quotes.with({ budget: 11, share: 30 }).createMany(10);
    await persist(db.source, [...quotes.createMany(30), ...given]);
    expect(given.map(({ rest }) => rest)).to.eql(Array(10).fill(70));
  });

  it('keeps two relations to saved rows apart', async () => {
    const fixture = new Fixture({ seed: 1 });
    fixture.register(Video, gen.pick(await persist(db.source, fixture.createMany(Video, 2))));
    await persist(db.source, fixture.createMany(Follow, 20));
    expect([await db.count(Follow), await db.count(Video)]).to.eql([20, 2]);
  });

  it('holds in every edge case', async () => {
    const fixture = new Fixture({ seed: 1 });
    const cases = [...fixture.edgeCases(Contact), ...fixture.edgeCases(Quote)];
    await persist(
      db.source,
      cases.map(({ value }) => value as object),
    );
    expect(cases.map(({ label }) => label)).to.include('mail is absent');
  });
});

describe('a check that is not met', () => {
  @Entity()
  @Check(`code ~ '^[A-Z]+$' AND low > 0`)
  @Check('low < high')
  @Check('is_open(now())')
  class Range {
    @PrimaryGeneratedColumn() id: number;
    @Column() code: string;
    @Column() low: number;
    @Column() high: number;
  }
  const notesOf = (source) =>
    Object.fromEntries(
      new Fixture()
        .explain(source)
        .properties.map(({ path, notes }) => [path, notes.filter((note) => note.includes('@Check'))]),
    );

  it("is named by explain where its SQL isn't understood", () => {
    expect(notesOf(Range)).to.eql({
      id: ["unverified: @Check(is_open(now())), as its SQL isn't understood"],
      code: [`unverified: @Check(code ~ '^[A-Z]+$' AND low > 0), as its SQL isn't understood`],
      low: [],
      high: [],
    });
  });

  it("is named by explain, and is no error, where the user's values break it", () => {
    const reversed = new Fixture().build(Range).with({ low: 2, high: 1 });
    expect(reversed.create()).to.include({ low: 2, high: 1 });
    expect(notesOf(reversed)).to.deep.include({ high: ['not met: @Check(low < high)'] });
  });

  it('is an error otherwise', () => {
    @Entity()
    @Check('low > 9 AND low < high')
    class Narrow {
      @PrimaryGeneratedColumn() id: number;
      @Column() low: number;
      @Column() @Max(5) high: number;
    }
    const { code, message } = failure(() => new Fixture().create(Narrow));
    expect(code).to.equal('UNSATISFIABLE');
    expect(message).to.include('no values met the @Check low > 9 AND low < high');
    expect(notesOf(Narrow).high).to.eql(['not met: @Check(low > 9 AND low < high)']);
  });
});
