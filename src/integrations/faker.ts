// `class-fixture/faker`: faker's values on the fixture's seed and clock.
import type { Fixture } from '../fixture';
import { Gen } from '../gen/gen';
import { badArgument, checkFunction } from '../gen/options';
import type { Scope } from '../gen/scope';
import { settingsOf } from '../api/options';
import { isObject } from '../support/values';
import { show } from '../support/words';
import { type LocalisedFaker, realText } from './faker-texts';

/** What is used of a faker, version 8 or later. It is spelt out so that faker's types aren't needed. */
export interface FakerLike {
  seed(seed: number[]): unknown;
  setDefaultRefDate(source: () => Date): void;
  readonly number: { float(): number };
}

type FakerClass<F> = new (options: { locale: unknown; randomizer: object }) => F;

/** Runs a callback on a private faker, which draws from the scope's stream and reads the scope's clock. */
type Twin<F> = <T>(scope: Scope, use: (faker: F) => T) => T;

const twins = new WeakMap<FakerLike, unknown>();

/**
 * A `Gen` of what faker makes, on the fixture's seed and clock. The callback gets a private faker with the
 * same locale, so the seed and reference date of the one passed in stay as they are.
 */
export function fake<F extends FakerLike, T>(faker: F, make: (faker: F) => T): Gen<T> {
  checkFaker('fake', faker);
  checkFunction('fake', make);
  const twin = sharedTwinOf(faker);
  return new Gen((scope) => twin(scope, make));
}

/**
 * A set-up function for `fixture.use`. It turns on `values: 'plausible'`, with names, addresses and prose in the
 * faker's locale. They follow the fixture's seed, and leave the faker that is passed in as it is.
 */
export function realistic(faker: FakerLike & { readonly person: object }): (fixture: Fixture) => void {
  checkFaker('realistic', faker);
  if (!isObject(faker.person)) {
    const fix = "Pass one with a locale: import { faker } from '@faker-js/faker'.";
    throw badArgument('realistic', 'this faker has no names, addresses or prose.', fix);
  }
  const twin = sharedTwinOf(faker as FakerLike & LocalisedFaker);
  const realisticText = (kind: string, scope: Scope): string | undefined =>
    twin(scope, (own) => realText(own, kind));
  return ({ state }) => {
    state.settings = { ...settingsOf({ values: 'plausible' }, state.settings), realisticText };
  };
}

function checkFaker(caller: string, faker: FakerLike): void {
  if (isObject(faker) && typeof faker.seed === 'function' && typeof faker.setDefaultRefDate === 'function')
    return;
  const fix = "Pass the instance: import { faker } from '@faker-js/faker'.";
  throw badArgument(caller, `expected a faker of version 8 or later, but got ${show(faker)}.`, fix);
}

function sharedTwinOf<F extends FakerLike>(faker: F): Twin<F> {
  if (!twins.has(faker)) twins.set(faker, twinOf(faker));
  return twins.get(faker) as Twin<F>;
}

function twinOf<F extends FakerLike>(faker: F): Twin<F> {
  let current: Scope | undefined;
  const scopeInUse = (): Scope => {
    if (current) return current;
    const fix = 'Make the value before the callback returns, and before any await.';
    throw badArgument('fake', 'its faker was used after the callback had returned.', fix);
  };

  let takesRandomizer = false;
  let next = (): number => {
    takesRandomizer = true;
    return 0;
  };
  const randomizer = { next: () => next(), seed: () => {} };
  const twin = new (faker.constructor as FakerClass<F>)({
    locale: (faker as { rawDefinitions?: unknown }).rawDefinitions,
    randomizer,
  });
  // Before 8.2 there is no such option, but a field that takes the same object.
  if ('_mersenne' in twin) Object.assign(twin, { _mersenne: randomizer });
  twin.number.float();
  next = () => scopeInUse().random.float();
  twin.setDefaultRefDate(() => new Date(scopeInUse().now));

  return (scope, use) => {
    const outer = current;
    current = scope;
    try {
      // In a subclass that drops the option, the only way in is the slower one: a new seed.
      if (!takesRandomizer) twin.seed([scope.random.bits() >>> 0, scope.random.bits() >>> 0]);
      return use(twin);
    } finally {
      current = outer;
    }
  };
}
