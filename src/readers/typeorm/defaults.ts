// A column's literal default, as the property would hold it once the row is loaded.
import type { ClassModel } from '../../model/class-model';
import type { Column } from '../../model/storage';
import { type Class, isDate } from '../../support/values';
import { heldType } from '../held-type';
import { LITERAL, valueOfLiteral } from '../orm/sql-parser';
import { membersFor } from './entities';
import type { TypeormStorage } from './storage';

/** A literal in SQL, with or without one of PostgreSQL's casts. */
const SQL_LITERAL = new RegExp(String.raw`^(${LITERAL}|true|false)(?:::[\w ]+(?:\[\])?)?$`, 'i');
const BOOLEANS: Readonly<Record<string, boolean | undefined>> = {
  1: true,
  true: true,
  0: false,
  false: false,
};
/** What drivers load these columns as. */
const TYPES_BY_COLUMN: readonly (readonly [RegExp, Class])[] = [
  [/^bool/, Boolean],
  [/^((tiny|small|medium)?int(eger|2|4)?|real|float|double)\b/, Number],
  [/char|text|^bigint$/, String],
];

/** For after the keys and the relations are read: a default would repeat in the one, and point at no row in the other. */
export function readDefaults(model: ClassModel, storage: TypeormStorage): void {
  for (const { propertyName, options } of membersFor(storage.columns, model.type)) {
    const property = model.property(propertyName);
    const { column, follows } = property.storage;
    if (options.default == null || !column || column.key || column.role || follows) continue;
    try {
      const literal = literalOf(options.default);
      if (literal === undefined) continue;
      const type = column.transformer ? undefined : heldType(model, propertyName).classes.at(0);
      const value = parsed(literal, column, type);
      property.defaultValue = column.transformer ? column.transformer.from(value) : value;
    } catch {
      // A default that can't be read is left to the database.
    }
  }
}

/** A function gives SQL, which counts only where it is a literal. */
function literalOf(given: unknown): unknown {
  if (typeof given !== 'function') return given;
  const literal = SQL_LITERAL.exec(String(given()).trim())?.[1];
  if (literal === undefined) return undefined;
  return /^[tf]/i.test(literal) ? BOOLEANS[literal.toLowerCase()] : valueOfLiteral(literal);
}

/** @param type The class of the property's value, or of its elements, where that is known. */
function parsed(literal: unknown, column: Column, type: Class | undefined): unknown {
  if (column.type.includes('json')) return typeof literal === 'string' ? JSON.parse(literal) : literal;
  if (!column.array && !['simple-array', 'set'].includes(column.type))
    return converted(literal, column, type);
  const elements: unknown[] = Array.isArray(literal) ? literal : elementsIn(String(literal), column);
  return elements.map((element) => converted(element, column, type));
}

/** PostgreSQL spells an array as `{a,"b c"}`. The other lists are joined with commas. */
function elementsIn(text: string, { array }: Column): string[] {
  if (!array) return text === '' ? [] : text.split(',');
  const elements = text.slice(1, -1).match(/"(?:[^"\\]|\\.)*"|[^,]+/g) ?? [];
  return elements.map((each) => (each.startsWith('"') ? (JSON.parse(each) as string) : each.trim()));
}

function converted(value: unknown, column: Column, declared: Class | undefined): unknown {
  const text = String(value);
  if (column.values) return column.values.find((each) => String(each) === text);
  const type = declared ?? TYPES_BY_COLUMN.find(([names]) => names.test(column.type))?.[1];
  if (type === Boolean) return BOOLEANS[text.toLowerCase()];
  if (type === Number) return Number.isNaN(Number(value)) ? undefined : Number(value);
  if (type === (BigInt as unknown)) return BigInt(text);
  if (type === Date)
    return isDate(value) ? value : Number.isNaN(Date.parse(text)) ? undefined : new Date(text);
  if (type !== String) return value;
  return typeof value === 'number' && column.scale ? value.toFixed(column.scale) : text;
}
