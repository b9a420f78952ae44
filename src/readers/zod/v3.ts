// The reader for zod 3, which version 4 still ships as zod/v3.
import { type Bag, enumValues, isThenable } from '../../support/values';
import {
  bounded,
  type BuiltIn,
  checking,
  endingWith,
  including,
  inFormat,
  jwt,
  matching,
  multipleOf,
  onNumber,
  searched,
  sized,
  startingWith,
} from '../schemas/checks';
import { both } from '../schemas/combine';
import { withDefault } from '../schemas/docs';
import {
  anyOf,
  ANYTHING,
  FUNCTION,
  instanceOf,
  NOTHING,
  objectOfShape,
  oneOfValues,
  type Part,
  partOf,
  required,
  type SchemaLibrary,
} from '../schemas/part';
import { afterSteps, JUDGED, refining, type Step, TIDY } from '../schemas/steps';
import { type Issue, issuesFrom } from '../schemas/verdict';
import { LIBRARY, zodJudge } from './judge';

interface Def extends Bag {
  readonly typeName: string;
  readonly checks?: readonly ZodCheck[];
}

interface ZodType {
  readonly _def: Def;
  readonly shape?: unknown;
}

interface ZodCheck {
  readonly kind: string;
  readonly value: never;
  readonly inclusive?: boolean;
  readonly regex: RegExp;
  readonly position?: number;
  readonly version?: string;
  readonly alg?: string;
  readonly precision?: number | null;
}

interface Effect {
  readonly type: 'refinement' | 'transform' | 'preprocess';
  readonly refinement: (value: unknown, context: Bag) => unknown;
  readonly transform?: unknown;
}

type Inner = (schema: unknown) => Part;
type Stages = readonly [Part, ...Step[]];
type Read = (def: Def, inner: Inner, schema: ZodType) => Part | Stages;

const timeSource = ({ precision }: ZodCheck): string =>
  `(?:[01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d${precision ? `\\.\\d{${precision}}` : precision === 0 ? '' : '(?:\\.\\d{3})?'}`;

/** Version 3 keeps its patterns to itself. These give some of the strings that each one takes. */
export const CHECKS: Readonly<
  Record<string, ((check: ZodCheck, isText: boolean) => BuiltIn | 'tidy') | undefined>
> = {
  min: ({ value, inclusive }, isText) =>
    isText ? sized(value, undefined) : bounded('min', value, inclusive),
  max: ({ value, inclusive }, isText) =>
    isText ? sized(undefined, value) : bounded('max', value, inclusive),
  length: ({ value }) => sized(value, value),
  int: () => onNumber(['isInt']),
  finite: () => onNumber(),
  multipleOf: ({ value }) => multipleOf(value),
  regex: ({ regex }) => matching(regex),
  startsWith: ({ value }) => startingWith(value),
  endsWith: ({ value }) => endingWith(value),
  includes: ({ value, position }) => including(value, position),
  email: () => inFormat('email'),
  url: () => inFormat('url'),
  uuid: () => inFormat('uuid'),
  emoji: () => inFormat('emoji'),
  base64: () => inFormat('base64'),
  base64url: () => inFormat('base64url'),
  duration: () => inFormat('duration'),
  date: () => inFormat('date'),
  time: (check) => inFormat('time-local', new RegExp(`^${timeSource(check)}$`)),
  datetime: (check) =>
    inFormat(
      'date-time',
      new RegExp(`^20\\d\\d-(?:0[1-9]|1[0-2])-(?:0[1-9]|1\\d|2[0-8])T${timeSource(check)}Z$`),
    ),
  ip: ({ version = 'v4' }) => inFormat(`ip${version}`),
  cidr: ({ version = 'v4' }) => inFormat(`cidr${version}`),
  jwt: ({ alg }) => jwt(alg),
  cuid: () => inFormat('cuid', /^c[\da-z]{8,}$/),
  cuid2: () => inFormat('cuid2', /^[\da-z]+$/),
  ulid: () => inFormat('ulid', /^[0-7][\dA-HJKMNP-TV-Z]{25}$/),
  nanoid: () => inFormat('nanoid', /^[\w-]{21}$/),
  trim: () => 'tidy',
  toLowerCase: () => 'tidy',
  toUpperCase: () => 'tidy',
};

/** Validates with a copy of the schema that differs in some of its settings. */
function runWith(schema: ZodType, settings: Bag): (value: unknown) => readonly Issue[] {
  const Type = schema.constructor as new (def: Bag) => object;
  const judge = zodJudge(new Type({ ...schema._def, ...settings }));
  return (value) => judge.now(value)?.issues ?? [];
}

function scalar(type: unknown): Read {
  return ({ checks = [], coerce }, _, schema) => [
    instanceOf(type, coerce === true),
    ...checks.map((check) => {
      const known = CHECKS[check.kind]?.(check, type === String) ?? searched(type);
      return known === 'tidy'
        ? TIDY
        : checking(LIBRARY, check.kind, known, runWith(schema, { checks: [check] }));
    }),
  ];
}

/** The limits of an array or a set are settings of their own, each `{ value }` or null. */
function sizeSteps(def: Def, limits: Readonly<Record<string, 'min' | 'max' | 'length'>>): Step[] {
  return Object.entries(limits).flatMap(([setting, kind]) => {
    const { value } = (def[setting] ?? {}) as { value?: number };
    if (value === undefined) return [];
    const [min, max] = [kind === 'max' ? undefined : value, kind === 'min' ? undefined : value];
    const run = (list: unknown): Issue[] => {
      const { length } = [...(list as unknown[])];
      return length >= (min ?? 0) && length <= (max ?? Infinity)
        ? []
        : [{ path: [], code: kind, message: '' }];
    };
    return [checking(LIBRARY, kind, sized(min, max), run)];
  });
}

