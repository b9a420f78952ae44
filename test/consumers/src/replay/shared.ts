import { Fixture, gen } from 'class-fixture';
import { Order } from '../order';

/** One fixture for every spec file, with state that outlives a test. */
export const fixture = new Fixture();
export const seeded = new Fixture({ seed: 7 });
export const rowNumber = gen.sequence();
export const seat = gen.int({ min: 1, max: 40 }).unique();
export const helperOrder = fixture.create(Order);
