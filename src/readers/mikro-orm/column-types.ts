// Works out a column's database type from the many ways in which MikroORM lets a property name it.
import type { Column, Dialect } from '../../model/storage';
import { type Class, isClass, lineageOf } from '../../support/values';
import { converterOf, OWN_TYPE } from './custom-types';
import type { StoredProperty } from './storage';

export type ColumnType = Pick<Column, 'type'> &
  Partial<Pick<Column, 'length' | 'precision' | 'scale' | 'unsigned' | 'array' | 'values'>>;

/** MikroORM's own names, in lower case. A `Type` class goes by its name without that word. The rest is SQL. */
const SQL_BY_NAME = new Map([
  ['string', 'varchar(255)'],
  ['number', 'integer'],
  ['varchar', 'varchar(255)'],
  ['decimal', 'decimal(10,0)'],
  ['numeric', 'decimal(10,0)'],
  ['timestamp', 'datetime'],
  ['timestamptz', 'datetime'],
  ['array', 'simple-array'],
  ['enumarray', 'enum[]'],
  ['buffer', 'blob'],
  ['uint8array', 'blob'],
  ['object', 'json'],
  ['any', ''],
  ['unknown', ''],
]);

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
  const isUnlimited = isLoose && /^(string|varchar|number)$/.test(item);
  const given = parsed(item);
  const mapped = SQL_BY_NAME.get(given.type);
  // MikroORM maps a name that it knows to a type of its own, and forgets what stood in brackets after it.
  const column = isUnlimited
    ? parsed(item === 'number' ? '' : 'varchar')
    : mapped === undefined
      ? given
      : parsed(mapped);
  const array = Boolean(column.array) || brackets !== undefined;
  // On a date or a time, `length` counts the digits of a second.
  if (/date|time|interval/.test(column.type))
    return { ...column, array, precision: stored.length ?? column.precision };
  return {
    ...column,
    array,
    // PostgreSQL's driver takes -1 for no limit.
    length: stored.length === -1 ? undefined : (stored.length ?? least(given.length, column.length)),
    precision: stored.precision ?? column.precision,
    scale: stored.scale ?? column.scale,
  };
}

function least(a: number | undefined, b: number | undefined): number | undefined {
  return a === undefined || b === undefined ? (a ?? b) : Math.min(a, b);
}

/**
 * An enum of numbers is a small integer, whatever its `type` says: a `tinyint`, which PostgreSQL makes a `smallint`.
 * @param values Undefined where the decorator lists none.
 */
export function enumColumnOf(
  stored: StoredProperty,
  name: string,
  values: readonly unknown[] | undefined,
  dialect: Dialect | undefined,
): ColumnType {
  const array = Boolean(stored.array) || name.includes('array') || name.endsWith('[]');
  const isNumeric = values?.every((each) => typeof each === 'number') ?? true;
  if (!values && stored.columnType !== undefined) return parsed(stored.columnType);
  const isNarrow = stored.enum && isNumeric && !array && !stored.columnType && !stored.nativeEnumName;
  if (!values) return { type: dialect === 'postgres' || dialect === 'sqlite' ? 'smallint' : 'tinyint' };
  if (!isNarrow || dialect === 'sqlite') return { type: 'enum', array, values };
  const bound = dialect === 'mysql' ? 2 ** (stored.unsigned ? 8 : 7) : 2 ** 15;
  const fitting = values.filter((each) => Number(each) >= -bound && Number(each) < bound);
  // Where none fits, the table must have been made some other way.
  return { type: 'enum', array, values: fitting.length > 0 ? fitting : values };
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
  if (/^(datetime|timestamp)/.test(type)) return { ...column, precision: first };
  return /^(dec|numeric)/.test(type) ? { ...column, precision: first, scale: second } : column;
}
