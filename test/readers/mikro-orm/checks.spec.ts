import { expect } from 'chai';
import { Fixture } from '../../../src';
import {
  Check,
  closeAll,
  Collection,
  Embeddable,
  Embedded,
  Entity,
  MAJOR,
  ManyToOne,
  OneToMany,
  open,
  PrimaryKey,
  Property,
  type Ref,
  saved,
} from './library';

describe('the checks of a MikroORM entity', () => {
  afterEach(closeAll);

  it('reach the columns of embeddables, under any prefix', async () => {
    // Version 5 gives no prefix to a column that is named.
    const iso = MAJOR === 5 ? 'currency' : 'iso';
    @Embeddable()
    class Money {
      @Property() amount: number;
      @Property(MAJOR === 5 ? {} : { fieldName: iso }) currency: string;
    }
    @Embeddable()
    class Term {
      @Property() startsAt: Date;
      @Property() endsAt: Date;
      @Embedded(() => Money) fee: Money;
    }
    @Entity()
    @Check({ name: 'price', expression: `price_amount >= 0 and price_${iso} in ('EUR', 'USD')` })
    @Check({ name: 'old', expression: 'old_amount is null or old_amount > price_amount' })
    @Check({ name: 'term', expression: 'term_starts_at < term_ends_at and term_fee_amount between 1 and 5' })
    class Plan {
      @PrimaryKey() id: number;
      @Embedded(() => Money) price: Money;
      @Embedded(() => Money, { prefix: 'old_', nullable: true }) former?: Money;
      @Embedded(() => Term) term: Term;
    }
    const builder = new Fixture({ seed: 1 }).build(Plan);
    const plans = [...builder.createMany(20), ...builder.with('price.currency', 'USD').createMany(5)];
    for (const { price, former, term } of plans) {
      expect(price.amount).to.be.within(0, former?.amount ?? Infinity);
      expect(price.currency).to.be.oneOf(['EUR', 'USD']);
      expect(term.fee.amount).to.be.within(1, 5);
      expect(term.startsAt).to.be.below(term.endsAt);
    }
    expect(await saved(await open([Plan, Money, Term]), plans)).to.have.length(25);
  });

  for (const when of ['before', 'after']) {
    it(`get exactly one of two relations, ${when} init`, async () => {
      @Entity()
      class Club {
        @PrimaryKey() id: number;
        @OneToMany(() => Pass, 'club') passes = new Collection<Pass>(this);
      }
      @Entity()
      class Guest {
        @PrimaryKey() id: number;
      }
      @Entity()
      @Check({ expression: (columns: any) => `(${columns.club} is null) <> (holder is null)` })
      class Pass {
        @PrimaryKey() id: number;
        @ManyToOne(() => Club, { nullable: true }) declare club?: Club;
        @ManyToOne(() => Guest, { nullable: true, ref: true, fieldName: 'holder' }) guest?: Ref<Guest>;
      }
      const early = when === 'after' ? await open([Club, Guest, Pass]) : undefined;
      const passes = [1, 0].flatMap((optionals) =>
        new Fixture({ seed: optionals, optionals }).createMany(Pass, 10),
      );
      const club = new Fixture({ seed: 2 }).create(Club);
      const orm = early ?? (await open([Club, Guest, Pass]));
      const rows = await saved(orm, [...passes, ...club.passes]);
      expect(new Set(rows.map((row) => `${Boolean(row.club)} ${Boolean(row.guest)}`))).to.eql(
        new Set(['true false', 'false true']),
      );
    });
  }
});
