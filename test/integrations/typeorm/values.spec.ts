import { expect } from 'chai';
import {
  IsEmail,
  IsLatLong,
  IsOptional,
  Length,
  Matches,
  Max,
  MaxLength,
  Min,
  MinLength,
  validateSync,
} from 'class-validator';
import { createCipheriv, createDecipheriv } from 'node:crypto';
import {
  Column,
  type ColumnOptions,
  type ColumnType,
  CreateDateColumn,
  Entity,
  PrimaryGeneratedColumn,
  type ValueTransformer,
  VirtualColumn,
} from 'typeorm';
import { Fixture, FixtureError } from '../../../src';
import { persist } from '../../../src/integrations/typeorm';
import type { Class } from '../../../src/support/values';
import { describeOnEach, entityWith, idsOf, rejection, TestDatabase } from './database';

const clock = new Date('2024-05-06T07:08:09.678Z');

const ofTypes = (names: string): Record<string, ColumnOptions> =>
  Object.fromEntries(names.split(',').map((type, index) => [`c${index}`, { type: type as ColumnType }]));

/** Drivers load wide numbers as strings, and a set in its column's order. */
function plain(value: unknown): unknown {
  if (value instanceof Uint8Array) return Buffer.from(value).toString('hex');
  if (typeof value === 'string') return /^-?\d+(\.\d+)?$/.test(value) ? Number(value) : value;
  if (Array.isArray(value)) return value.map(plain).sort((a, b) => String(a).localeCompare(String(b)));
  if (typeof value !== 'object' || value === null || value instanceof Date) return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, plain(each)]));
}

/** Saves new rows, and holds them to the values that they had before. */
async function expectReadBack<T extends object>(db: TestDatabase, type: Class<T>, rows: T[]): Promise<void> {
  const withoutKey = (row: T): unknown => plain({ ...row, id: undefined });
  const before = rows.map(withoutKey);
  await persist(db.source, rows);
  expect((await db.load(type)).map(withoutKey)).to.eql(before);
}

function withEdges<T>(fixture: Fixture, type: Class<T>, count: number): T[] {
  return [...fixture.createMany(type, count), ...fixture.edgeCases(type).map(({ value }) => value)] as T[];
}

describeOnEach(
  'columns of every MySQL type',
  (on) => {
    const Wide = entityWith({
      ...ofTypes(
        'bit,int,tinyint,smallint,mediumint,bigint,float,double,real,decimal,dec,numeric,fixed,bool,date,datetime,' +
          'timestamp,time,year,char,nchar,varchar,nvarchar,blob,text,tinyblob,tinytext,mediumblob,longtext,binary,' +
          'varbinary,json,simple-json,simple-array,uuid,inet4,inet6,geometry,point,linestring,polygon,multipoint,' +
          'multilinestring,multipolygon,geometrycollection',
      ),
      amount: { type: 'double', precision: 10, scale: 2 },
      small: { type: 'float', precision: 4, scale: 1, unsigned: true },
      hash: { type: 'binary', length: 16 },
      tenths: { type: 'datetime', precision: 1 },
      flags: { type: 'set', enum: ['a', 'b', 'c'] },
      level: { type: 'enum', enum: [1, 2] },
      area: { type: 'geometry', spatialFeatureType: 'Polygon', srid: 4326 },
    });
    const Place = entityWith({ spot: { type: 'point', nullable: true } }, 'place');
    @Entity()
    class Sized {
      @PrimaryGeneratedColumn() id: number;
      @Column() @Length(200, 1000) note: string;
      @Column() at: Date;
      @Column('datetime') until: Date;
      @Column('decimal') price: string;
      @IsOptional() @Min(0.1) @Max(0.9) @Column('decimal', { nullable: true }) share?: number;
      @CreateDateColumn() createdAt: Date;
    }
    const db = new TestDatabase(on, [Wide, Place, Sized]);
    const told = (): Fixture => new Fixture({ seed: 1, clock, database: on.type });

    it('come back as they were made, at their edges too', async () => {
      await expectReadBack(db, Wide, withEdges(told(), Wide, 30));
    });

    it('keep to the sizes that a bare type has', async () => {
      const rows = withEdges(told(), Sized, 20).map((row) =>
        Object.assign(row, { share: row.share ?? null }),
      );
      expect(rows[0]).to.deep.include({ at: new Date('2024-05-06T07:08:09Z'), createdAt: clock });
      await expectReadBack(db, Sized, rows);
      class Long {
        @Column() @MinLength(256) text: string;
      }
      expect(() => told().create(Long)).to.throw(FixtureError, 'varchar');
    });

    it('agree with their rows without the option, or ask for it', async () => {
      const untold = new Fixture({ seed: 1, clock });
      const rows = await persist(
        db.source,
        untold.build(Sized).with('note', '').without('share').createMany(5),
      );
      expect(await db.load(Sized)).to.eql(rows);
      for (const row of [untold.create(Place), untold.build(Sized).with('note', '').create()])
        expect((await rejection(persist(db.source, row))).message).to.contain(`database: '${on.type}'`);
    });
  },
  'mysql',
);

