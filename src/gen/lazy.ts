import { FixtureError } from '../errors';
import { LIMITS } from '../support/limits';
import { once } from '../support/once';
import { exceedsLimits } from './draws';
import { Gen, type Made, type Source, toGen } from './gen';
import { checkFunction } from './options';
import type { Scope } from './scope';

/** Lazy generators inside one another before a recursive shape starts to end. */
const DEPTH = 4;
/** The same for a source that shows no lazy generator inside: a builder may yet hide one. */
const DEPTH_OF_LEAVES = 16;
/** A wide shape starts to end after this many expansions, whatever its depth. */
const EXPANSIONS = 2000;
/** How many lazy generators deep to look for a class that is past its recursion limit. */
const LOOK_AHEAD = 2;

let lookingAhead = 0;

/**
 * Looks a source up at its first use, for recursive shapes and circular imports. From four levels down,
 * whatever has a choice does without it: collections are as short as allowed, optional values are left out,
 * and `oneOf` takes another branch.
 */
export function lazy<S extends Source>(get: () => S): Gen<Made<S>> {
  checkFunction('gen.lazy', get);
  const target = once(() => toGen(get()));
  return new Gen((scope) => expand(scope, target()), {
    exceedsLimits: (scope) => isPastLimit(scope, target()),
    nests: true,
  });
}

function expand<T>(scope: Scope, target: Gen<T>): T {
  if (scope.lazyDepth >= LIMITS.nesting) {
    throw new FixtureError('LIMIT', `gen.lazy is nested past the limit of ${LIMITS.nesting} levels.`, {
      fix: 'Give the recursion a way to end: .optional(), a collection that may be empty, or another branch in gen.oneOf.',
    });
  }
  scope.reserveValues(1);
  scope.lazyExpansions++;
  scope.lazyDepth++;
  try {
    return target.draw(scope);
  } finally {
    if (--scope.lazyDepth === 0) scope.lazyExpansions = 0;
  }
}

function isPastLimit(scope: Scope, target: Gen<unknown>): boolean {
  if (scope.lazyDepth >= DEPTH_OF_LEAVES) return true;
  if (target.traits.nests && (scope.lazyDepth >= DEPTH || scope.lazyExpansions >= EXPANSIONS)) return true;
  if (lookingAhead >= LOOK_AHEAD) return false;
  lookingAhead++;
  try {
    return exceedsLimits(target, scope);
  } finally {
    lookingAhead--;
  }
}