const union: Read = ({ options }, inner) => anyOf((options as unknown[]).map(inner));
const wrapped: Read = ({ innerType }, inner) => inner(innerType);
const staged: Read = (_, inner, schema) => stagesOf(schema, inner);

export const TYPES: Readonly<Record<string, Read | undefined>> = {
  ZodString: scalar(String),
  ZodNumber: scalar(Number),
  ZodBigInt: scalar(BigInt),
  ZodBoolean: scalar(Boolean),
  ZodDate: scalar(Date),
  ZodSymbol: scalar(Symbol),
  ZodFunction: () => FUNCTION,
  ZodNaN: () => oneOfValues([NaN]),
  ZodNull: () => oneOfValues([null]),
  ZodUndefined: () => oneOfValues([undefined]),
  ZodVoid: () => oneOfValues([undefined]),
  ZodNever: () => NOTHING,
  ZodAny: () => ANYTHING,
  ZodUnknown: () => ANYTHING,
  ZodLiteral: ({ value }) => oneOfValues([value]),
  ZodEnum: ({ values }) => oneOfValues(values as unknown[]),
  ZodNativeEnum: ({ values }) => oneOfValues(enumValues(values as object)),

  ZodObject: ({ unknownKeys, catchall }, inner, { shape }) =>
    objectOfShape(
      shape,
      inner,
      unknownKeys === 'passthrough' || (catchall as ZodType)._def.typeName !== 'ZodNever',
    ),
  ZodArray: (def, inner) => [
    partOf({ kind: 'array', element: () => inner(def.type) }),
    ...sizeSteps(def, { minLength: 'min', maxLength: 'max', exactLength: 'length' }),
  ],
  ZodSet: (def, inner) => [
    partOf({ kind: 'set', element: () => inner(def.valueType) }),
    ...sizeSteps(def, { minSize: 'min', maxSize: 'max' }),
  ],
  ZodRecord: ({ keyType, valueType }, inner) =>
    partOf({ kind: 'record', key: () => inner(keyType), element: () => inner(valueType) }),
  ZodMap: ({ keyType, valueType }, inner) =>
    partOf({ kind: 'map', key: () => inner(keyType), element: () => inner(valueType) }),
  ZodPromise: ({ type }, inner) => partOf({ kind: 'promise', element: () => inner(type) }),
  ZodTuple: ({ items, rest }, inner) =>
    partOf({
      kind: 'tuple',
      // A tuple has all of its positions, also those that may hold `undefined`.
      elements: (items as unknown[]).map((item) => required(() => inner(item))),
      rest: rest ? () => inner(rest) : undefined,
    }),
  ZodUnion: union,
  ZodDiscriminatedUnion: union,
  ZodIntersection: ({ left, right }, inner) => [both(inner(left), inner(right)), JUDGED],

  ZodOptional: ({ innerType }, inner) => ({ ...inner(innerType), isOptional: true }),
  ZodNullable: ({ innerType }, inner) => ({ ...inner(innerType), isNullable: true }),
  ZodDefault: ({ innerType, defaultValue }, inner) =>
    withDefault(inner(innerType), defaultValue as () => unknown),
  ZodCatch: wrapped,
  ZodReadonly: wrapped,
  ZodBranded: ({ type }, inner) => inner(type),
  ZodLazy: ({ getter }, inner) => inner((getter as () => unknown)()),
  ZodEffects: staged,
  ZodPipeline: staged,
};

/** Effects and pipelines nest, each around those before it. This lays them out in the order in which they run. */
function stagesOf(schema: unknown, inner: Inner): Stages {
  const def = (schema as ZodType)._def;
  const stagesIn = (stage: unknown): Stages => {
    if (TYPES[(stage as ZodType)._def.typeName] !== staged) return [inner(stage)];
    const [first, ...steps] = stagesOf(stage, inner);
    return [{ ...first, knownAs: inner(stage).knownAs }, ...steps];
  };
  const following = (stage: unknown): Step[] => {
    const [part, ...steps] = stagesIn(stage);
    return [{ kind: 'schema', part }, ...steps];
  };
  if (def.typeName === 'ZodPipeline') return [...stagesIn(def.in), ...following(def.out)];
  const { type, refinement, transform } = def.effect as Effect;
  const transforming: Step = { kind: 'transform', source: transform };
  if (type === 'preprocess') return [ANYTHING, transforming, ...following(def.schema)];
  const run = (value: unknown): readonly Issue[] | PromiseLike<unknown> => {
    const issues: unknown[] = [];
    const result = refinement(value, { path: [], addIssue: (issue: unknown) => issues.push(issue) });
    return isThenable(result) ? result : issuesFrom(issues);
  };
  return [...stagesIn(def.schema), type === 'transform' ? transforming : refining(run, refinement)];
}

export const zod3: SchemaLibrary = {
  owns: (schema) => typeof (schema as Partial<ZodType>)._def?.typeName === 'string',
  judgeOf: zodJudge,

  read(given, inner, judge) {
    const schema = given as ZodType;
    const read = TYPES[schema._def.typeName]?.(schema._def, inner, schema) ?? ([ANYTHING, JUDGED] as const);
    const [type, ...steps] = 'form' in read ? [read] : read;
    return afterSteps(type, steps, judge);
  },
};