describeOnEach(
  'columns of every SQLite type',
  (on) => {
    const Wide = entityWith(
      ofTypes(
        'int,tinyint,smallint,mediumint,bigint,unsigned big int,int2,int8,character,varchar,varying character,nchar,' +
          'native character,nvarchar,text,clob,blob,real,double,float,numeric,decimal,boolean,date,time,datetime,json,' +
          'simple-json,simple-array',
      ),
    );
    const db = new TestDatabase(on, [Wide]);
    for (const database of [undefined, on.type]) {
      it(`come back as they were made, with the option database: ${database}`, () =>
        expectReadBack(db, Wide, new Fixture({ seed: 1, clock, database }).createMany(Wide, 20)));
    }
  },
  'sqlite',
);

describeOnEach(
  'columns that PostgreSQL pads or rounds',
  (on) => {
    const FEATURES = [
      'Point',
      'PointZ',
      'LineString',
      'Polygon',
      'MultiPoint',
      'MultiPolygon',
      'GeometryCollection',
    ];
    const spatial = FEATURES.flatMap((spatialFeatureType): ColumnOptions[] => [
      { type: 'geometry', spatialFeatureType },
      { type: 'geography', spatialFeatureType, srid: 4326 },
    ]);
    const Wide = entityWith({
      code: { type: 'char', length: 50 },
      at: { type: 'timestamptz', precision: 0 },
      // PGlite has no PostGIS.
      ...(on.name === 'postgres' && Object.fromEntries(spatial.map((each, index) => [`s${index}`, each]))),
    });
    const db = new TestDatabase(on, [Wide]);
    it('come back as they were made, and so do spatial ones', () =>
      expectReadBack(db, Wide, new Fixture({ seed: 1, clock }).createMany(Wide, 10)));
  },
  'postgres',
);

