// Run by mocha-replay.spec.ts in a mocha of its own.
import { expect } from 'chai';
import { Fixture } from '../../../src';

const fixture = new Fixture();
const draw = (name: string) =>
  console.log(`drew <${name}> ${fixture.create(String)} ${+fixture.create(Date)}`);

describe('sample', () => {
  it('passes', () => draw('passes'));

  it('labelled', () => {
    draw('labelled');
    expect({ a: 1 }, 'label').to.deep.equal({ a: 2 });
  });

  it('timeout', (_done) => draw('timeout')).timeout(20);

  it('uncaught', (_done) => {
    setTimeout(() => {
      draw('uncaught');
      throw new Error('late');
    });
  });

  it('callback', (done) => {
    draw('callback');
    done(new Error('given'));
  });

  it('skips', function () {
    draw('skips');
    this.skip();
  });

  it('idle', () => expect.fail('drew nothing'));
});
