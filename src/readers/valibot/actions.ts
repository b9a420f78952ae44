// The actions of a valibot pipe.
import { type Bag, isThenable } from '../../support/values';
import {
  bounded,
  type BuiltIn,
  checking,
  endingWith,
  escaped,
  including,
  inFormat,
  jwt,
  matching,
  multipleOf,
  ofMimeType,
  onAnyType,
  onNumber,
  onText,
  searched,
  sized,
  startingWith,
} from '../schemas/checks';
import { instanceOf, oneOfValues, type Part } from '../schemas/part';
import { refining, type Step, TIDY } from '../schemas/steps';
import { type Issue, issuesFrom } from '../schemas/verdict';

export interface Action extends Bag {
  readonly kind: string;
  readonly type: string;
  readonly async?: boolean;
  readonly '~run': (dataset: Bag, config: Bag) => unknown;
}

/** Takes the action's `requirement`. */
type Validation = (requirement: never) => BuiltIn;

const atLeast: Validation = (count) => sized(count, undefined);
const atMost: Validation = (count) => sized(undefined, count);
const exactly: Validation = (count) => sized(count, count);
const bySearch =
  (type: unknown): Validation =>
  (requirement) =>
    searched(type, requirement);
const format =
  (name: string): Validation =>
  (pattern) =>
    inFormat(name, pattern);
const words = (min: number, max: number | ''): BuiltIn =>
  inFormat(
    'words',
    new RegExp(max === 0 ? '^$' : `^[a-z]{3,8}(?: [a-z]{3,8}){${Math.max(0, min - 1)},${max && max - 1}}$`),
  );
const isScalar = (value: unknown): boolean => Object(value) !== value;

/** Any other validation whose requirement is a regex is met by that. */
export const VALIDATIONS: Readonly<Record<string, Validation | undefined>> = {
  min_length: atLeast,
  max_length: atMost,
  length: exactly,
  min_size: atLeast,
  max_size: atMost,
  size: exactly,
  min_entries: atLeast,
  max_entries: atMost,
  entries: exactly,
  min_graphemes: atLeast,
  max_graphemes: atMost,
  graphemes: exactly,
  min_code_points: atLeast,
  max_code_points: atMost,
  code_points: exactly,
  non_empty: () => sized(1, undefined),
  empty: () => sized(undefined, 0),
  min_bytes: (count) => onText(['isByteLength', count]),
  max_bytes: (count) => onText(['isByteLength', 0, count]),
  bytes: (count) => onText(['isByteLength', count, count]),
  min_words: (count) => words(count, ''),
  max_words: (count) => words(1, count),
  words: (count) => words(count, count),
  not_length: bySearch(String),
  not_size: bySearch(Set),
  not_entries: bySearch(Object),
  not_bytes: bySearch(String),
  not_graphemes: bySearch(String),
  not_code_points: bySearch(String),
  not_words: bySearch(String),

  min_value: (bound) => bounded('min', bound),
  max_value: (bound) => bounded('max', bound),
  gt_value: (bound) => bounded('min', bound, false),
  lt_value: (bound) => bounded('max', bound, false),
  value: (value) => onAnyType(['equals', value]),
  values: (values) => onAnyType(['isIn', values]),
  not_value: (value) => (isScalar(value) ? onAnyType(['notEquals', value]) : searched(Date, value)),
  not_values: (values: unknown[]) =>
    values.every(isScalar) ? onAnyType(['isNotIn', values]) : searched(Date, values),
  integer: () => onNumber(['isInt']),
  safe_integer: () => onNumber(['isInt']),
  finite: () => onNumber(),
  multiple_of: multipleOf,

  starts_with: startingWith,
  ends_with: endingWith,
  includes: (piece: unknown) => ({
    usualType: String,
    solver: (type) => (type === Array ? [['arrayContains', [piece]]] : including(String(piece)).solver(type)),
  }),
  excludes: (piece: unknown) => ({
    usualType: String,
    solver: (type) =>
      type === Array
        ? [['arrayNotContains', [piece]]]
        : matching(new RegExp(`^(?![^]*${escaped(String(piece))})`)).solver(type),
  }),
  trimmed: () => matching(/^(?!\s)[^]*(?<!\s)$/),
  non_trimmed: () => matching(/^ [a-z]+$/),
  email: format('email'),
  rfc_email: format('email'),
  uuid: format('uuid'),
  domain: format('hostname'),
  ip: format('ipv4'),
  ipv4: format('ipv4'),
  ipv6: format('ipv6'),
  base64: format('base64'),
  iso_date: format('date'),
  iso_timestamp: format('date-time'),
  iso_time_second: format('time-local'),
  emoji: () => inFormat('emoji'),
  url: () => inFormat('url'),
  jws_compact: () => jwt(),
  credit_card: () => onText(['isCreditCard']),
  imei: () => inFormat('imei', /^\d{15}$/),
  isbn: () => onText(['isIsbn']),
  mime_type: ofMimeType,
};

/** What a transformation gives, where that is known; `tidy` where it leaves most values as they are. */
const TRANSFORMATIONS: Readonly<Record<string, ((action: Action) => Part | 'tidy' | 'nothing') | undefined>> =
  {
    brand: () => 'nothing',
    flavor: () => 'nothing',
    readonly: () => 'nothing',
    trim: () => 'tidy',
    trim_start: () => 'tidy',
    trim_end: () => 'tidy',
    to_lower_case: () => 'tidy',
    to_upper_case: () => 'tidy',
    normalize: () => 'tidy',
    to_min_value: () => 'tidy',
    to_max_value: () => 'tidy',
    sort_items: () => 'tidy',
    to_number: () => instanceOf(Number),
    to_bigint: () => instanceOf(BigInt),
    to_date: () => instanceOf(Date),
    to_string: () => instanceOf(String),
    parse_boolean({ config }) {
      const { truthy = ['true'], falsy = ['false'] } = (config ?? {}) as Record<
        string,
        unknown[] | undefined
      >;
      return oneOfValues([...truthy, ...falsy]);
    },
  };

export function stepsOfAction(action: Action): Step[] {
  const { kind, type, requirement } = action;
  const run = (value: unknown): readonly Issue[] | PromiseLike<unknown> => {
    if (action.async) return [];
    const result = action['~run']({ typed: true, value }, {});
    return isThenable(result) ? result : issuesFrom((result as Bag).issues);
  };
  if (kind === 'transformation' && type !== 'guard') {
    const result = TRANSFORMATIONS[type]?.(action);
    if (typeof result === 'string') return result === 'tidy' ? [TIDY] : [];
    return [
      { kind: 'transform', source: action.operation },
      ...(result ? [{ kind: 'schema', part: result } as const] : []),
    ];
  }
  const known =
    VALIDATIONS[type]?.(requirement as never) ??
    (requirement instanceof RegExp ? matching(requirement) : undefined);
  return [
    known ? checking('valibot', type, known, run as (value: unknown) => Issue[]) : refining(run, requirement),
  ];
}
