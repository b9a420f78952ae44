import type { Description } from '../model/description';
import { arrayOf, nodeOfClass, nodeOfValues, UNKNOWN } from '../model/type-tree';
import type { Check } from '../model/check';
import type { Column, Limit } from '../model/storage';
import { COLUMN_TYPES, type ColumnType } from './column-types';
import { Domain, type ItemsDomain } from './domain';
import { applyNamedFormat } from './text';

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;
/** One case only, since many collations take both for the same. */
const KEY_CHARACTERS = '0123456789abcdefghijklmnopqrstuvwxyz';
/** Up to here, the digits of a cut UUID would soon run out in a unique column. */
const SHORT_KEY = 8;

export function columnTypeOf(column: Column): ColumnType | undefined {
  return COLUMN_TYPES.get(column.type);
}

export function describeColumn(column: Column): Description {
  const known = columnTypeOf(column);
  const item = column.values ? nodeOfValues(column.values) : known ? nodeOfClass(known.type) : UNKNOWN;
  const depth = Number(column.array) + Number(Boolean(known?.list));
  return { source: 'column', label: '@Column', type: arrayOf(item, depth) };
}

/** Narrows a list's size to what the database takes. */
export function narrowItemsByColumn(items: ItemsDomain, column: Column): void {
  if (columnTypeOf(column)?.list === 'vector' && !column.array) items.size(column.length ?? 1, column.length);
  if (column.type === 'set') items.unique = true;
}

/** Narrows a value's domain, or an element's, to what the database takes. */
export function narrowByColumn(domain: Domain, column: Column): void {
  const known = columnTypeOf(column);
  const { number, text } = domain;
  narrowLimits(domain, column);
  if (column.type === 'bit') text.length(column.length ?? 1);
  if (known?.pattern) text.patterns.push(known.pattern);
  if (text.formats.length === 0 && known?.format) applyNamedFormat(text, known.format);
  const { draw } = known ?? {};
  if (known && draw) domain.preferred = { type: known.type, draw: (scope) => draw(scope, column) };
  else if (column.key && !domain.spellsNumber) preferShortKey(domain);
  if (
    known?.numeric === 'float' &&
    known.bounds &&
    number.min < known.bounds[1] &&
    number.max > known.bounds[0]
  ) {
    number.atLeast(known.bounds[0]);
    number.atMost(known.bounds[1]);
  }
  if (known?.numeric && number.scale === Infinity) number.places(2);

  if (column.role === 'version' && number.min <= 1 && number.max >= 1) domain.onlyValues([1]);
  if (column.role === 'counter') {
    // Far above what a database has counted to, so that `persist` never takes it for a saved row.
    const start = 2 ** (Math.min(known?.bits ?? 32, 32) - 2);
    number.atLeast(number.max > start ? start : 1);
  } else if (column.key && known?.bits && number.max >= 2 ** 30) {
    // Foreign keys copy it, and their validators often want a positive number.
    number.atLeast(1);
  }
}

function preferShortKey(domain: Domain): void {
  const { maxLength: length, minLength, formats, patterns } = domain.text;
  if (length > SHORT_KEY || minLength > length || formats.length + patterns.length > 0) return;
  domain.preferred = {
    type: String,
    draw: ({ random }) => Array.from({ length }, () => random.pick(KEY_CHARACTERS)).join(''),
  };
}

/** The limits that the database enforces. */
function narrowLimits(domain: Domain, column: Column): void {
  const known = columnTypeOf(column);
  const { number, text } = domain;
  if (column.values && !column.transformed) domain.onlyValues(column.values);
  domain.spellsNumber = Boolean(known?.bits ?? known?.numeric);
  if (!domain.spellsNumber && column.type !== 'uuid') text.length(0, column.length ?? known?.length);
  if (column.unsigned) number.atLeast(0);
  if (known?.bits) {
    const span = 2 ** Math.min(known.bits - (column.unsigned ? 0 : 1), 53);
    const [min, max] = known.bounds ?? [-span, span - 1];
    number.places(0);
    number.atLeast(min);
    number.atMost(max);
  } else if (known?.numeric === 'exact' && column.precision !== undefined) {
    const scale = column.scale ?? 0;
    const bound = 10 ** (column.precision - scale);
    number.places(scale);
    number.atLeast(-bound, true);
    number.atMost(bound, true);
  } else if (known?.numeric && column.scale !== undefined) {
    number.places(column.scale);
  } else if (known?.type === String && column.length !== undefined) {
    // A number in a text column is stored as its digits.
    number.atLeast(1 - 10 ** (column.length - 1));
    number.atMost(10 ** column.length - 1);
  }
  if (!column.transformed && !column.array) for (const limit of column.limits) applyLimit(domain, limit);
}

function applyLimit(domain: Domain, limit: Limit): void {
  if ('values' in limit) {
    // A driver gives wide numbers as strings, so a property may hold either.
    const values = domain.spellsNumber
      ? limit.values.flatMap((each) => [Number(each), String(each)])
      : limit.values;
    if (limit.kind === 'only') domain.onlyValues(values);
    else domain.excluded.push(...values);
    return;
  }
  const { kind, of, bound, open } = limit;
  if (of === 'length' && kind === 'min') domain.text.length(bound + Number(open));
  else if (of === 'length') domain.text.length(0, bound - Number(open));
  else if (kind === 'min') domain.number.atLeast(bound, open);
  else domain.number.atMost(bound, open);
}

/** Holds to a column's limits the values that the solver doesn't make: registered ones, and a search's. */
export function columnCheck(column: Column): Check {
  const domain = new Domain();
  narrowLimits(domain, column);
  const size = column.length ?? [column.precision, column.scale].filter((part) => part !== undefined).join();
  return {
    name: 'column',
    args: [`${column.type}${size ? `(${size})` : ''}${column.limits.length > 0 ? ' with @Check' : ''}`],
    each: true,
    origin: 'column',
    test: (value) => column.transformed || fits(value, domain, column),
    message: () => '',
  };
}

function fits(
  value: unknown,
  { number, text, values, excluded, spellsNumber }: Domain,
  column: Column,
): boolean {
  if (value == null || typeof value === 'object') return true;
  if (excluded.includes(value) || (values && !values.includes(value))) return false;
  if (spellsNumber && typeof value !== 'boolean') {
    const amount = Number(value);
    if (number.scale <= 100 && Number(amount.toFixed(number.scale)) !== amount) return false;
    const isAbove = number.minIsOpen ? amount > number.min : amount >= number.min;
    return (
      isAbove && (number.maxIsOpen ? amount < number.max : amount <= number.max) && !excluded.includes(amount)
    );
  }
  if (typeof value === 'number' && columnTypeOf(column)?.type === String)
    return String(value).length <= text.maxLength;
  if (typeof value !== 'string') return true;
  if (column.type === 'uuid') return UUID.test(value);
  const { start, pattern } = columnTypeOf(column) ?? {};
  if ((start ?? pattern)?.test(value) === false) return false;
  const length = value.length <= text.maxLength ? value.length : Array.from(value).length;
  return length >= text.minLength && length <= text.maxLength;
}
