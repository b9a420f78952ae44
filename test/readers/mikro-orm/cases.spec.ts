import { expect } from 'chai';
import { IsString } from 'class-validator';
import { Fixture } from '../../../src';
import { faultsOf } from '../../judge';
import {
  closeAll,
  Entity,
  Enum,
  MAJOR,
  ManyToOne,
  open,
  PrimaryKey,
  Property,
  type Ref,
  refusalOf,
} from './library';

@Entity()
class Depot {
  @PrimaryKey() id: number;
}

@Entity()
class Parcel {
  @PrimaryKey() id: number;
  @Property({ length: 8 }) code: string;
  @IsString() @Property() sender: string;
  @Property({ type: 'smallint', check: 'weight > 0 and weight <= 30' }) weight: number;
  @Property({ check: 'length(zip) >= 4' }) zip: string;
  @Enum({ items: ['open', 'sent'] }) state: string;
  @Enum({ items: ['dry', 'cool'], array: true }) needs: string[];
  @Property({ nullable: true }) note?: string;
  @Property({ default: 1 }) priority: number;
  @Property({ onCreate: () => new Date() }) createdAt: Date;
  @Property() attempts: number = 5;
  @ManyToOne(() => Depot, { ref: true }) depot: Ref<Depot>;
}

describe('the cases of a MikroORM entity', () => {
  afterEach(closeAll);

  it('break each rule that a flush enforces', async () => {
    const cases = new Fixture().invalidCases(Parcel);
    const orm = await open([Parcel, Depot]);
    const own = cases.filter(({ library }) => library === 'MikroORM');
    expect(own.map(({ path, constraint }) => `${path}:${constraint}`)).to.have.members([
      ...['code', 'weight', 'zip', 'state', 'needs', 'depot'].map((name) => `${name}:required`),
      ...['weight:check', 'weight:check', 'zip:check', 'state:enum', 'needs:enum'],
    ]);
    for (const { label, constraint, value } of own) {
      // Version 5 doesn't create checks on SQLite.
      if (MAJOR > 5 || constraint !== 'check') expect(await refusalOf(orm, value), label).to.be.a('string');
    }
    for (const { path, constraint, value } of cases.filter((each) => !own.includes(each)))
      expect(faultsOf(value)).to.eql([`${path}:${constraint}`]);
  });

  it('reach the edges of each column, and are saved', async () => {
    const cases = new Fixture().edgeCases(Parcel);
    const at = (path: string) => cases.filter((each) => each.path === path).map(({ value }) => value[path]);
    expect(at('weight')).to.have.members([1, 30]);
    expect(at('state')).to.have.members(['open', 'sent']);
    expect(at('code').map(({ length }) => length)).to.eql([8]);
    expect(at('note')).to.include(undefined);
    const orm = await open([Parcel, Depot]);
    for (const { label, value } of cases) expect(await refusalOf(orm, value), label).to.equal(undefined);
  });

  it('are explained', () => {
    const { properties } = new Fixture().explain(Parcel);
    expect(properties.find(({ path }) => path === 'depot')).to.include({
      type: 'Depot',
      source: 'MikroORM relation',
      leftOut: false,
    });
  });
});
