import { expect } from 'chai';
import { Min } from 'class-validator';
import { Fixture } from '../../../src';
import { CLOCK, failure } from '../../judge';
import {
  closeAll,
  DATABASE,
  Entity,
  Enum,
  expectSaved,
  open,
  PrimaryKey,
  Property,
  refusalOf,
  saved,
  Type,
} from './library';

const ODD_CLOCK = new Date(CLOCK.getTime() + 678);

for (const database of [undefined, DATABASE] as const) {
  describe(`the column that MikroORM makes, with the option database: ${database}`, () => {
    const fixture = () => new Fixture({ seed: 1, clock: ODD_CLOCK, database });
    afterEach(closeAll);

    it('counts a numeric key and a version', async () => {
      @Entity()
      class Ticket {
        @PrimaryKey() id: number;
        @Property({ version: true }) version: number;
      }
      const tickets = fixture().createMany(Ticket, 20);
      for (const { id, version } of tickets) expect([id >= 2 ** 30, version]).to.eql([true, 1]);
      await expectSaved(await open([Ticket]), tickets, ['id', 'version']);
    });

    it('takes its values and its edges, and gives them back as they were', async () => {
      enum Level {
        Low,
        High,
      }
      @Entity()
      class Reading {
        @PrimaryKey() id: number;
        @Property({ type: 'numeric', scale: 4 }) rate: string;
        @Property({ type: 'numeric' }) whole: string;
        @Property({ type: 'varchar' }) text: string;
        @Property({ type: 'smallint', unsigned: true }) small: number;
        @Property({ unsigned: true }) count: number;
        @Enum() level: Level;
        @Enum({ items: [1, 40_000] }) weight: number;
        @Property({ type: DATABASE === 'postgres' ? 'timestamptz' : 'Date', length: 0 }) at: Date;
        @Property({ columnType: 'timestamptz(1)', type: 'Date' }) near: Date;
      }
      const readings = fixture().createMany(Reading, 30);
      const edges = fixture()
        .edgeCases(Reading)
        .map(({ value }) => value as Reading);
      const orm = await open([Reading]);
      const amounts = (all: Reading[]) => all.map(({ rate, whole }) => [Number(rate), Number(whole)]);
      const made = amounts(readings);
      await expectSaved(orm, readings, ['text', 'small', 'count', 'level', 'weight', 'at', 'near']);
      expect(amounts(await saved(orm, readings))).to.eql(made);
      for (const edge of edges) expect(await refusalOf(orm, edge)).to.equal(undefined);
      expect(Math.max(...made.map(([rate]) => Math.abs(rate)))).to.be.below(1e6);
      expect(Math.max(...readings.map(({ level }) => Math.abs(level)))).to.be.below(2 ** 15);
      if (database !== 'sqlite') expect(Math.max(...readings.map(({ small }) => small))).to.be.below(2 ** 15);
    });

    it('is the one that a custom type names, and holds what that makes of a value', async () => {
      class CodeType extends Type<string, string> {
        override getColumnType() {
          return 'varchar(8)';
        }
      }
      class PrefixedType extends Type<string, string> {
        override convertToDatabaseValue(value: string) {
          return `ref-${value}`;
        }
        override convertToJSValue(value: string) {
          return value.replace(/^ref-/, '');
        }
        override getColumnType(property, platform) {
          return platform.getVarcharTypeDeclarationSQL({ length: property.length });
        }
      }
      class CentsType extends Type<number, number> {
        override convertToDatabaseValue(value: number) {
          return value * 100;
        }
        override convertToJSValue(value: number) {
          return value / 100;
        }
        override getColumnType() {
          return 'smallint';
        }
      }
      @Entity()
      class Voucher {
        @PrimaryKey() id: number;
        @Property({ type: CodeType, unique: true }) code: string;
        @Property({ type: new PrefixedType(), length: 10 }) reference: string;
        @Property({ type: CentsType }) worth: number;
      }
      const vouchers = fixture().createMany(Voucher, 20);
      for (const { code, reference, worth } of vouchers) {
        expect(code).to.have.length.within(1, 8);
        expect(reference).to.have.length.within(1, 6);
        expect(Math.abs(worth)).to.be.below(328);
      }
      const orm = await open([Voucher]);
      expect(
        fixture()
          .createMany(Voucher, 20)
          .map(({ reference }) => reference),
      ).to.eql(vouchers.map(({ reference }) => reference));
      await expectSaved(orm, vouchers, ['code', 'reference', 'worth']);
    });
  });
}

describe('an unsigned column of MikroORM', () => {
  it('has its upper half where validators need that, but not on PostgreSQL', () => {
    @Entity()
    class Socket {
      @PrimaryKey() id: number;
      @Min(40_000) @Property({ type: 'smallint', unsigned: true }) port: number;
    }
    for (const database of [undefined, 'mysql'] as const)
      expect(new Fixture({ database }).create(Socket).port).to.be.within(40_000, 65_535);
    expect(failure(() => new Fixture({ database: 'postgres' }).create(Socket)).code).to.equal(
      'UNSATISFIABLE',
    );
  });
});
