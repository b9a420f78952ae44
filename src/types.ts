import type { Class } from './support/values';

/** What `typeOf<T>()` gives: a source of `T`s, which goes wherever a class does. */
export type DeclaredType<T> = Class<T>;
