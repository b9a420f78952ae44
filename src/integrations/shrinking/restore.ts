import { isDeepStrictEqual, types } from 'node:util';
import { isDate, isObject } from '../../support/values';

/** Undoes what a predicate did to a value, because fast-check reports the very object that it handed out. */
export function restore(value: unknown, remake: () => unknown): void {
  if (!isObject(value)) return;
  const original = remake();
  // A source with chance or state of its own gives another value, which may not be one that fails.
  if (isDeepStrictEqual(value, original) || !isDeepStrictEqual(original, remake())) return;
  if (!isObject(original) || Object.getPrototypeOf(original) !== Object.getPrototypeOf(value)) return;

  if (isDate(value) && isDate(original)) value.setTime(original.getTime());
  if (types.isSet(value) && types.isSet(original)) {
    value.clear();
    for (const element of original) value.add(element);
  }
  if (types.isMap(value) && types.isMap(original)) {
    value.clear();
    for (const [key, element] of original) value.set(key, element);
  }
  for (const key of Object.keys(value)) Reflect.deleteProperty(value, key);
  for (const [key, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(original)))
    Reflect.defineProperty(value, key, descriptor);
}
