// The keywords of JSON Schema that limit a value of a known type.
import { isDeepStrictEqual } from 'node:util';
import { safeTest } from '../../pattern';
import { type Bag, isDate } from '../../support/values';
import { bounded, type BuiltIn, inFormat, matching, multipleOf, onNumber, sized } from '../schemas/checks';

interface Keyword {
  readonly builtIn: BuiltIn;
  /** Whether a value of the type that it is meant for meets it. */
  readonly passes: (value: never) => boolean;
}

type Make = (given: never) => Keyword | undefined;

const sizeOf = (value: string | object): number =>
  (typeof value === 'string' ? Array.from(value) : Object.keys(value)).length;
const atLeast: Make = (min: number) => ({
  builtIn: sized(min, undefined),
  passes: (value) => sizeOf(value) >= min,
});
const atMost: Make = (max: number) => ({
  builtIn: sized(undefined, max),
  passes: (value) => sizeOf(value) <= max,
});

function bound(end: 'min' | 'max', isInclusive: boolean): Make {
  return (limit: number) => ({
    builtIn: bounded(end, limit, isInclusive),
    passes: (value: number) =>
      (end === 'min' ? value > limit : value < limit) || (isInclusive && Number(value) === Number(limit)),
  });
}

function regexOf(source: string): RegExp {
  return new RegExp(source, /\\[pu]\{/.test(source) ? 'u' : '');
}

const KEYWORDS: Readonly<Record<string, Make>> = {
  type: (type: unknown) =>
    [type].flat().includes('integer')
      ? { builtIn: onNumber(['isInt']), passes: Number.isInteger }
      : undefined,
  minimum: bound('min', true),
  maximum: bound('max', true),
  exclusiveMinimum: bound('min', false),
  exclusiveMaximum: bound('max', false),
  multipleOf: (divisor: number) => ({
    builtIn: multipleOf(divisor),
    passes: (value: number) => Math.abs(value / divisor - Math.round(value / divisor)) < 1e-6,
  }),
  minLength: atLeast,
  maxLength: atMost,
  minItems: atLeast,
  maxItems: atMost,
  minProperties: atLeast,
  maxProperties: atMost,
  pattern(source: string) {
    const pattern = regexOf(source);
    return { builtIn: matching(pattern), passes: (value: string) => safeTest(pattern, value) === true };
  },
  // What a format takes is for the library to say.
  format: (name: string) => ({ builtIn: inFormat(name), passes: () => true }),
  uniqueItems: (isUnique: boolean) => ({
    builtIn: { usualType: Array, solver: () => (isUnique ? [['arrayUnique']] : []) },
    passes: (list: unknown[]) =>
      !isUnique || list.every((a, index) => list.findIndex((b) => isDeepStrictEqual(a, b)) === index),
  }),
};

const ABOUT: readonly (readonly [RegExp, (value: unknown) => boolean])[] = [
  [/Length$|^pattern$|^format$/, (value) => typeof value === 'string'],
  [/Items$/, Array.isArray],
  [/Properties$/, (value) => typeof value === 'object' && !Array.isArray(value)],
  [/./, (value) => typeof value === 'number' || isDate(value)],
];

/** A keyword says nothing about a value of another type than its own. */
export function keywordsIn(
  schema: Bag,
): { name: string; builtIn: BuiltIn; passes: (value: unknown) => boolean }[] {
  return Object.entries(KEYWORDS).flatMap(([name, make]) => {
    const keyword = schema[name] === undefined ? undefined : make(schema[name] as never);
    const applies = ABOUT.find(([names]) => names.test(name))?.[1];
    if (!keyword || !applies) return [];
    const passes = (value: unknown): boolean => !applies(value) || keyword.passes(value as never);
    return [{ name: name === 'type' ? 'integer' : name, builtIn: keyword.builtIn, passes }];
  });
}
