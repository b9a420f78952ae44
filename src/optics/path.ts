import type { Lens, Optional } from './optic';

// Each type here walks the one path that it is given. None lists all the paths of a type, of which a
// recursive one has no end.

type Method = (...args: never) => unknown;
type Unsafe = '__proto__' | 'constructor' | 'prototype';
/** Values that have no parts for a path to reach. */
type Leaf =
  | string
  | number
  | boolean
  | bigint
  | symbol
  | Method
  | Date
  | RegExp
  | ArrayBufferView
  | Promise<unknown>
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>;

type IsAny<T> = 0 extends 1 & T ? true : false;

/** The names that may come next in a path. */
type Steps<T> = [T] extends [Leaf]
  ? never
  : [T] extends [readonly unknown[]]
    ? number extends T['length']
      ? `${bigint}`
      : Extract<keyof T, `${bigint}`>
    : Exclude<`${Extract<keyof T, string | number>}`, Unsafe>;

type IsStep<T, K> = K extends Unsafe | '' | '*'
  ? false
  : IsAny<T> extends true
    ? true
    : K extends Steps<T>
      ? [T, K] extends [readonly unknown[], `-${string}`]
        ? false
        : true
      : false;

/** What is under a key. Under an index signature there may be nothing. */
type Child<T, K> =
  IsAny<T> extends true
    ? T
    : K extends keyof T
      ? T[K] | (string extends keyof T ? undefined : never)
      : [T] extends [readonly (infer Element)[]]
        ? Element
        : K extends `${infer N extends keyof T & number}`
          ? T[N] | (number extends keyof T ? undefined : never)
          : never;

/** Whether a step may find nothing: the value may be null or undefined, or an array that is too short. */
type MayMiss<T> = [Extract<T, null | undefined>] extends [never]
  ? [T] extends [readonly unknown[]]
    ? number extends T['length']
      ? true
      : false
    : false
  : true;

/** Never for a good path; otherwise what could have been written, for the error and for completion. */
type Corrections<T, P, Done extends string = ''> = P extends `${infer Head}.${infer Rest}`
  ? IsStep<NonNullable<T>, Head> extends true
    ? Corrections<Child<NonNullable<T>, Head>, Rest, `${Done}${Head}.`>
    : Suggestions<NonNullable<T>, Done>
  : IsStep<NonNullable<T>, P> extends true
    ? never
    : Suggestions<NonNullable<T>, Done>;

type Suggestions<T, Done extends string> = [Steps<T>] extends [never]
  ? `${Done} (a path ends here)`
  : string extends Steps<T>
    ? `${Done}(a key)`
    : [T] extends [readonly unknown[]]
      ? `${Done}0`
      : `${Done}${Steps<T>}`;

/** The path `P` where `T` has it; otherwise the paths that it could have been. */
export type CheckedPath<T, P extends string> = [Corrections<T, P>] extends [never] ? P : Corrections<T, P>;

/** A `Lens` where every step of the path is sure to exist, and otherwise an `Optional`. */
export type OpticAt<S, P, T = S, Missing = false> = P extends `${infer Head}.${infer Rest}`
  ? OpticAt<S, Rest, Child<NonNullable<T>, Head>, Missing | MayMiss<T>>
  : true extends Missing | MayMiss<T>
    ? Optional<S, Child<NonNullable<T>, P>>
    : Lens<S, Child<NonNullable<T>, P>>;
