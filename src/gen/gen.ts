import { invalidOption } from '../errors';
import { type Class, isClass, isObject } from '../support/values';
import { show } from '../support/words';
import { openScopes } from './host';
import type { Draw, Scope } from './scope';

/** Marks what can be drawn from: a `Gen` gives itself, a `Builder` a generator of its objects. */
export const AS_GEN: unique symbol = Symbol.for('class-fixture.asGen');

/** A `Gen` or a `Builder`. */
export interface Drawable<T> {
  [AS_GEN](): Gen<T>;
}

/** Whatever makes values: a class (`User`, `String`, `Date`), a `Gen` or a `Builder`. */
export type Source<T = unknown> = Class<T> | Drawable<T> | (bigint extends T ? BigIntConstructor : never);

/** The type of a source's values: `string` for `String`, `User` for `User`, `T` for `Gen<T>`. */
export type Made<S> =
  S extends Drawable<infer T>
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
                : never;

export interface GenTraits {
  /**
   * Whether a draw now would go past a recursion limit. Whatever has a choice (a collection, `optional`,
   * `oneOf`, a property) then does without this generator, which is how recursive shapes end.
   */
  readonly overflows?: (scope: Scope) => boolean;
}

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

  map<U>(transform: (value: T) => U): Gen<U> {
    return new Gen((scope) => transform(this.draw(scope)), this.traits);
  }

  sample(count: number, seed?: number | string): T[] {
    const nextScope = openScopes(seed);
    return Array.from({ length: count }, () => this.draw(nextScope()));
  }
}

export function isDrawable(value: unknown): value is Drawable<unknown> {
  return isObject(value) && AS_GEN in value;
}

export function toGen<S extends Source>(source: S): Gen<Made<S>>;
export function toGen(source: unknown): Gen<unknown> {
  if (isDrawable(source)) return source[AS_GEN]();
  if (isClass(source)) {
    return new Gen((scope) => scope.make(source), { overflows: (scope) => scope.isFull(source) });
  }
  throw invalidOption(
    `Expected a class, a Gen or a Builder, but got ${show(source)}.`,
    source === undefined
      ? 'A class is undefined while a circular import is still loading: break the cycle, or use gen.lazy(() => TheClass).'
      : 'For a fixed value, use gen.constant(value).',
  );
}
