import type { Draw, Scope } from '../gen/scope';
import { uuidV4 } from '../gen/uuid';
import { type Bag, type Class, isDate } from '../support/values';
import { bsonDraw } from './bson';
import type { Kind } from './domain';
import { fileDraw } from './files';

export const TYPE_OF_KIND: Readonly<Record<Kind, Class>> = {
  string: String,
  number: Number,
  boolean: Boolean,
  bigint: BigInt as unknown as Class,
  date: Date,
  array: Array,
  object: Object,
};

/** Fake timers put their own class in the place of `Date`. */
function isDateType(type: Class): boolean {
  const statics = type as unknown as Bag;
  return typeof statics.UTC === 'function' && typeof statics.now === 'function';
}

export function kindOfType(type: Class): Kind {
  if (isDateType(type)) return 'date';
  return (Object.keys(TYPE_OF_KIND) as Kind[]).find((kind) => TYPE_OF_KIND[kind] === type) ?? 'object';
}

export function kindOfValue(value: unknown): Kind {
  const type = typeof value;
  if (type === 'string' || type === 'number' || type === 'boolean' || type === 'bigint') return type;
  return Array.isArray(value) ? 'array' : isDate(value) ? 'date' : 'object';
}

export function sizeIn(scope: Scope, min: number, max: number): number {
  const range = scope.settings.collectionSizeRange;
  return scope.random.int(Math.min(Math.max(range[0], min), max), Math.max(Math.min(range[1], max), min));
}

function bytes(scope: Scope, width: number, most: number): Uint8Array<ArrayBuffer> {
  const length = sizeIn(scope, 0, most) * width;
  scope.reserveCharacters(length);
  return Uint8Array.from({ length }, () => scope.random.int(0, 255));
}

const TYPED_ARRAY = Object.getPrototypeOf(Uint8Array) as Class;

/** How to make a built-in object type; undefined for any other class. */
export function builtinDraw(type: Class, mostBytes = Infinity): Draw<unknown> | undefined {
  const word = (scope: Scope): string => uuidV4(scope.random);
  if (type === Object) return (scope) => ({ [`key${word(scope).slice(0, 8)}`]: word(scope) });
  if (type === (Buffer as unknown)) return (scope) => Buffer.from(bytes(scope, 1, mostBytes));
  if (type === ArrayBuffer) return (scope) => bytes(scope, 1, mostBytes).buffer;
  if (type === DataView) return (scope) => new DataView(bytes(scope, 1, mostBytes).buffer);
  if (type === URL) return (scope) => new URL(`https://example.com/${word(scope)}`);
  if (type === RegExp) return (scope) => new RegExp(word(scope));
  if (type === Error) return (scope) => new Error(word(scope));
  if (type === (Symbol as unknown)) return (scope) => Symbol(word(scope));
  if (type === WeakMap) return () => new WeakMap();
  if (type === WeakSet) return () => new WeakSet();
  if (type === Function) return () => (): void => undefined;
  if (!(type.prototype instanceof TYPED_ARRAY) && type !== Uint8Array)
    return fileDraw(type) ?? bsonDraw(type);
  const Typed = type as unknown as Uint8ArrayConstructor;
  // Random bits in a float can spell NaN.
  if (type.name.startsWith('Float')) return (scope) => new Typed(bytes(scope, 1, mostBytes));
  return (scope) => new Typed(bytes(scope, Typed.BYTES_PER_ELEMENT, mostBytes).buffer);
}
