import { ApiProperty } from '@nestjs/swagger';
import { expect } from 'chai';
import { IsEmail, IsOptional, Max, MinLength } from 'class-validator';
import { Fixture } from '../../../src';
import { CLOCK, failure, validOnes } from '../../judge';
import {
  Check,
  closeAll,
  Embeddable,
  Embedded,
  Entity,
  EntitySchema,
  Enum,
  expectSaved,
  Formula,
  MAJOR,
  open,
  PrimaryKey,
  Property,
  type Ref,
  saved,
  Type,
  types,
  Unique,
} from './library';

enum Colour {
  Red = 'red',
  Blue = 'blue',
}
enum Size {
  Small,
  Large,
}

const many = <T>(type: new () => T, count = 10, options = {}) =>
  new Fixture({ seed: 1, clock: CLOCK, ...options }).createMany(type, count) as T[];

describe('the columns of a MikroORM entity', () => {
  afterEach(closeAll);

  it('are saved and read back, whichever way their types are named', async () => {
    @Entity()
    class Sample {
      @PrimaryKey({ type: 'uuid' }) id: string;
      @Property({ length: 5 }) code: string;
      @Property({ columnType: 'character(3)' }) currency: string;
      @Property({ type: types.text }) text: string;
      @Property() count: number;
      @Property({ type: 'smallint', unsigned: true }) small: number;
      @Property({ type: types.tinyint }) tiny: number;
      @Property({ type: 'float' }) ratio: number;
      @Property({ type: 'decimal', precision: 4, scale: 2 }) price: string;
      @Property({ columnType: 'numeric(3, 1)' }) weight: number;
      @Property() flag: boolean;
      @Property() at: Date;
      @Property({ type: types.time }) time: string;
      @Property({ type: 'json' }) data: { any: string };
      @Property({ type: types.array }) tags: string[];
      @Property({ type: types.blob }) bytes: Buffer;
      @Property({ type: 'Date', nullable: true }) closedAt: Date | null;
      @Enum(() => Colour) colour: Colour;
      @Enum({ items: () => Size }) size: Size;
      @Enum({ items: ['a', 'b'] }) letter: 'a' | 'b';
      @Enum({ items: () => Colour, array: true }) colours: Colour[];
    }
    const before = many(Sample);
    const orm = await open([Sample]);

    expect(many(Sample).map((each) => ({ ...each }))).to.eql(before.map((each) => ({ ...each })));
    for (const each of before) {
      expect(each.code).to.have.length.within(1, 5);
      expect(each.currency).to.have.length.within(1, 3);
      expect(each.small).to.be.within(0, 65_535);
      expect(each.tiny).to.be.within(-128, 127);
      expect(each.price).to.match(/^-?\d\d?(\.\d\d?)?$/);
      expect(Math.abs(each.weight)).to.be.below(100);
      expect(each.closedAt).to.eql(CLOCK);
      expect(each.size).to.be.oneOf([0, 1]);
    }
    const exact = Object.keys(before[0]).filter((name) => !['price', 'weight'].includes(name));
    await expectSaved(orm, before, exact as (keyof Sample)[]);
  });

  it('follow the decorator where the compiler emits no type', async () => {
    class Bare {
      id;
      price;
      big;
      at;
      numbers;
      words;
    }
    PrimaryKey({ type: 'number' })(Bare.prototype, 'id');
    Property({ type: types.decimal })(Bare.prototype, 'price');
    Property({ type: types.bigint })(Bare.prototype, 'big');
    Property({ type: Date })(Bare.prototype, 'at');
    Property({ type: 'number[]' })(Bare.prototype, 'numbers');
    Property({ type: types.array })(Bare.prototype, 'words');
    Entity()(Bare);

    const [bare] = many(Bare);
    const kinds = [bare.id, bare.price, bare.big, bare.numbers[0]].map((value) => typeof value);
    expect(kinds).to.eql(['number', 'string', MAJOR === 5 ? 'string' : 'bigint', 'number']);
    await expectSaved(await open([Bare]), [bare], ['id', 'at', 'words']);
  });

  it('keep keys unique, also in a base class and an embeddable', async () => {
    @Embeddable()
    class Badge {
      @Property({ type: 'tinyint', unique: true }) number: number;
    }
    abstract class Keyed {
      @PrimaryKey() id: number;
      @Property({ length: 1, unique: true }) initial: string;
    }
    @Entity()
    @Unique({ properties: ['row', 'colour'] })
    class Seat extends Keyed {
      @Property({ type: 'tinyint' }) row: number;
      @Enum(() => Colour) colour: Colour;
      @Property({ type: 'tinyint' }) @Unique() rank: number;
      @Embedded(() => Badge) badge: Badge;
    }
    const seats = new Fixture().build(Seat).createMany(30);
    await expectSaved(await open([Seat, Keyed, Badge]), seats, ['id', 'initial', 'rank', 'badge']);
    expect(Math.min(...seats.map(({ id }) => id))).to.be.above(2 ** 29);

    const rowOne = new Fixture().build(Seat).with('row', 1);
    expect(failure(() => rowOne.createMany(3)).code).to.equal('EXHAUSTED');
  });

  it('leave to the database what it computes', async () => {
    @Entity()
    class Counter {
      @PrimaryKey() id: number;
      @Property({ type: 'smallint' }) count: number;
      @Property({ columnType: 'integer generated always as (count * 2) stored', nullable: true })
      twice?: number;
      @Property({ version: true }) version: number;
      @Formula('count + 1') next?: number;
      @Property({ persist: false }) get label(): string {
        return `#${this.count}`;
      }
      @Property({ name: 'shout' }) getShout(): string {
        return '!';
      }
    }
    const [counter] = many(Counter);
    expect([counter.twice, counter.version, 'shout' in counter]).to.eql([undefined, 1, false]);
    const [row] = await saved(await open([Counter]), [counter]);
    expect([row.twice, row.next]).to.eql([counter.count * 2, counter.count + 1]);
  });

  it('meet their checks', async () => {
    @Entity()
    @Check({ expression: (columns: any) => `${columns.startsAt} < ${columns.endsAt}` })
    class Offer {
      @PrimaryKey() id: number;
      @Property({ check: 'per_cent between 1 and 9' }) perCent: number;
      @Property({ fieldName: 'qty' }) @Check({ expression: 'qty > 0' }) quantity: number;
      @Property() startsAt: Date;
      @Property() endsAt: Date;
    }
    const offers = many(Offer);
    expect(offers.every((it) => it.perCent < 10 && it.quantity > 0 && it.startsAt < it.endsAt)).to.equal(
      true,
    );
    await expectSaved(await open([Offer]), offers, ['perCent', 'quantity']);
  });

  it('hold embeddables: inline, as JSON, in arrays and of several classes', async () => {
    @Embeddable()
    class Point {
      @Property({ type: 'smallint' }) x: number;
    }
    @Embeddable()
    class Place {
      @Property({ length: 4 }) zip: string;
      @Embedded(() => Point) point: Point;
    }
    @Embeddable({ abstract: true, discriminatorColumn: 'kind' })
    abstract class Pet {
      @Enum({ items: ['cat', 'dog'] }) kind: string;
    }
    @Embeddable({ discriminatorValue: 'cat' })
    class Cat extends Pet {
      @Property({ nullable: true }) lives?: number;
    }
    @Embeddable({ discriminatorValue: 'dog' })
    class Dog extends Pet {
      @Property({ nullable: true }) barks?: boolean;
    }
    @Entity()
    class Home {
      @PrimaryKey() id: number;
      @Embedded() place: Place;
      @Embedded(() => Place, { object: true, nullable: true }) former?: Place;
      @Embedded(() => Point, { array: true }) corners: Point[];
      @Embedded(() => [Cat, Dog]) pet: Cat | Dog;
    }
    const homes = many(Home);
    const orm = await open([Home, Place, Point, Pet, Cat, Dog]);
    const rows = await saved(orm, homes);
    for (const [index, { place, former, corners, pet }] of homes.entries()) {
      expect(rows[index]).to.deep.include({ place, former, corners });
      expect(rows[index].pet).to.be.instanceOf(pet.constructor);
    }
    expect(new Set(homes.map(({ pet }) => pet.constructor))).to.eql(new Set([Cat, Dog]));
    expect(new Fixture().build(Home).with('pet.kind', 'dog').create().pet).to.be.instanceOf(Dog);
    const [sparse] = many(Home, 1, { optionals: 0 });
    expect([sparse.former, sparse.place.point.constructor]).to.eql([undefined, Point]);
  });

  it('meet validators and Swagger on the same class', async () => {
    @Entity()
    class Member {
      @PrimaryKey() id: number;
      @IsEmail() @Property({ length: 30, unique: true }) email: string;
      @Max(120) @ApiProperty({ minimum: 100 }) @Property({ type: 'tinyint' }) age: number;
      @IsOptional() @Property() name: string;
    }
    for (const { email, age, name } of validOnes(Member, { optionals: 0 })) {
      expect(email).to.have.length.at.most(30);
      expect(age).to.be.within(100, 120);
      expect(name).to.be.a('string');
    }
    await expectSaved(await open([Member]), many(Member), ['email', 'age']);
  });

  it("hold a plain string to MikroORM's 255 characters, unless the database has no such limit", () => {
    @Entity()
    class Essay {
      @PrimaryKey() id: number;
      @MinLength(300) @Property() body: string;
    }
    expect(failure(() => many(Essay)).message).to.include('varchar(255)');
    expect(many(Essay, 1, { database: 'sqlite' })[0].body).to.have.length.at.least(300);
  });

  it('give a custom type a value of the declared class, and never a guess', async () => {
    class UrlType extends Type<URL, string> {
      override convertToDatabaseValue = (value: URL) => value.href;
      override convertToJSValue = (value: string) => new URL(value);
      override getColumnType = () => 'text';
    }
    @Entity()
    class Link {
      @PrimaryKey() id: number;
      @Property({ type: UrlType }) url: URL;
    }
    Reflect.defineMetadata('design:type', URL, Link.prototype, 'url');
    await expectSaved(await open([Link]), many(Link), ['url']);

    @Entity()
    class VagueLink {
      @PrimaryKey() id: number;
      @Property({ type: new UrlType() }) url: { href: string };
    }
    const { code, message } = failure(() => many(VagueLink));
    expect(code).to.equal('NO_METADATA');
    expect(message).to.include('VagueLink.url').and.include('UrlType');
  });

  it('wrap a lazy column in a reference', async function () {
    if (MAJOR === 5) this.skip();
    @Entity()
    class Article {
      @PrimaryKey() id: number;
      @Property({ type: 'text', ref: true, lazy: true }) body: Ref<string>;
    }
    const [article] = many(Article);
    const text = await article.body.load();
    const [row] = await saved(await open([Article]), [article], ['body']);
    expect(row.body.unwrap()).to.be.a('string').and.equal(text);
  });

  it('are read from an EntitySchema once it is discovered', async () => {
    class Note {
      id: number;
      title: string;
      colour: Colour;
    }
    const properties = {
      id: { type: 'number', primary: true },
      title: { type: 'string', length: 6 },
      colour: { enum: true, items: () => Colour },
    } as const;
    const orm = await open([new EntitySchema<Note>({ class: Note, properties })]);
    const notes = many(Note);
    expect(notes[0].title).to.have.length.within(1, 6);
    await expectSaved(orm, notes, ['id', 'title', 'colour']);
  });
});
