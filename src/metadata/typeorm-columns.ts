import { type Class, enumValues } from '../support/values';
import type { ClassModel, Column } from './model';
import { entriesFor, isSameName, membersFor, pathRecorder, primaryColumns } from './typeorm-entities';
import type { StoredColumn, StoredKey, TypeormStorage } from './typeorm-storage';

/** What a column's type is where only the property's type is given. */
const TYPES_BY_CLASS: Readonly<Record<string, string | undefined>> = {
  String: 'varchar',
  Number: 'integer',
  Boolean: 'boolean',
  Date: 'timestamp',
  Buffer: 'bytea',
  Uint8Array: 'bytea',
};

export function readColumns(model: ClassModel, storage: TypeormStorage): void {
  for (const stored of membersFor(storage.columns, model.type)) {
    model.property(stored.propertyName).column = columnOf(stored, model.type, storage);
  }
  for (const { propertyName, type, isArray } of membersFor(storage.embeddeds, model.type)) {
    model
      .property(propertyName)
      .strongHints.push({ source: 'TypeORM embedded', type: type(), arrays: isArray ? 1 : 0 });
  }
}

function columnOf(stored: StoredColumn, type: Class, storage: TypeormStorage): Column {
  const { options, mode, propertyName } = stored;
  const strategy = membersFor(storage.generations, type).find(
    (each) => each.propertyName === propertyName,
  )?.strategy;
  const declared = typeof options.type === 'function' ? TYPES_BY_CLASS[options.type.name] : options.type;
  const byMode = mode.endsWith('Date') ? 'timestamp' : mode === 'version' ? 'integer' : '';
  const length = Number(options.length);
  return {
    type: strategy === 'uuid' ? 'uuid' : (declared ?? byMode).toLowerCase(),
    length: length > 0 ? length : undefined,
    precision: options.precision ?? undefined,
    scale: options.scale,
    unsigned: Boolean(options.unsigned ?? options.zerofill),
    values: options.enum ? enumValues(options.enum) : discriminatorOf(stored, type, storage),
    array: Boolean(options.array),
    nullable: Boolean(options.nullable) || mode === 'deleteDate',
    transformed: options.transformer !== undefined,
    role: roleOf(stored, strategy, type, storage),
  };
}

function roleOf(
  stored: StoredColumn,
  strategy: string | undefined,
  type: Class,
  storage: TypeormStorage,
): Column['role'] {
  if (stored.mode === 'version') return 'version';
  if (strategy !== undefined && strategy !== 'uuid') return 'counter';
  // A deletion date would hide the row, and a bare foreign key would point at no row.
  const isBareKey = entriesFor(storage.foreignKeys ?? [], type).some(
    (key) => key.propertyName === stored.propertyName || key.columnNames?.includes(stored.propertyName),
  );
  return stored.mode === 'deleteDate' || (isBareKey && stored.options.nullable) ? 'unset' : undefined;
}

/** In single-table inheritance, one column names the class. */
function discriminatorOf(stored: StoredColumn, type: Class, storage: TypeormStorage): unknown[] | undefined {
  const name = entriesFor(storage.inheritances, type).at(-1)?.column?.name;
  if (name === undefined || !isSameName(name, stored.options.name ?? stored.propertyName)) return undefined;
  return [storage.discriminatorValues.find((each) => each.target === type)?.value ?? type.name];
}

export function readUniqueKeys(model: ClassModel, storage: TypeormStorage): void {
  const table = (entriesFor(storage.inheritances, model.type)[0]?.target ?? model.type) as Class;
  const declared = [
    ...entriesFor(storage.uniques, model.type),
    ...entriesFor(storage.indices, model.type).filter((index) => index.unique),
  ];
  const primary = primaryColumns(storage, model.type).map((column) => column.propertyName);
  const propertyOf = (path: string): string =>
    membersFor(storage.columns, model.type).find(
      (column) => column.options.name === path && !model.properties.has(path),
    )?.propertyName ?? path;
  const keys = [primary, ...declared.map((key) => pathsOf(key).map(propertyOf))].filter(
    (paths) => paths.length > 0,
  );
  for (const paths of new Map(keys.map((each) => [each.join(), each])).values())
    model.uniqueKeys.push({ table, paths });
}

function pathsOf({ columns = [] }: StoredKey): string[] {
  const listed = typeof columns === 'function' ? columns(pathRecorder()) : columns;
  return Array.isArray(listed) ? listed.map(String) : Object.keys(listed as object);
}
