// The built-in rules that all schema libraries have, as checks for the entries in constraints/.
import type { Check } from '../../model/check';
import { isDate } from '../../support/values';
import { checkMakerFor } from '../other-checks';
import type { Refinement } from './part';
import type { Step } from './steps';
import type { Issue } from './verdict';

/** The name of an entry in constraints/, and its arguments. */
export type Entry = readonly [solvedAs: string, ...args: unknown[]];

/** The entries that meet a rule for values of one type. Undefined where none does. */
export type Solver = (type: unknown) => readonly Entry[] | undefined;

export interface BuiltIn {
  readonly solver: Solver;
  readonly usualType: unknown;
  /** For a search, where the solver has no entry. */
  readonly args?: readonly unknown[];
}

const LISTS: readonly unknown[] = [Array, Set, Map];

function forType(usualType: unknown, ...entries: Entry[]): BuiltIn {
  return { usualType, solver: (type) => (type === usualType ? entries : undefined) };
}

export const onText = (...entries: Entry[]): BuiltIn => forType(String, ...entries);
export const onNumber = (...entries: Entry[]): BuiltIn => forType(Number, ...entries);
export const matching = (pattern: RegExp): BuiltIn => onText(['matches', pattern]);

/** @param name As JSON Schema calls the format. */
export const inFormat = (name: string, pattern?: RegExp): BuiltIn => onText(['hasFormat', name, pattern]);

export const onAnyType = (...entries: Entry[]): BuiltIn => ({ usualType: String, solver: () => entries });

/** Leaves a rule to the search. */
export const searched = (usualType: unknown, ...args: unknown[]): BuiltIn => ({
  usualType,
  solver: () => undefined,
  args,
});

export function escaped(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
}

export const startingWith = (text: string): BuiltIn => inFormat('affixed', new RegExp(`^${escaped(text)}`));
export const endingWith = (text: string): BuiltIn => inFormat('affixed', new RegExp(`${escaped(text)}$`));
export const including = (text: string, from = 0): BuiltIn =>
  inFormat('affixed', new RegExp(`${from > 0 ? `^.{${from},}` : ''}${escaped(text)}`));

/** The length of a string, or the size of a collection or a file. */
export function sized(min: number | undefined, max: number | undefined): BuiltIn {
  const entries = (least: string, most: string): Entry[] => [
    ...(min === undefined ? [] : [[least, min] as const]),
    ...(max === undefined ? [] : [[most, max] as const]),
  ];
  return {
    usualType: String,
    args: [min, max],
    solver(type) {
      if (type === String) return min === max ? [['isLength', min, max]] : entries('minLength', 'maxLength');
      if (LISTS.includes(type)) return entries('arrayMinSize', 'arrayMaxSize');
      return isFile(type) ? [['isByteLength', min, max]] : undefined;
    },
  };
}

const isFile = (type: unknown): boolean => type === File || type === Blob;

export function ofMimeType(types: readonly string[]): BuiltIn {
  return { usualType: File, solver: (type) => (isFile(type) ? [['hasMimeType', types]] : undefined) };
}

/** A bound on a number, a bigint or a date. */
export function bounded(end: 'min' | 'max', bound: unknown, isInclusive = true): BuiltIn {
  const limit = Number(bound);
  const inwards = isInclusive ? 0 : end === 'min' ? 1 : -1;
  const exclusive = end === 'min' ? 'isAbove' : 'isBelow';
  return {
    usualType: isDate(bound) ? Date : (bound as object).constructor,
    args: [bound],
    solver(type) {
      if (type === Date) return [[`${end}Date`, new Date(limit + inwards)]];
      if (type !== Number && type !== BigInt) return undefined;
      // The solver counts in doubles, which can't tell large bigints apart.
      if (type === BigInt && !Number.isSafeInteger(limit) && limit > 0 === (end === 'min')) return undefined;
      return [[isInclusive ? end : exclusive, limit]];
    },
  };
}

export function multipleOf(divisor: number | bigint): BuiltIn {
  return forType(divisor.constructor, ['isMultipleOf', Number(divisor)]);
}

/** A token whose header names an algorithm. */
export function jwt(algorithm = 'HS256'): BuiltIn {
  const encoded = (json: object): string => Buffer.from(JSON.stringify(json)).toString('base64url');
  const start = `${encoded({ alg: algorithm, typ: 'JWT' })}.${encoded({ sub: 'user' })}.`;
  return inFormat('jwt', new RegExp(`^${escaped(start)}[\\w-]{43}$`));
}

/**
 * @param name What the library calls the rule.
 * @param run Runs the library's own code for this one rule.
 */
export function checking(
  library: string,
  name: string,
  { solver, usualType, args }: BuiltIn,
  run: (value: unknown) => readonly Issue[],
): Step {
  const checkOf = checkMakerFor(library);
  const checksFor = (type: unknown): Check[] | undefined => {
    // Whether a value may be missing, or of another type, is not for this rule to say.
    const test = (value: unknown): boolean => !isOfType(value, type) || run(value).length === 0;
    return solver(type)?.map(([solvedAs, ...own]) =>
      checkOf({
        name,
        solvedAs,
        args: own,
        test,
        label: solvedAs === 'hasFormat' ? labelOfFormat(name, own) : undefined,
      }),
    );
  };
  const refinement: Refinement = { run, args };
  return { kind: 'check', checksFor, usualType, refinement };
}

function labelOfFormat(name: string, [format, pattern]: readonly unknown[]): string {
  return format === 'affixed' ? `${name}(${String(pattern)})` : name;
}

function isOfType(value: unknown, type: unknown): boolean {
  if (value == null) return false;
  return type === undefined || (value as object).constructor.name === (type as Function).name;
}
