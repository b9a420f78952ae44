import { faker, fakerAZ, fakerDE, fakerJA, simpleFaker } from '@faker-js/faker';
import { expect } from 'chai';
import * as v from 'class-validator';
import fc from 'fast-check';
import { Column, Entity } from 'typeorm';
import { Fixture } from '../../src';
import { WORDS } from '../../src/constraints/plausible/words';
import { realistic } from '../../src/integrations/faker';
import { type LocalisedFaker, realText } from '../../src/integrations/faker-texts';
import { toArbitrary } from '../../src/integrations/fast-check';
import { allMatch, classNaming, manyValid, plausibleFixture } from '../constraints/plausible/support';
import { CLOCK, failure, faultsOf } from '../judge';

class CreateUserDto {
  @v.IsString() firstName: string;
  @v.IsString() lastName: string;
  @v.IsString() name: string;
  @v.IsEmail() email: string;
  @v.IsEmail() backupEmail: string;
  @v.IsString() city: string;
  @v.IsString() state: string;
  @v.Length(120, 140) bio: string;
  @v.IsInt() age: number;
}

const fixtureOf = (source = faker, options = {}): Fixture =>
  new Fixture({ seed: 1, clock: CLOCK, ...options }).use(realistic(source));
const valuesOf = (name: string, ...decorators: PropertyDecorator[]): string[] =>
  manyValid(classNaming(name, String, ...decorators), fixtureOf()).map((object) => object[name]);

describe('realistic', () => {
  it("gives names, addresses and prose in the faker's locale, and plausible values otherwise", () => {
    for (const user of manyValid(CreateUserDto, fixtureOf(fakerJA))) {
      for (const text of [user.firstName, user.name, user.city, user.bio]) expect(text).to.match(/^[^ -~]/);
      expect(user.email).to.match(/@example\.com$/);
      expect(user.state).to.match(/^state-/);
      expect(user.age).to.be.within(18, 80);
    }
  });

  it('makes one person of the properties that describe one', () => {
    const users = manyValid(CreateUserDto, fixtureOf());
    for (const { firstName, lastName, name, email, backupEmail } of users) {
      expect(name).to.include(firstName).and.include(lastName);
      expect(email).to.include(firstName.toLowerCase().slice(0, 2));
      expect(backupEmail).not.to.equal(email);
    }
    expect(new Set(users.map(({ name }) => name)).size).to.equal(30);
  });

  it('tells by the class what a name is the name of', () => {
    class CategoryEntity {
      @v.IsString() name: string;
    }
    const names = manyValid(CategoryEntity, fixtureOf()).map(({ name }) => name);
    expect(faker.definitions.commerce.department).to.include.members(names);
    expect(fixtureOf().explain(CategoryEntity).properties[0].notes).to.eql([
      'plausible: the word "name" in CategoryEntity, from faker',
    ]);
  });

  it('keeps to the constraints, and makes a text up where none of faker passes', () => {
    allMatch(valuesOf('firstName', v.MaxLength(6)), /^[A-Z]/);
    allMatch(valuesOf('company', v.MaxLength(12)), /^[A-Z].*\w$/);
    allMatch(valuesOf('city', v.IsUppercase()), /^[A-Z]\D+$/);
    allMatch(valuesOf('username', v.Matches(/^\w+$/)), /^(?!username)/);
    allMatch(valuesOf('firstName', v.MinLength(40)), /^firstName-/);
    allMatch(valuesOf('name', v.IsUUID()), /^[\da-f-]{36}$/);
    const address = Object.defineProperty(classNaming('state', String, v.IsString()), 'name', {
      value: 'Address',
    });
    expect(fixtureOf(fakerAZ).create(address).state).to.match(/^state-/);
  });

  it('goes on where a unique key has used up what faker has', () => {
    @Entity()
    class Category {
      @Column({ unique: true }) name: string;
    }
    const names = fixtureOf()
      .createMany(Category, 100)
      .map(({ name }) => name);
    expect(new Set(names).size).to.equal(100);
    expect(faker.definitions.commerce.department).to.include.members(names.slice(0, 5));
  });

  it('follows the seed alone, and changes no other fixture', () => {
    const plain = plausibleFixture().create(CreateUserDto);
    const first = fixtureOf(fakerDE).createMany(CreateUserDto, 3);
    fakerDE.seed(7);
    const next = fakerDE.number.int();
    fakerDE.seed(7);
    expect(fixtureOf(fakerDE).createMany(CreateUserDto, 3)).to.eql(first);
    expect(fakerDE.number.int()).to.equal(next);
    expect(plausibleFixture().create(CreateUserDto)).to.eql(plain);
  });

  it('keeps the options that were given', () => {
    const type = classNaming('tags', Array, v.IsString({ each: true }));
    expect(fixtureOf().create(type).tags.length).to.be.within(1, 3);
    expect(fixtureOf(faker, { collectionSizeRange: [7, 7] }).create(type).tags).to.have.length(7);
  });

  it('shrinks to a valid object', () => {
    const property = fc.property(toArbitrary(CreateUserDto, fixtureOf()), ({ age }) => age < 30);
    const [user] = fc.check(property, { seed: 1 }).counterexample ?? [];
    expect([user?.age, faultsOf(user)]).to.eql([30, []]);
  });

  it('has a text for every kind in the table', () => {
    for (const { real } of Object.values(WORDS.texts))
      if (real) expect(realText(faker as LocalisedFaker, real), real).to.be.a('string');
  });

  it('refuses what is no faker with a locale', () => {
    expect(failure(() => realistic({} as never)).message).to.include('expected a faker');
    expect(failure(() => realistic(simpleFaker as never)).message).to.include('no names');
  });
});
