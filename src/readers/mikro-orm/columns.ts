// Reads the properties that are no relations: their columns, and the `@Check` expressions about them.
import { FixtureError } from '../../errors';
import type { ClassModel } from '../../model/class-model';
import type { PropertyModel } from '../../model/property-model';
import { type Column, dialectOf, type Limit } from '../../model/storage';
import { nodeOfClass, type TypeNode, UNKNOWN } from '../../model/type-tree';
import { type Class, enumValues, isObject, isPlainObject } from '../../support/values';
import { nameOf } from '../../support/words';
import { limitsIn, orderingsIn } from '../typeorm/checks';
import { isSameName, pathRecorder } from '../typeorm/entities';
import { columnTypeOf, customTypeOf, typeNameOf } from './column-types';
import { emittedFor, type Entity, isPersisted } from './entity';
import { scalarRefHolder } from './holders';
import { discriminatorOf } from './inheritance';
import type { StoredProperty } from './storage';

export function readColumns(model: ClassModel, entity: Entity): void {
  const expressions = checkExpressionsOf(entity);
  for (const ordering of expressions.flatMap(orderingsIn)) {
    const [lesser, greater] = [ordering.lesser, ordering.greater].map((name) => propertyNamed(entity, name));
    if (lesser && greater) model.orderings.push({ ...ordering, lesser, greater });
  }
  for (const stored of entity.properties.values()) {
    if (stored.kind !== 'scalar') continue;
    const property = model.property(stored.name);
    const limits = limitsOn(entity, stored.name, expressions);
    property.storage.column = { ...columnOf(model, entity, stored), limits };
    if (isLiteral(stored.default)) property.defaultValue = stored.default;
    if (stored.ref) property.storage.holder = scalarRefHolder(stored.name);
    describe(property, entity, stored);
  }
}

export function columnOf({ options }: ClassModel, entity: Entity, stored: StoredProperty): Column {
  const dialect = dialectOf(options.database);
  const isLoose = dialect === 'sqlite' || options.database === 'mongodb' || entity.primaryKeys[0] === '_id';
  const listed = valuesOf(entity, stored);
  const name = typeNameOf(stored, emittedFor(entity, stored.name));
  // An enum's values say all there is to say.
  const column = listed
    ? { type: 'enum', array: name.includes('array') || name.endsWith('[]'), values: listed }
    : columnTypeOf(stored, name, isLoose);
  const role = roleOf(entity, stored, column.type);
  return {
    ...column,
    dialect,
    unsigned: Boolean(stored.unsigned ?? ('unsigned' in column && column.unsigned)),
    array: column.type !== 'simple-array' && Boolean(stored.array ?? column.array),
    nullable: Boolean(stored.nullable) || role === 'unset',
    limits: [],
    key: false,
    transformed: customTypeOf(stored) !== undefined,
    role,
  };
}

function valuesOf(entity: Entity, { name, items }: StoredProperty): unknown[] | undefined {
  const listed = items && enumValues(typeof items === 'function' ? items() : items);
  const discriminator = discriminatorOf(entity);
  if (discriminator?.property !== name || discriminator.value === undefined)
    return listed?.length ? listed : undefined;
  // The keys of a `discriminatorMap` are strings, even for a numeric enum.
  const text = String(discriminator.value as string);
  return [listed?.find((each) => String(each) === text) ?? discriminator.value];
}

function roleOf({ primaryKeys }: Entity, stored: StoredProperty, type: string): Column['role'] {
  const { generated, columnType = '' } = stored;
  const isComputed = generated
    ? typeof generated !== 'string' || !/^by default/i.test(generated)
    : /generated always as|^\s*as\b/i.test(columnType);
  // The database refuses a value for a column that it computes, and MikroORM spells out a MongoDB id by itself.
  if (isComputed || stored.serializedPrimaryKey) return 'unset';
  const isInteger = /int(eger|\d)?$|serial$/.test(type) && type !== 'point';
  if (stored.version) return isInteger ? 'version' : undefined;
  const isSoleKey = primaryKeys.length === 1 && stored.primary === true;
  return isInteger && (stored.autoincrement ?? isSoleKey) ? 'counter' : undefined;
}

