import { expect } from 'chai';
import {
  ArrayMaxSize,
  IsEmail,
  IsIn,
  IsInt,
  IsIP,
  IsNumberString,
  IsPositive,
  IsString,
  IsUrl,
  Matches,
  Max,
  Min,
  MinLength,
  validateSync,
} from 'class-validator';
import {
  Check,
  Column,
  type ColumnOptions,
  type ColumnType,
  DataSource,
  Entity,
  PrimaryGeneratedColumn,
} from 'typeorm';
import { PGliteDriver } from 'typeorm-pglite';
import { Fixture, FixtureError, gen } from '../../../src';
import { persist } from '../../../src/integrations/typeorm';
import { describeOnEach, entityWith, TestDatabase } from './database';

describeOnEach(
  'columns',
  (on) => {
    describe('of every PostgreSQL type', () => {
      const NEED_EXTENSIONS = ['geometry', 'geography', 'vector', 'halfvec'];
      const { supportedDataTypes } = new DataSource({ type: 'postgres', driver: new PGliteDriver().driver })
        .driver;
      const types = supportedDataTypes.filter((type) => !NEED_EXTENSIONS.includes(type as string));
      const optionsOf = (type: ColumnType): ColumnOptions => ({
        type,
        ...(type === 'enum' && { enum: ['a', 'b'] }),
      });
      const ARRAYS: ColumnType[] = [
        'smallint',
        'bigint',
        'numeric',
        'varchar',
        'boolean',
        'uuid',
        'enum',
        'inet',
        'cube',
      ];
      const Wide = entityWith({
        ...Object.fromEntries(types.map((type, i) => [`c${i}`, optionsOf(type)])),
        ...Object.fromEntries(ARRAYS.map((type, i) => [`a${i}`, { ...optionsOf(type), array: true }])),
        list: { type: 'simple-array' },
        json: { type: 'simple-json' },
        choice: { type: 'simple-enum', enum: [1, 2] },
        bits: { type: 'bit', length: 5 },
        someBits: { type: 'varbit', length: 3 },
        codes: { type: 'varchar', length: 2, array: true },
        fraction: { type: 'numeric', precision: 3, scale: 3 },
        whole: { type: 'numeric', precision: 2 },
        huge: { type: 'numeric', precision: 38, scale: 18 },
        single: { type: 'real' },
      });
      const db = new TestDatabase(on, [Wide]);

      it('get values that the database takes, at their edges too', async () => {
        const fixture = new Fixture({ seed: 1 });
        const rows = [...fixture.createMany(Wide, 50), ...fixture.edgeCases(Wide).map(({ value }) => value)];
        await persist(db.source, rows);
        const saved = await db.rows(Wide);
        expect(saved).to.have.length(rows.length);
        expect(Object.keys(saved[0]).filter((name) => saved[0][name] === null)).to.eql([]);
      });
    });

    it('follow the types that PGlite lacks', () => {
      const type = entityWith({
        tiny: { type: 'tinyint', unsigned: true },
        year: { type: 'year' },
        flags: { type: 'set', enum: ['a', 'b', 'c'] },
        embedding: { type: 'vector', length: 12 },
        area: { type: 'geometry', spatialFeatureType: 'MultiPolygon' },
      });
      for (const row of new Fixture({ seed: 1 }).createMany(type, 100)) {
        expect(row.tiny).to.be.within(0, 255);
        expect(row.year).to.be.within(1901, 2155);
        expect(row.flags).to.have.members([...new Set(row.flags as string[])]);
        expect(row.embedding).to.have.length(12);
        expect(row.area)
          .to.include({ type: 'MultiPolygon' })
          .and.nested.property('coordinates.0.0')
          .with.length(4);
      }
    });

    describe('with validators, declared types and checks', () => {
      @Entity()
      @Check('"age" >= 18 AND "age" < 21')
      @Check(`rate BETWEEN 0.5 AND 0.75 AND (kind IN ('it''s', 'b') AND "kind" <> 'b')`)
      @Check('"stock_level" IS NULL OR "stock_level" > 0')
      @Check('char_length(note) > 40 AND tier IN (1, 2)')
      class Mixed {
        @PrimaryGeneratedColumn() id: number;
        @Column({ length: 20 }) @IsEmail() email: string;
        @Column({ length: 25 }) @IsUrl() site: string;
        @Column({ length: 50 }) @MinLength(45) long: string;
        @Column({ length: 6 }) @Matches(/^[A-Z]+-\d+$/) code: string;
        @Column('smallint') @IsInt() @Min(32_000) high: number;
        @Column('decimal', { precision: 4, scale: 2 }) @IsPositive() @Max(1000) price: number;
        @Column('decimal', { precision: 4, scale: 2 }) @IsNumberString() amount: string;
        @Column({ length: 3 }) @IsIn(['ok', 'too long']) state: string;
        @Column('varchar', { length: 4, array: true })
        @IsString({ each: true })
        @ArrayMaxSize(3)
        tags: string[];
        @Column('inet') @IsIP(6) address: string;
        @Column('bigint') big: bigint;
        @Column('bigint') count: number;
        @Column('varchar', { length: 3 }) digits: number;
        @Column('date') day: Date;
        @Column('timestamptz') instant: string;
        @Column('hstore') pairs: string;
        @Column('jsonb') entries: string[];
        @Column() age: number;
        @Column('real') rate: number;
        @Column() kind: string;
        @Column('bigint') tier: string;
        @Column() note: string;
        @Column({ name: 'stock_level', nullable: true }) stock?: number;
      }
      const db = new TestDatabase(on, [Mixed]);

      it('meet them all', async () => {
        const fixture = new Fixture({ seed: 1 });
        const rows = [
          ...fixture.createMany(Mixed, 100),
          ...fixture.edgeCases(Mixed).map(({ value }) => value),
        ];
        expect(rows.flatMap((row) => validateSync(row))).to.eql([]);
        expect(new Set(rows.map(({ age }) => age))).to.have.keys([18, 19, 20]);
        await persist(db.source, rows);
        expect(await db.count(Mixed)).to.equal(rows.length);
      });

      it('pass over a registered value that they refuse', async () => {
        const fixture = new Fixture({ seed: 1 });
        fixture.register(String, 'x'.repeat(60));
        fixture.register(Number, gen.int({ min: -100_000, max: -1 }));
        const row = await persist(db.source, fixture.create(Mixed));
        expect(row.note).to.equal('x'.repeat(60));
      });
    });

    describe('that a check compares with one another', () => {
      @Entity()
      @Check('"until" > "from_day" AND opened < closed AND early < late')
      @Check('returned >= 0 AND returned <= shipped')
      @Check('shipped IS NULL OR shipped <= ordered')
      class Lease {
        @PrimaryGeneratedColumn() id: number;
        @Column('date', { name: 'from_day' }) from: string;
        @Column('date', { unique: true }) until: string;
        @Column() opened: Date;
        @Column() closed: Date;
        @Column('time') early: string;
        @Column('time') late: string;
        @Column() ordered: number;
        @Column('bigint') shipped: string;
        @Column() returned: number;
      }
      const db = new TestDatabase(on, [Lease]);

      it('are in order, also around a value that the user gives', async () => {
        const leases = new Fixture({ seed: 1 }).build(Lease);
        const given = leases.with({ ordered: 2, opened: new Date(Date.UTC(2999, 0)) });
        await persist(db.source, [...leases.createMany(100), ...given.createMany(20)]);
        expect(await db.count(Lease)).to.equal(120);
        expect(() => leases.with('ordered', -1).create()).to.throw(FixtureError, 'no values met the @Check');
      });
    });

    it('name a conflict with a validator', () => {
      class Clash {
        @Column({ length: 5 }) @MinLength(6) name: string;
      }
      expect(() => new Fixture().create(Clash)).to.throw(
        FixtureError,
        /Clash.name.*varchar\(5\).*minLength\(6\)/,
      );
    });
  },
  'postgres',
);
