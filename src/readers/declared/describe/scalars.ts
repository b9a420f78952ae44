// Describes the types that have no parts: primitives, literals and templates.
import type { TypeEntry } from '../digest';
import { membersOf, type Program, type Type } from './compiler';

export const ANY: TypeEntry = { kind: 'unknown', name: 'any' };

const PRIMITIVES = {
  String: 'String',
  Number: 'Number',
  Boolean: 'Boolean',
  BigInt: 'BigInt',
  ESSymbolLike: 'Symbol',
  NonPrimitive: 'Object',
};
const WHOLE_NUMBER = String.raw`(?:0|-?[1-9]\d*)`;

/** Undefined for any other type. */
export function scalarEntry(program: Program, type: Type): TypeEntry | undefined {
  const { TypeFlags } = program;
  const { flags, value, intrinsicName = '' } = type;
  // The checker has an `any` of another name for what it couldn't resolve.
  if (flags & TypeFlags.Any) return intrinsicName === 'any' ? ANY : { kind: 'unknown' };
  if (flags & TypeFlags.Unknown) return ANY;
  if (flags & TypeFlags.Null) return { kind: 'null' };
  if (flags & (TypeFlags.Undefined | TypeFlags.Void)) return { kind: 'undefined' };
  if (flags & TypeFlags.Never) return { kind: 'union', members: [], name: 'never' };
  if (flags & TypeFlags.BooleanLiteral)
    return { kind: 'literal', value: value === true || intrinsicName === 'true' };
  if (typeof value === 'string' || typeof value === 'number') return { kind: 'literal', value };
  if (typeof value === 'bigint') return { kind: 'bigint', digits: String(value) };
  if (typeof value === 'object')
    return { kind: 'bigint', digits: (value.negative ? '-' : '') + value.base10Value };
  if (flags & (TypeFlags.TemplateLiteral | TypeFlags.StringMapping))
    return { kind: 'global', global: 'String', pattern: `^${patternOf(program, type)}$` };
  // A member of an enum whose value is computed.
  if (flags & TypeFlags.Enum && !(flags & TypeFlags.Union)) return { kind: 'global', global: 'Number' };
  const primitive = Object.entries(PRIMITIVES).find(([flag]) => flags & TypeFlags[flag]);
  return primitive && { kind: 'global', global: primitive[1] };
}

const CASINGS: Record<string, string> = {
  Uppercase: '[A-Z0-9 _-]+',
  Lowercase: '[a-z0-9 _-]+',
  Capitalize: '[A-Z].*',
  Uncapitalize: '[a-z].*',
};

function patternOf(program: Program, type: Type): string {
  const { TypeFlags } = program;
  if (type.flags & TypeFlags.StringMapping) return CASINGS[type.getSymbol()?.name ?? ''] ?? '.+';
  if (type.flags & TypeFlags.Intersection) {
    const primitive = membersOf(type).find(({ flags }) => !(flags & TypeFlags.Object));
    return primitive ? patternOf(program, primitive) : '.+';
  }
  if (type.flags & TypeFlags.Number) return String.raw`${WHOLE_NUMBER}(?:\.\d+)?`;
  if (type.flags & TypeFlags.BigInt) return WHOLE_NUMBER;
  if (!(type.flags & TypeFlags.TemplateLiteral)) return '.+';
  const holes = membersOf(type).map((hole) => patternOf(program, hole));
  return (type.texts ?? [])
    .map((text, index) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&') + (holes[index] ?? ''))
    .join('');
}
