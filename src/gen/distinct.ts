import { FixtureError } from '../errors';
import type { Ambient, Slot } from '../random/ambient';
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
  /** How many draws to refuse whatever they are. */
  readonly skip?: number;
}

/** A value that has not been seen, unless the generator appears to have no more. */
export function drawNew<T>(
  scope: Scope,
  recipe: Recipe<T>,
  { seen, identify, insist, skip = 0 }: Distinctness<T>,
): T | typeof NOT_FOUND {
  let drawn = 0;
  const isNew = (value: T): boolean => {
    const identity = identify(value);
    return ++drawn > skip && seen.size < seen.add(identity).size;
  };
  const value = search(scope, recipe, isNew, TRIES_AT_TRUE_ODDS);
  if (value !== NOT_FOUND) return value;

  const { rarity = 1 } = recipe.traits;
  const expected = insist ? Math.max(ASSUMED_RARITY, rarity <= LARGEST_SMALL_DOMAIN ? rarity : 0) : 1;
  const { evenOdds } = scope;
  scope.evenOdds = true;
  try {
    return search(scope, recipe, isNew, skip + TRIES_PER_VALUE * Math.max(seen.size, expected));
  } finally {
    scope.evenOdds = evenOdds;
  }
}

interface Uniqueness<T> extends Distinctness<T> {
  /** The test that took the last value, and the identities that it has taken in a row. */
  turn?: { readonly ambient: Ambient | undefined; readonly taken: Set<unknown> };
}

/**
 * A test that is replayed alone lacks the values that other tests took. Its token says how many draws they
 * made it refuse, and it refuses as many again.
 */
function drawNoting<T>(
  scope: Scope,
  recipe: Recipe<T>,
  state: Uniqueness<T>,
  slot: Slot,
): T | typeof NOT_FOUND {
  const { ambient } = scope.memory;
  if (!state.turn || state.turn.ambient !== ambient) state.turn = { ambient, taken: new Set() };
  const { taken } = state.turn;
  let drawn = 0;
  let last: unknown;
  let othersTook = false;
  const identify = (value: T): unknown => {
    if (drawn++ > 0 && !taken.has(last)) othersTook = true;
    return (last = identityOf(value));
  };
  const value = drawNew(scope, recipe, { seen: state.seen, identify, insist: true, skip: slot.replayed });
  if (value === NOT_FOUND) return value;
  if (othersTook) slot.note(drawn - 1);
  taken.add(last);
  return value;
}

export function uniqueDraw<T>(recipe: Recipe<T>): Draw<T> {
  const start = (): Uniqueness<T> => ({ seen: new Set(), identify: identityOf, insist: true });
  return (scope) => {
    const state = scope.memory.of(start, start);
    const slot = scope.memory.ambient?.slot('u');
    const value = slot ? drawNoting(scope, recipe, state, slot) : drawNew(scope, recipe, state);
    if (value !== NOT_FOUND) {
      scope.memory.undoLog?.push(state.seen.delete.bind(state.seen, identityOf(value)));
      return value;
    }
    throw new FixtureError('EXHAUSTED', `unique() found no new value after handing out ${state.seen.size}.`, {
      fix: 'Widen the generator, count with gen.sequence((n) => ...), or start again with a new Fixture.',
    });
  };
}
