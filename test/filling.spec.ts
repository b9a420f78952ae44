import { randomUUID } from 'node:crypto';
import { ApiProperty } from '@nestjs/swagger';
import { expect } from 'chai';
import { Type } from 'class-transformer';
import {
  IsArray,
  IsEmail,
  IsInt,
  IsOptional,
  IsString,
  Min,
  ValidateBy,
  ValidateNested,
  validateSync,
} from 'class-validator';
import { Column, Entity, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';
import { Fixture, FixtureError } from '../src';

describe('fill', () => {
  class Login {
    @IsEmail() email: string;
    @IsString() password: string;
    @ValidateBy({
      name: 'same',
      validator: { validate: (value, args) => value === args?.object['password'] },
    })
    again: string;
    @IsOptional() @IsString() note: string | null;
  }
  class Team {
    @IsString() name: string;
    @ValidateNested({ each: true }) @Type(() => Login) logins: Login[];
    @IsOptional() @Type(() => Team) parent: Team;
  }

  it('fills what is undefined, around what is set, in the very object', () => {
    const login = Object.assign(new Login(), { password: 'secret', note: null });
    expect(new Fixture().fill(login)).to.equal(login);
    expect(login).to.include({ password: 'secret', again: 'secret', note: null });
    expect(validateSync(login)).to.deep.equal([]);
  });

  it('goes into the instances that it holds, and round no cycle', () => {
    const login = new Login();
    const team = Object.assign(new Team(), { logins: [login] });
    team.parent = team;
    new Fixture().fill(team);
    expect(team.logins).to.have.ordered.members([login]);
    expect(team.parent).to.equal(team);
    expect(validateSync(team)).to.deep.equal([]);
  });

  it("gives a subtype its discriminator's value", () => {
    class Channel {
      @IsString() kind: string;
    }
    class Sms extends Channel {}
    class Alert {
      @ValidateNested()
      @Type(() => Channel, { discriminator: { property: 'kind', subTypes: [{ name: 'sms', value: Sms }] } })
      via: Channel;
    }
    expect(new Fixture().fill(Object.assign(new Alert(), { via: new Sms() })).via.kind).to.equal('sms');
  });

  it('follows customize only where nothing is set, and replays', () => {
    const filled = () =>
      new Fixture({ seed: 1 })
        .customize(Login, (b) => b.with({ email: 'a@example.com', password: 'other' }))
        .fill(Object.assign(new Login(), { password: 'mine' }));
    expect(filled()).to.include({ email: 'a@example.com', password: 'mine' });
    expect(filled()).to.deep.equal(filled());
  });

  it('keeps a relation and its key in agreement', () => {
    @Entity()
    class Shelf {
      @PrimaryGeneratedColumn() id: number;
    }
    @Entity()
    class Book {
      @PrimaryGeneratedColumn() id: number;
      @Column() shelfId: number;
      @ManyToOne(() => Shelf) shelf: Shelf;
    }
    const fixture = new Fixture();
    expect(fixture.fill(Object.assign(new Book(), { shelfId: 3 })).shelf.id).to.equal(3);
    const book = fixture.fill(Object.assign(new Book(), { shelf: new Shelf() }));
    expect(book.shelfId).to.be.a('number').and.equal(book.shelf.id);
  });

  it('refuses what has no class, or cannot change', () => {
    for (const object of [{}, [], Object.freeze(new Login())])
      expect(() => new Fixture().fill(object)).to.throw(FixtureError, /fill needs an instance/);
  });
});

describe("defaults: 'keep'", () => {
  class Query {
    @IsInt() page = 1;
    @Min(5) tooSmall: number = 0;
    @ApiProperty({ default: ['new'] }) @IsString({ each: true }) tags: string[];
    @ApiProperty({ default: 'none' }) @IsEmail() email: string;
    @IsString() id: string = randomUUID();
    @Type(() => Date) at: Date = new Date();
  }
  const fixture = () => new Fixture({ seed: 1, clock: new Date(0), defaults: 'keep' });

  it('uses a valid initialiser or default, and replaces an invalid one', () => {
    const [first, second] = fixture().createMany(Query, 2);
    expect([first.page, first.tags]).to.deep.equal([1, ['new']]);
    expect(first.tags).not.to.equal(second.tags);
    expect(validateSync(first)).to.deep.equal([]);
    expect(new Fixture({ seed: 1 }).create(Query).page).not.to.equal(1);
  });

  it('replaces an initialiser that a seed could not bring back', () => {
    expect(fixture().create(Query)).to.deep.equal(fixture().create(Query));
    expect(fixture().create(Query).at).to.deep.equal(new Date(0));
  });

  it('gives way to an override, and to a unique key', () => {
    @Entity()
    class Tag {
      @PrimaryGeneratedColumn() id: number;
      @Column({ unique: true }) name: string = 'untitled';
    }
    expect(fixture().build(Query).with('page', 4).create().page).to.equal(4);
    expect(
      new Set(
        fixture()
          .createMany(Tag, 5)
          .map(({ name }) => name),
      ).size,
    ).to.equal(5);
  });
});

describe('strict', () => {
  class Vague {
    @IsOptional() @IsArray() list: number[];
  }
  class Outer {
    @IsOptional() @ValidateNested() inner: Vague;
  }

  it('refuses a guess, however optional, and offers the types first', () => {
    expect(() => new Fixture({ strict: true }).create(Outer))
      .to.throw(
        FixtureError,
        /Outer\.inner\.list: nothing tells the elements' type.*\n.*\n {2}import 'class-fixture\/types';/,
      )
      .with.property('code', 'NO_METADATA');
  });

  it('takes a value that is given, and still explains', () => {
    const fixture = Fixture.configuration().strict().fixture();
    expect(fixture.build(Vague).with('list', [1]).create().list).to.deep.equal([1]);
    expect(fixture.explain(Vague).properties[0].notes.join()).to.match(/guessed.*class-fixture\/types/);
  });
});
