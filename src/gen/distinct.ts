import { FixtureError } from '../errors';
import { NOT_FOUND, type Recipe, search } from './draws';
import { identityOf } from './identity';
import type { Draw, Scope } from './scope';

/** Repeats in a row after which weights and bias are set aside. */
const TRIES_AT_TRUE_ODDS = 16;
/** The last of n equally likely values escapes n times this many draws with a chance of e^-40. */
const TRIES_PER_VALUE = 40;
/** Where nothing is known of a generator, its rarest value is taken to come once in this many draws. */
const ASSUMED_RARITY = 250;
/** A domain larger than this is not worth a search through all of it, until as much has been handed out. */
const LARGEST_SMALL_DOMAIN = 200_000;

export interface Distinctness<T> {
  /** The identities of the values that are taken. A new value's is added. */
  readonly seen: Set<unknown>;
  readonly identify: (value: T) => unknown;
  /** Whether giving up is an error, and so worth a long search to avoid. */
  readonly insist: boolean;
}

/** A value that has not been seen, unless the generator appears to have no more. */
export function drawNew<T>(
  scope: Scope,
  recipe: Recipe<T>,
  { seen, identify, insist }: Distinctness<T>,
): T | typeof NOT_FOUND {
  const isNew = (value: T): boolean => seen.size < seen.add(identify(value)).size;
  const value = search(scope, recipe, isNew, TRIES_AT_TRUE_ODDS);
  if (value !== NOT_FOUND) return value;

  const { rarity = 1 } = recipe.traits;
  const expected = insist ? Math.max(ASSUMED_RARITY, rarity <= LARGEST_SMALL_DOMAIN ? rarity : 0) : 1;
  const { evenOdds } = scope;
  scope.evenOdds = true;
  try {
    return search(scope, recipe, isNew, TRIES_PER_VALUE * Math.max(seen.size, expected));
  } finally {
    scope.evenOdds = evenOdds;
  }
}

export function uniqueDraw<T>(recipe: Recipe<T>): Draw<T> {
  const start = (): Distinctness<T> => ({ seen: new Set(), identify: identityOf, insist: true });
  return (scope) => {
    const state = scope.memory.of(start, start);
    const value = drawNew(scope, recipe, state);
    if (value !== NOT_FOUND) return value;
    throw new FixtureError('EXHAUSTED', `unique() found no new value after handing out ${state.seen.size}.`, {
      fix: 'Widen the generator, count with gen.sequence((n) => ...), or start again with a new Fixture.',
    });
  };
}
