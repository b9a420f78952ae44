// One key may be a number in one property and a string in another, as drivers load a `bigint` as a string.

const isScalar = (key: unknown): key is string | number | bigint =>
  typeof key === 'string' || typeof key === 'number' || typeof key === 'bigint';

export function isSameKey(a: unknown, b: unknown): boolean {
  return a === b || (isScalar(a) && isScalar(b) && String(a) === String(b));
}

/** A key as a `String`, a `Number` or a `BigInt`. It stays as it is for any other type, and where it has no such form. */
export function asKeyOf(type: unknown, key: unknown): unknown {
  if (!isScalar(key)) return key;
  if (type === String) return String(key);
  if (type === BigInt && /^-?\d+$/.test(String(key))) return BigInt(key);
  return type === Number && isSameKey(Number(key), key) ? Number(key) : key;
}
