import { isDate, isObject, isPlainObject } from '../support/values';

/** Starts the identity of a structure. A string that starts with it gets a second one, so none collide. */
const MARK = '\u0000';
/** Deeper than this, structures count as themselves, which keeps the stack safe. */
const DEEPEST = 500;

const numbers = new WeakMap<object, number>();
const symbolNumbers = new Map<symbol, number>();
let lastNumber = 0;

/**
 * A key for a `Set` or a `Map` that is the same for equal values. Dates, arrays, plain objects, sets, maps
 * and binary data are equal by content; class instances and functions only to themselves.
 */
export function identityOf(value: unknown): unknown {
  if (typeof value === 'string') return value.startsWith(MARK) ? MARK + value : value;
  return isObject(value) ? MARK + spell(value, []) : value;
}

function spell(value: unknown, ancestors: object[]): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'symbol') return numberOf(symbolNumbers, value);
  if (typeof value === 'function') return numberOf<object>(numbers, value);
  if (!isObject(value)) return String(value);
  if (isDate(value)) return `Date(${value.getTime()})`;
  if (ancestors.includes(value)) return `^${ancestors.indexOf(value)}`;
  if (ancestors.length >= DEEPEST) return numberOf<object>(numbers, value);
  ancestors.push(value);
  const text = spellContent(value, (child) => spell(child, ancestors));
  ancestors.pop();
  return text;
}

function spellContent(value: object, spellChild: (child: unknown) => string): string {
  if (Array.isArray(value)) return `[${Array.from(value, spellChild).join()}]`;
  if (isPlainObject(value)) return `{${Object.entries(value).map(spellChild).sort().join()}}`;
  // The tag, unlike instanceof, also knows the built-ins of another realm.
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  if (ArrayBuffer.isView(value)) {
    return `${tag}(${new Uint8Array(value.buffer, value.byteOffset, value.byteLength).join()})`;
  }
  if (tag === 'Set' || tag === 'Map') {
    const entries = Array.from(value as Iterable<unknown>, spellChild);
    return `${tag}(${entries.sort().join()})`;
  }
  return tag === 'URL' ? `URL(${spellChild((value as URL).href)})` : numberOf(numbers, value);
}

function numberOf<K>(
  known: { get(key: K): number | undefined; set(key: K, n: number): unknown },
  key: K,
): string {
  if (known.get(key) === undefined) known.set(key, ++lastNumber);
  return `#${known.get(key)}`;
}
