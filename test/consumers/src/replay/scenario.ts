import assert from 'node:assert/strict';
import { Fixture, gen, withFixture } from 'class-fixture';
import { Order } from '../order';
import { fail, messageOf, pause, record } from './record';
import { fixture, helperOrder, rowNumber, seat, seeded } from './shared';

type Define = (title: string, body: () => any) => unknown;
type Hook = (body: () => any) => unknown;

export interface Runner {
  describe: Define;
  it: Define;
  /** Defines a test that is tried twice. */
  retried: Define;
  concurrent?: Define;
  beforeAll: Hook;
  beforeEach: Hook;
  afterEach: Hook;
  /** Stops the clock where it is, moves it on by a day, and returns what undoes it. */
  fakeTimers: () => () => void;
}

/** The same tests for each runner with a set-up file. A test's title holds the name that it fails with. */
export function defineScenario(file: string, runner: Runner): void {
  const { describe, it, beforeAll, beforeEach, afterEach } = runner;
  const atLoad = new Fixture().create(Order);

  describe(`${file} orders`, () => {
    const inDescribe = fixture.create(Order);
    let inBeforeAll: unknown;
    let inBeforeEach: unknown;
    const seen = () => ({
      around: [helperOrder, atLoad, inDescribe, inBeforeAll],
      own: [inBeforeEach, fixture.create(Order), new Fixture().create(Order), gen.uuid().sample(2)],
      seeded: seeded.create(Order),
      rows: fixture.createMany(rowNumber, 2),
      seats: fixture.createMany(seat, 2),
    });

    beforeAll(() => void (inBeforeAll = fixture.create(Order)));
    beforeEach(() => void (inBeforeEach = fixture.create(Order)));

    it('passes', () => record(`${file}-passes`, seen()));
    it('twin', () => record(`${file}-twin1`, seen()));
    it('twin', () => record(`${file}-twin2`, seen()));
    it(`${file}-plain`, () => fail(`${file}-plain`, seen()));
    it(`${file}-late`, async () => {
      await pause(5);
      record(`${file}-late`, seen());
      assert.equal(1, 2, messageOf(`${file}-late`));
    });
    it(
      `${file}-injected`,
      withFixture([Order, Number], (order, n) => fail(`${file}-injected`, [order, n, seen()])),
    );
    it(`${file}-faked`, () => {
      const restore = runner.fakeTimers();
      const [now, order] = [Date.now(), new Fixture().create(Order)];
      restore();
      if (!process.env.FIXTURE_SEED) assert.equal(order.placedAt.getTime(), now);
      fail(`${file}-faked`, order);
    });
    runner.retried(`${file}-retried`, () => fail(`${file}-retried`, seen()));
  });

  describe(`${file}-before-all`, () => {
    beforeAll(() => fail(`${file}-before-all`, [fixture.create(Order), fixture.create(rowNumber)]));
    it('never runs', () => undefined);
  });

  describe(`${file}-after-each`, () => {
    afterEach(() => fail(`${file}-after-each`, fixture.create(Order)));
    it('passes', () => void fixture.create(Order));
  });

  const { concurrent } = runner;
  if (!concurrent) return;
  describe(`${file} at once`, () => {
    for (const name of [`${file}-first`, `${file}-second`]) {
      concurrent(name, async () => {
        const values = [];
        for (let turn = 0; turn < 3; turn++) {
          values.push(fixture.create(Order), fixture.create(rowNumber));
          await pause(3);
        }
        fail(name, values);
      });
    }
  });
}
