// Importing class-fixture/types affects a whole process, so `.ci/databases` runs this apart from the specs.
import '../../../src/types';
import { expect } from 'chai';
import {
  Check,
  Column,
  Entity,
  JoinColumn,
  ManyToOne,
  OneToMany,
  PrimaryGeneratedColumn,
  RelationId,
} from 'typeorm';
import { Fixture } from '../../../src';
import { persist } from '../../../src/integrations/typeorm';
import { describeOnEach, TestDatabase } from './database';

@Entity()
export class Region {
  @PrimaryGeneratedColumn() id: number;
}

@Entity()
@Check('(origin_id IS NULL) <> (note IS NULL)')
@Check('"regionId" IS NOT NULL OR "homeId" IS NOT NULL')
export class Cart {
  @PrimaryGeneratedColumn() id: number;
  @Column({ nullable: true }) regionId: number;
  @ManyToOne(() => Region) region: Region;
  @ManyToOne(() => Region) market: Region;
  @RelationId((cart: Cart) => cart.market) marketKey: number;
  @Column('int', { nullable: true }) formerId: number | null;
  @ManyToOne(() => Region) former: Region | null;
  @Column({ name: 'origin_id', nullable: true }) originId: number;
  @ManyToOne(() => Region) @JoinColumn({ name: 'origin_id' }) origin: Region;
  @Column('text', { nullable: true }) note: string | null;

  @ManyToOne(() => Region, { eager: true }) home: Region;
  @ManyToOne(() => Region, { eager: true }) away: Region | null;
  @ManyToOne(() => Region, { eager: true }) next?: Region;
  @OneToMany(() => Coupon, (coupon) => coupon.cart, { eager: true }) coupons: Coupon[];
}

@Entity()
export class Coupon {
  @PrimaryGeneratedColumn() id: number;
  @ManyToOne(() => Cart, (cart) => cart.coupons, { nullable: false }) cart: Cart;
}

@Entity()
export class Checkout {
  @PrimaryGeneratedColumn() id: number;
  @ManyToOne(() => Cart, { nullable: false }) cart: Cart;
}

describeOnEach('a TypeORM entity with class-fixture/types', (on) => {
  const db = new TestDatabase(on, [Region, Cart, Coupon, Checkout]);

  it('has the key that its type requires beside a relation that is left out, which is saved as null', async () => {
    const checkouts = new Fixture({ seed: 1 }).createMany(Checkout, 6);
    for (const { cart } of checkouts) {
      expect([cart.region, cart.formerId]).to.eql([undefined, null]);
      expect([cart.regionId, cart.marketKey].map((key) => typeof key)).to.eql(['number', 'number']);
      expect(cart.regionId).to.be.above(0);
      expect([cart.originId, cart.note].filter((value) => value != null)).to.have.length(1);
    }
    const { id } = await persist(db.source, new Fixture({ seed: 2 }).create(Region));
    checkouts[0].cart.regionId = id;
    await persist(db.source, checkouts);
    const expected = [id, null, null, null, null, null];
    expect(checkouts.map(({ cart }) => cart.regionId)).to.eql(expected);
    expect((await db.load(Cart)).map(({ regionId }) => regionId)).to.eql(expected);
    expect(checkouts[1].cart.marketKey).to.equal(null);
  });

  it('has no key where the user leaves the relation out', () => {
    expect(new Fixture().build(Cart).without('region').create().regionId).to.equal(undefined);
  });

  it('has the eager relations that its type requires, at any level and with no optional value', async () => {
    const { cart: full } = new Fixture({ seed: 1, collectionSizeRange: [2, 2] }).create(Checkout);
    const { cart: sparse } = new Fixture({ seed: 2, optionals: 0 }).create(Checkout);
    for (const region of [full.home, full.away, sparse.home]) expect(region).to.be.instanceOf(Region);
    expect([full.next, full.coupons.length]).to.eql([undefined, 2]);
    expect([sparse.away, sparse.next, sparse.coupons]).to.eql([null, undefined, []]);
    await persist(db.source, [full, sparse]);
    expect((await db.load(Cart)).map(({ home }) => home.id)).to.have.members([full.home.id, sparse.home.id]);
  });
});