describeOnEach('values', (on) => {
  const fixtureWith = (options: object = {}): Fixture => new Fixture({ seed: 1, clock, ...options });

  describe('in a list that is joined with commas', () => {
    @Entity()
    class Note {
      @PrimaryGeneratedColumn() id: number;
      @Column('simple-array') @Matches(/^[a-z,]{4}$/, { each: true }) words: string[];
    }
    const db = new TestDatabase(on, [Note]);

    it('have none', () => expectReadBack(db, Note, fixtureWith().createMany(Note, 50)));

    it('are refused where they must have one', async () => {
      class Route {
        @Column('simple-array') @IsLatLong({ each: true }) stops: string[];
      }
      expect(() => fixtureWith().create(Route)).to.throw(FixtureError, 'simple-array');
      const given = fixtureWith().build(Note).with('words', ['a,b']).create();
      expect((await rejection(persist(db.source, given))).message).to.contain('commas');
    });
  });

  describe('that the database decides', () => {
    @Entity()
    class Stamp {
      @PrimaryGeneratedColumn({ name: 'stamp_id' }) id: number;
      @Column({ insert: false, default: 7 }) fixed: number;
      @Column({ type: 'int', insert: false, nullable: true }) empty: number | null;
    }
    @Entity()
    class Total {
      @PrimaryGeneratedColumn('uuid') id: string;
      @Column('smallint') count: number;
      @Column({ type: 'simple-json', nullable: true }) extra: object | null;
      @VirtualColumn({ type: 'int', query: () => 'SELECT 3' }) three: number;
    }
    @Entity()
    class Event {
      // SQLite's counter has one width.
      @PrimaryGeneratedColumn(on.family === 'sqlite' ? {} : { type: 'bigint' }) id: string;
    }
    const db = new TestDatabase(on, [Stamp, Total, Event]);

    it('are of the type that TypeORM loads', async () => {
      const events = await persist(db.source, fixtureWith().createMany(Event, 2));
      if (on.name === 'pglite') expect(idsOf(events).map(String)).to.eql(['1', '2']);
      else
        expect(await db.load(Event))
          .to.eql(events)
          .and.have.length(2);
    });

    it('reach the objects, also where a row has nothing to insert', async () => {
      const stamps = await persist(db.source, fixtureWith().createMany(Stamp, 2));
      expect(await db.load(Stamp)).to.eql(stamps);
      expect(stamps[1]).to.include({ id: 2, fixed: 7, empty: null });
    });

    it('are not made up for a virtual column', async () => {
      const total = await persist(db.source, fixtureWith().create(Total));
      expect(total.three).to.equal(undefined);
      expect(await db.load(Total)).to.eql([Object.assign(total, { three: 3 })]);
    });
  });

  describe('behind a transformer', () => {
    class Decimal {
      readonly digits: string;
      constructor(value: string | number) {
        this.digits = Number(value).toFixed(2);
      }
    }
    class Version {
      constructor(readonly text: string) {
        if (!/^v\d+$/.test(text)) throw new Error('not a version');
      }
    }
    const both = <Held, Stored>(
      to: (held: Held) => Stored,
      from: (stored: Stored) => Held,
    ): ValueTransformer => ({
      to: (held?: Held) => (held == null ? held : to(held)),
      from: (stored?: Stored) => (stored == null ? stored : from(stored)),
    });
    const key = [Buffer.alloc(16), Buffer.alloc(16)] as const;
    const decimal = both<Decimal, string>(
      ({ digits }) => digits,
      (text) => new Decimal(text),
    );
    const cents = both<number, number>(
      (amount) => Math.round(amount * 100),
      (count) => count / 100,
    );
    const secret = both<string, string>(
      (text) => {
        const cipher = createCipheriv('aes-128-cbc', ...key);
        return cipher.update(text, 'utf8', 'hex') + cipher.final('hex');
      },
      (hex) => {
        const cipher = createDecipheriv('aes-128-cbc', ...key);
        return cipher.update(hex, 'hex', 'utf8') + cipher.final('utf8');
      },
    );
    const prefixed = both<string, string>(
      (text) => `id:${text}`,
      (text) => text.slice(3),
    );
    @Entity()
    class Payment {
      @PrimaryGeneratedColumn() id: number;
      @Column('numeric', { precision: 5, scale: 2, transformer: decimal }) value: Decimal;
      @Column('numeric', { precision: 5, scale: 2, nullable: true, transformer: decimal })
      fee: Decimal | null;
      @Column('smallint', { transformer: cents }) amount: number;
      @Column('smallint', { transformer: cents }) @Min(0.1) @Max(0.9) rate: number;
      @Column({ length: 64, transformer: secret }) @IsEmail() @MaxLength(200) email: string;
      @Column({ length: 32, transformer: [prefixed, secret] }) token: string;
      @Column('smallint', {
        transformer: both<Version, number>(
          ({ text }) => Number(text.slice(1)),
          (n) => new Version(`v${n}`),
        ),
      })
      version: Version;
      @Column('smallint', { transformer: both<boolean, number>(Number, Boolean), default: 1 })
      isPaid: boolean;
    }
    const db = new TestDatabase(on, [Payment]);

    it('fit the column once transformed, at their edges too', async () => {
      const rows = withEdges(fixtureWith(), Payment, 30).map((row) =>
        Object.assign(row, { fee: row.fee ?? null }),
      );
      expect(rows.flatMap((row) => validateSync(row))).to.eql([]);
      for (const { value, amount, token, email } of rows) {
        expect(Math.abs(Number(value.digits))).to.be.below(1000);
        expect(Math.abs(amount)).to.be.at.most(327.68);
        expect([secret.to(email).length <= 64, secret.to(prefixed.to(token)).length]).to.eql([true, 32]);
      }
      expect(rows[0].fee).to.be.instanceOf(Decimal);
      await expectReadBack(db, Payment, rows);
    });

    it('take a default through it once', async () => {
      const payment = await persist(db.source, fixtureWith().build(Payment).without('isPaid').create());
      expect(payment.isPaid).to.equal(true);
    });
  });

  describe("from a column's default", () => {
    @Entity()
    class Setting {
      @PrimaryGeneratedColumn() id: number;
      @Column('smallint', { default: '1' }) status: number;
      @Column({ default: true }) isOn: boolean;
      @Column('decimal', { precision: 6, scale: 2, default: 1.5 }) price: string;
      @Column({ default: () => "'it''s'" }) word: string;
      @Column('simple-enum', { enum: [1, 2, 3], default: 2 }) level: number;
    }
    const db = new TestDatabase(on, [Setting]);

    it('are those that the database would give', async () => {
      const kept = fixtureWith({ defaults: 'keep' }).create(Setting);
      expect(kept).to.include({ status: 1, isOn: true, price: '1.50', word: "it's", level: 2 });
      const bare = await persist(db.source, new Setting());
      expect(plain(bare)).to.eql(plain({ ...kept, id: 1 }));
    });
  });
});
