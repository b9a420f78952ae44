import { expect } from 'chai';
import { IsAlpha, IsIn, Max, Min } from 'class-validator';
import {
  Column,
  Entity,
  JoinColumn,
  JoinTable,
  ManyToMany,
  ManyToOne,
  OneToMany,
  OneToOne,
  PrimaryColumn,
  PrimaryGeneratedColumn,
  type Relation,
} from 'typeorm';
import { Fixture, FixtureError, gen } from '../../../src';
import { persist } from '../../../src/integrations/typeorm';
import { describeOnEach, idsOf, rejection, TestDatabase } from './database';

describeOnEach('persist, and which row a key stands for', (on) => {
  let fixture: Fixture;
  beforeEach(() => (fixture = new Fixture({ seed: 1, collectionSizeRange: [2, 3] })));

  describe('a made-up counter', () => {
    const narrow =
      on.family === 'postgres'
        ? PrimaryGeneratedColumn('identity', { type: 'smallint' })
        : PrimaryGeneratedColumn(on.family === 'mysql' ? { type: 'tinyint', unsigned: true } : {});

    const unsigned = on.family === 'mysql';

    /** The limit makes every drawn key that of a saved row. */
    @Entity()
    class Role {
      @narrow @Min(1) @Max(20) id: number;
      @Column() name: string;
      @OneToMany(() => Grant, (grant) => grant.role) grants: Grant[];
    }
    @Entity()
    class Grant {
      @PrimaryColumn({ unsigned }) roleId: number;
      @PrimaryColumn() isWrite: boolean;
      @ManyToOne(() => Role, (role) => role.grants) role: Relation<Role>;
    }
    /** Two relations share a column, so two objects stand for its role. */
    @Entity()
    class Use {
      @PrimaryGeneratedColumn() id: number;
      @Column({ unsigned }) roleId: number;
      @Column() isWrite: boolean;
      @ManyToOne(() => Grant)
      @JoinColumn([
        { name: 'roleId', referencedColumnName: 'roleId' },
        { name: 'isWrite', referencedColumnName: 'isWrite' },
      ])
      grant: Grant;
      @ManyToOne(() => Role) role: Role;
    }
    @Entity()
    class Level {
      @narrow id: number;
      @Column() isOn: boolean;
    }
    const db = new TestDatabase(on, [Role, Grant, Use, Level]);
    const seedRoles = (): Promise<Role[]> =>
      persist(db.source, new Fixture({ seed: 9 }).createMany(Role, 20));

    it('never stands for a saved row', async () => {
      const levels: Level[] = [];
      for (let i = 0; i < 150; i++) levels.push(await persist(db.source, fixture.create(Level)));
      expect(await db.load(Level))
        .to.eql(levels)
        .and.have.length(150);
      await persist(db.source, levels);
      expect(await db.count(Level)).to.equal(150);
    });

    it('nor does a key that holds it, or a row with the same values', async () => {
      await seedRoles();
      const roles = [...(await seedRoles()), ...(await persist(db.source, fixture.createMany(Role, 5)))];
      expect([await db.count(Role), await db.count(Grant)]).to.eql([45, 90]);
      const loaded = (await db.load(Role)).slice(20);
      expect(loaded.map(({ id, name }) => [id, name])).to.eql(roles.map(({ id, name }) => [id, name]));
    });

    it('nor does a second object that was given it, or a copy', async () => {
      await seedRoles();
      const use = await persist(db.source, fixture.create(Use));
      expect([use.role.id, use.grant.role.id, await db.count(Role)]).to.eql([21, 21, 21]);
      fixture.freeze(fixture.build(Role).with('grants', []));
      const grant = await persist(db.source, fixture.build(Grant).with('role.name', 'copy').create());
      expect((await db.load(Role))[21]).to.include({ id: grant.roleId, name: 'copy' });
    });

    it("nor does one at its validator's edge", async () => {
      await seedRoles();
      const roles = await persist(
        db.source,
        fixture.edgeCases(Role).map(({ value }) => value as Role),
      );
      expect(await db.count(Role))
        .to.equal(20 + roles.length)
        .and.be.above(21);
    });

    it('is kept apart from the same key where the user gives it, in one call', async () => {
      await seedRoles();
      const drawn = fixture.create(Role);
      const given = new Fixture({ seed: 2 }).build(Use).with({ roleId: drawn.id, isWrite: true }).create();
      const { id } = drawn;
      await persist(db.source, [drawn, given]);
      expect([drawn.id, given.roleId, await db.count(Role), await db.count(Grant)]).to.eql([21, id, 21, 42]);
    });
  });

  describe('a made-up key of another kind', () => {
    @Entity()
    class Country {
      @PrimaryColumn({ length: 2 }) @IsAlpha() code: string;
      @Column({ length: 2, unique: true }) @IsAlpha() domain: string;
      @Column() name: string;
    }
    class Code {
      @PrimaryColumn() @Min(1) @Max(1) number: number;
    }
    @Entity()
    class Office {
      @Column(() => Code) code: Code;
      @Column() name: string;
    }
    @Entity()
    class Tenant {
      @PrimaryColumn() id: string;
    }
    @Entity()
    class Plan {
      @PrimaryGeneratedColumn() id: number;
      @Column() name: string;
      @Column() price: number;
    }
    @Entity()
    class Shop {
      @PrimaryGeneratedColumn() id: number;
      @ManyToOne(() => Country) country: Country;
      @ManyToOne(() => Tenant) tenant: Tenant;
      @ManyToOne(() => Plan) plan: Plan;
    }
    const db = new TestDatabase(on, [Country, Office, Tenant, Plan, Shop]);

    it('differs from the others in more than case', async () => {
      const countries: Country[] = [];
      for (let i = 0; i < 100; i++) countries.push(await persist(db.source, fixture.create(Country)));
      expect(await db.source.manager.find(Country)).to.have.deep.members(countries);
    });

    it('is refused where a saved row has it, whatever else the two share', async () => {
      const office = (seed: number): Office =>
        new Fixture({ seed }).build(Office).with('name', 'Head office').create();
      await persist(db.source, office(1));
      expect(await rejection(persist(db.source, office(2)))).to.include({ code: 'EXHAUSTED' });
      await persist(db.source, new Fixture({ seed: 1 }).create(Tenant));
      const again = persist(db.source, new Fixture({ seed: 1 }).create(Tenant));
      expect(await rejection(again)).to.include({ code: 'EXHAUSTED' });
    });

    it('is refused where two new rows have it', async () => {
      const shops = [1, 1].map((seed) => new Fixture({ seed }).create(Shop));
      expect(await rejection(persist(db.source, shops))).to.include({ code: 'EXHAUSTED' });
      expect(await db.countAll()).to.equal(0);
    });

    it('is a real one once a repository has saved its object', async () => {
      const [, , plan] = await db.source.manager.save(
        [Country, Tenant, Plan].map((type) => fixture.freeze(type)),
      );
      await db.source.manager.update(Plan, (plan as Plan).id, { price: 1 });
      await persist(db.source, fixture.createMany(Shop, 2));
      expect(await Promise.all([Country, Tenant, Plan, Shop].map((type) => db.count(type)))).to.eql([
        1, 1, 1, 2,
      ]);
    });
  });

  describe('a key that the user gives, or a row that is saved', () => {
    @Entity()
    class Org {
      @PrimaryGeneratedColumn() id: number;
      @Column({ unique: true }) isPublic: boolean;
      @Column() name: string;
      @OneToMany(() => Member, (member) => member.org) members: Member[];
    }
    @Entity()
    class Skill {
      @PrimaryColumn() @IsIn(['go', 'sql', 'css']) id: string;
      @Column() label: string;
    }
    @Entity()
    class Desk {
      @PrimaryGeneratedColumn() id: number;
      @OneToOne(() => Member, (member) => member.desk) member: Relation<Member>;
    }
    @Entity()
    class Member {
      @PrimaryGeneratedColumn() id: number;
      @Column() orgId: number;
      @ManyToOne(() => Org, (org) => org.members) org: Org;
      @ManyToMany(() => Skill) @JoinTable() skills: Skill[];
      @OneToOne(() => Desk, (desk) => desk.member) @JoinColumn() desk: Desk;
    }
    const db = new TestDatabase(on, [Org, Skill, Desk, Member]);
    const unskilled = () => fixture.build(Member).with('skills', []);
    const summary = ({ id, org, skills }: Member): unknown => [
      id,
      org.id,
      org.name,
      skills.map((each) => each.label).sort(),
    ];
    const isReadBack = async (members: Member[]): Promise<void> =>
      void expect((await db.load(Member, { org: true, skills: true })).map(summary)).to.eql(
        members.map(summary),
      );

    it('names one related row, however often it repeats', async () => {
      const members = fixture
        .build(Member)
        .with('org.id', gen.pick([2, 1]))
        .with('skills.*.id', gen.pick(['go', 'sql']))
        .createMany(9);
      const given = members.map(({ org }) => org.id);
      await persist(db.source, members);
      expect(members.map(({ orgId }) => orgId)).to.eql(given);
      expect([await db.count(Org), await db.count(Skill)]).to.eql([2, 2]);
      await isReadBack(members);
    });

    it('picks from saved lookup rows, as the error suggests', async () => {
      expect(() => unskilled().createMany(3)).to.throw(
        FixtureError,
        'fixture.register(Org, gen.pick(await orgs.find()))',
      );
      const other = new Fixture({ seed: 2, optionals: 'never' });
      await persist(db.source, [...other.createMany(Org, 2), ...other.createMany(Skill, 3)]);
      const before = [await db.rows(Org), await db.rows(Skill)];
      fixture.register(Org, gen.pick(await db.source.getRepository(Org).find()));
      fixture.register(Skill, gen.pick(await db.source.getRepository(Skill).find()));
      const members = await persist(db.source, fixture.createMany(Member, 20));
      members.push(await persist(db.source, fixture.create(Member)));
      expect([await db.rows(Org), await db.rows(Skill)]).to.eql(before);
      await isReadBack(members);
    });

    it('moves to the new row that it names, or that holds it', async () => {
      await persist(db.source, unskilled().create());
      const [member] = await db.load(Member);
      member.org = fixture.build(Org).with('members', []).create();
      await persist(db.source, member);
      const desk = await persist(db.source, fixture.build(Desk).with('member', member).create());
      expect(await db.rows(Member)).to.eql([{ id: 1, orgId: 2, deskId: desk.id }]);
      expect(member.orgId).to.equal(2);
    });

    it("doesn't move to a made-up parent, nor back to one whose list is out of date", async () => {
      const circular = new Fixture({ seed: 3, circularReferences: true, optionals: 'never' });
      const org = await persist(
        db.source,
        fixture.build(Org).with('members', unskilled().with('org.id', 1).createMany(1)).create(),
      );
      const [member] = await db.load(Member);
      const next = await persist(
        db.source,
        fixture
          .build(Org)
          .with({ members: [member], isPublic: !org.isPublic })
          .create(),
      );
      await persist(db.source, [org, circular.build(Desk).with('member.id', member.id).create()]);
      expect((await db.load(Member)).map(({ orgId }) => orgId)).to.eql([next.id]);
      expect(await db.count(Org)).to.equal(2);
    });

    it('is listed only by the parent that got it', async () => {
      const member = new Fixture({ seed: 2, optionals: 'never' }).create(Member);
      const orgs = await persist(db.source, fixture.build(Org).with('members', [member]).createMany(2));
      expect(orgs.map(({ members }) => idsOf(members))).to.eql([[1], []]);
      expect((await db.load(Org, { members: true })).map(({ members }) => idsOf(members))).to.eql([[1], []]);
    });
  });
});
