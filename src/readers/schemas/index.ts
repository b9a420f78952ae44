// Reads a schema with the reader of its library. To support another library, write its reader and list it here.
import { FixtureError } from '../../errors';
import { classForSchema } from '../../support/schemas';
import { messageOf } from '../../support/words';
import { standardSchema } from '../standard-schema';
import { valibot } from '../valibot';
import { zod3 } from '../zod/v3';
import { zod4 } from '../zod/v4';
import { NOTHING, type Part, type SchemaLibrary } from './part';
import type { Judge } from './verdict';

const LIBRARIES: readonly SchemaLibrary[] = [zod4, zod3, valibot];

const parts = new WeakMap<object, Part>();
const judges = new WeakMap<object, Judge>();

function libraryOf(schema: object): SchemaLibrary {
  return LIBRARIES.find((library) => library.owns(schema)) ?? standardSchema;
}

export function judgeOf(schema: object): Judge {
  let judge = judges.get(schema);
  if (!judge) judges.set(schema, (judge = libraryOf(schema).judgeOf(schema)));
  return judge;
}

/** The same part each time. */
export function readSchema(given: unknown): Part {
  const schema = given as object;
  const known = parts.get(schema);
  if (known) return known;
  try {
    // A union that has itself as a member gains no values by that.
    parts.set(schema, NOTHING);
    const read = libraryOf(schema).read(schema, readSchema, judgeOf(schema));
    const part = { ...read, judge: judgeOf(schema), knownAs: [classForSchema(schema), ...read.knownAs] };
    parts.set(schema, part);
    return part;
  } catch (cause) {
    parts.delete(schema);
    if (cause instanceof FixtureError) throw cause;
    throw new FixtureError('NO_METADATA', `its schema can't be read: ${messageOf(cause)}`, {
      cause,
      fix: 'If it refers to a schema that is not defined yet, make the value after all modules have loaded.',
    });
  }
}
