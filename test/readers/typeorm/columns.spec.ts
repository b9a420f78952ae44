import { expect } from 'chai';
import { IsInt, MinLength } from 'class-validator';
import { Column, Entity, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';
import { Fixture, FixtureError, gen } from '../../../src';

describe("a column's default", () => {
  @Entity()
  class Row {
    @PrimaryGeneratedColumn() id: number;
    @Column('tinyint', { default: 0 }) isOn: boolean;
    @Column('int', { default: '7', nullable: true }) count: number | null;
    @Column('bigint', { default: 5 }) total: string;
    @Column('bigint', { default: '5' }) big: bigint;
    @Column({ default: '2020-01-02T00:00:00Z' }) since: Date;
    @Column('jsonb', { default: () => `'{"a":[1]}'::jsonb` }) extra: object;
    @Column('text', { array: true, default: '{a,"b, c"}' }) words: string[];
    @Column('int', { array: true, default: [] }) numbers: number[];
    @Column('simple-array', { default: 'x,y' }) tags: string[];
    @Column({
      default: 250,
      transformer: { to: (value: number) => value * 100, from: (value: number) => value / 100 },
    })
    price: number;
    @Column({ default: () => 'CURRENT_TIMESTAMP' }) at: Date;
    @Column({ default: 'a', unique: true }) code: string;
    @Column({ default: 1, nullable: true }) parentId: number;
    @ManyToOne(() => Row) parent: Row;
  }
  const clock = new Date(5000);

  it("is kept as the property's type, but not in a key", () => {
    const [row, other] = new Fixture({ seed: 1, clock, defaults: 'keep' }).createMany(Row, 2);
    expect(row).to.deep.include({
      ...{ isOn: false, count: 7, total: '5', big: 5n, since: new Date('2020-01-02'), extra: { a: [1] } },
      ...{
        words: ['a', 'b, c'],
        numbers: [],
        tags: ['x', 'y'],
        price: 2.5,
        at: clock,
        parentId: row.parent.id,
      },
    });
    expect(row.code).to.not.equal(other.code);
  });
});

describe("a column's transformer", () => {
  const withTransformer = (to: (value: string) => unknown, minLength = 0) => {
    class Row {
      @Column({ length: 10, transformer: { to, from: String } }) @MinLength(minLength) text: string;
    }
    return Row;
  };
  const doubled = (text: string): string => text + text;

  it('that only writes gets an object with smaller numbers', () => {
    class Money {
      @IsInt() amount: number;
    }
    class Price {
      @Column('smallint', { transformer: { to: ({ amount }: Money) => amount, from: Number } }) value: Money;
    }
    for (const { value } of new Fixture({ seed: 1 }).createMany(Price, 20))
      expect(value).to.be.instanceOf(Money).with.property('amount').within(-32_768, 32_767);
  });

  it('that nothing fits is an error', () => {
    expect(() => new Fixture().create(withTransformer(doubled, 6))).to.throw(FixtureError, 'transformer');
  });

  it("that can't run here, or a value that the user gives, is let be", () => {
    const unconfigured = withTransformer(() => expect.fail('no key'));
    expect(new Fixture().create(unconfigured).text).to.have.length(10);
    const given = new Fixture().build(withTransformer(doubled)).with('text', gen.pick(['too long']));
    expect(given.create().text).to.equal('too long');
  });
});
