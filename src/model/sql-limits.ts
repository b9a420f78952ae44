// What a condition in SQL says about one column alone, as limits that a value can be drawn within.
import { pathsIn, type Sql } from './sql';
import type { Limit } from './storage';

type ByOperator = Readonly<Record<string, string | undefined>>;

const OPPOSITE: ByOperator = { '=': '<>', '<>': '=', '<': '>=', '<=': '>', '>': '<=', '>=': '<' };
const MIRRORED: ByOperator = { '=': '=', '<>': '<>', '<': '>', '<=': '>=', '>': '<', '>=': '<=' };

/** @param wanted Whether the condition is to be true, or false. */
export function limitsOn(path: string, sql: Sql, wanted = true): Limit[] {
  if (sql.kind !== 'call') return [];
  const { name, args } = sql;
  const [first, ...rest] = args;
  if (name === 'not') return limitsOn(path, first, !wanted);
  if (name === 'and' || name === 'or') {
    const parts = args.map((each) => limitsOn(path, each, wanted));
    if ((name === 'and') === wanted) return parts.flat();
    // Meeting one alternative meets the whole. Among several columns, the choice is made for each row.
    return pathsIn(sql).length === 1 ? oneOf(parts.filter((limits) => limits.length > 0)) : [];
  }
  if (name === 'in') {
    const values = rest.flatMap((each) => (each.kind === 'literal' ? [each.value] : []));
    const isList = isColumn(first, path) && values.length === rest.length;
    return isList ? [{ kind: wanted ? 'only' : 'except', values }] : [];
  }
  const operator = wanted ? name : OPPOSITE[name];
  const mirrored = MIRRORED[operator ?? ''];
  if (!operator || !mirrored || args.length !== 2) return [];
  return [...compared(path, first, operator, rest[0]), ...compared(path, rest[0], mirrored, first)];
}

/** Lists of values are joined. Of other alternatives, the first is taken. */
function oneOf(alternatives: readonly Limit[][]): Limit[] {
  const lists = alternatives.flatMap(([limit, ...more]) =>
    limit.kind === 'only' && more.length === 0 ? [limit.values] : [],
  );
  const areLists = lists.length > 0 && lists.length === alternatives.length;
  return areLists ? [{ kind: 'only', values: lists.flat() }] : (alternatives[0] ?? []);
}

function isColumn(sql: Sql | undefined, path: string): boolean {
  return sql?.kind === 'column' && sql.path === path;
}

function compared(path: string, subject: Sql, operator: string, other: Sql): Limit[] {
  const isLength = subject.kind === 'call' && subject.name === 'length' && isColumn(subject.args[0], path);
  if (other.kind !== 'literal' || other.value === null || !(isLength || isColumn(subject, path))) return [];
  const { value } = other;
  if (!isLength && (operator === '=' || operator === '<>'))
    return [{ kind: operator === '=' ? 'only' : 'except', values: [value] }];
  if (typeof value !== 'number' || operator === '<>') return [];
  const bound = { of: isLength ? 'length' : 'value', bound: value, open: !operator.includes('=') } as const;
  const kinds =
    operator === '=' ? (['min', 'max'] as const) : ([operator[0] === '>' ? 'min' : 'max'] as const);
  return kinds.map((kind) => ({ kind, ...bound }));
}
