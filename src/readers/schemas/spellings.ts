// The usual ways in which a value is written before a transform reads it.
import { isDate, isObject, isPlainObject } from '../../support/values';
import { type Part, type Suggestion, typeOfPart } from './part';
import { LIMITS } from '../../support/limits';

type Spell = Suggestion['spell'];

/** What a value becomes when it is sent as JSON. A bigint goes as its digits. JSON data is not copied. */
export function throughJson(value: unknown): unknown {
  if (isJson(value, 0)) return value;
  const text = JSON.stringify(value, (_, each: unknown) => (typeof each === 'bigint' ? String(each) : each));
  return text === undefined ? undefined : JSON.parse(text);
}

function isJson(value: unknown, depth: number): boolean {
  if (!isObject(value))
    return (
      value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)
    );
  const isData = (Array.isArray(value) || isPlainObject(value)) && depth < LIMITS.nesting;
  return isData && Object.values(value).every((each) => isJson(each, depth + 1));
}

const asJson: Spell = (value) => JSON.stringify(throughJson(value));
const asText: Spell = (value) =>
  isDate(value) ? value.toJSON() : isObject(value) ? asJson(value) : String(value);
const asBase64: Spell = (value) => Buffer.from(asText(value) as string).toString('base64');
const asItIs: Spell = (value) => value;
const joinedBy =
  (separator: string): Spell =>
  (value) =>
    Array.isArray(value) ? value.map(asText).join(separator) : value;

const SPELLINGS = new Map<unknown, readonly Spell[]>([
  [String, [asItIs, Number, asJson, asBase64]],
  [Number, [asItIs, asText]],
  [BigInt, [asText, Number]],
  [Boolean, [asText, Number]],
  [
    Date,
    [asText, (date) => String(asText(date)).slice(0, 10), Number, (date) => Math.floor(Number(date) / 1000)],
  ],
  [Array, [joinedBy(','), asJson, joinedBy(' '), joinedBy(';'), asItIs]],
]);

export function spellingsOf(part: Part): Suggestion[] {
  const spellings = SPELLINGS.get(typeOfPart(part)) ?? [asItIs, asText, joinedBy(','), asBase64];
  return spellings.map((spell) => ({ part, spell }));
}
