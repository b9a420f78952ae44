// Values that are close to a valid one, or of another type, each with words that say how it differs.
import { DAY } from '../support/time';
import { isDate, isObject, isPlainObject } from '../support/values';

export interface Miss {
  readonly label: string;
  readonly value: unknown;
}

export const MALFORMED = 'is malformed';
export const NOT_ALLOWED = 'is not allowed';

/** Small changes of a valid value. Those that keep its length come first, as they trouble fewer other rules. */
export function smallChangesOf(value: unknown): Miss[] {
  if (typeof value === 'string')
    return changedTexts(value).map((text) => ({ label: text === '' ? 'is empty' : MALFORMED, value: text }));
  const label = NOT_ALLOWED;
  if (typeof value === 'number') {
    return [value + 1, value - 1, value + 0.5, value - 0.5, -value, 0, -1, value + 1000].map((each) => ({
      label,
      value: each,
    }));
  }
  if (typeof value === 'boolean') return [{ label, value: !value }];
  if (isDate(value)) {
    const shifts = [1, 365, 40 * 365].flatMap((days) => [-days * DAY, days * DAY]);
    return shifts.map((shift) => ({ label, value: new Date(value.getTime() + shift) }));
  }
  if (!Array.isArray(value) || value.length === 0) return [];
  const elements: readonly unknown[] = value;
  return [
    {
      label: 'has a duplicate',
      value: [...elements.slice(0, Math.max(1, elements.length - 1)), elements[0]],
    },
    { label: 'is out of order', value: elements.toReversed() },
    { label: 'lacks an element', value: elements.slice(1) },
    { label: 'is empty', value: [] },
  ];
}

function changedTexts(text: string): string[] {
  const middle = Math.floor(text.length / 2);
  const replaced = (index: number, by: string): string => text.slice(0, index) + by + text.slice(index + 1);
  const last = Math.max(0, text.length - 1);
  return [
    ...['!', 'x', 'X', '0', '1', 'é', ' '].flatMap((by) => [
      replaced(last, by),
      replaced(0, by),
      replaced(middle, by),
    ]),
    text.replace(/[^\p{L}\d]/u, 'x'),
    text.toUpperCase(),
    text.toLowerCase(),
    ...['x', '0', '!', 'あ'].map((filler) => filler.repeat(text.length)),
    text.slice(0, -1),
    text.slice(1),
    `${text}x`,
    `${text} !`,
    '',
  ];
}

/** Values of other types, and none at all. */
export function otherTypesThan(value: unknown): Miss[] {
  const others = ['text', 12_345, true, {}, [], [12_345], ['text']].filter(
    (other) => typeof other !== typeof value || isObject(other),
  );
  // A collection's element by itself passes the rules for each element.
  const element: unknown[] = Array.isArray(value) ? value.slice(0, 1) : [];
  return [
    ...[...element, ...others].map((other) => ({ label: differenceOf(other, value), value: other })),
    { label: 'is missing', value: undefined },
    { label: 'is null', value: null },
  ];
}

/** An array in the place of an array, or an object in that of an object, is not of the wrong type. */
function differenceOf(other: unknown, valid: unknown): string {
  if (Array.isArray(other) && Array.isArray(valid))
    return other.length === 0 ? 'is empty' : 'has other elements';
  const isEmptied = isPlainObject(valid) && isPlainObject(other) && Object.keys(other).length === 0;
  return isEmptied ? 'has no keys' : 'has the wrong type';
}
