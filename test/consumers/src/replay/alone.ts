import { Fixture, withFixture } from 'class-fixture';
import { Order } from '../order';
import { fail, pause, record } from './record';

/** Tests that need no set-up file. */
export function defineAlone(it: (title: string, body: () => any) => unknown): void {
  const fixture = new Fixture();
  it(
    'passes',
    withFixture([Order], (order) => record('passes', [order, fixture.create(Order)])),
  );
  it(
    'sync',
    withFixture([Order, Number], (...values) => fail('sync', values)),
  );
  it(
    'awaits',
    withFixture([Order], async (order) => {
      await pause(5);
      fail('awaits', [order, fixture.create(Order)]);
    }),
  );
}
