import { FixtureError, within } from '../errors';
import { show } from '../support/words';
import { drawNew } from './distinct';
import { drawElements, type GenTraits, moveOn, NOT_FOUND, exceedsLimits, traitsOfParts } from './draws';
import { type Drawable, Gen, type Made, type Source, toGen } from './gen';
import { identityOf } from './identity';
import { drawLength, type LengthBounds, type LengthOptions, readLengths } from './lengths';
import { AS_LIST, type List } from './list';
import { badArgument } from './options';
import type { Scope } from './scope';

/** A record whose keys are a few known ones may lack some of them. */
export type RecordOf<K, V> = string extends K
  ? Record<string, V>
  : number extends K
    ? Record<number, V>
    : Partial<Record<K & PropertyKey, V>>;

type KeySource = StringConstructor | NumberConstructor | Drawable<PropertyKey>;

/** Arrays of a source's values. Default length: the fixture's `collectionSizeRange`. */
export function array<S extends Source>(element: S, lengths: LengthOptions = {}): Gen<Made<S>[]> {
  const parts = [toGen(element)];
  const bounds = readLengths('gen.array', lengths, 'collectionLength');
  const draw = (scope: Scope): Made<S>[] => {
    const start = scope.random.position();
    return drawElements(scope, drawSize(scope, bounds, parts), () => parts[0].draw(scope), start);
  };
  const list: List = { element, drawSize: (scope) => drawSize(scope, bounds, parts) };
  return Object.assign(new Gen(draw, traitsOf(parts, bounds)), { [AS_LIST]: list });
}

/** Sets of distinct values. Default size: the fixture's `collectionSizeRange`. */
export function set<S extends Source>(element: S, lengths: LengthOptions = {}): Gen<Set<Made<S>>> {
  const entries = keyed('gen.set', toGen(element), new Gen(() => null), lengths, identityOf);
  return entries.map((pairs) => new Set(pairs.map(([key]) => key)));
}

/** Maps with distinct keys. Default size: the fixture's `collectionSizeRange`. */
export function map<K extends Source, V extends Source>(
  key: K,
  value: V,
  lengths: LengthOptions = {},
): Gen<Map<Made<K>, Made<V>>> {
  return keyed('gen.map', toGen(key), toGen(value), lengths, identityOf).map((pairs) => new Map(pairs));
}

/** Plain objects with generated keys. Default size: the fixture's `collectionSizeRange`. */
export function record<K extends KeySource, V extends Source>(
  key: K,
  value: V,
  lengths?: LengthOptions,
): Gen<RecordOf<Made<K>, Made<V>>>;
export function record(key: Source, value: Source, lengths: LengthOptions = {}): Gen<unknown> {
  const keys = toGen(key).map(toPropertyKey);
  // Object.fromEntries defines its properties, so even a key of "__proto__" is an ordinary one.
  return keyed('gen.record', keys, toGen(value), lengths, (name) => name).map((pairs) =>
    Object.fromEntries(pairs),
  );
}

function toPropertyKey(key: unknown): string | symbol {
  if (typeof key === 'symbol') return key;
  if (typeof key === 'string' || typeof key === 'number') return String(key);
  const reason = `a key must be a string, a number or a symbol, but got ${show(key)}.`;
  throw badArgument('gen.record', reason, 'For other keys, use gen.map(key, value).');
}

/** Pairs with distinct keys: fewer than the size drawn if the keys run out, but never below the declared. */
function keyed<K, V>(
  where: string,
  keys: Gen<K>,
  values: Gen<V>,
  lengths: LengthOptions,
  identify: (key: K) => unknown,
): Gen<[K, V][]> {
  const bounds = readLengths(where, lengths, 'collectionLength');
  const { min = 0 } = bounds;
  const parts = [keys, values];
  const draw = (scope: Scope): [K, V][] => {
    const { random } = scope;
    const start = random.position();
    const size = drawSize(scope, bounds, parts);
    const seen = new Set<unknown>();
    const pairs: [K, V][] = [];
    try {
      for (let index = 0; index < size; index++) {
        random.branchAt(start, 2 * index);
        const key = drawNew(scope, keys, { seen, identify, insist: index < min });
        if (key === NOT_FOUND) break;
        random.branchAt(start, 2 * index + 1);
        pairs.push([key, values.draw(scope)]);
      }
    } catch (error) {
      throw within(`[${pairs.length}]`, error);
    }
    moveOn(random, start);
    if (pairs.length >= min) return pairs;
    throw new FixtureError('EXHAUSTED', `${where} needs ${min} distinct values, but found ${pairs.length}.`, {
      fix: 'Widen the generator, or ask for fewer.',
    });
  };
  return new Gen(draw, traitsOf(parts, bounds));
}

function drawSize(scope: Scope, bounds: LengthBounds, parts: readonly Gen<unknown>[]): number {
  const size = parts.some((part) => exceedsLimits(part, scope))
    ? (bounds.min ?? 0)
    : drawLength(scope, bounds, scope.settings.collectionSizeRange);
  scope.reserveValues(size);
  return size;
}

function traitsOf(parts: readonly Gen<unknown>[], { min = 0, max }: LengthBounds): GenTraits {
  const { rarity = 1, ...traits } = traitsOfParts(parts, min);
  return { ...traits, rarity: max === undefined ? undefined : rarity ** max * (max - min + 1) };
}
