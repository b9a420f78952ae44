// Works out a column's database type from the many ways in which MikroORM lets a property name it.
import type { Column } from '../../model/storage';
import { type Class, isClass, isObject, lineageOf } from '../../support/values';
import type { StoredProperty } from './storage';

export type ColumnType = Pick<Column, 'type'> &
  Partial<Pick<Column, 'length' | 'precision' | 'scale' | 'unsigned' | 'array' | 'values'>>;

/** MikroORM's own names, in lower case. A `Type` class goes by its name without that word. The rest is SQL. */
const SQL_BY_NAME = new Map([
  ['string', 'varchar(255)'],
  ['number', 'integer'],
  ['decimal', 'decimal(10,0)'],
  ['array', 'simple-array'],
  ['enumarray', 'enum[]'],
  ['buffer', 'blob'],
  ['uint8array', 'blob'],
  ['object', 'json'],
  ['any', ''],
  ['unknown', ''],
]);

const OWN_TYPE =
  /^(Date|Time|DateTime|BigInt|Blob|Uint8Array|Array|EnumArray|Enum|Json|Integer|SmallInt|TinyInt|MediumInt|Float|Double|Boolean|Decimal|Character|String|Uuid|Text|Interval|Unknown)Type$/;

/** The `Type` class that converts a property's values, if it has one. */
function converterOf({ customType, type }: StoredProperty): Class | undefined {
  const given = customType ?? type;
  const converter = isObject(given) ? given.constructor : given;
  return isClass(converter) && 'convertToDatabaseValue' in converter.prototype ? converter : undefined;
}

/** The user's own `Type` class, whose input may be anything. */
export function customTypeOf(stored: StoredProperty): Class | undefined {
  const converter = converterOf(stored);
  return converter && !OWN_TYPE.test(converter.name) ? converter : undefined;
}

/** MikroORM's name for a property's type, such as `string`, `Date` or `BigInt`; empty where nothing tells. */
export function typeNameOf(stored: StoredProperty, emitted: Class | undefined): string {
  const converter = converterOf(stored);
  if (converter) {
    const own = lineageOf(converter).find(({ name }) => OWN_TYPE.test(name));
    return own?.name.slice(0, -'Type'.length).toLowerCase() ?? '';
  }
  const { type, runtimeType } = stored;
  const byDefault = ['string', 'number', 'boolean'].find((name) => name === typeof stored.default);
  const name =
    typeof type === 'string' ? type : ((isClass(type) ? type : emitted)?.name ?? runtimeType ?? byDefault);
  // `date` is a day, and `Date` an instant.
  return name === 'Date' ? 'datetime' : (name?.toLowerCase() ?? '');
}

/** @param isLoose Whether the database has no use for the limits that MikroORM gives a plain string or number. */
export function columnTypeOf(stored: StoredProperty, name: string, isLoose: boolean): ColumnType {
  if (stored.columnType !== undefined) {
    const column = parsed(stored.columnType);
    if (name === 'array' && !column.array && !column.type.startsWith('json')) return { type: 'simple-array' };
    return /char|text/.test(column.type) ? { ...column, length: column.length ?? stored.length } : column;
  }
  const [, item, brackets] = /^(.*?)(\[\])?$/.exec(name) as string[];
  const isUnlimited = isLoose && (item === 'string' || item === 'number');
  const column = parsed(isUnlimited ? (item === 'string' ? 'varchar' : '') : (SQL_BY_NAME.get(item) ?? item));
  // On a date or a time, `length` counts the digits of a second.
  const takesLength = !/date|time|interval/.test(column.type);
  return {
    ...column,
    length: takesLength ? (stored.length ?? column.length) : undefined,
    precision: stored.precision ?? column.precision,
    scale: stored.scale ?? column.scale,
    array: Boolean(column.array) || brackets !== undefined,
  };
}

/** Takes apart a type as SQL spells it: `numeric(6, 2)`, `int unsigned`, `uuid[]`, `enum('a', 'b')`. */
function parsed(sql: string): ColumnType {
  const definition = sql.replace(/\s*\b(generated|collate|character set|not null|default|check)\b.*/is, '');
  const inside = /\((.*)\)/s.exec(definition)?.[1] ?? '';
  const words = definition.replace(/\(.*\)/s, '').toLowerCase();
  const type = words
    .replace(/\[\d*\]|\s(array|unsigned|zerofill)\b/g, '')
    .trim()
    .replace(/\s+/g, ' ');
  const column = { type, array: /\[|\sarray\b/.test(words), unsigned: /\b(unsigned|zerofill)\b/.test(words) };
  if (type === 'enum' && inside) {
    const literals = [...inside.matchAll(/'((?:[^']|'')*)'/g)];
    return { ...column, values: literals.map(([, text]) => text.replaceAll("''", "'")) };
  }
  const [first, second] = inside.match(/\d+/g)?.map(Number) ?? [];
  if (/char|binary|bit|vec/.test(type)) return { ...column, length: first };
  return /^(dec|numeric)/.test(type) ? { ...column, precision: first, scale: second } : column;
}
