import type { Builder, Fixture } from '../index';
import { keyOfSeed, numberOfKey } from '../random/key';
import { formatToken } from '../random/token';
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
  // A token's seed has only digits and lower-case letters.
  const digits = numberOfKey(keyOfSeed(seed)).toString(36);
  process.env.FIXTURE_SEED = formatToken(`x${digits}`, clock.getTime(), new Map());
}

/** The fixture whose rules and templates a builder follows, which is where a set-up has to go. */
export function fixtureOf(builder: Builder<unknown>, like: Fixture): Fixture {
  return Object.create(like, { state: { value: builder.state } }) as Fixture;
}
