// The checks and string formats of zod 4 and zod/mini.
import { type Bag, isThenable } from '../../support/values';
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
  ofMimeType,
  onNumber,
  onText,
  searched,
  sized,
  startingWith,
} from '../schemas/checks';
import { refining, type Step, TIDY } from '../schemas/steps';
import { type Issue, issuesFrom } from '../schemas/verdict';
import { LIBRARY } from './judge';

interface Def {
  readonly check: string;
  readonly format: string;
  readonly value: number;
  readonly inclusive: boolean;
  readonly minimum: number;
  readonly maximum: number;
  readonly size: number;
  readonly length: number;
  readonly pattern?: RegExp;
  readonly prefix: string;
  readonly suffix: string;
  readonly includes: string;
  readonly position?: number;
  readonly alg?: string;
  readonly protocol?: RegExp;
  readonly hostname?: RegExp;
  readonly mime: readonly string[];
  readonly fn?: unknown;
  readonly tx: (value: unknown) => unknown;
  readonly error?: (issue: unknown) => unknown;
}

export interface ZodCheck {
  readonly _zod: { readonly def: Def; readonly check: (payload: Bag) => unknown };
}

const FLOAT32 = 3.4028234663852886e38;

const NUMBER_FORMATS: Readonly<Record<string, readonly BuiltIn[] | undefined>> = {
  safeint: [onNumber(['isInt'])],
  int32: [onNumber(['isInt']), bounded('min', -(2 ** 31)), bounded('max', 2 ** 31 - 1)],
  uint32: [onNumber(['isInt']), bounded('min', 0), bounded('max', 2 ** 32 - 1)],
  float32: [bounded('min', -FLOAT32), bounded('max', FLOAT32)],
  float64: [],
  int64: [],
  uint64: [bounded('min', 0n)],
};

/** The formats whose everyday values are better than their pattern's, or whose pattern doesn't say it all. */
const STRING_FORMATS: Readonly<Record<string, ((def: Def) => BuiltIn) | undefined>> = {
  email: ({ pattern }) => inFormat('email', pattern),
  guid: ({ pattern }) => inFormat('uuid', pattern),
  uuid: ({ pattern }) => inFormat('uuid', pattern),
  url: (def) => inFormat('url', urlPattern(def)),
  hostname: ({ pattern }) => inFormat('hostname', pattern),
  datetime: ({ pattern }) => inFormat('date-time', pattern),
  date: ({ pattern }) => inFormat('date', pattern),
  time: ({ pattern }) => inFormat('time-local', pattern),
  duration: ({ pattern }) => inFormat('duration', pattern),
  ipv4: () => inFormat('ipv4'),
  ipv6: () => inFormat('ipv6'),
  cidrv6: () => inFormat('cidrv6'),
  emoji: () => inFormat('emoji'),
  base64: () => inFormat('base64'),
  base64url: () => inFormat('base64url'),
  jwt: ({ alg }) => jwt(alg),
  credit_card: () => onText(['isCreditCard']),
  iban: () => onText(['isIBAN']),
  starts_with: ({ prefix }) => startingWith(prefix),
  ends_with: ({ suffix }) => endingWith(suffix),
  includes: ({ includes, position }) => including(includes, position),
  lowercase: () => onText(['isLowercase']),
  uppercase: () => onText(['isUppercase']),
};

function urlPattern({ protocol, hostname }: Def): RegExp | undefined {
  if (!protocol && !hostname) return undefined;
  const inner = ({ source }: RegExp): string => source.replace(/^\^|(?<!\\)\$$/g, '');
  const host = hostname
    ? `${hostname.source.startsWith('^') ? '' : '[a-z]{3,8}'}(?:${inner(hostname)})`
    : '[a-z]{3,8}\\.example\\.com';
  return new RegExp(`^(?:${protocol ? inner(protocol) : 'https'})://(?=[a-z\\d.-]+$)${host}$`);
}

function stringFormat(def: Def): BuiltIn {
  const { format, pattern, fn } = def;
  // The user's own format may borrow a built-in one's name.
  if (fn && !pattern) return searched(String, format);
  return STRING_FORMATS[format]?.(def) ?? (pattern ? matching(pattern) : searched(String));
}

export const CHECKS: Readonly<
  Record<string, ((def: Def) => BuiltIn | readonly BuiltIn[] | undefined) | undefined>
> = {
  greater_than: ({ value, inclusive }) => bounded('min', value, inclusive),
  less_than: ({ value, inclusive }) => bounded('max', value, inclusive),
  multiple_of: ({ value }) => multipleOf(value),
  number_format: ({ format }) => NUMBER_FORMATS[format],
  bigint_format: ({ format }) => NUMBER_FORMATS[format],
  min_length: ({ minimum }) => sized(minimum, undefined),
  max_length: ({ maximum }) => sized(undefined, maximum),
  length_equals: ({ length }) => sized(length, length),
  min_size: ({ minimum }) => sized(minimum, undefined),
  max_size: ({ maximum }) => sized(undefined, maximum),
  size_equals: ({ size }) => sized(size, size),
  string_format: stringFormat,
  mime_type: ({ mime }) => ofMimeType(mime),
  property: () => searched(Object),
  properties: () => searched(Object),
  describe: () => [],
  meta: () => [],
};

export function stepsOfCheck({ _zod: { def, check } }: ZodCheck): Step[] {
  if (def.check === 'overwrite') return [isTidying(def.tx) ? TIDY : { kind: 'transform', source: def.tx }];
  const run = (value: unknown): readonly Issue[] | PromiseLike<unknown> => {
    const issues: Bag[] = [];
    const result = check({ value, issues });
    if (isThenable(result)) return result;
    return issuesFrom(issues.map((issue) => ({ ...issue, message: issue.message ?? def.error?.(issue) })));
  };
  const known = CHECKS[def.check]?.(def);
  if (!known) return [refining(run, def.fn ?? check)];
  const name = def.check.endsWith('_format') ? def.format : def.check;
  return [known]
    .flat()
    .map((builtIn) => checking(LIBRARY, name, builtIn, run as (value: unknown) => Issue[]));
}

/** `trim`, `toLowerCase` and their like are overwrites, as the user's own are. */
function isTidying(change: Def['tx']): boolean {
  try {
    return String(change('abc1')).toLowerCase() === 'abc1';
  } catch {
    return false;
  }
}
