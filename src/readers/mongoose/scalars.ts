// Mongoose's types for single values: what each holds, and what it casts from.
import type { Schema } from '../../model/schema';
import { type Bag, type Class, isDate, isObject } from '../../support/values';

/** The result of a cast that Mongoose refuses. */
export const REFUSED: unique symbol = Symbol('refused');

export interface Scalar {
  /** The constructor of its values; absent where that is a class of bson. */
  readonly type?: Class;
  /** Never given `null` or `undefined`. */
  readonly cast: (value: unknown) => unknown;
  /** What a string or a number must look like to be cast to it. */
  readonly form?: Schema;
}

const HEX_ID = /^[0-9a-f]{24}$/;
const UUID = /[0-9a-f]{8}-[0-9a-f]{4}-\d[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}/i;
const DECIMAL = /^[+-]?((\d+\.?\d*|\.\d+)(e[+-]?\d+)?|inf(inity)?|nan)$/i;
const DIGITS: Schema = { pattern: /^[1-9]\d{0,5}$/ };
const BOOLEANS: readonly unknown[] = [true, 'true', 1, '1', 'yes', false, 'false', 0, '0', 'no'];

/** A populated document stands for its id. */
const idOf = (value: unknown): unknown => (isObject(value) ? (value._id ?? value) : value);

function toText(value: unknown): string | typeof REFUSED {
  const text = Array.isArray(value) ? '[object Array]' : String(idOf(value));
  return isObject(value) && text.startsWith('[object ') ? REFUSED : text;
}

const matching =
  (pattern: RegExp): Scalar['cast'] =>
  (value) => {
    const text = toText(value);
    return text !== REFUSED && pattern.test(text) ? value : REFUSED;
  };

function toNumber(value: unknown): number | null | typeof REFUSED {
  if (value === '') return null;
  const number = Array.isArray(value) ? NaN : Number(idOf(value));
  return Number.isNaN(number) ? REFUSED : number;
}

const toInteger =
  (bits: number): Scalar['cast'] =>
  (value) => {
    const number = toNumber(value);
    if (typeof number !== 'number') return number;
    const limit = 2 ** (bits - 1);
    return Number.isInteger(number) && number >= -limit && number <= limit - 1 ? value : REFUSED;
  };

export function toDate(value: unknown): Date | null | typeof REFUSED {
  if (value === '') return null;
  if (typeof value === 'boolean') return REFUSED;
  // Digits are a year where they can be one, and otherwise milliseconds.
  const isTime = typeof value === 'string' && (Number(value) >= 275_761 || Number(value) < -271_820);
  const date = isDate(value) ? value : new Date(isTime ? Number(value) : (value as string));
  return Number.isNaN(date.getTime()) ? REFUSED : date;
}

function toBuffer(value: unknown): unknown {
  const isBytes = ArrayBuffer.isView(value) || Array.isArray(value) || (value as Bag)._bsontype === 'Binary';
  return isBytes || typeof value === 'string' || typeof value === 'number' ? value : REFUSED;
}

const SCALARS: Readonly<Record<string, Scalar>> = {
  String: { type: String, cast: toText },
  Number: { type: Number, cast: toNumber, form: DIGITS },
  Double: { type: Number, cast: (value) => (isObject(value) ? toNumber(value) : value), form: DIGITS },
  Int32: { type: Number, cast: toInteger(32), form: { ...DIGITS, integer: true } },
  BigInt: { type: BigInt as unknown as Class, cast: toInteger(64), form: { ...DIGITS, integer: true } },
  Boolean: {
    type: Boolean,
    cast: (value) => (BOOLEANS.includes(value) ? BOOLEANS.indexOf(value) < BOOLEANS.length / 2 : REFUSED),
  },
  Date: { type: Date, cast: toDate, form: { format: 'date-time' } },
  Buffer: { type: Buffer as unknown as Class, cast: toBuffer },
  UUID: { type: String, cast: matching(UUID), form: { format: 'uuid' } },
  // Before Mongoose 8, any twelve characters make an id too; they are never made here.
  ObjectId: { cast: matching(new RegExp(HEX_ID, 'i')), form: { pattern: HEX_ID } },
  Decimal128: { cast: matching(DECIMAL), form: { pattern: /^[1-9]\d{0,5}\.\d\d$/ } },
  Mixed: { type: Object, cast: (value) => value },
};

/** Undefined for a plugin's type. */
export function scalarNamed(name: string): Scalar | undefined {
  return Object.hasOwn(SCALARS, name) ? SCALARS[name] : undefined;
}
