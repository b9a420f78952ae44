// What a custom validator gives away about the values that it takes.
import type { Check } from '../model/check';
import type { PropertyPlan } from '../plan/property-plan';
import { itemClassOf } from '../plan/unwrap';
import { type Bag, type Class, isDate, isObject, isPlainObject } from '../support/values';

export interface Clues {
  /** From its arguments, its message and its source. */
  readonly literals: readonly unknown[];
  readonly patterns: readonly RegExp[];
  readonly types: readonly Class[];
  /** The name and the message, in lower case and without separators. */
  readonly words: string;
  /** The fields that it reads of an object, each with a value of the kind that it seems to want. */
  readonly fields: Bag;
}

const MOST_LITERALS = 40;
const QUOTED = /"([^"\n]+)"|'([^'\n]+)'|`([^`\n]+)`/g;
const REGEX_LITERAL =
  /(?<=[(=,:&|!?]\s*|return\s+)\/(?![*/])((?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\[\n])+)\/([a-z]*)/g;

export function cluesOf(checks: readonly Check[], property: PropertyPlan): Clues {
  const leaves = checks.flatMap((check) => leavesOf(check.args, 3));
  const messages = checks.map((check) => check.message()).join('\n');
  const source = checks.map((check) => check.source?.() ?? '').join('\n');
  const literals = [
    ...leaves.filter((leaf) => !(leaf instanceof RegExp)),
    ...literalsIn(messages),
    ...quotedIn(source).filter((text) => !TYPE_NAMES.has(text)),
  ];
  return {
    literals: [...new Set(literals)]
      .filter((literal) => literal !== '' && literal !== property.name)
      .slice(0, MOST_LITERALS),
    patterns: [
      ...checks.flatMap((check) => check.patterns?.() ?? []),
      ...leaves.filter((leaf) => leaf instanceof RegExp),
      ...patternsIn(messages, /(\^\S+\$)/g),
      ...patternsIn(source, REGEX_LITERAL),
    ],
    types: checks.flatMap((check) => check.describe?.() ?? []).flatMap(({ type }) => itemClassOf(type) ?? []),
    words: [...checks.map((check) => check.name), messages, property.name]
      .join('|')
      .toLowerCase()
      .replace(/[^a-z0-9|]/g, ''),
    fields: Object.fromEntries(
      checks.flatMap((check) => fieldsReadBy(check, property.collection !== undefined && !check.each)),
    ),
  };
}

/** What `typeof` is compared with. */
const TYPE_NAMES = new Set(['string', 'number', 'boolean', 'object', 'function', 'undefined', 'bigint']);

function quotedIn(text: string): string[] {
  return [...text.matchAll(QUOTED)].map((match) => match[1] ?? match[2] ?? match[3]);
}

function literalsIn(message: string): unknown[] {
  // Such as the `urn:isbn` of "must be a urn:isbn string".
  const schemes = message.match(/\b[a-z]+(:[a-z]+)+\b/g) ?? [];
  const listed = /\bone of\b(?:[^:\n]*:)?\s*(.+?)\.?$/m.exec(message)?.[1].split(/,? or |,\s*/) ?? [];
  const numbers = message.match(/(?<![\w.$])-?\d+(\.\d+)?\b/g) ?? [];
  return [...quotedIn(message), ...schemes, ...listed, ...numbers.map(Number)];
}

function leavesOf(value: unknown, depth: number): unknown[] {
  if (value == null || typeof value === 'function') return [];
  if (!isObject(value) || value instanceof RegExp || isDate(value)) return [value];
  const children: unknown[] =
    value instanceof Set
      ? [...value]
      : Array.isArray(value) || isPlainObject(value)
        ? Object.values(value)
        : [];
  return depth === 0 ? [] : children.slice(0, MOST_LITERALS).flatMap((child) => leavesOf(child, depth - 1));
}

function patternsIn(text: string, finder: RegExp): RegExp[] {
  return [...text.matchAll(finder)].flatMap(([, source, flags = '']) => {
    try {
      return [new RegExp(source, flags.replace(/[gy]/g, ''))];
    } catch {
      // It only looked like one.
      return [];
    }
  });
}

const SAMPLES = [1, 'a', true];
/** Enough to give each of the first four fields each of the samples. */
const PROBES = SAMPLES.length ** 4;
const BUILT_INS: readonly object[] = [String, Array, Number, Date, Map, Promise].map(
  (type) => type.prototype,
);

/** Shows a validator objects that have every field, and keeps the one that it accepts, or else reads most of. */
function fieldsReadBy(check: Check, takesArray: boolean): [string, unknown][] {
  let best = new Map<string, unknown>();
  for (let probe = 0; probe < PROBES; probe++) {
    const read = new Map<string, unknown>();
    const get = (_: object, key: string | symbol): unknown => {
      if (typeof key === 'symbol' || !/^[a-z]/i.test(key) || BUILT_INS.some((each) => key in each))
        return undefined;
      const turn = Math.floor(probe / SAMPLES.length ** (read.size % 4)) % SAMPLES.length;
      if (!read.has(key)) read.set(key, SAMPLES[turn]);
      return read.get(key);
    };
    const object = new Proxy({}, { get });
    if (check.test(takesArray ? [object] : object, {}) || read.size === 0) return [...read];
    if (read.size > best.size) best = read;
  }
  return [...best];
}
