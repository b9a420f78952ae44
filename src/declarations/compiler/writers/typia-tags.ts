// Reads typia's tags, as in `number & tags.Minimum<1>`. Each is an object type with one optional property, which
// holds the name of a schema's keyword and its value.
import type { Schema } from '../../../model/schema';
import { membersOf, type Program, type Type } from '../api';
import { KEYWORDS } from './jsdoc';
import { scalarEntry } from './scalars';

export const TYPIA_TAG = 'typia.tag';

const NUMBER_TYPES: Readonly<Record<string, Schema>> = {
  int32: { integer: true, minimum: -(2 ** 31), maximum: 2 ** 31 - 1 },
  uint32: { integer: true, minimum: 0, maximum: 2 ** 32 - 1 },
  int64: { integer: true },
  uint64: { integer: true, minimum: 0 },
};

/** What the tags among the members of an intersection say. */
export function schemaOfTags(program: Program, intersection: Type): Schema | undefined {
  const tags = membersOf(intersection).flatMap((member): [string, unknown][] => {
    const optional = typeOfProperty(program, member, TYPIA_TAG);
    const tag = optional && program.checker.getNonNullableType(optional);
    const [kind, value] = ['kind', 'value'].map((name) => tag && literalAt(program, tag, name));
    return typeof kind === 'string' && value !== undefined ? [[kind, value]] : [];
  });
  // The bounds of a number's type come first, so that a narrower one takes their place.
  const entries = [
    ...tags.flatMap(([kind, value]) =>
      kind === 'type' ? Object.entries(NUMBER_TYPES[String(value)] ?? {}) : [],
    ),
    ...KEYWORDS.flatMap((keyword) => tags.filter(([kind]) => kind === keyword)),
  ];
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

function typeOfProperty({ checker, TypeFlags }: Program, type: Type, name: string): Type | undefined {
  const property =
    type.flags & TypeFlags.Object
      ? checker.getPropertiesOfType(type).find((each) => each.name === name)
      : undefined;
  return property && checker.getTypeOfSymbol(property);
}

function literalAt(program: Program, tag: Type, name: string): unknown {
  const type = typeOfProperty(program, tag, name);
  const entry = type && scalarEntry(program, type);
  return entry?.kind === 'literal'
    ? entry.value
    : entry?.kind === 'bigint'
      ? Number(entry.digits)
      : undefined;
}
