import { isObject } from './values';

const contents = new WeakMap<object, unknown>();

/** A resolved promise whose value can be read again without waiting. */
export function promiseOf<T>(value: T): Promise<T> {
  const promise = Promise.resolve(value);
  contents.set(promise, value);
  return promise;
}

/** The value inside a promise from `promiseOf`; anything else as it is. */
export function resolvedValue(value: unknown): unknown {
  return isObject(value) && contents.has(value) ? contents.get(value) : value;
}
