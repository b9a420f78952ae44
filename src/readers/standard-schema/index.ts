// The reader for any other Standard Schema, such as ArkType's, by way of its JSON Schema.
import { FixtureError } from '../../errors';
import type { Bag } from '../../support/values';
import { type Part, partOf, type SchemaLibrary } from '../schemas/part';
import { afterSteps, JUDGED } from '../schemas/steps';
import { standardJudge } from '../schemas/verdict';
import { JsonSchemaReader, NATIVE, PREDICATES } from './json-schema';

interface Standard {
  readonly vendor: string;
  readonly jsonSchema?: { input(options: Bag): Bag };
}

const NATIVE_TYPES: Readonly<Record<string, unknown>> = { bigint: BigInt, symbol: Symbol };

/** ArkType asks this what to write for a rule that JSON Schema has no word for. */
function fallback({ code, base, predicate, domain, proto, unit, after, before }: Bag): Bag {
  const schema = base as Bag;
  if (code === 'predicate')
    return { ...schema, [PREDICATES]: [...((schema[PREDICATES] ?? []) as unknown[]), predicate] };
  if (code === 'unit') return { ...schema, const: unit };
  if (code === 'date') return { ...schema, [NATIVE]: Date, minimum: after, maximum: before };
  const type = code === 'proto' ? proto : code === 'domain' ? NATIVE_TYPES[String(domain)] : undefined;
  return type ? { ...schema, [NATIVE]: type } : schema;
}

function jsonSchemaOf({ vendor, jsonSchema }: Required<Standard>): Bag {
  const libraryOptions = vendor === 'arktype' ? { fallback } : undefined;
  try {
    return jsonSchema.input({ target: 'draft-2020-12', libraryOptions });
  } catch {
    // A library need not know every draft.
    return jsonSchema.input({ target: 'draft-07', libraryOptions });
  }
}

/** It is an error only where a value is needed: one may be registered for it. */
function unreadable(vendor: string): Part {
  const resolve = (): never => {
    throw new FixtureError(
      'NO_METADATA',
      `this schema of ${vendor} has no ~standard.jsonSchema to tell its input.`,
      {
        fix: 'Use a version of the library that implements Standard JSON Schema, or give the schema a source:\n  fixture.register(schema, gen.from(() => ...))',
      },
    );
  };
  return partOf({ kind: 'leaf', node: { kind: 'reference', resolve } });
}

export const standardSchema: SchemaLibrary = {
  owns: (schema) => '~standard' in schema,
  judgeOf: standardJudge,

  read(schema, _, judge) {
    const standard = (schema as Bag)['~standard'] as Standard;
    if (!standard.jsonSchema) return unreadable(standard.vendor);
    const document = jsonSchemaOf(standard as Required<Standard>);
    // JSON Schema leaves out the user's own functions, so only the whole schema can judge.
    return afterSteps(new JsonSchemaReader(document, standard.vendor).read(document), [JUDGED], judge);
  },
};
