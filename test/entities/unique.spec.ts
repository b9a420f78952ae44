import { expect } from 'chai';
import { IsAlpha, Max, Min } from 'class-validator';
import {
  Column,
  Entity,
  Index,
  JoinColumn,
  ManyToOne,
  OneToMany,
  OneToOne,
  PrimaryColumn,
  PrimaryGeneratedColumn,
  Unique,
} from 'typeorm';
import { Fixture, FixtureError, gen } from '../../src';

@Entity()
class Club {
  @PrimaryGeneratedColumn() id: number;
  @OneToMany(() => Office, (office) => office.club) offices: Office[];
}

@Entity()
@Unique(['club', 'role'])
class Office {
  @PrimaryGeneratedColumn() id: number;
  @Column('enum', { enum: ['chair', 'clerk', 'cashier'] }) role: string;
  @Column() clubId: number;
  @ManyToOne(() => Club, (club) => club.offices) club: Club;
}

@Entity()
class Seat {
  @PrimaryColumn() @Min(1) @Max(200) number: number;
  @Column({ unique: true }) name: string;
}

describe('unique keys', () => {
  let fixture: Fixture;
  beforeEach(() => (fixture = new Fixture({ seed: 1 })));
  const distinct = (values: unknown[]): number => new Set(values).size;
  const isExhausted = (make: () => unknown, words: string): void =>
    void expect(make).to.throw(FixtureError, words).with.property('code', 'EXHAUSTED');

  it('hands out a small domain in full, then says that it is drained', () => {
    expect(distinct(fixture.createMany(Seat, 200).map((seat) => seat.number))).to.equal(200);
    isExhausted(
      () => fixture.create(Seat),
      'Seat.number: the unique key (number) of Seat has no value left after 200',
    );
    expect(new Fixture().create(Seat).number).to.be.within(1, 200);
  });

  it('hands out every combination of a composite key', () => {
    @Entity()
    @Index((cell: Cell) => [cell.row, cell.dark], { unique: true })
    class Cell {
      @Column('char') row: string;
      @Column() dark: boolean;
    }
    expect(distinct(fixture.createMany(Cell, 72).map((cell) => cell.row + cell.dark))).to.equal(72);
    isExhausted(() => fixture.create(Cell), '(row, dark)');
  });

  it('varies dates by as much as their columns keep', () => {
    @Entity()
    class Slot {
      @Column('date', { unique: true }) day: Date;
      @Column('time', { unique: true }) time: string;
      @Column('timestamp', { unique: true, precision: 0 }) at: Date;
    }
    const slots = fixture.createMany(Slot, 300);
    expect(distinct(slots.map(({ day }) => day.toISOString().slice(0, 10)))).to.equal(300);
    expect(distinct(slots.map(({ time }) => time))).to.equal(300);
    expect(distinct(slots.map(({ at }) => Math.round(at.getTime() / 1000)))).to.equal(300);
  });

  it('leaves out a nullable column that is drained', () => {
    @Entity()
    class Flag {
      @Column({ unique: true, nullable: true }) on: boolean;
    }
    expect(fixture.createMany(Flag, 3).map(({ on }) => on)).to.have.members([true, false, undefined]);
  });

  it('gives a parent no more children than their key allows', () => {
    for (const { offices } of fixture.createMany(Club, 50))
      expect(distinct(offices.map(({ role }) => role)))
        .to.equal(offices.length)
        .and.be.within(2, 3);
  });

  it('counts per frozen parent, also after its key changed', () => {
    const club = fixture.build(Club).with('offices', []).create();
    fixture.register(Club, club);
    const offices = fixture.createMany(Office, 2);
    club.id = 1;
    offices.push(fixture.create(Office));
    expect(distinct(offices.map(({ role }) => role))).to.equal(3);
    isExhausted(() => fixture.create(Office), '(club, role)');
  });

  it('counts per foreign key that the user gives, and draws that again too', () => {
    const offices = fixture.build(Office).with('clubId', gen.pick([1, 2]));
    const made = offices.createMany(6);
    expect(distinct(made.map(({ club, role }) => club.id + role))).to.equal(6);
    for (const office of made) expect(office.clubId).to.equal(office.club.id);
    isExhausted(() => offices.create(), '(club, role)');
  });

  it('keeps a repeat that the user spells out, and not one from a generator', () => {
    const seats = fixture.build(Seat);
    const names = (builder: typeof seats): string[] => builder.createMany(2).map(({ name }) => name);
    expect(names(seats.with('name', 'a'))).to.eql(['a', 'a']);
    expect(names(seats.with(String, 'b'))).to.eql(['b', 'b']);
    expect(names(seats.with('name', gen.pick(['a', 'c', 'd'])))).to.have.members(['c', 'd']);
  });

  it('gives way where a registered value would repeat', () => {
    fixture.register(String, 'same');
    expect(distinct(fixture.createMany(Seat, 5).map(({ name }) => name))).to.equal(5);
  });

  it("doesn't let two rows share the target of a one-to-one", () => {
    @Entity()
    class Ticket {
      @PrimaryGeneratedColumn() id: number;
      @OneToOne(() => Seat, { nullable: false }) @JoinColumn() seat: Seat;
    }
    const seat = fixture.freeze(Seat);
    expect(fixture.create(Ticket).seat).to.equal(seat);
    isExhausted(() => fixture.create(Ticket), "can't be frozen");
  });

  it('tells case apart only where the database does, or where nothing else is left', () => {
    @Entity()
    class Letter {
      @PrimaryColumn({ length: 1 }) @IsAlpha() sign: string;
    }
    const signs = (from: Fixture, count: number): string[] =>
      from.createMany(Letter, count).map(({ sign }) => sign);
    const first = signs(fixture, 26);
    expect(distinct(first.map((sign) => sign.toLowerCase()))).to.equal(26);
    expect(distinct([...first, ...signs(fixture, 26)])).to.equal(52);
    isExhausted(() => signs(new Fixture({ database: 'mariadb' }), 27), 'after 26');
    isExhausted(() => signs(new Fixture({ database: 'postgres' }), 53), 'after 52');
  });

  it('compares what a transformer stores', () => {
    @Entity()
    class Score {
      @Column({ unique: true, transformer: { to: (value: number) => value % 3, from: Number } })
      @Min(0)
      points: number;
    }
    expect(fixture.createMany(Score, 3).map(({ points }) => points % 3)).to.have.members([0, 1, 2]);
  });

  it("lets a related row's key repeat where the user names it, and counts it as one row", () => {
    for (const offices of [
      fixture.build(Office).with('club.id', gen.pick([1, 2])),
      new Fixture().build(Office).with('club', fixture.build(Club).with('id', gen.pick([1, 2]))),
    ]) {
      expect(distinct(offices.createMany(6).map(({ clubId, role }) => clubId + role))).to.equal(6);
      isExhausted(() => offices.create(), '(club, role)');
    }
  });

  it("keeps the keys apart that come from a source for all of a class's objects", () => {
    fixture.customize(Club, (club) => club.with('id', gen.int({ min: 1, max: 20 })));
    expect(distinct(fixture.createMany(Office, 20).map(({ clubId }) => clubId))).to.equal(20);
  });

  it('gives each one-to-one another of the rows that the user names', () => {
    @Entity()
    class Pass {
      @PrimaryGeneratedColumn() id: number;
      @OneToOne(() => Seat) @JoinColumn() seat: Seat;
    }
    const passes = fixture.build(Pass).with('seat.number', gen.pick([1, 2, 3, 4]));
    expect(passes.createMany(4).map(({ seat }) => seat.number)).to.have.members([1, 2, 3, 4]);
  });

  it('updates the children of a parent whose key was drawn again', () => {
    @Entity()
    class Region {
      @PrimaryColumn('char') code: string;
      @OneToMany(() => Town, (town) => town.region) towns: Town[];
    }
    @Entity()
    class Town {
      @PrimaryColumn('char') regionCode: string;
      @PrimaryColumn() capital: boolean;
      @ManyToOne(() => Region, (region) => region.towns) region: Region;
    }
    for (const { code, towns } of fixture.createMany(Region, 36))
      expect(towns.map((town) => town.regionCode)).to.eql([code, code]);
  });
});
