import { expect } from 'chai';
import { Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import fc from 'fast-check';
import { Check, Column, Entity, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';
import { Fixture, gen } from '../../../src';
import { toArbitrary } from '../../../src/integrations/fast-check';
import { classFor } from '../../../src/model/stand-in';
import { type Field, nodeOfClass, nodeOfValues, type TypeNode, unionOf } from '../../../src/model/type-tree';
import { CLOCK, faultsOf, received } from '../../judge';
import { allMatch, allWithin, classNaming, manyValid, NOW, plausibleFixture, valuesNamed } from './support';

const custom = (validate: (value, args) => boolean): PropertyDecorator =>
  v.ValidateBy({ name: 'custom', validator: { validate } });

class Query {
  @v.IsInt() @v.Min(1) @v.Max(1000) page: number;
  @v.IsNumber({ maxDecimalPlaces: 3 }) @v.Max(9999) price: number;
  @v.Length(2, 40) lastName: string;
  @v.IsEmail() email: string;
  @v.IsDate() @Type(() => Date) createdAt: Date;
  @v.IsBoolean() deleted: boolean;
  @v.ArrayMaxSize(6) @v.IsString({ each: true }) tags: string[];
  @v.IsOptional() @v.IsUUID() parentId?: string;
  @v.IsOptional() @v.IsUUID(4, { each: true }) roleIds?: string[];
  @v.IsEmail({}, { each: true }) copies: string[] = [];
}

describe('plausible values with the other features', () => {
  it('widen where a unique key runs out of them', () => {
    @Entity()
    class Slot {
      @Column('int', { unique: true }) page: number;
      @Column('tinyint', { unique: true }) rating: number;
      @Column({ unique: true }) currency: string;
      @Column('date', { unique: true }) updatedOn: string;
    }
    const slots = plausibleFixture().createMany(Slot, 256);
    for (const name of ['page', 'rating', 'currency', 'updatedOn'])
      expect(new Set(slots.map((slot) => slot[name])).size, name).to.equal(256);
    allWithin(
      slots.slice(0, 5).map(({ page }) => page),
      1,
      100,
    );
  });

  it('widen for a collection without repeats', () => {
    for (const pages of valuesNamed(
      'pages',
      Array,
      v.ArrayUnique(),
      v.ArrayMinSize(12),
      v.IsInt({ each: true }),
    ))
      allWithin(pages, 1, 10_000);
    valuesNamed(
      'currencies',
      Array,
      v.ArrayUnique(),
      v.ArrayMinSize(20),
      v.IsISO4217CurrencyCode({ each: true }),
    );
    const type = classNaming('offsets', Set, v.IsInt({ each: true }));
    expect(plausibleFixture({ collectionSizeRange: [5, 5] }).create(type).offsets.size).to.equal(5);

    const pages = gen.of(classNaming('page', Number, v.IsInt())).unique();
    expect(plausibleFixture().createMany(pages, 5)).to.have.length(5);
  });

  it('give way to a custom validator, a setter and a @Check, but no sooner than they must', () => {
    allWithin(
      valuesNamed(
        'limit',
        Number,
        v.IsInt(),
        custom((value) => value % 4 !== 0),
      ),
      10,
      100,
    );
    valuesNamed(
      'page',
      Number,
      v.IsInt(),
      custom((value) => value > 1e6),
    );
    valuesNamed(
      'birthday',
      Date,
      v.IsDate(),
      custom((value) => value > NOW),
    );
    valuesNamed(
      'email',
      String,
      custom((value) => v.isUUID(value)),
    );

    @Entity()
    @Check('"offset" > "age"')
    @Check('"createdAt" > "expiresAt"')
    class Odd {
      @PrimaryGeneratedColumn() id: number;
      @Column('int') offset: number;
      @Column('int') age: number;
      @Column() createdAt: Date;
      @Column() expiresAt: Date;
      @v.IsInt() set page(value: number) {
        if (value === 1) throw new Error('not the first');
      }
      get page(): number {
        return 2;
      }
    }
    for (const odd of manyValid(Odd))
      expect([odd.offset > odd.age, odd.createdAt > odd.expiresAt]).to.eql([true, true]);
  });

  it('leave out a nullable id that no relation fills', () => {
    @Entity()
    class Menu {
      @PrimaryGeneratedColumn() id: number;
      @Column({ nullable: true }) parentId: number;
      @Column() ownerId: number;
      @Column({ nullable: true }) templateId: number;
      @ManyToOne(() => Menu) template: Menu;
      @Column({ nullable: true }) paid: boolean;
      @Column({ default: 1 }) status: number;
    }
    const menu = plausibleFixture().create(Menu);
    expect(menu).to.include({ parentId: undefined, templateId: menu.template.id, status: 1 });
    expect([typeof menu.ownerId, typeof menu.paid]).to.eql(['number', 'boolean']);
    expect(plausibleFixture().build(Menu).with('parentId', 7).create().parentId).to.equal(7);
    expect(new Fixture().create(Menu).parentId).to.be.a('number');

    const exists = v.ValidateBy({
      name: 'exists',
      async: true,
      validator: { validate: async (id) => id != null },
    });
    const checked = classNaming('parentId', Number, Column({ nullable: true, type: 'int' }), exists);
    expect(plausibleFixture().create(checked).parentId).to.be.a('number');
  });

  it('stay true to a declared type, and reach the parameters of a constructor', () => {
    const field = (name: string, type: TypeNode): Field => ({ name, type, isOptional: false });
    const text = nodeOfClass(String);
    class Account {
      constructor(readonly email: string) {}
    }
    const fields = [
      field('email', text),
      field('ownerId', text),
      field('parentId', unionOf([text, nodeOfValues([null])])),
      field('currency', nodeOfValues(['XAU', 'XAG'])),
    ];
    const applied = { fields, parameters: [field('email', text)], isAbstract: false };
    const account = plausibleFixture().create(classFor({ kind: 'class', type: Account, applied })) as any;
    allMatch([account.email], /@example\.com$/);
    allMatch([account.ownerId], /^[\da-f-]{36}$/);
    allMatch([account.currency], /^XA[UG]$/);
    expect(account.parentId).to.equal(null);
  });

  it('keep graphs small', () => {
    class Tree {
      @v.ValidateNested({ each: true }) @Type(() => Tree) children: Tree[];
    }
    const count = ({ children }: Tree): number => children.reduce((sum, child) => sum + count(child), 1);
    for (const tree of manyValid(Tree, plausibleFixture({ maxRecursion: 20 }), 5)) {
      expect(tree.children.length).to.be.within(1, 3);
      expect(count(tree)).to.be.at.most(100);
    }
  });

  it('have the same edge cases and invalid cases', () => {
    const [random, plausible] = [new Fixture({ seed: 1, clock: CLOCK }), plausibleFixture()];
    const labels = (cases: { label: string }[]): string[] => cases.map(({ label }) => label);
    const edges = plausible.edgeCases(Query);
    expect(labels(edges)).to.eql(labels(random.edgeCases(Query)));
    for (const { value } of edges) expect(faultsOf(value)).to.eql([]);
    expect(edges.map(({ value }) => value.page)).to.include.members([1, 1000]);

    const invalid = plausible.invalidCases(Query);
    expect(labels(invalid)).to.eql(labels(random.invalidCases(Query)));
    for (const { value, label } of invalid) expect(faultsOf(value), label).not.to.eql([]);
  });

  it('make payloads that pass after a transform', () => {
    const type = classNaming(
      'page',
      Number,
      v.IsInt(),
      v.Min(1),
      Transform(({ value }) => value - 1),
    );
    for (const each of [type, Query])
      expect(faultsOf(received(each, plausibleFixture().createPayload(each)))).to.eql([]);
  });

  it('replay, and leave a fixture with random values as it is', () => {
    const random = new Fixture({ seed: 1, clock: CLOCK }).create(Query);
    expect(plausibleFixture().createMany(Query, 3)).to.eql(plausibleFixture().createMany(Query, 3));
    expect(new Fixture({ seed: 1, clock: CLOCK }).create(Query)).to.eql(random);
    allMatch([random.lastName], /^[\da-f-]{36}$/);
  });

  it('shrink to valid, plausible values', () => {
    const holds = (query: Query): boolean => {
      expect(faultsOf(query)).to.eql([]);
      return query.price < 100;
    };
    const { counterexample } = fc.check(fc.property(toArbitrary(Query, plausibleFixture()), holds), {
      seed: 1,
    });
    expect(counterexample?.[0]).to.deep.include({
      page: 1,
      price: 100,
      lastName: 'lastName-0000',
      tags: ['tags-0000'],
    });
  });

  it('are explained by the word that decided', () => {
    const notes = Object.fromEntries(
      plausibleFixture()
        .explain(Query)
        .properties.map((row) => [row.path, row.notes[0]]),
    );
    expect(notes).to.include({
      page: 'plausible: the word "page"',
      email: 'plausible: the word "email"',
      createdAt: 'plausible: the word "created"',
      lastName: 'plausible: led by its name',
      parentId: 'left out: a made-up id would point at no row',
    });
  });
});
