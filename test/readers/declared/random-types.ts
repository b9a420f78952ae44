// Draws types as source text, and writes down the exact type of a value.
import type { Random } from '../../../src/random/random';

export const DECLARATIONS = `
  export interface Cat { kind: 'cat'; lives: number; toy?: { name: string } }
  export interface Dog { kind: 'dog'; barks: boolean; toy?: { size: 1 | 2 } }
  export class User { id!: number; role: 'admin' | 'guest' = 'guest'; name?: string; greet(): string { return 'hi'; } }
  export class Box<T> { constructor(public held: T) {} }
  export interface Tree { label: 'leaf' | 'node'; children: Tree[] }
  export interface Rows<T> extends Array<T> { total: number }
  export enum Size { S = 's', M = 'm' }`;

export function typeDrawnBy(random: Random, depth = 3): string {
  const one = (...choices: (() => string)[]): string => random.pick(choices)();
  const pick = (...choices: string[]): string => random.pick(choices);
  // A primitive that meets an object under one key would be a brand, which no value has. So each key has its own sort.
  const simple = () =>
    `(${pick('string', 'number', 'boolean', "'x' | 'y'", "'x' | 1", 'string | null', 'Size')})`;
  const data = (left: number) => `${object(left)}${pick('', '', '[]')}`;
  const field = (left: number) =>
    one(
      () => `a${pick('', '?')}: ${simple()}`,
      () => `data${pick('', '?')}: ${data(left)}`,
    );

  const scalar = () =>
    pick(
      'string',
      'number',
      'boolean',
      "'x'",
      "'x' | 'y'",
      '1 | 2',
      'null',
      'bigint',
      'Date',
      'Size',
      text(),
    );
  const text = () => {
    const template = () =>
      pick(
        '`id-${number}`',
        '`${string}-Z`',
        '`Ab${string}`',
        'string',
        '`${number}`',
        '`${string}${number}`',
      );
    const cased = (inner: string) =>
      `${pick('Uppercase', 'Lowercase', 'Capitalize', 'Uncapitalize')}<${inner}>`;
    return one(
      template,
      () => cased(template()),
      () => cased(cased('string')),
      () => `\`ab\${string}\` & ${pick('`${string}.z`', 'Lowercase<string>')}`,
    );
  };
  const object = (left: number): string => {
    const inner = () => object(left - 1);
    const leaf = () => one(() => pick('Cat', 'Dog', '(Cat | Dog)', 'User', 'Tree'), literal, literal);
    const literal = () => `{ ${field(left - 1)}; ${pick('', 'c?: 1', "m(): 'r'")} }`;
    if (left < 0) return pick('Cat', 'Dog', '(Cat | Dog)');
    if (left === 0) return leaf();
    const keyed = (operator: string) => {
      const type = inner();
      return `${operator}<${type}, keyof (${type}) & (${pick("'a' | 'kind'", "'data' | 'toy' | 'id'")})>`;
    };
    return one(
      leaf,
      () => `(${inner()} & ${inner()})`,
      () => `(${inner()} & ${inner()})`,
      () => `(${inner()} | ${inner()})`,
      () => `${pick('Partial', 'Required', 'Readonly')}<${inner()}>`,
      () => keyed(pick('Pick', 'Omit')),
      () => `Record<'data' | 'more', ${data(left - 1)}>`,
      () => `Box<${data(left - 1)}>`,
    );
  };
  const any = (left: number): string => {
    if (left <= 0) return `(${one(scalar, scalar, () => pick('Cat', 'Dog', 'Cat | Dog'))})`;
    const inner = () => any(left - 1);
    return `(${one(
      scalar,
      () => object(left),
      () => object(left),
      () => object(left),
      () => `${inner()} | ${inner()}`,
      () =>
        one(
          () => `${inner()}[]`,
          () => `[${inner()}, ${inner()}?]`,
          () => `Record<string, ${inner()}>`,
        ),
      () => `${pick('Set', 'Rows', 'AsyncIterable', 'Generator')}<${inner()}>`,
      () => `${object(left - 1)}[] & ${object(left - 1)}[]`,
      () => `${pick('Error', 'Date', 'string[]')} & { extra: ${inner()} }`,
    )})`;
  };
  return any(depth);
}

const KEYS = 'a c m data more kind lives barks toy id role name held label children'.split(' ');

/** The narrowest type of a value. Its functions are called, and its iterators read, to see what they give. */
export async function exactTypeOf(value: any): Promise<string> {
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return `(() => ${await exactTypeOf(value())})`;
  if (value === 's' || value === 'm') return `Size.${value.toUpperCase()}`;
  if (typeof value !== 'object' || value === null) return String(JSON.stringify(value));
  const typesOf = async (values: Iterable<unknown> | AsyncIterable<unknown>) => {
    const types: string[] = [];
    for await (const each of values) types.push(await exactTypeOf(each));
    return types;
  };
  const elements = async () => ['never', ...(await typesOf(value))].join(' | ');
  const fields: string[] = [];
  for (const key of [...Object.keys(value), ...('greet' in value ? ['greet'] : [])])
    if (!/^\d+$/.test(key) || !Array.isArray(value))
      fields.push(`${JSON.stringify(key)}: ${await exactTypeOf(value[key])}`);
  // The compiler has a lint against an object that shares no key with a type whose keys are all optional.
  const absent = KEYS.filter((key) => !(key in value) && KEYS.some((other) => other in value)).map(
    (key) => `${key}?: never`,
  );
  const own = `{ ${[...new Set(fields), ...absent].join('; ')} }`;
  const beside = (core: string) => (fields.length > 0 ? `(${core} & ${own})` : core);
  if (Array.isArray(value)) return beside(`[${(await typesOf(value)).join(', ')}]`);
  if (value instanceof Error || value instanceof Date) return beside(value.constructor.name);
  if (value instanceof Set) return `Set<${await elements()}>`;
  if (Symbol.asyncIterator in value) return `AsyncIterable<${await elements()}>`;
  return Symbol.iterator in value ? `Generator<${await elements()}>` : own;
}
