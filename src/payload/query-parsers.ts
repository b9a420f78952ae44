// What each parser of query strings can bring to the server, and how that is written.
import { escape } from 'node:querystring';
import type { Run } from '../engine/run';
import type { Settings } from '../plan/settings';
import { type Bag, isObject, isPlainObject } from '../support/values';
import { isDeletedKey } from './deleted-keys';

export const UNSENDABLE: unique symbol = Symbol('unsendable');

export interface QueryParser {
  /** Whether it reads `a[b]=1` as an object. */
  readonly nests: boolean;
  /** The least and the greatest length at which an array arrives as one. */
  readonly arrayLengths: readonly [number, number];
  takesKey(key: string): boolean;
  /**
   * What JSON data has become once it has been through a query string, or `UNSENDABLE`.
   * @param level How many keys and indexes lead to it: 1 for a property of the root.
   */
  carry(json: unknown, level: number): unknown;
}

/** Both parsers drop the parameters after these. */
export const MOST_PARAMETERS = 1000;
/** `qs` makes an object of a longer array. */
export const QS_ARRAY_LIMIT = 20;
/** `qs` reads a key and five pairs of brackets. */
export const QS_LEVELS = 6;

/** `node:querystring`: a text, or two or more under one key. */
const SIMPLE: QueryParser = {
  nests: false,
  arrayLengths: [2, MOST_PARAMETERS],
  takesKey: () => true,
  carry(json) {
    if (json === undefined) return undefined;
    const parts: unknown[] = Array.isArray(json) ? json : [json];
    if (parts.length === 0 || !parts.every(isScalar)) return UNSENDABLE;
    return parts.length === 1 ? String(parts[0]) : parts.map(String);
  },
};

/** `qs`, with the options that Express gives it: texts, in arrays and objects that are not empty. */
const EXTENDED: QueryParser = {
  nests: true,
  arrayLengths: [1, QS_ARRAY_LIMIT],
  takesKey: (key) => /^[^[\]]+$/.test(key) && isScalar(key) && !isDeletedKey(key),
  carry(json, level) {
    if (json === undefined) return undefined;
    if (level > QS_LEVELS) return UNSENDABLE;
    if (!isObject(json)) return isScalar(json) ? String(json) : UNSENDABLE;
    const keys = Object.keys(json);
    const values = Object.values(json).map((each) => this.carry(each ?? null, level + 1));
    if (values.length === 0 || values.includes(UNSENDABLE)) return UNSENDABLE;
    if (Array.isArray(json)) return values.length <= QS_ARRAY_LIMIT ? values : UNSENDABLE;
    if (!keys.every((key) => this.takesKey(key)) || keys.every(isReadAsIndex)) return UNSENDABLE;
    return Object.fromEntries(keys.map((key, index) => [key, values[index]]));
  },
};

export function queryParserOf({ settings }: Pick<Run, 'settings'>): QueryParser {
  return settings.queryParser === 'extended' ? EXTENDED : SIMPLE;
}

/** With collections of the sizes that arrive as arrays. */
export function withQuerySizes(settings: Settings): Settings {
  const [least, most] = queryParserOf({ settings }).arrayLengths;
  const [min, max] = settings.collectionSizeRange.map((size) => Math.min(Math.max(size, least), most));
  return { ...settings, collectionSizeRange: [min, max] };
}

/** The `key=value` pairs from which the server parses these fields, each of which `carry` has given. */
export function parametersOf(fields: Bag): string[] {
  return Object.entries(fields).flatMap(([key, value]) => parametersAt(escape(key), value));
}

function parametersAt(key: string, value: unknown): string[] {
  if (typeof value === 'string') return [`${key}=${escape(value)}`];
  if (isPlainObject(value) || (value as unknown[]).some(isObject))
    return Object.entries(value as Bag).flatMap(([step, each]) =>
      parametersAt(`${key}[${escape(step)}]`, each),
    );
  const texts = value as string[];
  return texts.flatMap((text) => parametersAt(texts.length === 1 ? `${key}[]` : key, text));
}

function isReadAsIndex(key: string): boolean {
  return /^(0|[1-9]\d*)$/.test(key) && Number(key) < QS_ARRAY_LIMIT;
}

/** Half a surrogate pair has no percent-encoding. */
function isScalar(part: unknown): part is string | number | boolean {
  return typeof part === 'string'
    ? !/\p{Surrogate}/u.test(part)
    : typeof part === 'number' || typeof part === 'boolean';
}
