// The reader for zod 4 and zod/mini, which share their internals.
import { once } from '../../support/once';
import { type Bag, enumValues } from '../../support/values';
import { both } from '../schemas/combine';
import { withDefault, withMetadata } from '../schemas/docs';
import {
  anyOf,
  ANYTHING,
  FUNCTION,
  instanceOf,
  listedValues,
  NOTHING,
  objectOf,
  objectOfShape,
  oneOfValues,
  type Part,
  partOf,
  type SchemaLibrary,
} from '../schemas/part';
import { afterSteps, JUDGED, type Step } from '../schemas/steps';
import { zodJudge } from './judge';
import { stepsOfCheck, type ZodCheck } from './v4-checks';

interface Def extends Bag {
  readonly type: string;
  readonly coerce?: boolean;
  readonly checks?: readonly ZodCheck[];
}

interface ZodType {
  readonly _zod: {
    readonly def: Def;
    readonly bag: Bag;
    readonly pattern: RegExp;
    readonly innerType: unknown;
    readonly parent?: ZodType;
    readonly optin?: string;
  };
  readonly meta?: () => unknown;
}

type Inner = (schema: unknown) => Part;
type Read = (def: Def, inner: Inner, schema: ZodType) => Part | readonly [Part, ...Step[]];

const defOf = (schema: unknown): Def => (schema as ZodType)._zod.def;
const needsKey = (schema: unknown): boolean => !(schema as ZodType)._zod.optin;
const scalar =
  (type: unknown): Read =>
  ({ coerce }) =>
    instanceOf(type, coerce);
const wrapped: Read = (def, inner) => inner(def.innerType);
const optional: Read = (def, inner) => ({ ...inner(def.innerType), isOptional: true });
const defaulted: Read = (def, inner) => withDefault(inner(def.innerType), () => def.defaultValue);

export const TYPES: Readonly<Record<string, Read | undefined>> = {
  string: scalar(String),
  number: scalar(Number),
  boolean: scalar(Boolean),
  bigint: scalar(BigInt),
  date: scalar(Date),
  symbol: scalar(Symbol),
  file: () => instanceOf(globalThis.File),
  function: () => FUNCTION,
  nan: () => oneOfValues([NaN]),
  null: () => oneOfValues([null]),
  undefined: () => oneOfValues([undefined]),
  void: () => oneOfValues([undefined]),
  never: () => NOTHING,
  any: () => ANYTHING,
  unknown: () => ANYTHING,
  literal: ({ values }) => oneOfValues(values as unknown[]),
  enum: ({ entries }) => oneOfValues(enumValues(entries as object)),
  template_literal: (_, __, { _zod: { pattern } }) =>
    partOf({ kind: 'leaf', node: { kind: 'primitive', type: String, pattern } }),
  custom: (_, __, { _zod: { bag } }) => (bag.Class ? instanceOf(bag.Class) : ANYTHING),

  object: ({ shape, catchall }, inner) =>
    objectOfShape(shape, inner, Boolean(catchall) && defOf(catchall).type !== 'never', needsKey),
  array: ({ element }, inner) => partOf({ kind: 'array', element: () => inner(element) }),
  set: ({ valueType }, inner) => partOf({ kind: 'set', element: () => inner(valueType) }),
  map: ({ keyType, valueType }, inner) =>
    partOf({ kind: 'map', key: () => inner(keyType), element: () => inner(valueType) }),
  promise: ({ innerType }, inner) => partOf({ kind: 'promise', element: () => inner(innerType) }),
  tuple: ({ items, rest }, inner) =>
    partOf({
      kind: 'tuple',
      elements: (items as unknown[]).map((item) => () => inner(item)),
      rest: rest ? () => inner(rest) : undefined,
    }),
  record: readRecord,
  union({ options, inclusive, discriminator }, inner) {
    const union = anyOf((options as unknown[]).map(inner));
    return inclusive === false && !discriminator ? [union, JUDGED] : union;
  },
  intersection: ({ left, right }, inner) => [both(inner(left), inner(right)), JUDGED],

  optional,
  nullable: (def, inner) => ({ ...inner(def.innerType), isNullable: true }),
  nonoptional: (def, inner) => ({ ...inner(def.innerType), isOptional: false }),
  default: defaulted,
  prefault: defaulted,
  catch: wrapped,
  success: wrapped,
  readonly: wrapped,
  lazy: (_, inner, schema) => inner(schema._zod.innerType),
  transform: ({ transform }) => [ANYTHING, { kind: 'transform', source: transform }],
  pipe: (_, inner, schema) => stagesOf(schema, inner),
};

