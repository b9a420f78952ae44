import { expect } from 'chai';
import { ArrayUnique, arrayUnique } from 'class-validator';
import { Fixture } from '../../src';
import { verdictOn } from '../../src/constraints/judge';
import { classWith } from '../judge';

describe('@ArrayUnique on a long array', () => {
  const numbers = Array.from({ length: 300 }, (_, index) => index + 1);
  const tails = [[], [1], [NaN], [0, -0], [null, undefined], [null, null], Array(1), [{}, {}], [-1]];

  for (const identifier of [undefined, Math.abs]) {
    it(`gets class-validator's verdict, ${identifier ? 'with' : 'without'} an identifier`, () => {
      const { model } = new Fixture().state.open().plan(classWith(Array, ArrayUnique(identifier)));
      const [check] = model.properties.get('value')!.validation.checks;
      for (const tail of tails) {
        const array = numbers.concat(tail);
        expect(verdictOn(check, array, {}), String(tail)).to.equal(arrayUnique(array, identifier));
      }
    });
  }
});
