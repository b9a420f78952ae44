// Describes the types that have no parts: primitives, literals and templates.
import type { TypeEntry } from '../../entries';
import { mappedTypeOf, membersOf, type Program, type Type } from '../api';

export const ANY: TypeEntry = { kind: 'unknown', name: 'any' };

export const NEVER: TypeEntry = { kind: 'union', members: [], name: 'never' };

const PRIMITIVES = {
  String: 'String',
  Number: 'Number',
  Boolean: 'Boolean',
  BigInt: 'BigInt',
  ESSymbolLike: 'Symbol',
  NonPrimitive: 'Object',
};

/** Undefined for any other type. */
export function scalarEntry(program: Program, type: Type): TypeEntry | undefined {
  const { TypeFlags } = program;
  const { flags, value, intrinsicName = '' } = type;
  // The checker has an `any` of another name for what it couldn't resolve.
  if (flags & TypeFlags.Any) return intrinsicName === 'any' ? ANY : { kind: 'unknown' };
  if (flags & TypeFlags.Unknown) return ANY;
  if (flags & TypeFlags.Null) return { kind: 'null' };
  if (flags & (TypeFlags.Undefined | TypeFlags.Void)) return { kind: 'undefined' };
  if (flags & TypeFlags.Never) return NEVER;
  if (flags & TypeFlags.BooleanLiteral)
    return { kind: 'literal', value: value === true || intrinsicName === 'true' };
  if (typeof value === 'string' || typeof value === 'number') return { kind: 'literal', value };
  if (typeof value === 'bigint') return { kind: 'bigint', digits: String(value) };
  if (typeof value === 'object')
    return { kind: 'bigint', digits: (value.negative ? '-' : '') + value.base10Value };
  if (flags & (TypeFlags.TemplateLiteral | TypeFlags.StringMapping))
    return { kind: 'global', global: 'String', pattern: `^${patternOf(program, type)}$` };
  const primitive = Object.entries(PRIMITIVES).find(([flag]) => flags & TypeFlags[flag]);
  return primitive && { kind: 'global', global: primitive[1] };
}

/** All that a casing allows, which is more than is drawn for it. */
const CASING_LIMITS: Record<string, string> = {
  Uppercase: '(?!.*[a-z])',
  Lowercase: '(?!.*[A-Z])',
  Capitalize: '(?![a-z])',
  Uncapitalize: '(?![A-Z])',
};

/** For an intersection of templates and casings. */
export function patternOfAll(program: Program, types: readonly Type[]): string {
  const { TypeFlags } = program;
  const isCasing = (type: Type): boolean =>
    Boolean(type.flags & TypeFlags.StringMapping && mappedTypeOf(type).flags & TypeFlags.String);
  const limits = types.filter(isCasing).map((type) => CASING_LIMITS[type.getSymbol()?.name ?? '']);
  const [last = '.+', ...others] = types
    .filter((type) => !isCasing(type))
    .map((type) => patternOf(program, type))
    .sort();
  return `^${[...limits.sort(), ...others.map((each) => `(?=${each}$)`)].join('')}${last}$`;
}

const CASINGS: Record<string, [first: string, others: string]> = {
  Uppercase: ['[A-Z0-9 _-]', '[A-Z0-9 _-]'],
  Lowercase: ['[a-z0-9 _-]', '[a-z0-9 _-]'],
  Capitalize: ['[A-Z]', '.'],
  Uncapitalize: ['[a-z]', '.'],
};

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** @param end The character that follows it in a template. The compiler ends a hole at the first one. */
function patternOf(program: Program, type: Type, end?: string): string {
  const { TypeFlags } = program;
  if (type.flags & TypeFlags.Intersection) {
    const primitive = membersOf(type).find(({ flags }) => !(flags & TypeFlags.Object));
    if (primitive) return patternOf(program, primitive, end);
  }
  const whole = end === '-' ? String.raw`(?:0|[1-9]\d*)` : String.raw`(?:0|-?[1-9]\d*)`;
  if (type.flags & TypeFlags.Number) return end === '.' ? whole : String.raw`${whole}(?:\.\d+)?`;
  if (type.flags & TypeFlags.BigInt) return whole;
  if (type.flags & TypeFlags.TemplateLiteral) {
    const texts = type.texts ?? [];
    const holes = membersOf(type).map((hole, index) => {
      const isLast = index + 2 === texts.length;
      // The compiler gives one character to a hole that another follows at once.
      if (!isLast && texts[index + 1] === '') return oneCharacterOf(program, hole);
      return patternOf(program, hole, isLast ? end : texts[index + 1][0]);
    });
    return texts.map((text, index) => escaped(text) + (holes[index] ?? '')).join('');
  }
  let [first, others] = ['.', '.'];
  let inner = type;
  // They may be nested, as in `Capitalize<Lowercase<string>>`, and the outer one has the last word.
  for (; inner.flags & TypeFlags.StringMapping; inner = mappedTypeOf(inner)) {
    const casing = CASINGS[inner.getSymbol()?.name ?? ''] ?? ['.', '.'];
    if (first === '.') first = casing[0];
    if (others === '.') others = casing[1];
  }
  // What is left inside is a number, whose digits have no case.
  if (inner !== type && inner.flags & TypeFlags.TemplateLiteral) return patternOf(program, inner, end);
  [first, others] = [first, others].map((characters) => without(characters, end));
  return first === others ? `${first}+` : `${first}${others}*`;
}

function oneCharacterOf({ TypeFlags }: Program, hole: Type): string {
  // A digit is of any case, and is a number too.
  return hole.flags & TypeFlags.String ? '[a-z]' : String.raw`\d`;
}

/** A letter or a digit stays, since it only starts the text that ends the hole. */
function without(characters: string, end: string | undefined): string {
  if (end === undefined || /[\p{L}\d]/u.test(end)) return characters;
  if (characters === '.') return `[^${escaped(end)}]`;
  return characters.replace(' _-', ' _-'.replace(end, ''));
}
