import { expect } from 'chai';
import {
  Column,
  Entity,
  JoinColumn,
  JoinTable,
  ManyToMany,
  ManyToOne,
  OneToMany,
  PrimaryGeneratedColumn,
  type Relation,
  RelationId,
} from 'typeorm';
import { Fixture } from '../../../src';
import { persist } from '../../../src/integrations/typeorm';
import { describeOnEach, rejection, TestDatabase } from './database';

const TWO = { seed: 1, collectionSizeRange: [2, 2] } as const;

describeOnEach('a foreign key', (on) => {
  @Entity()
  class Farm {
    @PrimaryGeneratedColumn() id: number;
    @OneToMany(() => Goat, (goat) => goat.farmId) goats: Goat[];
  }
  @Entity()
  class Goat {
    @PrimaryGeneratedColumn() id: number;
    @Column() @ManyToOne(() => Farm, (farm) => farm.goats) @JoinColumn({ name: 'farmId' }) farmId: number;
    @ManyToOne(() => Farm) birthplace?: number;
  }
  @Entity()
  class Barn {
    @PrimaryGeneratedColumn() id: number;
    @Column() @RelationId((barn: Barn) => barn.seller) farmId: string;
    @ManyToOne(() => Farm) farm: Farm;
    @ManyToOne(() => Farm) seller: Farm;
    @Column() @RelationId((barn: Barn) => barn.users) userId: string;
    @ManyToMany(() => Farm) @JoinTable() users: Farm[];
  }
  const db = new TestDatabase(on, [Farm, Goat, Barn]);

  it("is a key where the relation's own property is declared as one, and its row is saved", async () => {
    const goat = new Fixture(TWO).create(Goat);
    expect(JSON.parse(JSON.stringify(goat))).to.have.keys('id', 'farmId', 'birthplace');
    expect(new Fixture(TWO).createPayload(Goat)).to.eql({ ...goat });
    expect([typeof goat.farmId, typeof goat.birthplace]).to.eql(['number', 'number']);
    await persist(db.source, goat);
    expect(await db.rows(Goat)).to.eql([{ id: 1, farmId: goat.farmId, birthplaceId: goat.birthplace }]);
    expect([goat.farmId, goat.birthplace]).to.have.members([1, 2]);
  });

  it('then follows its owner, a list that it is put into, and the user', async () => {
    const fixture = new Fixture(TWO);
    const farm = fixture.create(Farm);
    expect(farm.goats.map(({ farmId }) => farmId)).to.eql([farm.id, farm.id]);
    farm.goats.push(fixture.build(Goat).without('birthplace').create());
    await persist(db.source, farm);
    const named = fixture.build(Goat).with({ farmId: 1, birthplace: 1 }).create();
    const changed = Object.assign(fixture.create(Goat), { farmId: 1, birthplace: 1 });
    await persist(db.source, [named, changed]);
    expect([...farm.goats, named, changed].map(({ farmId }) => farmId)).to.eql([1, 1, 1, 1, 1]);
    expect([await db.count(Farm), await db.count(Goat)]).to.eql([1, 5]);
  });

  it('then stays with a copy of its entity, and with each case', async () => {
    const fixture = new Fixture(TWO);
    fixture.freeze(Goat);
    const [copy] = fixture.build(Farm).with('goats.0.id', 5).create().goats;
    const cases = new Fixture({ seed: 2 }).edgeCases(Goat).map(({ value }) => value as Goat);
    await persist(db.source, [copy, ...cases]);
    expect(await db.count(Goat)).to.equal(1 + cases.length);
    expect(copy.birthplace).to.be.within(1, await db.count(Farm));
  });

  it("keeps its own type, whatever the related key's is and whichever relation @RelationId names", async () => {
    const fixture = new Fixture(TWO);
    const barn = fixture.create(Barn);
    const { userId } = barn;
    expect([barn.farmId, typeof userId]).to.eql([String(barn.farm.id), 'string']);
    expect(fixture.build(Barn).with('farmId', '7').create().farm.id).to.equal(7);
    await persist(db.source, barn);
    expect([barn.farmId, barn.userId]).to.eql([String(barn.farm.id), userId]);
  });
});

describeOnEach('an eager relation', (on) => {
  @Entity()
  class Currency {
    @PrimaryGeneratedColumn() id: number;
  }
  @Entity()
  class Basket {
    @PrimaryGeneratedColumn() id: number;
    @OneToMany(() => Item, (item) => item.basket, { cascade: true }) items: Item[];
  }
  @Entity()
  class Item {
    @PrimaryGeneratedColumn() id: number;
    @ManyToOne(() => Basket, (basket) => basket.items, { eager: true }) basket: Relation<Basket>;
    @ManyToOne(() => Currency, { eager: true, cascade: true }) currency: Currency;
    @ManyToMany(() => Currency, { eager: true, cascade: true }) @JoinTable() accepted: Currency[];
    @ManyToOne(() => Currency) former?: Currency;
  }
  const db = new TestDatabase(on, [Currency, Basket, Item]);

  it('is there below the root, as a finder loads it', async () => {
    const fixture = new Fixture(TWO);
    const baskets = [
      await persist(db.source, fixture.create(Basket)),
      await db.source.manager.save(fixture.create(Basket)),
    ];
    const summary = ({ basket, currency, accepted, former }: Item) => [
      basket.id,
      currency.id,
      accepted.length,
      former,
    ];
    const made = baskets.flatMap(({ items }) => items);
    expect(made.map(summary)).to.have.deep.members((await db.load(Item)).map(summary));
    expect(JSON.parse(JSON.stringify(baskets[0])).items[0]).to.have.keys('id', 'currency', 'accepted');
    expect(fixture.createPayload(Basket).items[0]).to.have.keys('id', 'currency', 'accepted');
    const rows = fixture.explain(Basket).properties;
    expect(rows.filter(({ leftOut }) => leftOut).map(({ path }) => path)).to.eql(['items.*.former']);
  });
});

describeOnEach('an object that equals one which TypeORM saved', (on) => {
  @Entity()
  class Note {
    @PrimaryGeneratedColumn('uuid') id: string;
  }
  @Entity()
  class Task {
    @PrimaryGeneratedColumn() id: number;
    @Column() title: string;
  }
  const db = new TestDatabase(on, [Note, Task]);

  it('is added or refused, and never taken for that one', async () => {
    for (const type of [Note, Task] as (new () => object)[]) {
      const [saved, twins] = [1, 1].map((seed) => new Fixture({ seed }).createMany(type, 5));
      await db.source.getRepository(type).save(saved);
      await persist(db.source, saved);
      expect(await db.count(type)).to.equal(5);
      // PostgreSQL gave the saved ones other counters.
      if (on.family === 'postgres' && type === Task) await persist(db.source, twins);
      else expect((await rejection(persist(db.source, twins))).message).to.include('the same seed');
      expect(await db.count(type)).to.equal(on.family === 'postgres' && type === Task ? 10 : 5);
    }
  });
});
