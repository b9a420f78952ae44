import { FixtureError, invalidOption, within } from '../errors';
import { checkLimit } from '../support/limits';
import { endless } from '../support/endless';
import { type Class, isObject } from '../support/values';
import { show } from '../support/words';
import { uniqueDraw } from './distinct';
import {
  choice,
  drawChosen,
  filtered,
  type GenTraits,
  moveOn,
  orNothing,
  type Recipe,
  traitsOfParts,
} from './draws';
import { openScopes } from './host';
import { checkCount, checkFunction, checkProbability, checkSeed } from './options';
import type { Draw, Scope } from './scope';
import { asClass, type OutputOf, type SchemaSource, type StandardSchema } from '../support/schemas';

export type { GenTraits };

/** Marks what can be drawn from: a `Gen` gives itself, a `Builder` a generator of its objects. */
export const AS_GEN: unique symbol = Symbol.for('class-fixture.asGen');

/** A `Gen` or a `Builder`. */
export interface Drawable<T> {
  [AS_GEN](): Gen<T>;
}

/** Whatever makes values: a class (`User`, `String`, `Date`), a schema, a `Gen` or a `Builder`. */
export type Source<T = unknown> =
  Class<T> | Drawable<T> | StandardSchema<unknown, T> | (bigint extends T ? BigIntConstructor : never);

/** The type of a source's values: `string` for `String`, `User` for `User`, `T` for `Gen<T>`, a schema's output. */
export type Made<S> = S extends SchemaSource
  ? OutputOf<S>
  : S extends Drawable<infer T>
    ? T
    : S extends StringConstructor
      ? string
      : S extends NumberConstructor
        ? number
        : S extends BooleanConstructor
          ? boolean
          : S extends BigIntConstructor
            ? bigint
            : S extends DateConstructor
              ? Date
              : S extends Class<infer T>
                ? T
                : S extends { readonly prototype: infer T }
                  ? T
                  : never;

/** A value that can't be mistaken for a source. `undefined` is none: it is what a circular import gives. */
export type Literal = string | number | boolean | bigint | symbol | null;

/** A branch of a choice or a part of a shape: a source, or a primitive that stands for itself. */
export type Part = Source | Literal;

/** The type of a part's values. */
export type MadeOfPart<P> = P extends Literal ? P : Made<P>;

/** An immutable description of how to make values. */
export class Gen<T> implements Drawable<T> {
  /** @internal */
  readonly draw: Draw<T>;
  /** @internal */
  readonly traits: GenTraits;

  /** @internal */
  constructor(draw: Draw<T>, traits: GenTraits = {}) {
    this.draw = draw;
    this.traits = traits;
  }

  [AS_GEN](): Gen<T> {
    return this;
  }

  /** Transforms each value. */
  map<U>(transform: (value: T) => U): Gen<U> {
    checkFunction('map', transform);
    return new Gen((scope) => transform(this.draw(scope)), this.traits);
  }

  /** Draws a value, then draws from the source that `next` chooses for it. */
  flatMap<const P extends Part>(next: (value: T) => P): Gen<MadeOfPart<P>> {
    checkFunction('flatMap', next);
    const traits = { ...this.traits, nests: true };
    return new Gen((scope) => drawChosen(scope, partToGen(next(this.draw(scope)))), traits);
  }

  /** Combines each value with one from another source; without `combine`, into a pair. */
  zip<S extends Source>(other: S): Gen<[T, Made<S>]>;
  zip<S extends Source, U>(other: S, combine: (value: T, other: Made<S>) => U): Gen<U>;
  zip(other: Source, combine = (value: T, second: never): unknown => [value, second]): Gen<unknown> {
    checkFunction('zip', combine);
    const second = toGen(other) as Gen<never>;
    const draw: Draw<unknown> = (scope) => {
      const start = scope.random.position();
      scope.random.branchAt(start, 0);
      const left = this.draw(scope);
      scope.random.branchAt(start, 1);
      const right = second.draw(scope);
      moveOn(scope.random, start);
      return combine(left, right);
    };
    return new Gen(draw, traitsOfParts([this, second]));
  }

