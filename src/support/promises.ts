import { isObject } from './values';

/** On the promise itself, as a runner that resets its modules loads this one more than once. */
const CONTENT = Symbol.for('class-fixture.content');

/** A resolved promise whose value can be read again without waiting. */
export function promiseOf<T>(value: T): Promise<T> {
  return Object.defineProperty(Promise.resolve(value), CONTENT, { value, configurable: true });
}

/** The value inside a promise from `promiseOf`; anything else as it is. */
export function resolvedValue(value: unknown): unknown {
  return isObject(value) && CONTENT in value ? value[CONTENT] : value;
}

/** Whether a function is declared `async`, which can be told without calling it. */
export function isDeclaredAsync(value: unknown): boolean {
  return typeof value === 'function' && value.constructor.name === 'AsyncFunction';
}
