import type { Drawable } from '../gen/gen';

// A path is checked one step at a time, as it is written. Listing all paths of a recursive class up front would
// cost the compiler exponential time.

type Leaf = string | number | boolean | bigint | symbol | null | undefined | Date | RegExp | Callable;
type Callable = (...args: never) => unknown;

/** What an ORM's wrapper holds, such as MikroORM's `Collection` and `Ref`. Paths and values go by that. */
type Held<T> = T extends { getItems(): (infer E)[]; isDirty(): boolean }
  ? E[]
  : T extends { unwrap(): infer Inner; isInitialized(): boolean }
    ? Inner
    : T;

/** What one step leads to, in a box so that "nowhere" differs from a property of type `never`. */
type Step<T, K extends string> = unknown extends T
  ? [T]
  : T extends Leaf
    ? never
    : T extends PromiseLike<infer Inner>
      ? Step<Inner, K>
      : T extends ReadonlyMap<unknown, infer V>
        ? [V]
        : T extends readonly (infer E)[] | ReadonlySet<infer E>
          ? K extends '*' | `${number}`
            ? [K extends keyof T ? T[K] : E]
            : never
          : K extends keyof T
            ? [T[K]]
            : K extends `${infer N extends keyof T & number}`
              ? [T[N]]
              : AtEnumKey<T, keyof T, K>;

/** A member of a string enum is not the string that it spells, so each key is spelled out to be compared. */
type AtEnumKey<T, Key extends keyof T, K extends string> = Key extends string
  ? `${Key}` extends K
    ? [T[Key]]
    : never
  : never;

/** The steps that lead on from a type. */
type Steps<T> = T extends Leaf
  ? never
  : T extends PromiseLike<infer Inner>
    ? Steps<Inner>
    : T extends readonly unknown[] | ReadonlySet<unknown>
      ? '*' | '0'
      : `${keyof T & string}`;

/** `P` itself where it is a path of `T`. Otherwise what could stand there, for completion and for the error. */
export type Path<T, P extends string, Done extends string = ''> = P extends `${infer K}.${infer Rest}`
  ? [Step<T, K>] extends [never]
    ? `${Done}${Steps<T>}`
    : Path<Held<Step<T, K>[0]>, Rest, `${Done}${K}.`>
  : [Step<T, P>] extends [never]
    ? `${Done}${Steps<T>}`
    : `${Done}${P}`;

/** The type at a path. */
export type ValueAt<T, P extends string> = P extends `${infer K}.${infer Rest}`
  ? ValueAt<Held<Step<T, K>[0]>, Rest>
  : Step<T, P>[0];

/**
 * What a value position takes: the value, or a `Gen` or `Builder` of it. The value of a promise, or of an
 * ORM's wrapper, is wrapped for you.
 */
export type Value<T> = Given<T> | Drawable<Given<T>> | (Drawable<unknown> & { readonly [INPUT]: () => T });

type Given<T> = T | Awaited<T> | Held<Awaited<T>>;

/** Some of an object's properties, at any depth. */
export type Patch<T> = { readonly [K in keyof T]?: Value<T[K]> | InnerPatch<Held<T[K]>> };

type InnerPatch<T> = T extends
  Leaf | readonly unknown[] | ReadonlySet<unknown> | ReadonlyMap<unknown, unknown>
  ? never
  : T extends PromiseLike<infer Inner>
    ? InnerPatch<Inner>
    : Patch<T>;

/** The key under which a builder's type keeps that of its input. It has no value at run time. */
export declare const INPUT: unique symbol;
