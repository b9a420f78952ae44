/// <reference types="mocha" />
import { Fixture } from 'class-fixture';
import assert from 'node:assert/strict';
import sinon, { type SinonStub } from 'sinon';
import { User } from '../user';
import { failOnResult, setUp } from './support';

declare module 'class-fixture' {
  interface Spy<F> extends SinonStub {}
}

const withSinon = () => new Fixture({ spy: (call) => sinon.stub().callsFake(call) });

it("gives data, from spies that sinon's assertions take", async () => {
  const { unit, users, mailer } = setUp(withSinon());
  const { user, receipt } = await unit.invite('ada@example.com');
  assert.ok(user instanceof User);
  assert.deepEqual([user.email, receipt.state, typeof unit.port()], ['ada@example.com', 'queued', 'number']);
  sinon.assert.calledOnceWithExactly(mailer.send, 'ada@example.com', `:${unit.port()}/users/${user.id}`);
  sinon.assert.callOrder(users.create, users.save, mailer.send);
  sinon.assert.notCalled(users.findOneBy);
});

it('takes a result for some arguments, and gives the default for the rest', async () => {
  const { unit, users } = setUp(withSinon());
  users.findOneBy.withArgs({ id: 2 }).resolves(null);
  await assert.rejects(unit.find(2), /Not Found/);
  assert.ok((await unit.find(1)) instanceof User);
});

it('gives the default result again after each kind of reset', async () => {
  const { unit, users } = setUp(withSinon());
  const user = await unit.find(1);
  for (const reset of [
    () => users.findOneBy.reset(),
    () => users.findOneBy.resetBehavior(),
    () => sinon.reset(),
  ]) {
    users.findOneBy.resolves(null);
    await assert.rejects(unit.find(1), /Not Found/);
    reset();
    assert.equal(await unit.find(1), user);
  }
});

it('fails on a result', () => failOnResult(withSinon()));

if (process.env.FAIL) {
  it('prints in calledWith', () => {
    const spy = sinon.spy();
    spy(setUp(withSinon()).users);
    sinon.assert.calledWith(spy, 'another');
  });
}
