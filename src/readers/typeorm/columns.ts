import { arrayOf, nodeOfClass } from '../../model/type-tree';
import { type Class, enumValues } from '../../support/values';
import type { ClassModel } from '../../model/class-model';
import type { Column } from '../../model/storage';
import { limitsIn, type NamedLimit, orderingsIn } from './checks';
import { entriesFor, isSameName, membersFor, propertyNamed } from './entities';
import type { StoredColumn, TypeormStorage } from './storage';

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
  const columns = membersFor(storage.columns, model.type);
  const checks = entriesFor(storage.checks, model.type).map((check) => check.expression);
  for (const ordering of checks.flatMap(orderingsIn)) {
    const [lesser, greater] = [ordering.lesser, ordering.greater].map((name) => propertyNamed(columns, name));
    if (lesser && greater) model.orderings.push({ ...ordering, lesser, greater });
  }
  const limits = checks.flatMap(limitsIn);
  for (const stored of columns) {
    model.property(stored.propertyName).storage.column = columnOf(stored, model.type, storage, limits);
  }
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
  type: Class,
  storage: TypeormStorage,
  limits: readonly NamedLimit[],
): Column {
  const { options, mode, propertyName } = stored;
  const strategy = membersFor(storage.generations, type).find(
    (each) => each.propertyName === propertyName,
  )?.strategy;
  const declared = typeof options.type === 'function' ? TYPES_BY_CLASS[options.type.name] : options.type;
  const byMode = mode.endsWith('Date')
    ? 'timestamp'
    : mode === 'version' || mode === 'treeLevel'
      ? 'integer'
      : '';
  const length = Number(options.length);
  return {
    type: strategy === 'uuid' ? 'uuid' : (declared ?? byMode).toLowerCase(),
    length: length > 0 ? length : undefined,
    precision: options.precision ?? undefined,
    scale: options.scale,
    unsigned: Boolean(options.unsigned ?? options.zerofill),
    values: options.enum ? enumValues(options.enum) : discriminatorOf(stored, type, storage),
    array: Boolean(options.array),
    nullable: Boolean(options.nullable) || mode === 'deleteDate' || options.asExpression !== undefined,
    limits: limits
      .filter(([name]) => isSameName(name, options.name ?? propertyName))
      .map(([, limit]) => limit),
    key: strategy !== undefined,
    feature: options.spatialFeatureType,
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
  // The database refuses a value for a column that it computes.
  if (stored.options.asExpression !== undefined) return 'unset';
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
