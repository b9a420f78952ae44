import type { Builder, Fixture } from '../index';
import { keyOfSeed } from '../random/key';
import { isObject } from '../support/values';

// A builder belongs to a fixture that the user's module made. This file brings that fixture in line with
// the command's options, and is the only part of the command that looks behind the public API.

const AS_RECIPE = Symbol.for('class-fixture.asRecipe');

/** By its mark, since it may come from another copy of the library. */
export function isBuilder(value: unknown): value is Builder<unknown> {
  return isObject(value) && AS_RECIPE in value;
}

/** Makes what a module draws as it loads, such as a frozen tenant, follow the command's seed and clock. */
export function seedOtherFixtures(seed: string, clock: Date): void {
  const digits = String(keyOfSeed(seed).lo >>> 0);
  // A token has no room for an instant before 1970.
  process.env.FIXTURE_SEED = `${digits}-${Math.max(0, clock.getTime()).toString(36)}`;
}

/** The fixture whose rules and templates a builder follows, which is where a set-up has to go. */
export function fixtureOf(builder: Builder<unknown>, like: Fixture): Fixture {
  return Object.create(like, { session: { value: builder.session } }) as Fixture;
}
