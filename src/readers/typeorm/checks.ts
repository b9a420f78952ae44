import type { Limit, Ordering } from '../../model/storage';

const NAME = /["`[]?(\w+)["`\]]?/.source;
export const LITERAL = String.raw`(?:-?\d+(?:\.\d+)?|'(?:[^']|'')*')`;
const SUBJECT = String.raw`(?:((?:char_|character_|)length|len)\s*\(\s*${NAME}\s*\)|${NAME})`;
const COMPARISON = new RegExp(String.raw`^${SUBJECT}\s*(<=|>=|<>|!=|=|<|>)\s*(${LITERAL})$`, 'i');
const BETWEEN = new RegExp(String.raw`^${SUBJECT}\s+between\s+(${LITERAL})\s+and\s+(${LITERAL})$`, 'i');
const LIST = new RegExp(
  String.raw`^${NAME}\s+(not\s+)?in\s*\(\s*(${LITERAL}(?:\s*,\s*${LITERAL})*)\s*\)$`,
  'i',
);
const ORDERING = new RegExp(String.raw`^${NAME}\s*([<>])(=?)\s*${NAME}$`);

/** A limit, and the database name of its column. */
export type NamedLimit = readonly [column: string, limit: Limit];

/** The limits on single columns that a `@Check` expression sets. Whatever else it says is passed over. */
export function limitsIn(expression: string): NamedLimit[] {
  return termsIn(expression).flatMap(limitOf);
}

/** The columns that an expression compares with one another, by their database names. */
export function orderingsIn(expression: string): Ordering[] {
  return termsIn(expression).flatMap(orderingOf);
}

function orderingOf(term: string): Ordering[] {
  const [, left, sign, equals, right] = ORDERING.exec(term) ?? [];
  if (!sign || /^\d/.test(left) || /^\d/.test(right)) return [];
  const [lesser, greater] = sign === '<' ? [left, right] : [right, left];
  return [{ lesser, greater, strict: !equals }];
}

/** The terms to meet. */
function termsIn(expression: string): string[] {
  const text = unwrapped(expression.trim());
  const alternatives = split(text, 'or');
  if (alternatives.length > 1) {
    // Meeting one alternative meets the whole.
    const isKnown = (term: string): boolean => limitOf(term).length + orderingOf(term).length > 0;
    return alternatives.map(termsIn).find((terms) => terms.every(isKnown)) ?? [];
  }
  const terms = split(text, 'and');
  return terms.length > 1 ? terms.flatMap(termsIn) : [text];
}

function limitOf(term: string): NamedLimit[] {
  const list = LIST.exec(term);
  if (list) {
    const values = [...list[3].matchAll(new RegExp(LITERAL, 'g'))].map(([literal]) =>
      valueOfLiteral(literal),
    );
    return [[list[1], { kind: list[2] ? 'except' : 'only', values }]];
  }
  const between = BETWEEN.exec(term);
  if (between) return [...compared(between, '>=', between[4]), ...compared(between, '<=', between[5])];
  const comparison = COMPARISON.exec(term);
  return comparison ? compared(comparison, comparison[4], comparison[5]) : [];
}

function compared([, measure, measured, plain]: string[], operator: string, literal: string): NamedLimit[] {
  const value = valueOfLiteral(literal);
  const isUnequal = operator === '<>' || operator === '!=';
  if (!measure && (isUnequal || operator === '='))
    return [[plain, { kind: isUnequal ? 'except' : 'only', values: [value] }]];
  if (typeof value !== 'number' || isUnequal) return [];
  const bound = { of: measure ? 'length' : 'value', bound: value, open: !operator.includes('=') } as const;
  const kinds =
    operator === '=' ? (['min', 'max'] as const) : ([operator[0] === '>' ? 'min' : 'max'] as const);
  return kinds.map((kind) => [measured ?? plain, { kind, ...bound }]);
}

export function valueOfLiteral(literal: string): string | number {
  return literal.startsWith("'") ? literal.slice(1, -1).replaceAll("''", "'") : Number(literal);
}

/** Splits at a keyword outside brackets and strings. The AND of a BETWEEN is part of it. */
function split(text: string, keyword: string): string[] {
  const parts: string[] = [];
  let [depth, start, isInBetween] = [0, 0, false];
  for (const { 0: token, index } of text.matchAll(/'[^']*'|"[^"]*"|[()]|\w+/g)) {
    const word = depth === 0 ? token.toLowerCase() : '';
    if (/^(\(|case)$/i.test(token)) depth++;
    else if (/^(\)|end)$/i.test(token)) depth--;
    else if (word === 'between') isInBetween = true;
    else if (word === 'and' && isInBetween) isInBetween = false;
    else if (word === keyword) {
      parts.push(text.slice(start, index).trim());
      start = index + token.length;
    }
  }
  return [...parts, text.slice(start).trim()];
}

function unwrapped(text: string): string {
  if (!text.startsWith('(')) return text;
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/'[^']*'|[()]/g)) {
    if (token === '(') depth++;
    if (token === ')' && --depth === 0)
      return index === text.length - 1 ? unwrapped(text.slice(1, -1).trim()) : text;
  }
  return text;
}
