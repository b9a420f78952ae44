import { expect } from 'chai';
import { execFileSync } from 'node:child_process';
import { dirname, join } from 'node:path';

/** What `npx class-fixture ...` runs. */
function classFixture(line: string): string {
  const manifest = require.resolve('class-fixture/package.json');
  const bin = join(dirname(manifest), require(manifest).bin['class-fixture']);
  return execFileSync(process.execPath, [bin, ...line.split(' ')], { cwd: __dirname, encoding: 'utf8' });
}

const SIGN_UPS = 'sign-up.dto.js SignUpDto --setup setup.js --seed 7 --clock 2030-01-01';

describe('data for a load test', () => {
  it('is split over two machines, with no address twice', () => {
    const first = JSON.parse(classFixture(`${SIGN_UPS} --count 2`));
    const second = JSON.parse(classFixture(`${SIGN_UPS} --count 2 --start 2`));

    expect([...first, ...second].map(({ email }) => email)).to.deep.equal([
      'user1@example.com',
      'user2@example.com',
      'user3@example.com',
      'user4@example.com',
    ]);
  });

  it('includes requests that the server must refuse', () => {
    const cases = JSON.parse(classFixture(`${SIGN_UPS} --invalid`));

    const tooYoung = cases.find(({ path, constraint }) => path === 'age' && constraint === 'min');
    expect(tooYoung.payload.age).to.equal(17);
  });
});
