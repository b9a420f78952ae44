import { arrayOf, nodeOfClass } from '../../model/type-tree';
import { type Class, enumValues } from '../../support/values';
import type { ClassModel } from '../../model/class-model';
import { type Column, type Dialect, dialectOf, type Transformer } from '../../model/storage';
import { addColumn } from '../orm/merge';
import { isSameName } from '../orm/names';
import { entriesFor, membersFor } from './entities';
import type { StoredColumn, TypeormStorage } from './storage';

/** What a column's type is where only the property's type is given. */
const TYPES_BY_CLASS: Readonly<Record<string, string | undefined>> = {
  String: 'varchar',
  Number: 'integer',
  Boolean: 'boolean',
  Buffer: 'bytea',
  Uint8Array: 'bytea',
};

export function readColumns(model: ClassModel, storage: TypeormStorage): void {
  for (const stored of membersFor(storage.columns, model.type))
    addColumn(model.property(stored.propertyName), columnOf(stored, model, storage));
  for (const { propertyName, type, isArray } of membersFor(storage.embeddeds, model.type)) {
    const property = model.property(propertyName);
    property.storage.embedded = true;
    property.isRequired = true;
    property.descriptions.push({
      source: 'mapping',
      label: 'TypeORM embedded',
      type: arrayOf(nodeOfClass(type()), Number(isArray)),
    });
  }
}

function columnOf(
  stored: StoredColumn,
  { type, options: { database } }: ClassModel,
  storage: TypeormStorage,
): Column {
  const { options, mode, propertyName } = stored;
  const strategy = membersFor(storage.generations, type).find(
    (each) => each.propertyName === propertyName,
  )?.strategy;
  const dialect = dialectOf(database);
  const name = strategy === 'uuid' ? 'uuid' : typeNameOf(stored, dialect);
  // TypeORM gives the dates that it keeps up microseconds, where the type would have less.
  const keepsMicroseconds = mode.endsWith('Date') && (name === 'datetime' || dialect === 'mysql');
  const length = Number(options.length);
  return {
    dialect,
    type: name,
    length: length > 0 ? length : undefined,
    precision: options.precision ?? (keepsMicroseconds ? 6 : undefined),
    scale: options.scale,
    unsigned: Boolean(options.unsigned ?? options.zerofill),
    collation: options.collation,
    values: options.enum ? enumValues(options.enum) : discriminatorOf(stored, type, storage),
    array: Boolean(options.array),
    nullable: Boolean(options.nullable) || mode === 'deleteDate' || isComputed(stored),
    hasDefault: options.default != null,
    limits: [],
    key: strategy !== undefined,
    feature: options.spatialFeatureType,
    transformed: options.transformer !== undefined,
    transformer: options.transformer && chained([options.transformer].flat()),
    role: roleOf(stored, strategy, type, storage),
  };
}

function typeNameOf({ options: { type }, mode }: StoredColumn, dialect: Dialect | undefined): string {
  if (typeof type === 'string') return type.toLowerCase();
  const isInstant = type ? type.name === 'Date' : mode.endsWith('Date');
  if (isInstant) return dialect && dialect !== 'postgres' ? 'datetime' : 'timestamp';
  return TYPES_BY_CLASS[type?.name ?? ''] ?? (mode === 'version' || mode === 'treeLevel' ? 'integer' : '');
}

/** A generated column, or a `@VirtualColumn`. */
export function isComputed({ options, mode }: StoredColumn): boolean {
  return options.asExpression !== undefined || mode === 'virtual-property';
}

function chained(transformers: readonly Transformer[]): Transformer {
  return {
    to: (held) => transformers.reduce((value, each) => each.to(value), held),
    from: (stored) => transformers.reduceRight((value, each) => each.from(value), stored),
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
  // The database refuses a value for a column that it computes.
  if (isComputed(stored)) return 'unset';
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
