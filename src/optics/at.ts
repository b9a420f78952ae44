import { invalidOption } from '../errors';
import { type Bag, isObject, isPlainObject, isUnsafeKey } from '../support/values';
import { show } from '../support/words';
import { copyWith } from './copy';
import { compose, type Focus, MISSING, opticOf } from './optic';
import type { CheckedPath, OpticAt } from './path';

const INDEX = /^(0|[1-9]\d*)$/;

/**
 * Makes an optic from a dotted path that the compiler checks: `at<Order>()('items.0.sku')`. Setting copies
 * the objects along the path, keeps their prototypes, and shares every other branch.
 */
export function at<T>(): <P extends string>(path: CheckedPath<T, P>) => OpticAt<T, P>;
export function at(...early: unknown[]): unknown {
  if (early.length > 0) {
    throw invalidOption('at: the path goes in a second call.', `Write it as at<Type>()(${show(early[0])}).`);
  }
  return (path: unknown): unknown => opticOf(keysOf(path).map(property).reduce(compose));
}

function keysOf(path: unknown): string[] {
  const keys = typeof path === 'string' ? path.split('.') : [''];
  if (keys.includes('') || keys.some((key) => /\[\d+\]$/.test(key))) {
    throw invalidOption(
      `at: ${show(path)} is not a path.`,
      "Join names and indexes with dots: 'items.0.sku'.",
    );
  }
  if (keys.includes('*')) {
    const fix = 'Focus on the array, and use modify((items) => items.map(...)).';
    throw invalidOption(`at: an optic has one focus, so ${show(path)} can't use "*".`, fix);
  }
  const unsafe = keys.find(isUnsafeKey);
  if (unsafe !== undefined)
    throw invalidOption(`at: a path can't go through "${unsafe}".`, 'Use lens(get, set).');
  return keys;
}

function property(key: string): Focus {
  const isIndex = INDEX.test(key);
  return {
    find: (whole) => {
      if (!isObject(whole)) return MISSING;
      if (Array.isArray(whole)) return isIndex && Number(key) < whole.length ? whole[key] : MISSING;
      // A record's "toString" is a key like any other, not the method that it inherits.
      return isPlainObject(whole) && !Object.hasOwn(whole, key) ? undefined : whole[key];
    },
    put: (part, whole) => copyWith(whole as Bag, key, part),
  };
}
