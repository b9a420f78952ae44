import { noteCopied } from './made-up';
import type { Bag } from './values';

/** A shallow copy with the same prototype, which takes new values even if the original is frozen. No constructor runs. */
export function writableCopy(original: object): Bag {
  const copy = Object.create(Object.getPrototypeOf(original) as object | null) as Bag;
  for (const key of Reflect.ownKeys(original)) {
    const descriptor = Object.getOwnPropertyDescriptor(original, key) ?? {};
    if ('value' in descriptor) descriptor.writable = true;
    Object.defineProperty(copy, key, { ...descriptor, configurable: true });
  }
  noteCopied(original, copy);
  return copy;
}
