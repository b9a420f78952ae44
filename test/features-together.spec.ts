import { expect } from 'chai';
import { Type } from 'class-transformer';
import {
  ArrayNotEmpty,
  IsDate,
  IsEmail,
  IsIn,
  IsInt,
  IsString,
  ValidateBy,
  ValidateNested,
  validateSync,
} from 'class-validator';
import { Column, Entity, ManyToOne, PrimaryGeneratedColumn, Unique } from 'typeorm';
import { Fixture, FixtureError, gen } from '../src';

const fixture = () => new Fixture({ seed: 7 });

describe('features together', () => {
  describe('derive and relations', () => {
    @Entity()
    class Org {
      @PrimaryGeneratedColumn() id: number;
      @Column() name: string;
    }
    @Entity()
    @Unique(['orgId', 'letter'])
    class Team {
      @PrimaryGeneratedColumn() id: number;
      @Column({ type: 'enum', enum: ['a', 'b', 'c'] }) letter: string;
      @Column() orgId: number;
      @ManyToOne(() => Org) org: Org;
    }
    @Entity()
    class Member {
      @PrimaryGeneratedColumn() id: number;
      @Column() teamId: number;
      @ManyToOne(() => Team) team: Team;
      @Column() orgId: number;
      @ManyToOne(() => Org) org: Org;
    }
    const inOneOrg = (f = fixture()) => f.build(Member).derive('team.org', (m) => m.org);

    it('lets the foreign key follow a derived relation further down', () => {
      const member = inOneOrg().create();
      expect(member.team.org).to.equal(member.org);
      expect([member.team.orgId, member.teamId]).to.deep.equal([member.org.id, member.team.id]);
    });

    it('keeps a unique key that holds the derived relation', () => {
      const f = fixture();
      f.freeze(Org);
      expect(
        inOneOrg(f)
          .createMany(3)
          .map(({ team }) => team.letter),
      ).to.have.members(['a', 'b', 'c']);
    });

    it('applies a later path to the one row that both hold', () => {
      const member = inOneOrg().with('team.org.name', 'Acme').with('team.org.id', 5).create();
      expect(member.team.org).to.equal(member.org);
      expect([member.org.name, member.orgId, member.team.orgId]).to.deep.equal(['Acme', 5, 5]);
    });

    it('changes a copy where the derived row is frozen', () => {
      const f = fixture();
      const frozen = f.freeze(Org);
      expect(inOneOrg(f).with('team.org.name', 'Acme').create().team.org.name).to.equal('Acme');
      expect(frozen.name).not.to.equal('Acme');
    });

    it('keeps the keys right in a changed copy of a frozen row', () => {
      const f = fixture();
      f.freeze(Team);
      const { team: byOrg } = f.build(Member).with('team.org.id', 8).create();
      const { team: byKey } = f.build(Member).with('team.orgId', 9).create();
      expect([byOrg.orgId, byKey.org.id]).to.deep.equal([8, 9]);
    });
  });

  describe('paths into finished objects', () => {
    const SameAs = (other) =>
      ValidateBy({ name: 'sameAs', validator: { validate: (value, args) => value === args?.object[other] } });
    class Login {
      @IsString() password: string;
      @SameAs('password') again: string;
    }
    class Form {
      @ValidateNested() first: Login;
      @ValidateNested() second: Login;
    }

    it('lets a confirmation follow inside the copy of a frozen object', () => {
      const f = fixture();
      const frozen = { ...f.freeze(Login) };
      const form = f.build(Form).with('first.password', 'secret').create();
      expect(form.first.again).to.equal('secret');
      expect({ ...form.second }).to.deep.equal(frozen);
    });

    it('applies a path after derive to a copy, and leaves its origin alone', () => {
      const form = fixture()
        .build(Form)
        .derive('second', (each) => each.first)
        .with('second.password', 'secret')
        .create();
      expect(form.second.again).to.equal('secret');
      expect(form.first.password).not.to.equal('secret');
      expect(validateSync(form)).to.deep.equal([]);
    });
  });

  it('keeps plausible dates in order around a derived one', () => {
    class Stay {
      @IsDate() startsAt: Date;
      @IsDate() endsAt: Date;
      @IsString() note: string;
    }
    const stay = new Fixture({ values: 'plausible' })
      .build(Stay)
      .derive('startsAt', () => new Date('2140-01-01'))
      .derive('note', ({ endsAt }) => endsAt.toISOString())
      .create();
    expect(stay.endsAt).to.be.above(stay.startsAt);
    expect(stay.note).to.equal(stay.endsAt.toISOString());
  });

  describe('subtypes', () => {
    class Channel {
      @IsString() kind: string;
    }
    class Mail extends Channel {
      @IsEmail() address: string;
    }
    class Sms extends Channel {
      @IsInt() number: number;
    }
    const subTypes = [
      { name: 'mail', value: Mail },
      { name: 'sms', value: Sms },
    ];
    class Alert {
      @ValidateNested()
      @Type(() => Channel, { discriminator: { property: 'kind', subTypes }, keepDiscriminatorProperty: true })
      via: Channel;
    }
    const seen = (alerts) => [...new Set(alerts.map(({ via }) => `${via.constructor.name} ${via.kind}`))];

    it('takes the class from a tag that customize sets', () => {
      const f = fixture().customize(Channel, (b) => b.with('kind', 'sms'));
      expect(seen(f.createMany(Alert, 20))).to.deep.equal(['Sms sms']);
      expect(seen(f.build(Alert).with('via', f.build(Mail)).createMany(20))).to.deep.equal(['Mail mail']);
      const drawn = fixture().customize(Channel, (b) => b.with('kind', gen.pick(['sms', 'mail'])));
      expect(seen(drawn.createMany(Alert, 20))).to.have.members(['Sms sms', 'Mail mail']);
    });

    it('takes the class from a derived tag, and keeps the other derived values', () => {
      class Batch {
        @IsIn(['mail', 'sms']) medium: string;
        @IsString() summary: string;
        @ValidateNested({ each: true }) @Type(() => Alert) alerts: Alert[];
      }
      const batches = fixture()
        .build(Batch)
        .derive('summary', ({ alerts }) => seen(alerts).join())
        .derive('alerts.*.via.kind', ({ medium }) => medium)
        .createMany(20);
      for (const batch of batches) {
        expect(seen(batch.alerts)).to.eql([batch.medium === 'sms' ? 'Sms sms' : 'Mail mail']);
        expect(batch.summary).to.equal(seen(batch.alerts).join());
        expect(validateSync(batch)).to.eql([]);
      }
    });

    it('tags the class that any source gives, and takes the class from a builder of the base', () => {
      const f = fixture();
      const via = (source) => seen(f.build(Alert).with('via', source).createMany(20));
      expect(via(gen.oneOf(Mail, Sms))).to.have.members(['Sms sms', 'Mail mail']);
      expect(via(f.build(Channel).with('kind', 'sms'))).to.deep.equal(['Sms sms']);
      expect(
        seen(
          fixture()
            .rule((p) => p.name === 'via', Mail)
            .createMany(Alert, 9),
        ),
      ).to.deep.equal(['Mail mail']);
    });

    for (const [title, decorator] of [
      ['listed', IsIn(['mail', 'sms'])],
      ['free', IsString()],
    ] as const) {
      class Notice {
        @decorator medium: string;
        @ValidateNested() @Type((type) => (type?.object.medium === 'mail' ? Mail : Sms)) via: Mail | Sms;
      }
      const pairs = (builder) => [
        ...new Set(builder.createMany(20).map(({ medium, via }) => `${medium} ${via.constructor.name}`)),
      ];

      it(`lets a ${title} sibling that @Type reads follow the class, and the class follow it`, () => {
        const f = fixture();
        expect(pairs(f.build(Notice).with('via', f.build(Mail)))).to.deep.equal(['mail Mail']);
        expect(pairs(f.build(Notice).with('via.address', 'a@example.com'))).to.deep.equal(['mail Mail']);
        expect(pairs(f.build(Notice).derive('medium', () => 'mail'))).to.deep.equal(['mail Mail']);
      });
    }

    it('throws where no value of that sibling can be found', () => {
      const BY_NAME = { mail: Mail };
      class Notice {
        @IsString() medium: string;
        @ValidateNested() @Type((type) => BY_NAME[type?.object.medium] ?? Sms) via: Mail | Sms;
      }
      const f = fixture();
      const builder = f.build(Notice).with('via', f.build(Mail));
      expect(() => builder.create()).to.throw(FixtureError, /Notice\.via: @Type picks Sms.*"medium"/);
      expect(builder.with('medium', 'mail').create().via).to.be.instanceOf(Mail);
    });
  });

  describe('a callback that makes the object valid', () => {
    class Cart {
      #items: string[] = [];
      @ArrayNotEmpty() get items() {
        return this.#items;
      }
      add(item) {
        this.#items.push(item);
      }
    }
    class Checkout {
      @ValidateNested() cart: Cart;
    }

    it('is heard before the error is thrown', () => {
      const f = fixture();
      expect(
        f
          .build(Cart)
          .with((cart) => cart.add('tea'))
          .create().items,
      ).to.deep.equal(['tea']);
      expect(
        validateSync(
          f
            .build(Checkout)
            .with(({ cart }) => cart.add('tea'))
            .create(),
        ),
      ).to.deep.equal([]);
      expect(
        validateSync(f.customize(Cart, (b) => b.with((cart) => cart.add('tea'))).create(Checkout)),
      ).to.deep.equal([]);
    });

    it('does not silence the error where it mends nothing', () => {
      expect(() =>
        fixture()
          .build(Checkout)
          .with(() => {})
          .create(),
      ).to.throw(FixtureError, /Checkout\.cart\.items: it is read-only/);
    });
  });
});