/** A record whose keys are listed needs all of them. */
function readRecord({ keyType, valueType, partial }: Def, inner: Inner): Part {
  const element = (): Part => inner(valueType);
  const keys = (keyType as ZodType)._zod as { values?: Set<unknown> };
  if (!keys.values && !listedValues(inner(keyType)))
    return partOf({ kind: 'record', key: () => inner(keyType), element });
  const field = partial || !keys.values ? once(() => ({ ...element(), isOptional: true })) : element;
  return objectOf(
    (listedValues(inner(keyType)) ?? []).map((key) => [String(key), field]),
    false,
  );
}

/** The first schema of a pipe, and the steps that follow it. Pipes inside a pipe are part of the same run. */
function stagesOf(schema: unknown, inner: Inner): [Part, ...Step[]] {
  const def = defOf(schema);
  const undo = def.reverseTransform as ((output: unknown, payload: Bag) => unknown) | undefined;
  const decoding: Step[] = def.transform
    ? [
        {
          kind: 'transform',
          source: def.transform,
          undo: undo && ((value) => undo(value, { value, issues: [] })),
        },
      ]
    : [];
  const stepsOf = (stage: unknown): [Part, ...Step[]] => {
    const { type, transform, checks = [] } = defOf(stage);
    if (type !== 'pipe' && type !== 'transform') return [inner(stage)];
    const [first, ...steps]: [Part, ...Step[]] =
      type === 'pipe' ? stagesOf(stage, inner) : [ANYTHING, { kind: 'transform', source: transform }];
    return [first, ...steps, ...checks.flatMap(stepsOfCheck)];
  };
  const [first, ...before] = stepsOf(def.in);
  const [second, ...after] = stepsOf(def.out);
  const input = before.length > 0 ? { ...first, knownAs: inner(def.in).knownAs } : first;
  return [input, ...before, ...decoding, { kind: 'schema', part: second }, ...after];
}

/** zod/mini has no `meta` method, but all flavours share one registry. */
function metadataOf(schema: ZodType): unknown {
  const registry = (globalThis as Bag).__zod_globalRegistry as { get(schema: unknown): unknown } | undefined;
  return registry?.get(schema) ?? schema.meta?.();
}

export const zod4: SchemaLibrary = {
  owns: (schema) => '_zod' in schema,
  judgeOf: zodJudge,

  read(given, inner, judge) {
    const schema = given as ZodType;
    const { def, parent } = schema._zod;
    // `describe` and `meta` make a copy, which is still the schema that it was made from.
    if (parent?._zod.def === def) return withMetadata(inner(parent), metadataOf(schema));
    const read = TYPES[def.type]?.(def, inner, schema) ?? ([ANYTHING, JUDGED] as const);
    const [type, ...steps] = 'form' in read ? [read] : read;
    // A format, such as `z.email()`, is its own first check.
    const checks = [
      ...(def.check && !schema._zod.bag.Class ? [given as ZodCheck] : []),
      ...(def.checks ?? []),
    ];
    const part = afterSteps(type, [...steps, ...checks.flatMap(stepsOfCheck)], judge);
    // So does `refine`, and what is registered for the original is meant for the copy too.
    const knownAs = parent && isRefinedCopy(def, parent._zod.def) ? inner(parent).knownAs : part.knownAs;
    return withMetadata({ ...part, knownAs }, metadataOf(schema));
  },
};

function isRefinedCopy(def: Def, original: Def): boolean {
  return def.type === original.type && (def.checks?.length ?? 0) > (original.checks?.length ?? 0);
}
