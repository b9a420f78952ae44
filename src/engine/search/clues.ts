import type { Domain } from '../../constraints/domain';
import type { Check, TypeHint } from '../../metadata/model';
import { knownClasses } from '../../metadata/read';
import { type Class, enumValues, isClass, isDate, isObject, isPlainObject } from '../../support/values';

/** What a custom validator's name, arguments and message give away about the values that it takes. */
export interface Clues {
  readonly literals: readonly unknown[];
  readonly patterns: readonly RegExp[];
  readonly types: readonly TypeHint[];
  /** The name and the message, in lower case and without separators. */
  readonly words: string;
}

const MOST_LITERALS = 40;
const SCALARS: readonly Class[] = [String, Number, Boolean, Date];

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
    types: checks.flatMap(typeHints),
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

/** The classes among a validator's arguments, as in `[String, [Item]]`, and then those that its message names. */
export function typeHints(check: Check): TypeHint[] {
  const source = `the validator "${check.name}"`;
  const inArguments = (value: unknown, depth: number): TypeHint[] => {
    if (isClass(value)) return [{ source, type: value, arrays: Math.max(0, depth - 2) }];
    const children: unknown[] = Array.isArray(value)
      ? value
      : isPlainObject(value)
        ? Object.values(value)
        : [];
    return depth > 3 ? [] : children.flatMap((child) => inArguments(child, depth + 1));
  };
  // "User not found" names a class too, but not the value's.
  const demand = /\b(must|should) be\b.*/.exec(check.message())?.[0] ?? '';
  const named = [...`${demand} ${/^is(\w+)/i.exec(check.name)?.[1] ?? ''}`.matchAll(/\b([A-Z]\w+)(\[\])?/g)];
  const classes = named.length > 0 ? [...SCALARS, ...knownClasses()] : [];
  const inMessage = named.flatMap(([, name, brackets]) =>
    classes.filter((type) => type.name === name).map((type) => ({ source, type, arrays: brackets ? 1 : 0 })),
  );
  return [...inArguments(check.args, 0), ...inMessage];
}

const REFUSING = /not|unique|exist|forbid|reserv|exclu|black|block|den(y|ied)|taken|avail|ban/i;

/** For a validator that can't be run: a list or a regex that is its one argument is taken for what it accepts. */
export function narrowByArguments(domain: Domain, { name, args }: Check): void {
  if (REFUSING.test(name)) return;
  domain.text.patterns.push(...args.filter((argument) => argument instanceof RegExp));
  const [only] = args;
  if (args.length !== 1 || !(Array.isArray(only) || isPlainObject(only))) return;
  const values = enumValues(only);
  const isEnum = Array.isArray(only) || Object.keys(only).every((key) => /^[A-Z0-9]/.test(key));
  const areScalars = values.every((value) => typeof value === 'string' || typeof value === 'number');
  if (isEnum && areScalars && values.length > 0) domain.onlyValues(values);
}
