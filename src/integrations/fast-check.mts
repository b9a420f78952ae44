import type { Arbitrary } from 'fast-check';
import type { Fixture, Made, Source } from '../index.js';
import { toArbitrary as toCommonJsArbitrary } from './fast-check.js';

// fast-check declares its classes once for `require` and once for `import`. They work together, but the
// compiler takes them for different types, so an ES module needs a signature in terms of its own.

/**
 * A fast-check arbitrary of a class, a `Gen` or a `Builder`. It shrinks by making the value again from
 * simpler draws, so every shrunk value is as valid as the first.
 *
 * @param fixture Gives the options, the clock and the customisations. The seed is fast-check's.
 */
export function toArbitrary<S extends Source>(source: S, fixture?: Fixture): Arbitrary<Made<S>> {
  return toCommonJsArbitrary(source, fixture) as unknown as Arbitrary<Made<S>>;
}
