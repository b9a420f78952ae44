import type { Check } from '../model/check';
import { itemClassOf } from '../plan/spine';
import { type Class, isDate, isObject, isPlainObject } from '../support/values';

/** What a custom validator's name, arguments and message give away about the values that it takes. */
export interface Clues {
  readonly literals: readonly unknown[];
  readonly patterns: readonly RegExp[];
  readonly types: readonly Class[];
  /** The name and the message, in lower case and without separators. */
  readonly words: string;
}

const MOST_LITERALS = 40;

export function cluesOf(checks: readonly Check[], propertyName: string): Clues {
  const leaves = checks.flatMap((check) => leavesOf(check.args, 3));
  const messages = checks.map((check) => check.message()).join('\n');
  const quoted = [...messages.matchAll(/"([^"\n]+)"|'([^'\n]+)'|`([^`\n]+)`/g)].map(
    (match) => match[1] ?? match[2] ?? match[3],
  );
  // Such as the `urn:isbn` of "must be a urn:isbn string".
  const schemes = messages.match(/\b[a-z]+(:[a-z]+)+\b/g) ?? [];
  const literals = [...leaves.filter((leaf) => !(leaf instanceof RegExp)), ...quoted, ...schemes];
  return {
    literals: [...new Set(literals)]
      .filter((literal) => literal !== '' && literal !== propertyName)
      .slice(0, MOST_LITERALS),
    patterns: [...leaves.filter((leaf) => leaf instanceof RegExp), ...patternsIn(messages)],
    types: checks.flatMap((check) => check.describe?.() ?? []).flatMap(({ type }) => itemClassOf(type) ?? []),
    words: [...checks.map((check) => check.name), messages, propertyName]
      .join('|')
      .toLowerCase()
      .replace(/[^a-z0-9|]/g, ''),
  };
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

function patternsIn(message: string): RegExp[] {
  return [...message.matchAll(/(\^\S+\$)/g)].flatMap(([, source]) => {
    try {
      return [new RegExp(source)];
    } catch {
      // It only looked like one.
      return [];
    }
  });
}
