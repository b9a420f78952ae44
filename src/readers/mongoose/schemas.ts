// A class's schema, from whichever of the two libraries has it.
import { type Bag, type Class, lineageOf } from '../../support/values';
import { nestSchemaOf } from './nest';
import type { ClassSchema } from './path';
import { typegooseSchemaOf } from './typegoose';

/** For a document whose type is no decorated class. It takes any fields. */
export const NO_SCHEMA: ClassSchema = { paths: new Map(), options: { strict: false } };

export function ownSchemaOf(type: Class): ClassSchema | undefined {
  return typegooseSchemaOf(type) ?? nestSchemaOf(type);
}

/** With all that it inherits. Undefined for a class that neither library knows. */
export function schemaOf(type: Class): ClassSchema | undefined {
  const schemas = lineageOf(type)
    .reverse()
    .flatMap((each) => ownSchemaOf(each) ?? []);
  if (schemas.length === 0) return undefined;
  const whole = joined(schemas);
  // Nest hands a base's paths on, but not its options.
  const isNest = lineageOf(type).some(nestSchemaOf);
  return isNest ? { ...whole, options: nestSchemaOf(type)?.options ?? {} } : whole;
}

/** A later schema's paths and options replace an earlier one's. */
export function joined(schemas: readonly ClassSchema[]): ClassSchema {
  return {
    paths: new Map(schemas.flatMap(({ paths }) => [...paths])),
    options: Object.assign({}, ...schemas.map(({ options }) => options)) as Bag,
    uniqueIndexes: schemas.flatMap(({ uniqueIndexes = [] }) => uniqueIndexes),
    discriminators: schemas.findLast(({ discriminators }) => discriminators)?.discriminators,
  };
}
