import { expect } from 'chai';
import { Fixture } from '../../src';
import { validatorOf } from '../../src/constraints/registry';
import { PARTS } from '../../src/api/parts';
import { DEFAULT_SETTINGS } from '../../src/plan/settings';
import { classWith, faultsOf, validOnes } from '../judge';
import { decorator, MARKERS, RULES } from './decorators';

const CONSTANT = ['Equals', 'IsEmpty'];

describe("class-validator's decorators", () => {
  it('are all found', () => expect(RULES.length + MARKERS.length).to.be.at.least(113));

  for (const name of RULES) {
    it(`@${name} is known, met alone and with each, varied, and broken`, () => {
      const Alone = classWith(Object, decorator(name));
      const [check] = PARTS.planner.catalog.read(Alone, DEFAULT_SETTINGS).properties.get('value')!.validation
        .checks;
      expect(validatorOf(check), 'an entry in src/constraints').to.not.equal(undefined);

      let time = Date.UTC(2000, 0);
      const values = validOnes(Alone, { clock: () => new Date((time += 1e9)) }).map(({ value }) =>
        JSON.stringify(value),
      );
      expect(new Set(values).size).to.be.at.least(CONSTANT.includes(name) ? 1 : 2);

      const Each = classWith(Array, decorator(name, { each: true }));
      for (const { value } of validOnes(Each, {}, 5)) expect(value).to.be.an('array').with.length.above(0);

      for (const type of [Alone, Each]) {
        const cases = new Fixture({ seed: 1 }).invalidCases(type);
        expect(cases).to.not.eql([]);
        for (const { value } of cases) expect(faultsOf(value)).to.eql([`value:${check.name}`]);
      }
    });
  }
});
