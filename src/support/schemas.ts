// Tells a schema from other sources, and gives it the class that builders and customizations know it by.
// A program that uses no schema loads nothing else about them.
import { type Bag, type Class, isClass } from './values';

/** A schema of zod, valibot, ArkType or any other library that implements Standard Schema. */
export interface StandardSchema<Input = unknown, Output = Input> {
  readonly '~standard': {
    readonly vendor: string;
    readonly validate: (value: never) => unknown;
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
  };
}

/** A class from nestjs-zod's `createZodDto`. */
export interface SchemaDto<Input = unknown, Output = Input> {
  readonly isZodDto: true;
  readonly schema: StandardSchema<Input, Output>;
}

export type SchemaSource<Input = unknown, Output = Input> =
  StandardSchema<Input, Output> | SchemaDto<Input, Output>;

type TypesOf<S> =
  S extends StandardSchema<unknown>
    ? NonNullable<S['~standard']['types']>
    : S extends SchemaDto<unknown>
      ? NonNullable<S['schema']['~standard']['types']>
      : never;

export type InputOf<S> = TypesOf<S>['input'];
export type OutputOf<S> = TypesOf<S>['output'];

const standIns = new WeakMap<object, Class>();
const schemas = new WeakMap<Class, object>();

/** ArkType's schemas are functions, and zod's have had `~standard` only since 3.24. */
export function isSchema(value: unknown): value is object {
  if (Object(value) !== value) return false;
  return '~standard' in (value as Bag) || ('_def' in (value as Bag) && 'safeParse' in (value as Bag));
}

/** The same class each time. */
export function classForSchema(schema: object): Class {
  if (isClass(schema)) return schema;
  let standIn = standIns.get(schema);
  if (!standIn) {
    standIns.set(schema, (standIn = class Schema {}));
    schemas.set(standIn, schema);
  }
  return standIn;
}

/** A class as it is, the class of a schema, and undefined for anything else. */
export function asClass(source: unknown): Class | undefined {
  return isClass(source) ? source : isSchema(source) ? classForSchema(source) : undefined;
}

/** The schema that a class stands for. Undefined for an ordinary class. */
export function schemaOf(type: Class): object | undefined {
  if (isSchema(type as unknown)) return type;
  const dto = type as unknown as Bag;
  return dto.isZodDto === true && isSchema(dto.schema) ? dto.schema : schemas.get(type);
}