/** A default may also be a fragment of SQL, which version 6 can pass as a string that starts with `[raw]`. */
function isLiteral(value: unknown): boolean {
  if (typeof value === 'string') return !/^\[raw\]|^current_timestamp|\(\)$/i.test(value);
  return isObject(value) ? Array.isArray(value) || isPlainObject(value) : typeof value !== 'function';
}

/** Says what a property holds, where its column's type would mislead. */
function describe(property: PropertyModel, entity: Entity, stored: StoredProperty): void {
  const name = typeNameOf(stored, emittedFor(entity, stored.name));
  const custom = customTypeOf(stored);
  const label = 'MikroORM type';
  const held = classHeld(stored, name);
  if (stored.ref) {
    // The declared type is the wrapper's.
    const type = nodeOfClass(held ?? classOfName(name));
    property.descriptions.push({ source: 'mapping', label, type });
  } else if (held) {
    property.descriptions.push({ source: 'column', label, type: nodeOfClass(held) });
  } else if (custom && name === '' && !emittedFor(entity, stored.name) && isPersisted(stored)) {
    const resolve = (): TypeNode => unknownInput(property, custom);
    property.descriptions.push({ source: 'column', label, type: { kind: 'reference', resolve } });
  }
}

/** What MikroORM loads a wide number as. Version 5, which has no `kind`, loads a `bigint` as a string. */
function classHeld(stored: StoredProperty, name: string): Class | undefined {
  if (name !== 'bigint' && name !== 'decimal') return undefined;
  const type = stored.customType ?? stored.type;
  const byDefault = name === 'bigint' && stored.reference === undefined ? 'bigint' : 'string';
  return classOfName((isObject(type) && (type.mode as string | undefined)) || byDefault);
}

function classOfName(name: string): Class {
  if (name === 'bigint') return BigInt as unknown as Class;
  if (/int(eger)?$|^(number|float|double)$/.test(name)) return Number;
  if (/^(json|jsonb|object)$/.test(name)) return Object;
  return name === 'boolean' ? Boolean : name === 'datetime' ? Date : String;
}

/** A guessed string would most likely make the user's converter throw, or store nonsense. */
function unknownInput(property: PropertyModel, converter: Class): TypeNode {
  const isTold =
    property.descriptionBy('declaration') ?? property.validation.checks.some((it) => !it.library);
  if (isTold) return UNKNOWN;
  const reason = `its type is unknown: its design:type names no class, and ${nameOf(converter)} may take anything.`;
  throw new FixtureError('NO_METADATA', reason, {
    fix: `Give it a source:\n  fixture.rule((p) => p.name === '${property.name}', gen.from(() => ...))`,
  });
}

/** A function gets the columns' names, for which the properties' own will do. */
export function checkExpressionsOf({ layers }: Entity): string[] {
  return layers
    .flatMap(({ checks = [] }) => checks)
    .map(({ expression }): unknown =>
      typeof expression === 'function' ? expression(pathRecorder(), pathRecorder()) : expression,
    )
    .filter((sql) => typeof sql === 'string');
}

export function limitsOn(entity: Entity, name: string, expressions: readonly string[]): Limit[] {
  return expressions
    .flatMap(limitsIn)
    .filter(([column]) => propertyNamed(entity, column) === name)
    .map(([, limit]) => limit);
}

/** The property behind a name in SQL, which may be the column's or the property's own. */
function propertyNamed({ properties }: Entity, column: string): string | undefined {
  const all = [...properties.values()];
  return (all.find(({ name, fieldName = name }) => isSameName(fieldName, column)) ?? properties.get(column))
    ?.name;
}
