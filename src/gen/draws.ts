import { FixtureError, within } from '../errors';
import { checkLimit } from '../support/limits';
import type { Key } from '../random/key';
import type { Random } from '../random/random';
import type { Draw, Scope } from './scope';

export interface GenTraits {
  /**
   * Whether a draw now would go past a recursion limit. Whatever has a choice (a collection, `optional`,
   * `oneOf`, a property) then does without this generator, which is how recursive shapes end.
   */
  readonly exceedsLimits?: (scope: Scope) => boolean;
  /** Whether a draw may reach a lazy generator, and so may be part of a recursion. */
  readonly nests?: boolean;
  /** At even odds, the rarest value comes once in this many draws. It tells `unique` how long to look. */
  readonly rarity?: number;
  /** The collection elements, and the characters, that even the smallest value holds. */
  readonly leastValues?: number;
  readonly leastCharacters?: number;
}

/** The inside of a `Gen`. The functions here work on it, so that both its methods and `gen` can use them. */
export interface Recipe<T> {
  readonly draw: Draw<T>;
  readonly traits: GenTraits;
}

export function exceedsLimits(recipe: Recipe<unknown>, scope: Scope): boolean {
  return recipe.traits.exceedsLimits?.(scope) ?? false;
}

/**
 * The traits of a value that holds at least `copies` of each part. It throws `LIMIT` where that is already
 * too much, so that sizes which multiply fail before any memory is taken.
 */
export function traitsOfParts(parts: readonly Recipe<unknown>[], copies = 1): GenTraits {
  const limited = copies > 0 ? parts.filter((part) => part.traits.exceedsLimits) : [];
  const total = (least: 'leastValues' | 'leastCharacters'): number =>
    copies * parts.reduce((sum, part) => sum + (part.traits[least] ?? 0), 0);
  const [leastValues, leastCharacters] = [copies + total('leastValues'), total('leastCharacters')];
  checkLimit('graphValues', leastValues);
  checkLimit('graphCharacters', leastCharacters);
  return {
    leastValues,
    leastCharacters,
    exceedsLimits:
      limited.length > 0 ? (scope) => limited.some((part) => exceedsLimits(part, scope)) : undefined,
    nests: parts.some((part) => part.traits.nests),
    rarity: parts.reduce((product, part) => product * (part.traits.rarity ?? 1), 1),
  };
}

/** Leaves the streams of a container's children, so that later draws don't depend on the last child. */
export function moveOn(random: Random, start: Key = random): void {
  random.branchAt(start, -1);
}

/** Fills an array, each element from a stream of its own below the position `start`. */
export function drawElements<T>(
  scope: Scope,
  length: number,
  drawAt: (index: number) => T,
  start = scope.random.position(),
): T[] {
  const values: T[] = [];
  try {
    while (values.length < length) {
      scope.random.branchAt(start, values.length);
      values.push(drawAt(values.length));
    }
  } catch (error) {
    throw within(`[${values.length}]`, error);
  }
  moveOn(scope.random, start);
  return values;
}

/** Draws from a source that a callback chose, which may well be the generator that runs the callback. */
export function drawChosen<T>(scope: Scope, recipe: Recipe<T>): T {
  checkLimit('nesting', scope.callbackDepth + 1);
  scope.callbackDepth++;
  try {
    const value = recipe.draw(scope);
    moveOn(scope.random);
    return value;
  } finally {
    scope.callbackDepth--;
  }
}

/** True with the given probability. What is certain takes no draw, so that shrinking can't undo it. */
export function happens(scope: Scope, probability: number): boolean {
  if (probability === 0 || probability === 1) return probability === 1;
  return scope.random.chance(scope.evenOdds ? 0.5 : probability);
}

/** One of the branches, evenly or by their positive weights, avoiding those that overflow. */
export function choice<T>(branches: readonly Recipe<T>[], weights?: readonly number[]): Recipe<T> {
  const all = branches.map((_, index) => index);
  const limited = branches.filter((branch) => branch.traits.exceedsLimits).length;
  const rarest = branches.reduce((most, branch) => Math.max(most, branch.traits.rarity ?? 1), 1);
  const draw: Draw<T> = (scope) => {
    const open = limited > 0 ? all.filter((index) => !exceedsLimits(branches[index], scope)) : all;
    const among = open.length > 0 ? open : all;
    const index = weights && !scope.evenOdds ? weigh(scope.random, among, weights) : scope.random.pick(among);
    return branches[index].draw(scope);
  };
  const traits: GenTraits = {
    exceedsLimits:
      limited === branches.length ? (scope) => branches.every((one) => exceedsLimits(one, scope)) : undefined,
    nests: branches.some((branch) => branch.traits.nests),
    rarity: rarest * branches.length,
  };
  return { draw, traits };
}

function weigh(random: Random, among: readonly number[], weights: readonly number[]): number {
  let rest = random.float() * among.reduce((total, index) => total + weights[index], 0);
  return among.find((index) => (rest -= weights[index]) < 0) ?? among[among.length - 1];
}

/** The recipe's value, or `nothing` with the given probability and wherever it would exceed the limits. */
export function orNothing<T, N>(recipe: Recipe<T>, nothing: N, probability: number): Recipe<T | N> {
  return {
    draw: (scope) =>
      happens(scope, 1 - probability) && !exceedsLimits(recipe, scope) ? recipe.draw(scope) : nothing,
    traits: { nests: recipe.traits.nests, rarity: 2 * (recipe.traits.rarity ?? 1) },
  };
}

export const NOT_FOUND: unique symbol = Symbol.for('class-fixture.notFound');

/** The first of at most `tries` values that passes the test. */
export function search<T>(
  scope: Scope,
  recipe: Recipe<T>,
  test: (value: T) => unknown,
  tries: number,
): T | typeof NOT_FOUND {
  let release: (() => void) | undefined;
  for (let attempt = 0; attempt < tries; attempt++) {
    const value = recipe.draw(scope);
    if (test(value)) return value;
    (release ??= scope.markReserved())();
    moveOn(scope.random);
  }
  return NOT_FOUND;
}

export function filtered<T>(recipe: Recipe<T>, test: (value: T) => unknown, tries: number): Draw<T> {
  return (scope) => {
    const value = search(scope, recipe, test, tries);
    if (value !== NOT_FOUND) return value;
    throw new FixtureError('EXHAUSTED', `no value passed the filter in ${tries} tries.`, {
      fix: `Narrow the generator or build the value with map, or allow more tries: .filter(test, ${tries * 100})`,
    });
  };
}
