import { Fixture } from 'class-fixture';
import { MessagePort } from 'node:worker_threads';
import { User } from '../user';
import { failOnResult, setUp } from './support';

// The types of the two runners' globals can't be in one project.
declare const it: any, expect: any, beforeEach: any, afterEach: any, jest: any, vi: any;
const runner = typeof vi === 'undefined' ? jest : vi;

// A question to the compiler is a string on a port. The runners post only objects.
const questions: string[] = [];
// oxlint-disable-next-line typescript/unbound-method -- it is applied to each port
const { postMessage } = MessagePort.prototype;
MessagePort.prototype.postMessage = function (...args: [unknown]) {
  if (typeof args[0] === 'string') questions.push(args[0]);
  postMessage.apply(this, args);
};
beforeEach(() => {
  if (questions.splice(0).length > 0) process.stdout.write('The compiler was asked before the tests.\n');
});
afterEach(() => {
  // To show a difference, Jest reads the getters of a mock's class, whose types no test names.
  if (!process.env.FAIL) expect(questions.splice(0)).toEqual([]);
});

it("gives data, from spies that the runner's matchers take", async () => {
  const { unit, users, mailer } = setUp(new Fixture());
  const { user, receipt } = await unit.invite('ada@example.com');
  expect(user).toBeInstanceOf(User);
  expect(user).toMatchObject({ email: 'ada@example.com', id: expect.any(Number) });
  expect(receipt.state).toBe('queued');
  expect(unit.port()).toEqual(expect.any(Number));
  expect(runner.isMockFunction(mailer.send)).toBe(true);
  expect(mailer.send).toHaveBeenCalledTimes(1);
  expect(mailer.send).toHaveBeenCalledWith('ada@example.com', `:${unit.port()}/users/${user.id}`);
  expect(users.create).toHaveReturnedWith(user);
  expect(users.findOneBy).not.toHaveBeenCalled();
});

it('takes a result, and a rejection', async () => {
  const { unit, users, mailer } = setUp(new Fixture());
  users.findOneBy.mockResolvedValueOnce(null);
  mailer.send.mockRejectedValue(new Error('down'));
  await expect(unit.find(1)).rejects.toThrow('Not Found');
  await expect(unit.find(1)).resolves.toBeInstanceOf(User);
  await expect(unit.invite('ada@example.com')).rejects.toThrow('down');
});

it('gives the default result again after each kind of reset', async () => {
  const { unit, users } = setUp(new Fixture());
  const user = await unit.find(1);
  for (const reset of [
    () => users.findOneBy.mockReset(),
    () => users.findOneBy.mockRestore(),
    () => runner.resetAllMocks(),
  ]) {
    users.findOneBy.mockResolvedValue(null);
    reset();
    expect(await unit.find(1)).toBe(user);
    expect(users.findOneBy).toHaveBeenCalledTimes(1);
  }
  runner.restoreAllMocks();
  expect(await unit.find(1)).toBe(user);
});

let earlier: ReturnType<typeof setUp>;

it('leaves a result behind', async () => {
  earlier = setUp(new Fixture());
  earlier.users.findOneBy.mockResolvedValue(null);
  await expect(earlier.unit.find(1)).rejects.toThrow('Not Found');
});

it('which the reset between tests takes away', async () => {
  expect(await earlier.unit.find(1)).toBeInstanceOf(User);
});

it('can be awaited, spread and compared', async () => {
  const { users, mailer } = setUp(new Fixture());
  expect(await Promise.resolve(users)).toBe(users);
  expect({ users }).toEqual({ users });
  expect({ ...mailer }).toEqual({ send: mailer.send });
  expect(users).not.toEqual(mailer);
  expect(users).not.toEqual(setUp(new Fixture()).users);
});

it("has a library's fields, and lists one once it is read", async () => {
  const { users } = setUp(new Fixture());
  expect(['manager' in users, Object.keys(users).includes('manager')]).toEqual([true, false]);
  expect(await users.manager.count(User)).toEqual(expect.any(Number));
  expect({ ...users }.manager).toBe(users.manager);
});

it('fails on a result', () => failOnResult(new Fixture()));

if (process.env.FAIL) {
  it('prints in toEqual', () => expect({ store: setUp(new Fixture()).users }).toEqual({ store: 1 }));

  it('prints in toBe', () => expect(setUp(new Fixture()).users).toBe(setUp(new Fixture()).mailer));

  it('prints in toHaveBeenCalledWith', () => {
    const spy = runner.fn();
    spy(setUp(new Fixture()).users);
    expect(spy).toHaveBeenCalledWith('another');
  });
}