  /** Keeps the values that pass. After `tries` failures in a row (default 100) it throws `EXHAUSTED`. */
  filter<U extends T>(test: (value: T) => value is U, tries?: number): Gen<U>;
  filter(test: (value: T) => unknown, tries?: number): Gen<T>;
  filter(test: (value: T) => unknown, tries = 100): Gen<T> {
    checkFunction('filter', test);
    checkCount('filter', 'tries', tries, 1);
    return new Gen(filtered(this, test, tries), this.traits);
  }

  /** A value of this generator or of the other source, each half of the time. */
  or<const P extends Part>(other: P): Gen<T | MadeOfPart<P>> {
    return fromRecipe(choice<T | MadeOfPart<P>>([this, partToGen(other)]));
  }

  /** Shows each value to `observe`, and passes it on. */
  tap(observe: (value: T) => unknown): Gen<T> {
    checkFunction('tap', observe);
    return this.map((value) => {
      observe(value);
      return value;
    });
  }

  /** Gives `null` with this probability. Default: 0.5. */
  nullable(probability = 0.5): Gen<T | null> {
    checkProbability('nullable', probability);
    return fromRecipe(orNothing(this, null, probability));
  }

  /** Gives `undefined` with this probability. Default: 0.5. */
  optional(probability = 0.5): Gen<T | undefined> {
    checkProbability('optional', probability);
    return fromRecipe(orNothing(this, undefined, probability));
  }

  /**
   * Never repeats a value within a fixture, or within one `sample` or `stream` call; when none is left it
   * throws `EXHAUSTED`. Dates and plain structures are compared by value, class instances by reference.
   */
  unique(): Gen<T> {
    return new Gen(uniqueDraw(this), this.traits);
  }

  /** Makes `count` values. */
  sample(count: number, seed?: number | string): T[] {
    checkCount('sample', 'the count', count);
    checkSeed('sample', seed);
    checkLimit('collectionLength', count);
    const nextScope = openScopes(seed);
    return Array.from({ length: count }, () => drawRoot(this, nextScope()));
  }

  /** A lazy, endless iterable. Under one seed, it starts with the values of `sample`. */
  stream(seed?: number | string): IterableIterator<T> {
    checkSeed('stream', seed);
    const nextScope = openScopes(seed);
    return endless(() => drawRoot(this, nextScope()));
  }
}

/** @internal */
export function drawRoot<T>(source: Gen<T>, scope: Scope): T {
  try {
    return source.draw(scope);
  } catch (error) {
    // A container's path has no class to start from.
    throw error instanceof FixtureError && /^[.[]/.test(error.path) ? within('value', error) : error;
  }
}

/** @internal */
export function fromRecipe<T>({ draw, traits }: Recipe<T>): Gen<T> {
  return new Gen(draw, traits);
}

export function isDrawable(value: unknown): value is Drawable<unknown> {
  return isObject(value) && AS_GEN in value;
}

export function toGen<S extends Source>(source: S): Gen<Made<S>>;
export function toGen(source: unknown): Gen<unknown> {
  if (isDrawable(source)) return source[AS_GEN]();
  const type = asClass(source);
  if (type) return new Gen((scope) => scope.make(type), { exceedsLimits: (scope) => scope.isFull(type) });
  throw invalidOption(`Expected a class, a Gen or a Builder, but got ${show(source)}.`, fixFor(source));
}

function fixFor(notASource: unknown): string {
  if (notASource === undefined) {
    return 'A class is undefined while a circular import is still loading: break the cycle, or use gen.lazy(() => TheClass).';
  }
  if (typeof notASource === 'function') {
    return 'Call it if it makes a generator, as in gen.int(). To compute each value, use gen.from(callback).';
  }
  const choose = Array.isArray(notASource) ? ' To choose among values, use gen.pick(values).' : '';
  return `For a fixed value, use gen.constant(value).${choose}`;
}

export function partToGen<P extends Part>(part: P): Gen<MadeOfPart<P>>;
export function partToGen(part: unknown): Gen<unknown> {
  const isLiteral = part !== undefined && typeof part !== 'function' && !isObject(part);
  return isLiteral ? new Gen(() => part) : toGen(part as Source);
}
