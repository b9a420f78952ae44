import { FixtureError } from '../errors';
import { writableCopy } from '../support/copy';
import { type Bag, isObject } from '../support/values';
import { messageOf } from '../support/words';

/** Built-ins whose state is not in their properties, so that a copy of those would be hollow. */
const OPAQUE = /^\[object (Date|RegExp|Promise|URL|(Weak)?(Map|Set)|ArrayBuffer)\]$/;

/** A shallow copy with the same prototype and one property replaced. No constructor runs. */
export function copyWith(original: Bag, key: string, value: unknown): Bag {
  if (ArrayBuffer.isView(original) || OPAQUE.test(Object.prototype.toString.call(original))) {
    throw cannotSet(key, 'its owner is a built-in object that a path cannot copy.');
  }
  const copy = Array.isArray(original) ? (original.slice() as unknown as Bag) : writableCopy(original);
  const descriptor = descriptorOf(copy, key);
  if (descriptor?.set) return runSetter(original, copy, key, value);
  if (descriptor?.get) throw cannotSet(key, 'it has a getter but no setter.');
  const enumerable = Object.getOwnPropertyDescriptor(copy, key)?.enumerable ?? true;
  return Object.defineProperty(copy, key, { value, enumerable, writable: true, configurable: true });
}

function descriptorOf(owner: unknown, key: string): PropertyDescriptor | undefined {
  if (!isObject(owner)) return undefined;
  return Object.getOwnPropertyDescriptor(owner, key) ?? descriptorOf(Object.getPrototypeOf(owner), key);
}

function runSetter(original: Bag, copy: Bag, key: string, value: unknown): Bag {
  const before = original[key];
  const wasStable = Object.is(before, original[key]);
  try {
    copy[key] = value;
  } catch (cause) {
    throw cannotSet(key, `its setter threw on the copy: ${messageOf(cause)}`, cause);
  }
  // A getter that makes a new object each time can't show whether the original has changed.
  if (!wasStable || Object.is(before, original[key])) return copy;
  copy[key] = before;
  throw cannotSet(key, 'its setter writes to state that the copy shares with the original.');
}

function cannotSet(key: string, reason: string, cause?: unknown): FixtureError {
  return new FixtureError('INVALID_OPTION', `at: "${key}" cannot be set: ${reason}`, {
    fix: 'Say how to make the copy: lens((whole) => part, (part) => (whole) => copy)',
    cause,
  });
}
