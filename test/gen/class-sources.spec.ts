import { expect } from 'chai';
import { Type } from 'class-transformer';
import { IsInt, IsString, Max, Min, validateSync } from 'class-validator';
import { Fill, Fixture, gen, type Gen } from '../../src';
import { expectError, hasType, NOW } from './support';

class User {
  @IsInt() @Min(18) @Max(99) age: number;
}

describe('classes and builders as sources', () => {
  const places: Record<string, (source: typeof User | Gen<User>) => Gen<User>> = {
    of: (source) => gen.of(source),
    lazy: (source) => gen.lazy(() => source),
    from: (source) => gen.from(({ draw }) => draw(source)),
    oneOf: (source) => gen.oneOf(source),
    weighted: (source) => gen.weighted([1, source]),
    array: (source) => gen.array(source).map(([user]) => user),
    set: (source) => gen.set(source).map(([user]) => user),
    map: (source) => gen.map(String, source).map(([[, user]]) => user),
    record: (source) => gen.record(Number, source).map((users) => Object.values(users)[0]),
    tuple: (source) => gen.tuple(Date, source).map(([, user]) => user),
    object: (source) => gen.object({ source }).map((made) => made.source),
    stub: (source) => gen.stub<{ find(): User }>({ find: source }).map((stub) => stub.find()),
    flatMap: (source) => gen.int().flatMap(() => source),
    zip: (source) => gen.int().zip(source, (_, user) => user),
    or: (source) => gen.of(source).or(source),
  };

  for (const [name, place] of Object.entries(places)) {
    it(`work in ${name}`, () => {
      const users = place(User).sample(20, 1);
      expect(users.every((user) => user instanceof User && validateSync(user).length === 0)).to.equal(true);
      expect(new Set(users.map(({ age }) => age)).size).to.be.above(5);
      expect(place(User).sample(20, 1)).to.deep.equal(users);

      const builder = new Fixture().build(User).with('age', 30);
      hasType<Gen<User[]>>()(gen.array(builder));
      expect(place(builder as never).sample(1)[0])
        .to.be.instanceOf(User)
        .and.include({ age: 30 });
    });
  }

  it("follow the fixture's options and registrations", () => {
    const fixture = new Fixture({ clock: new Date(NOW), collectionSizeRange: [1, 1] });
    fixture.register(String, 'same');
    const made = fixture.create(gen.tuple(gen.array(String), Date, gen.future({ days: 1e-9 })));
    expect(made).to.deep.equal([['same'], new Date(NOW), new Date(NOW + 1)]);
  });

  it('keep unique and sequence for each fixture', () => {
    const source = gen.tuple(gen.sequence(), gen.boolean().unique());
    for (const fixture of [new Fixture(), new Fixture()]) {
      expect([fixture.create(source), fixture.create(source)].flat()).to.have.members([1, 2, true, false]);
      expectError(() => fixture.create(source), 'EXHAUSTED', /unique/);
    }
  });

  it('end at maxRecursion', () => {
    class Folder {
      @Fill(
        gen.array(
          gen.lazy(() => Folder),
          { maxLength: 1 },
        ),
      )
      children: Folder[];
    }
    const depthOf = ({ children }: Folder): number => (children.length > 0 ? 1 + depthOf(children[0]) : 0);
    for (const maxRecursion of [0, 1, 6]) {
      expect(depthOf(new Fixture({ maxRecursion }).create(Folder))).to.equal(maxRecursion);
    }
  });
});

describe('subclassOf', () => {
  abstract class Pet {
    @IsString() name: string;
  }
  class Cat extends Pet {
    @IsInt() lives: number;
  }
  class Dog extends Pet {
    @IsString() breed: string;
  }

  it('picks each decorated subclass, and never the base', () => {
    const types = gen
      .subclassOf(Pet)
      .sample(50, 1)
      .map((pet) => pet.constructor);
    expect([...new Set(types)]).to.have.members([Cat, Dog]);
  });

  it('sees a subclass that is decorated after an earlier draw, by any library', () => {
    class Plant {}
    const plants = gen.subclassOf(Plant);
    for (const decorate of [IsString(), Type(() => String), Fill(String)]) {
      class Kind extends Plant {}
      decorate(Kind.prototype, 'name');
      expect(plants.sample(50, 1).map((plant) => plant.constructor)).to.include(Kind);
    }
    expect(new Set(plants.sample(50, 1).map((plant) => plant.constructor)).size).to.equal(3);
  });

  it('says so where there is none', () => {
    expectError(() => gen.subclassOf(Cat).sample(1), 'NO_METADATA', /no decorated subclass of Cat/);
  });
});
