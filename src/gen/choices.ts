import { checkLimit } from '../support/limits';
import type { Random } from '../random/random';
import { enumValues, isObject } from '../support/values';
import { show } from '../support/words';
import { choice } from './draws';
import { fromRecipe, Gen, type MadeOfPart, type Part, partToGen } from './gen';
import { drawLength, type LengthOptions, readLengths } from './lengths';
import { badArgument } from './options';
import type { Scope } from './scope';

/** Always this very value. */
export function constant<const T extends Part | undefined>(value: T): Gen<T>;
export function constant<T>(value: T): Gen<T>;
export function constant<T>(value: T): Gen<T> {
  return new Gen(() => value);
}

/** One of the values, each as likely as the others. */
export function pick<const T>(values: Iterable<T>): Gen<T> {
  return pickAmong('gen.pick', listOf('gen.pick', values));
}

/** One of an enum's values. */
function enumOf<const E extends object>(entity: E): Gen<E extends readonly (infer T)[] ? T : E[keyof E]>;
function enumOf(entity: object): Gen<unknown> {
  if (!isObject(entity)) throw badArgument('gen.enum', `expected an enum, but got ${show(entity)}.`);
  // A namespace merged into an enum adds its functions to the same object.
  const values = enumValues(entity).filter((value) => typeof value !== 'function');
  return pickAmong('gen.enum', values);
}
export { enumOf as enum };

/** A value from one of the sources, each source as likely as the others. */
export function oneOf<const P extends readonly Part[]>(...sources: P): Gen<MadeOfPart<P[number]>>;
export function oneOf(...sources: Part[]): Gen<unknown> {
  if (sources.length === 0)
    throw badArgument('gen.oneOf', 'there is nothing to choose from.', 'Give it a source.');
  return fromRecipe(choice(sources.map((source) => partToGen(source))));
}

/** A value from one of the sources, each in proportion to its weight. A weight of 0 is never chosen. */
export function weighted<const E extends readonly (readonly [weight: number, source: Part])[]>(
  ...entries: E
): Gen<MadeOfPart<E[number][1]>>;
export function weighted(...entries: (readonly [number, Part])[]): Gen<unknown> {
  const fix = "Write it as gen.weighted([9, 'paid'], [1, 'refunded']).";
  const branches = entries.map((entry) => {
    if (!Array.isArray(entry) || entry.length !== 2 || !Number.isFinite(entry[0]) || entry[0] < 0) {
      const reason = `expected [weight, source] with a finite weight of 0 or more, but got ${show(entry)}.`;
      throw badArgument('gen.weighted', reason, fix);
    }
    return { weight: entry[0], source: partToGen(entry[1]) };
  });
  const possible = branches.filter(({ weight }) => weight > 0);
  if (possible.length === 0) throw badArgument('gen.weighted', 'no weight is above 0.', fix);
  // Scaled, so that their sum can't overflow.
  const heaviest = possible.reduce((most, { weight }) => Math.max(most, weight), 0);
  const weights = possible.map(({ weight }) => weight / heaviest);
  const sources = possible.map(({ source }) => source);
  return fromRecipe(choice(sources, weights));
}

/** All the values, in a random order. */
export function shuffle<const T>(values: Iterable<T>): Gen<T[]> {
  const list = listOf('gen.shuffle', values);
  return new Gen((scope) => {
    scope.reserveValues(list.length);
    return drawIndexes(scope.random, list.length, list.length).map((index) => list[index]);
  });
}

/** Some of the values, none twice, in their given order. Default: from none to all of them. */
export function subset<const T>(values: Iterable<T>, lengths: LengthOptions = {}): Gen<T[]> {
  const list = listOf('gen.subset', values);
  const { min = 0, max = Infinity, biased } = readLengths('gen.subset', lengths, 'collectionLength');
  if (min > list.length) {
    throw badArgument('gen.subset', `it can't take ${min} of ${list.length} values.`, 'Ask for fewer.');
  }
  const bounds = { min, max: Math.min(max, list.length), biased };
  const draw = (scope: Scope): T[] => {
    const length = drawLength(scope, bounds, [0, list.length]);
    scope.reserveValues(length);
    const indexes = drawIndexes(scope.random, list.length, length);
    return indexes.sort((a, b) => a - b).map((index) => list[index]);
  };
  return new Gen(draw, { rarity: 2 ** list.length * (bounds.max - min + 1) });
}

function pickAmong<T>(where: string, values: readonly T[]): Gen<T> {
  if (values.length === 0) throw badArgument(where, 'there is nothing to choose from.', 'Give it a value.');
  return new Gen(({ random }) => random.pick(values), { rarity: values.length });
}

/** The first `count` steps of a Fisher-Yates shuffle, storing only the places that it disturbs. */
function drawIndexes(random: Random, size: number, count: number): number[] {
  const moved = new Map<number, number>();
  return Array.from({ length: count }, (_, place) => {
    const from = random.int(place, size - 1);
    const index = moved.get(from) ?? from;
    moved.set(from, moved.get(place) ?? place);
    return index;
  });
}

/** A copy, so that a later change to the user's array leaves the generator as it was. */
function listOf<T>(where: string, values: Iterable<T>): T[] {
  // A string is iterable too, but gen.pick('a', 'b') is a far likelier reason to get one.
  if (!isObject(values) || !(Symbol.iterator in values)) {
    const reason = `expected an array of values, but got ${show(values)}.`;
    throw badArgument(where, reason, `Write it as ${where}([a, b, c]).`);
  }
  const list: T[] = [];
  for (const value of values) checkLimit('collectionLength', list.push(value));
  return list;
}
