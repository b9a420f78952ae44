import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect } from 'chai';
import { tokenIn } from '../replay/support';

function mocha(token: string, ...flags: string[]): string {
  const hooks = require.resolve('../../src/integrations/mocha');
  const args = ['--no-config', '--require', hooks, ...flags, join(__dirname, 'samples/failing.js')];
  const env = { ...process.env, FIXTURE_SEED: token };
  const { stdout, stderr } = spawnSync(process.execPath, [require.resolve('mocha/bin/mocha.js'), ...args], {
    env,
    encoding: 'utf8',
  });
  return stdout + stderr;
}

describe('class-fixture/mocha', () => {
  let output: string;
  const reportOf = (name: string) =>
    output.split(/\d\) sample\s+/).find((part) => part.startsWith(`${name}:`));
  const drawOf = (name: string, text: string) => new RegExp(`drew <${name}> (.+)`).exec(text)?.[1];
  before(() => void (output = mocha('')));

  for (const name of ['labelled', 'timeout', 'uncaught', 'callback']) {
    it(`replays the failure "${name}"`, () => {
      const again = mocha(tokenIn(reportOf(name)), '--grep', name);
      expect(drawOf(name, again)).to.be.a('string').and.equal(drawOf(name, output));
    });
  }

  it('prints one token for each failure that drew, and no other', () => {
    expect(output.match(/FIXTURE_SEED/g)).to.have.length(4);
    expect(reportOf('idle')).to.contain('drew nothing');
    expect(output).to.contain('1 passing').and.contain('1 pending');
  });
});
