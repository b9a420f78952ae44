import { AssertionError } from 'node:assert';
import { expect } from 'chai';
import { withFixture } from '../../src';
import { failureOf, tokenIn } from './support';

const throwing = (thrown: unknown) =>
  failureOf(
    withFixture([Number], () => {
      throw thrown;
    }),
  );

describe('the hint on a failure', () => {
  const errors = {
    'an error': new RangeError('$& costs $1'),
    'an error without a message': new Error(),
    'an error whose message changed': Object.assign(new Error('old'), { message: 'new' }),
    'an assertion': new AssertionError({ actual: 1, expected: 2, operator: '===' }),
    'a DOMException': new DOMException('stopped', 'AbortError'),
  };
  for (const [name, error] of Object.entries(errors)) {
    it(`goes into the message and the stack of ${name}, once`, async () => {
      const { message } = error;
      await throwing(error);
      expect(await throwing(error)).to.equal(error);
      expect(error.message).to.equal(`${message}\n\nReplay with FIXTURE_SEED=${tokenIn(error.message)}`);
      expect(error.stack?.split('FIXTURE_SEED')).to.have.length(2);
      expect(error.stack).to.match(/FIXTURE_SEED=\S+\n\s+at /);
    });
  }

  for (const thrown of ['text', undefined, [{ property: 'name' }], Object.freeze(new Error('frozen'))]) {
    it(`goes on an error that stands in for ${JSON.stringify(thrown)}`, async () => {
      const error = await throwing(thrown);
      expect(error.cause).to.equal(thrown);
      expect(error.message).to.contain('FIXTURE_SEED=');
    });
  }
});
