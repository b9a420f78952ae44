// What a column means for the solver: a type, a narrower domain, and a check.
import type { Draw } from '../gen/scope';
import type { Check } from '../model/check';
import type { Description } from '../model/description';
import type { Column } from '../model/storage';
import { arrayOf, nodeOfClass, nodeOfValues, UNKNOWN } from '../model/type-tree';
import { type Class, isDate } from '../support/values';
import { limitTest, narrowLimits, transformedTest } from './column-limits';
import { columnTypeOf, tickOf } from './column-types';
import type { Domain, ItemsDomain, NumberDomain } from './domain';
import { passesAll } from './judge';
import { applyNamedFormat } from './text';

export { columnTypeOf };

/** One case only, since many collations take both for the same. */
const KEY_CHARACTERS = '0123456789abcdefghijklmnopqrstuvwxyz';
/** Up to here, the digits of a cut UUID would soon run out in a unique column. */
const SHORT_KEY = 8;

export function describeColumn(column: Column): Description {
  const known = columnTypeOf(column);
  const item = column.values ? nodeOfValues(column.values) : known ? nodeOfClass(known.type) : UNKNOWN;
  const depth = Number(column.array) + Number(Boolean(known?.list));
  return { source: 'column', label: '@Column', type: arrayOf(item, depth) };
}

/** Narrows a list's size to what the database takes. */
export function narrowItemsByColumn(items: ItemsDomain, column: Column): void {
  const known = columnTypeOf(column);
  const length = column.length ?? known?.length;
  if (known?.list === 'vector' && !column.array) items.size(length ?? 1, length);
  if (column.type === 'set') items.unique = true;
}

/**
 * Narrows a value's domain, or an element's, to what the database takes.
 * @param type The class of the values to make.
 */
export function narrowByColumn(domain: Domain, column: Column, type?: Class): void {
  const known = columnTypeOf(column);
  const { number, text } = domain;
  narrowLimits(domain, column);
  if (column.type === 'bit' && known?.pattern) text.length(column.length ?? 1);
  if (known?.pattern) text.patterns.push(known.pattern);
  if (text.formats.length === 0 && known?.format) applyNamedFormat(text, known.format);
  preferForm(domain, column, type);
  if (
    known?.numeric === 'float' &&
    known.bounds &&
    number.min < known.bounds[1] &&
    number.max > known.bounds[0]
  ) {
    number.atLeast(known.bounds[0]);
    number.atMost(known.bounds[1]);
  }
  // In MySQL a bare `decimal` has no scale, so only a whole number suits every database.
  const prefersWhole = known?.numeric === 'exact' && !column.dialect && hasWholeNumber(number);
  if (known?.numeric && number.scale === Infinity && !prefersWhole) number.places(2);

  // Only the lower half of an unsigned integer suits every database. PostgreSQL's `tinyint` is a wider type.
  const signedMax = 2 ** ((known?.bits ?? Infinity) - 1) - 1;
  if (
    column.unsigned &&
    !column.dialect &&
    column.type !== 'tinyint' &&
    number.min < signedMax &&
    !domain.values
  )
    number.atMost(signedMax);

  if (column.role === 'version' && number.min <= 1 && number.max >= 1) domain.onlyValues([1]);
  if (column.role === 'counter') {
    // Far above what a database has counted to, so that it seldom looks like the key of a saved row.
    const start = 2 ** (Math.min(known?.bits ?? 32, 32) - 2);
    number.atLeast(number.max > start ? start : 1);
  } else if ((column.key || column.role === 'foreignKey') && known?.bits && number.max >= 2 ** 30) {
    // Foreign keys copy it, and their validators often want a positive number.
    number.atLeast(1);
  }
}

/** Makes a draw's dates ones that the column keeps as they are, such as whole seconds. */
export function roundedForColumn(
  draw: Draw<unknown>,
  column: Column,
  checks: readonly Check[],
): Draw<unknown> {
  const tick = tickOf(column);
  if (tick === 1) return draw;
  return (scope) => {
    const value = draw(scope);
    if (!isDate(value)) return value;
    const before = Math.floor(value.getTime() / tick) * tick;
    return [new Date(before), new Date(before + tick)].find((date) => passesAll(checks, date)) ?? value;
  };
}

function hasWholeNumber({ min, max, minIsOpen, maxIsOpen }: NumberDomain): boolean {
  const least = minIsOpen ? Math.floor(min) + 1 : Math.ceil(min);
  return maxIsOpen ? least < max : least <= max;
}

/** Values in the type's own form, or of the column's full length where a shorter one would be padded. */
function preferForm(domain: Domain, column: Column, type: Class | undefined): void {
  const known = columnTypeOf(column);
  const { maxLength: length, minLength, formats, patterns } = domain.text;
  const isFreeText = !domain.spellsNumber && minLength <= length && formats.length + patterns.length === 0;
  const { draw, drawText, pads } = known ?? {};
  if (pads && isFreeText && !column.transformed) domain.text.length(length);
  if (drawText && type === String) {
    domain.preferred = { type, draw: (scope) => drawText(scope, column) };
  } else if (known && draw) {
    domain.preferred = { type: known.type, draw: (scope) => draw(scope, column) };
  } else if (pads && type && (type === Uint8Array || type === (Buffer as unknown))) {
    const bytes = type as Uint8ArrayConstructor;
    domain.preferred = {
      type,
      draw: ({ random }) => bytes.from(Array.from({ length }, () => random.int(0, 255))),
    };
  } else if (isFreeText && column.key && length <= SHORT_KEY) {
    domain.preferred = {
      type: String,
      draw: ({ random }) => Array.from({ length }, () => random.pick(KEY_CHARACTERS)).join(''),
    };
  }
}

/** Holds to a column's limits the values that the solver doesn't make: registered ones, and a search's. */
export function columnCheck(column: Column): Check {
  const size = column.length ?? [column.precision, column.scale].filter((part) => part !== undefined).join();
  const label = `${column.type}${size ? `(${size})` : ''}${column.limits.length > 0 ? ' with @Check' : ''}`;
  const check = { name: 'column', args: [label], message: () => '' };
  if (!column.transformer)
    return {
      ...check,
      each: true,
      origin: 'column',
      test: column.transformed ? () => true : limitTest(column),
    };
  // A transformer is the user's code, and gets the property's whole value. The solver can't see through it.
  const verdictOn = transformedTest(column);
  return {
    ...check,
    each: false,
    origin: 'custom',
    test: (value) => value == null || verdictOn(value) !== false,
  };
}
