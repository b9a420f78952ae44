// GraphQL's scalars: which values each takes, on the way out and on the way in.
import type { Schema } from '../../model/schema';
import { type Class, isDate, isObject, isPlainObject } from '../../support/values';

/** A `GraphQLScalarType`. Either function refuses a value by throwing, or by returning nothing. */
export interface Scalar {
  readonly name: string;
  serialize(value: unknown): unknown;
  parseValue(json: unknown): unknown;
  /** graphql-scalars describes its scalars here. */
  readonly extensions?: { readonly jsonSchema?: Schema } | null;
}

/** Some scalars are written as a constructor, and then the library's own object is out of reach. */
const BY_CONSTRUCTOR = new Map<unknown, Scalar>([
  [
    String,
    {
      name: 'String',
      serialize: (value) => (isObject(primitiveOf(value)) ? undefined : String(primitiveOf(value))),
      parseValue: (json) => (typeof json === 'string' ? json : undefined),
    },
  ],
  [
    Number,
    {
      name: 'Float',
      serialize: (value) => {
        const given = primitiveOf(value);
        return isObject(given) || given === '' || !Number.isFinite(Number(given)) ? undefined : Number(given);
      },
      parseValue: (json) => (Number.isFinite(json) ? json : undefined),
    },
  ],
  [
    Boolean,
    {
      name: 'Boolean',
      serialize: (value) =>
        typeof primitiveOf(value) === 'boolean' || Number.isFinite(primitiveOf(value))
          ? Boolean(value)
          : undefined,
      parseValue: (json) => (typeof json === 'boolean' ? json : undefined),
    },
  ],
  [
    Date,
    {
      name: 'DateTime',
      serialize: (value) => (isDate(value) ? value.toJSON() : undefined),
      parseValue: (json) =>
        typeof json === 'string' && !Number.isNaN(Date.parse(json)) ? new Date(json) : undefined,
    },
  ],
]);

/** The constructors of the built-in scalars' values. */
const NATIVE_TYPES = new Map<string, Class>([
  ['String', String],
  ['ID', String],
  ['Int', Number],
  ['Float', Number],
  ['Boolean', Boolean],
]);

/** GraphQL sends an object, such as an id or a decimal, as its `valueOf` or its `toJSON`. */
function primitiveOf(value: unknown): unknown {
  if (!isObject(value)) return value;
  const own: unknown = typeof value.valueOf === 'function' ? value.valueOf() : value;
  return isObject(own) && typeof value.toJSON === 'function' ? value.toJSON() : own;
}

export function scalarOf(type: unknown): Scalar | undefined {
  const isScalar =
    isObject(type) && typeof type.serialize === 'function' && typeof type.parseValue === 'function';
  return isScalar ? (type as unknown as Scalar) : BY_CONSTRUCTOR.get(type);
}

/** Undefined for a custom scalar. */
export function nativeTypeOf(scalar: Scalar): Class | undefined {
  return scalar === BY_CONSTRUCTOR.get(Date) ? Date : NATIVE_TYPES.get(scalar.name);
}

function attempt(action: () => unknown): unknown {
  try {
    return action() ?? undefined;
  } catch {
    return undefined;
  }
}

/** What a resolver gets for a variable; undefined where it is refused. */
export function parsed(scalar: Scalar, json: unknown): unknown {
  return attempt(() => scalar.parseValue(json));
}

/** What a client gets for a value; undefined where it is refused. */
export function serialized(scalar: Scalar, value: unknown): unknown {
  return attempt(() => scalar.serialize(value));
}

function jsonOf(value: unknown): unknown {
  if (!isObject(value)) return typeof value === 'bigint' ? String(value) : value;
  return attempt(() => JSON.parse(JSON.stringify(value)));
}

/**
 * The variable that stands for a value; undefined where the scalar takes none.
 * @param json The value's JSON form, which is all that a built-in scalar is given.
 */
export function variableFor(scalar: Scalar, value: unknown, json = jsonOf(value)): unknown {
  const own = nativeTypeOf(scalar) ? [] : [jsonOf(serialized(scalar, value))];
  // A scalar spells its own objects best, but JSON data may have been chosen for a transform.
  const spellings = isObject(value) && !isPlainObject(value) ? [...own, json] : [json, ...own];
  return spellings.find((each) => each != null && parsed(scalar, each) !== undefined);
}

const PROBES: readonly unknown[] = [
  { key: 'value' },
  '2020-01-02T03:04:05.000Z',
  '2020-01-02',
  1_577_934_245,
  '0'.repeat(24),
];

/** The class of what a custom scalar parses to, as far as a few common inputs show it. */
export function parsedTypeOf(scalar: Scalar): Class | undefined {
  const result = PROBES.map((probe) => parsed(scalar, probe)).find((each) => each !== undefined);
  return result === undefined
    ? undefined
    : isPlainObject(result)
      ? Object
      : ((result as object).constructor as Class);
}

/** An enum's members by name, without the names that TypeScript maps numeric members back to. */
export function membersOf(type: unknown): [name: string, value: unknown][] | undefined {
  if (!isPlainObject(type) || scalarOf(type)) return undefined;
  return Object.entries(type).filter(([name]) => Number.isNaN(Number.parseInt(name, 10)));
}
