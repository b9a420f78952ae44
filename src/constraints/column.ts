import type { Check, Column, TypeHint } from '../metadata/model';
import { COLUMN_TYPES, type ColumnType } from './column-types';
import { Domain } from './domain';
import { applyNamedFormat } from './text';

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;

export function columnTypeOf(column: Column): ColumnType | undefined {
  return COLUMN_TYPES.get(column.type);
}

export function columnHint(column: Column): TypeHint {
  const known = columnTypeOf(column);
  return {
    source: '@Column',
    type: known?.type,
    arrays: column.array || known?.list ? 1 : 0,
    values: column.values,
  };
}

/** Narrows a value's domain, or an element's, to what the database takes. */
export function narrowByColumn(domain: Domain, column: Column): void {
  const known = columnTypeOf(column);
  const { number, text } = domain;
  narrowLimits(domain, column);
  if (column.type === 'bit') text.length(column.length ?? 1);
  if (known?.pattern) text.patterns.push(known.pattern);
  if (text.formats.length === 0 && known?.format) applyNamedFormat(text, known.format);
  if (known?.draw) domain.preferred = { type: known.type, draw: known.draw };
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
  }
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
  }
}

/** Holds to a column's limits the values that the solver doesn't make: registered ones, and a search's. */
export function columnCheck(column: Column): Check {
  const domain = new Domain();
  narrowLimits(domain, column);
  const { number, text, values, spellsNumber } = domain;
  const fits = (value: unknown): boolean => {
    if (value == null || typeof value === 'object') return true;
    if (values) return values.includes(value);
    if (spellsNumber && typeof value !== 'boolean') {
      const amount = Number(value);
      if (number.scale <= 100 && Number(amount.toFixed(number.scale)) !== amount) return false;
      return number.minIsOpen
        ? amount > number.min && amount < number.max
        : amount >= number.min && amount <= number.max;
    }
    if (typeof value !== 'string') return true;
    return column.type === 'uuid'
      ? UUID.test(value)
      : value.length <= text.maxLength || Array.from(value).length <= text.maxLength;
  };
  const size = column.length ?? [column.precision, column.scale].filter((part) => part !== undefined).join();
  return {
    name: 'column',
    args: [size ? `${column.type}(${size})` : column.type],
    each: true,
    origin: 'column',
    test: (value) => column.transformed || fits(value),
    message: () => '',
  };
}
