// Mongoose's built-in validators and setters for a single value, as the options of a path turn them on.
import type { Check } from '../../model/check';
import type { Schema } from '../../model/schema';
import { safeTest } from '../../pattern';
import { type Bag, enumValues, isObject } from '../../support/values';
import { unwrapped } from './path';
import { toDate } from './scalars';

export interface Rule extends Pick<Check, 'name' | 'solvedAs' | 'args'> {
  /** The same in a schema's words, to guide a search where the rule can't be solved. */
  readonly guide?: Schema;
  /** Given a value that has been cast, and is not null. */
  readonly passes: (value: never, document: object) => boolean;
}

/** `min: [0, 'a message']` means `min: 0`. */
export function withoutMessage(option: unknown): unknown {
  return Array.isArray(option) ? option[0] : option;
}

/** The values that `enum` lists, in any of its spellings. */
export function listedIn({ enum: option }: Bag): unknown[] | undefined {
  const listed = unwrapped(isObject(option) && Object.hasOwn(option, 'values') ? option.values : option);
  return isObject(listed) ? enumValues(listed).filter((value) => value != null) : undefined;
}

/** A name without its case and its separators, to compare with a value that `enum` lists. */
export function lettersOf(name: unknown): string {
  return String(name)
    .toLowerCase()
    .replace(/[^a-z0-9]/g, '');
}

/** @param type Mongoose's name for it, such as `String`. */
export function rulesOf(type: string, options: Bag): Rule[] {
  if (type === 'Date') return dateRules(options);
  if (type !== 'String' && type !== 'Number') return [];
  const rules = type === 'String' ? textRules(options) : numberRules(options);
  const values = listedIn(options)?.map((value) => (type === 'String' ? String(value) : Number(value)));
  if (values)
    rules.push({ name: 'enum', solvedAs: 'isIn', args: [values], passes: (value) => values.includes(value) });
  return rules;
}

function ruleFor<T>(option: unknown, rule: (argument: T) => Rule): Rule[] {
  const argument = withoutMessage(option);
  return argument == null ? [] : [rule(argument as T)];
}

function textRules(options: Bag): Rule[] {
  return [
    ...ruleFor(options.minlength ?? options.minLength, (minLength: number) => ({
      name: 'minlength',
      solvedAs: 'minLength',
      args: [minLength],
      guide: { minLength },
      passes: (text: string) => text.length >= minLength,
    })),
    ...ruleFor(options.maxlength ?? options.maxLength, (maxLength: number) => ({
      name: 'maxlength',
      solvedAs: 'maxLength',
      args: [maxLength],
      guide: { maxLength },
      passes: (text: string) => text.length <= maxLength,
    })),
    ...ruleFor(options.match, (pattern: RegExp) => ({
      name: 'regexp',
      solvedAs: 'matches',
      args: [pattern],
      guide: { pattern },
      passes: (text: string) => text === '' || safeTest(pattern, text) === true,
    })),
  ];
}

function numberRules(options: Bag): Rule[] {
  return [
    ...ruleFor(options.min, (minimum: number) => ({
      name: 'min',
      solvedAs: 'min',
      args: [minimum],
      guide: { minimum },
      passes: (number: number) => number >= minimum,
    })),
    ...ruleFor(options.max, (maximum: number) => ({
      name: 'max',
      solvedAs: 'max',
      args: [maximum],
      guide: { maximum },
      passes: (number: number) => number <= maximum,
    })),
  ];
}

function dateRules(options: Bag): Rule[] {
  return (['min', 'max'] as const).flatMap((name) =>
    ruleFor(options[name], (bound: unknown) => {
      const isMoving = typeof bound === 'function';
      const dateFor = (document?: object): Date => toDate(isMoving ? bound.call(document) : bound) as Date;
      // A bound that is computed from the document is only known once there is one.
      const readsDocument = isMoving && /\bthis\b/.test(String(bound));
      return {
        name,
        solvedAs: readsDocument ? undefined : `${name}Date`,
        args: [isMoving ? (): Date => dateFor() : dateFor()],
        passes: (date: Date, document) =>
          name === 'min' ? date >= dateFor(document) : date <= dateFor(document),
      };
    }),
  );
}

export interface Setter {
  readonly name: string;
  readonly solvedAs: string;
  readonly apply: (text: string) => string;
}

const SETTERS: readonly Setter[] = [
  { name: 'trim', solvedAs: 'isConvertible', apply: (text) => text.trim() },
  { name: 'lowercase', solvedAs: 'isLowercase', apply: (text) => text.toLowerCase() },
  { name: 'uppercase', solvedAs: 'isUppercase', apply: (text) => text.toUpperCase() },
];

export function settersOf(type: string, options: Bag): Setter[] {
  return type === 'String' ? SETTERS.filter(({ name }) => options[name]) : [];
}
