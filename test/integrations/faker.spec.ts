import { execFileSync } from 'node:child_process';
import { en, faker, Faker, fakerJA, simpleFaker } from '@faker-js/faker';
import { expect } from 'chai';
import { gen, type Gen } from '../../src/gen';
import { fake } from '../../src/integrations/faker';
import { DAY, draw, expectError, hasType, NOW } from '../gen/support';

describe('fake', () => {
  const name = fake(faker, (f) => f.person.fullName());
  hasType<Gen<string>>()(name);

  it("follows the seed, not the state of the user's faker", () => {
    const names = name.sample(50, 1);
    faker.seed(99);
    expect(name.sample(50, 1)).to.deep.equal(names);
    expect(new Set([...names, ...name.sample(50, 2)]).size).to.be.above(95);
  });

  it("leaves the user's faker as it was", () => {
    const own = new Faker({ locale: en });
    own.setDefaultRefDate(new Date(0));
    const next = (between: () => unknown): unknown[] => {
      own.seed(5);
      return [own.number.int(), void between(), own.number.int(), own.date.soon()];
    };
    expect(next(() => fake(own, (f) => f.date.past()).sample(5))).to.deep.equal(next(() => {}));
  });

  it('follows the clock', () => {
    for (const date of draw(
      fake(faker, (f) => f.date.recent({ days: 1 })),
      50,
    )) {
      expect(+date).to.be.within(NOW - DAY, NOW);
    }
  });

  it('keeps the locale, and works without one', () => {
    expect(fakerJA.definitions.location.state).to.include.members(
      fake(fakerJA, (f) => f.location.state()).sample(20, 1),
    );
    expect(fake(simpleFaker, (f) => f.string.numeric(4)).sample(1, 1)[0]).to.match(/^\d{4}$/);
  });

  it('seeds a faker that takes no randomizer', () => {
    class English extends Faker {
      constructor() {
        super({ locale: en });
      }
    }
    const ids = (): string[] => fake(new English(), (f) => f.string.uuid()).sample(20, 1);
    expect(ids()).to.deep.equal(ids());
    expect(new Set(ids()).size).to.equal(20);
  });

  it('keeps its value when a sibling field is added, or another draw comes between', () => {
    const [alone] = draw(gen.object({ name }), 1);
    const nested = fake(faker, (f) => name.sample(1) && f.person.fullName());
    expect(draw(gen.object({ other: name, name: nested }), 1)[0].name).to.equal(alone.name);
  });

  it('refuses what is not a faker, and a use that the seed could not replay', () => {
    expectError(() => fake({ faker } as never, String), 'INVALID_OPTION', /Pass the instance/);
    expectError(() => fake(faker, 'name' as never), 'INVALID_OPTION', /function/);
    const [late] = fake(faker, (f) => () => f.number.int()).sample(1);
    expectError(late, 'INVALID_OPTION', /after the callback/);
  });

  it('never loads faker itself', () => {
    const script = 'require(process.argv[1]); console.log(Object.keys(require.cache).join())';
    const loaded = execFileSync(process.execPath, [
      '-e',
      script,
      require.resolve('../../src/integrations/faker'),
    ]);
    expect(String(loaded)).to.include('faker.js').and.not.include('@faker-js');
  });
});
