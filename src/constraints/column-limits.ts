// The limits that a database enforces on a column: as a domain to draw from, and as a test of one value.
import type { Column, Limit } from '../model/storage';
import { isDate, isObject } from '../support/values';
import { columnTypeOf } from './column-types';
import { Domain } from './domain';

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;

export function narrowLimits(domain: Domain, column: Column): void {
  const known = columnTypeOf(column);
  const { number, text } = domain;
  if (column.twin) narrowLimits(domain, column.twin);
  if (column.values && !column.transformed) domain.onlyValues(column.values);
  domain.spellsNumber = Boolean(known?.bits ?? known?.numeric);
  if (!domain.spellsNumber && column.type !== 'uuid') text.length(0, column.length ?? known?.length);
  if (column.unsigned) number.atLeast(0);
  // No element may hold a comma. With any value excluded, the solver puts each draw to the column's check.
  if (known?.isJoined) domain.excluded.push(',');
  if (known?.span) {
    domain.date.notBefore.push(known.span[0]);
    domain.date.notAfter.push(known.span[1]);
  }
  // Without a scale, a float's precision counts bits.
  const hasDigits = known?.numeric === 'exact' || (known?.numeric && column.scale !== undefined);
  const digits = hasDigits ? (column.precision ?? known.precision) : undefined;
  if (known?.bits) {
    const span = 2 ** Math.min(known.bits - (isWidened(column) ? 0 : 1), 53);
    const [min, max] = known.bounds ?? [-span, span - 1];
    number.places(0);
    number.atLeast(min);
    number.atMost(max);
  } else if (digits !== undefined) {
    const scale = column.scale ?? 0;
    const bound = 10 ** (digits - scale);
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

/** PostgreSQL and SQL Server have no unsigned integers, and the ORMs give them signed ones without a word. */
function isWidened({ unsigned, dialect, type }: Column): boolean {
  return unsigned && (type === 'tinyint' || (dialect !== 'postgres' && dialect !== 'mssql'));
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

/** Whether one value, or one element, is within a column's limits. */
export function limitTest(column: Column): (value: unknown) => boolean {
  const domain = new Domain();
  narrowLimits(domain, column);
  return (value) => fits(value, domain, column);
}

/** A transformer's column, as the database sees it. */
export function untransformed(column: Column): Column {
  return { ...column, transformed: false, transformer: undefined };
}

/**
 * Whether the column takes what its transformer makes of a value. Undefined where that can't be told: the
 * transformer threw, or left an object for the driver to spell.
 */
export function transformedTest(column: Column): (value: unknown) => boolean | undefined {
  // Where the database isn't known, the transformer may be written for MySQL's form of a type.
  const dialects = column.dialect ? [column.dialect] : [undefined, 'mysql' as const];
  const tests = dialects.map((dialect) => limitTest({ ...untransformed(column), dialect }));
  const isWithin = (stored: unknown): boolean => tests.some((test) => test(stored));
  const known = columnTypeOf(column);
  const takesObjects = !known || known.type === Object || known.draw !== undefined;
  const verdictOn = (stored: unknown): boolean | undefined => {
    if (stored == null || Number.isNaN(stored)) return false;
    if (isDate(stored)) return !Number.isNaN(stored.getTime());
    if (!isObject(stored) || ArrayBuffer.isView(stored) || takesObjects) return isWithin(stored);
    // A driver takes a decimal's class by its digits.
    const amount = Number(stored);
    return known.type === Number && !Number.isNaN(amount) ? isWithin(amount) : undefined;
  };
  return (value) => {
    try {
      const stored = column.transformer?.to(value);
      if (!column.array && !known?.list) return verdictOn(stored);
      if (!Array.isArray(stored)) return undefined;
      return stored.every((element) => verdictOn(element) !== false);
    } catch {
      return undefined;
    }
  };
}

function fits(
  value: unknown,
  { number, text, values, excluded, spellsNumber }: Domain,
  column: Column,
): boolean {
  if (ArrayBuffer.isView(value))
    return columnTypeOf(column)?.pads
      ? value.byteLength === text.maxLength
      : value.byteLength <= text.maxLength;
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
  const { start, pattern, isJoined } = columnTypeOf(column) ?? {};
  if (isJoined && value.includes(',')) return false;
  if ((start ?? pattern)?.test(value) === false) return false;
  const length = value.length <= text.maxLength ? value.length : Array.from(value).length;
  return length >= text.minLength && length <= text.maxLength;
}
