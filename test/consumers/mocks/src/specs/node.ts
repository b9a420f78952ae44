import { Fixture, withFixture } from 'class-fixture';
import assert from 'node:assert/strict';
import { it, mock } from 'node:test';
import { User } from '../user';
import { failOnResult, setUp } from './support';

void it("gives data, from node:test's spies", async () => {
  const { unit, mailer } = setUp(new Fixture());
  const { user, receipt } = await unit.invite('ada@example.com');
  assert.ok(user instanceof User);
  assert.deepEqual([user.email, receipt.state, typeof unit.port()], ['ada@example.com', 'queued', 'number']);
  assert.equal(mailer.send.mock.callCount(), 1);
});

void it('gives the default result again after each kind of reset', async () => {
  const { unit, users } = setUp(new Fixture());
  const user = await unit.find(1);
  for (const reset of [() => users.findOneBy.mock.restore(), () => mock.restoreAll(), () => mock.reset()]) {
    users.findOneBy.mock.mockImplementation(async () => null);
    await assert.rejects(unit.find(1), /Not Found/);
    reset();
    assert.equal(await unit.find(1), user);
  }
});

void it(
  'fails on a result',
  withFixture([], () => failOnResult(new Fixture())),
);
