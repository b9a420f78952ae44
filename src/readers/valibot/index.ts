// The reader for valibot 1.
import type { Bag } from '../../support/values';
import { both } from '../schemas/combine';
import { withDefault, withMetadata } from '../schemas/docs';
import {
  anyOf,
  ANYTHING,
  FUNCTION,
  instanceOf,
  type Later,
  NOTHING,
  objectOfShape,
  oneOfValues,
  type Part,
  partOf,
  required,
  type SchemaLibrary,
} from '../schemas/part';
import { afterSteps, JUDGED, type Step } from '../schemas/steps';
import { standardJudge } from '../schemas/verdict';
import { type Action, stepsOfAction } from './actions';

interface Schema extends Action {
  readonly pipe?: readonly Schema[];
}

type Inner = (schema: unknown) => Part;
type Stages = readonly [Part, ...Step[]];
type Read = (schema: Schema, inner: Inner) => Part | Stages;

const needsKey = (schema: unknown): boolean =>
  !['optional', 'exact_optional', 'nullish'].includes((schema as Schema).type);

const object =
  (isOpen: boolean): Read =>
  ({ entries }, inner) =>
    objectOfShape(entries, inner, isOpen, needsKey);
const union: Read = ({ options }, inner) => anyOf((options as unknown[]).map(inner));
const listed: Read = ({ options }) => oneOfValues(options as unknown[]);

const keyed =
  (kind: 'record' | 'map'): Read =>
  ({ key, value }, inner) =>
    partOf({ kind, key: () => inner(key), element: () => inner(value) });

const tuple: Read = ({ items, rest }, inner) =>
  partOf({
    kind: 'tuple',
    elements: (items as unknown[]).map((item): Later => required(() => inner(item))),
    rest: rest ? () => inner(rest) : undefined,
  });

function wrapped(change: Partial<Part>): Read {
  return ({ wrapped: schema, default: given }, inner) => {
    const part = inner(schema);
    if (given === undefined || !change.isOptional) return { ...part, ...change };
    return withDefault({ ...part, ...change }, () =>
      typeof given === 'function' ? (given as () => unknown)() : given,
    );
  };
}

/** A getter may choose the schema by the input, so it is asked about inputs of each kind. */
const lazy: Read = ({ getter }, inner) => {
  const choose = getter as (input: unknown) => unknown;
  if (choose.length === 0) return [inner(choose(undefined))];
  const chosen = [{}, 'text', 1, true, []].flatMap((input) => {
    try {
      return [choose(input)];
    } catch {
      return [];
    }
  });
  return [anyOf([...new Set(chosen)].map(inner)), JUDGED];
};

export const TYPES: Readonly<Record<string, Read | undefined>> = {
  string: () => instanceOf(String),
  number: () => instanceOf(Number),
  boolean: () => instanceOf(Boolean),
  bigint: () => instanceOf(BigInt),
  date: () => instanceOf(Date),
  symbol: () => instanceOf(Symbol),
  blob: () => instanceOf(globalThis.Blob),
  file: () => instanceOf(globalThis.File),
  instance: (schema) => instanceOf(schema.class),
  function: () => FUNCTION,
  promise: () => partOf({ kind: 'promise', element: () => ANYTHING }),
  nan: () => oneOfValues([NaN]),
  null: () => oneOfValues([null]),
  undefined: () => oneOfValues([undefined]),
  void: () => oneOfValues([undefined]),
  never: () => NOTHING,
  any: () => ANYTHING,
  unknown: () => ANYTHING,
  custom: (schema) => [ANYTHING, ...stepsOfAction({ ...schema, requirement: schema.check })],
  literal: ({ literal }) => oneOfValues([literal]),
  picklist: listed,
  enum: listed,

  object: object(false),
  strict_object: object(false),
  loose_object: object(true),
  object_with_rest: object(true),
  array: ({ item }, inner) => partOf({ kind: 'array', element: () => inner(item) }),
  set: ({ value }, inner) => partOf({ kind: 'set', element: () => inner(value) }),
  record: keyed('record'),
  map: keyed('map'),
  tuple,
  strict_tuple: tuple,
  loose_tuple: tuple,
  tuple_with_rest: tuple,
  union,
  variant: union,
  intersect: ({ options }, inner) => [(options as unknown[]).map(inner).reduce(both), JUDGED],

  optional: wrapped({ isOptional: true }),
  exact_optional: wrapped({ isOptional: true }),
  // Its key has to be there.
  undefinedable: wrapped({}),
  nullable: wrapped({ isNullable: true }),
  nullish: wrapped({ isOptional: true, isNullable: true }),
  non_optional: wrapped({ isOptional: false }),
  non_nullable: wrapped({ isNullable: false }),
  non_nullish: wrapped({ isOptional: false, isNullable: false }),
  lazy,
};

/** The first schema of a pipe, and the steps that follow it. Pipes inside a pipe are part of the same run. */
function stagesOf(schema: Schema, inner: Inner): Stages {
  if (!schema.pipe) {
    const read = TYPES[schema.type]?.(schema, inner) ?? ([ANYTHING, JUDGED] as const);
    return 'form' in read ? [read] : read;
  }
  const stagesIn = (stage: Schema): Stages => {
    if (!stage.pipe) return [inner(stage)];
    const [first, ...steps] = stagesOf(stage, inner);
    return [{ ...first, knownAs: inner(stage).knownAs }, ...steps];
  };
  const [head, ...actions] = schema.pipe;
  let [first, ...steps] = stagesIn(head);
  for (const action of actions) {
    if (action.kind === 'metadata') {
      first = withMetadata(first, action.metadata ?? action);
    } else if (action.kind === 'schema') {
      const [part, ...own] = stagesIn(action);
      steps = [...steps, { kind: 'schema', part }, ...own];
    } else {
      steps = [...steps, ...stepsOfAction(action)];
    }
  }
  return [first, ...steps];
}

export const valibot: SchemaLibrary = {
  owns: (schema) => (schema as Bag).kind === 'schema' && '~run' in schema,
  judgeOf: standardJudge,

  read(schema, inner, judge) {
    const [type, ...steps] = stagesOf(schema as Schema, inner);
    return afterSteps(type, steps, judge);
  },
};
