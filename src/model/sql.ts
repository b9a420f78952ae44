// The SQL of a `@Check` as a tree, and its value for a row.

export type Sql =
  | { readonly kind: 'literal'; readonly value: string | number | boolean | null }
  /** `path` leads from the entity to the column's property. */
  | { readonly kind: 'column'; readonly path: string }
  /** An operator or a function. SQL that isn't understood is a call of `?` with the columns that it names. */
  | { readonly kind: 'call'; readonly name: string; readonly args: readonly Sql[] };

/** A value that can't be told. */
export const UNDECIDED: unique symbol = Symbol('undecided');
/** A value of which it is only known that it isn't null. */
export const NOT_NULL: unique symbol = Symbol('not null');

/** An instant is its number of milliseconds. */
export type Scalar = string | number | boolean;
export type SqlValue = Scalar | null | typeof UNDECIDED | typeof NOT_NULL;

type Operation = (args: readonly SqlValue[]) => SqlValue;

export function call(name: string, ...args: Sql[]): Sql {
  return { kind: 'call', name, args };
}

/** As most of SQL's operations do, it gives null where an argument is null. */
function strict(operation: (...args: Scalar[]) => SqlValue): Operation {
  return (args) => {
    if (args.includes(null)) return null;
    return args.some((each) => typeof each === 'symbol') ? UNDECIDED : operation(...(args as Scalar[]));
  };
}

/** An operation that tells null from a value. */
function onNulls(operation: Operation): Operation {
  return (args) => (args.includes(UNDECIDED) ? UNDECIDED : operation(args));
}

/** A database's decimals are exact, so the error of a float is rounded off. */
function arithmetic(operation: (a: number, b: number) => number): Operation {
  return strict((a, b) => {
    const result = operation(Number(a), Number(b));
    if (Number.isNaN(result)) return UNDECIDED;
    return Number.isInteger(result) ? result : Number(result.toPrecision(15));
  });
}

function onText(operation: (text: string) => SqlValue): Operation {
  return strict((value, ...more) => (more.length === 0 ? operation(String(value)) : UNDECIDED));
}

/** The number that a value counts as beside another number: an ISO date is its instant. */
export function amountOf(value: Scalar): number {
  const isDate = typeof value === 'string' && /^\d{4}-\d\d-\d\d($|[T ])/.test(value);
  return isDate ? Date.parse(value) : Number(value);
}

function comparison(test: (sign: number) => boolean): Operation {
  return strict((a, b) => {
    const difference = amountOf(a) - amountOf(b);
    const areTexts = typeof a === 'string' && typeof b === 'string';
    if (areTexts && (Number.isNaN(difference) || !Number.isNaN(Number(a))))
      return test(a < b ? -1 : Number(a > b));
    return Number.isNaN(difference) ? UNDECIDED : test(difference);
  });
}

/** AND, which one `false` decides; or OR, which one `true` does. */
function junction(decisive: boolean): Operation {
  return (args) => {
    if (args.some((each) => each === decisive || each === Number(decisive))) return decisive;
    if (args.some((each) => typeof each === 'symbol')) return UNDECIDED;
    return args.includes(null) ? null : !decisive;
  };
}

const equals = comparison((sign) => sign === 0);
const or = junction(true);
const length = onText((text) => Array.from(text).length);
const coalesce: Operation = (args) => args.find((each) => each !== null) ?? null;

const COMPARISONS: Readonly<Record<string, Operation>> = {
  '=': equals,
  '<>': comparison((sign) => sign !== 0),
  '<': comparison((sign) => sign < 0),
  '<=': comparison((sign) => sign <= 0),
  '>': comparison((sign) => sign > 0),
  '>=': comparison((sign) => sign >= 0),
};

const NULL_TESTS: Readonly<Record<string, Operation>> = {
  'is null': onNulls(([value]) => value === null),
  is: onNulls(([a, b]) => (a === null || b === null ? a === b : equals([a, b]))),
  num_nulls: onNulls((args) => args.filter((each) => each === null).length),
  num_nonnulls: onNulls((args) => args.filter((each) => each !== null).length),
  coalesce,
  ifnull: coalesce,
};

const OPERATIONS = new Map<string, Operation>(
  Object.entries<Operation>({
    ...COMPARISONS,
    ...NULL_TESTS,
    and: junction(false),
    or,
    not: strict((value) => !value),
    in: ([value, ...listed]) => or(listed.map((each) => equals([value, each]))),
    if: ([test, then, otherwise]) => (typeof test === 'symbol' ? UNDECIDED : test ? then : otherwise),
    '+': arithmetic((a, b) => a + b),
    '-': arithmetic((a, b) => a - b),
    '*': arithmetic((a, b) => a * b),
    '%': arithmetic((a, b) => a % b),
    abs: arithmetic(Math.abs),
    'as integer': arithmetic(Math.round),
    length,
    lower: onText((text) => text.toLowerCase()),
    upper: onText((text) => text.toUpperCase()),
    trim: onText((text) => text.trim()),
  }),
);

/** A row passes a check unless this is `false`: null passes too. */
export function evaluate(sql: Sql, valueAt: (path: string) => SqlValue): SqlValue {
  if (sql.kind !== 'call') return sql.kind === 'literal' ? sql.value : valueAt(sql.path);
  const operation = OPERATIONS.get(sql.name);
  return operation ? operation(sql.args.map((each) => evaluate(each, valueAt))) : UNDECIDED;
}

/** A tree's nodes, itself first. */
export function nodesOf(sql: Sql): Sql[] {
  return sql.kind === 'call' ? [sql, ...sql.args.flatMap(nodesOf)] : [sql];
}

export function pathsIn(sql: Sql): string[] {
  return [...new Set(nodesOf(sql).flatMap((node) => (node.kind === 'column' ? [node.path] : [])))];
}

export function isUnderstood(sql: Sql): boolean {
  return sql.kind !== 'call' || (OPERATIONS.has(sql.name) && sql.args.every(isUnderstood));
}

/** The two sides of each comparison in a tree. */
export function comparisonsIn(sql: Sql): (readonly Sql[])[] {
  return nodesOf(sql).flatMap((node) =>
    node.kind === 'call' && Object.hasOwn(COMPARISONS, node.name) ? [node.args] : [],
  );
}

/** Each mention of a column inside a test for null, such as `IS NULL`. */
export function nullTestsIn(sql: Sql): string[] {
  if (sql.kind !== 'call') return [];
  return Object.hasOwn(NULL_TESTS, sql.name) ? sql.args.flatMap(pathsIn) : sql.args.flatMap(nullTestsIn);
}
