// Reads the properties that are no relations.
import { FixtureError } from '../../errors';
import type { ClassModel } from '../../model/class-model';
import type { PropertyModel } from '../../model/property-model';
import { type Column, dialectOf } from '../../model/storage';
import { nodeOfClass, type TypeNode, UNKNOWN } from '../../model/type-tree';
import { type Class, enumValues, isObject, isPlainObject } from '../../support/values';
import { nameOf } from '../../support/words';
import { addColumn } from '../orm/merge';
import { columnTypeOf, enumColumnOf, typeNameOf } from './column-types';
import { customColumnOf, customTypeOf } from './custom-types';
import { emittedFor, type Entity, isPersisted } from './entity';
import { scalarRefHolder } from './holders';
import { discriminatorOf } from './inheritance';
import type { StoredProperty } from './storage';

export function readColumns(model: ClassModel, entity: Entity): void {
  for (const stored of entity.properties.values()) {
    if (stored.kind !== 'scalar') continue;
    const property = model.property(stored.name);
    addColumn(property, columnOf(model, entity, stored));
    if (isLiteral(stored.default)) property.defaultValue ??= stored.default;
    if (stored.ref) property.storage.holder = scalarRefHolder(stored.name);
    describe(property, entity, stored);
  }
}

export function columnOf({ options }: ClassModel, entity: Entity, stored: StoredProperty): Column {
  const dialect = dialectOf(options.database);
  const isLoose = dialect === 'sqlite' || options.database === 'mongodb' || entity.primaryKeys[0] === '_id';
  const listed = valuesOf(entity, stored);
  const name = typeNameOf(stored, emittedFor(entity, stored.name));
  const custom = customColumnOf(stored);
  // A number that MikroORM or the database counts is an integer everywhere.
  const isCounted = name === 'number' && Boolean(stored.primary ?? stored.version ?? stored.autoincrement);
  const column =
    listed || (stored.enum && name === 'number')
      ? enumColumnOf(stored, name, listed, dialect)
      : columnTypeOf(
          { ...stored, columnType: stored.columnType ?? custom?.sql },
          name,
          isLoose && !isCounted,
        );
  const role = roleOf(entity, stored, column.type);
  return {
    ...column,
    dialect,
    unsigned: Boolean(stored.unsigned ?? column.unsigned),
    array: column.type !== 'simple-array' && Boolean(stored.array ?? column.array),
    nullable: Boolean(stored.nullable) || role === 'unset',
    hasDefault: (stored.default ?? stored.defaultRaw ?? stored.onCreate) != null,
    limits: [],
    key: false,
    transformed: custom?.converts === true,
    transformer: custom?.transformer,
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
  // The database refuses a value for a column that it computes, and MikroORM spells out a MongoDB id by itself.
  if (isComputed(stored) || stored.serializedPrimaryKey) return 'unset';
  const isInteger = /int(eger|\d)?$|serial$/.test(type) && type !== 'point';
  if (stored.version) return isInteger ? 'version' : undefined;
  const isSoleKey = primaryKeys.length === 1 && stored.primary === true;
  return isInteger && (stored.autoincrement ?? isSoleKey) ? 'counter' : undefined;
}

export function isComputed({ generated, columnType = '' }: StoredProperty): boolean {
  if (!generated) return /generated always as|^\s*as\b/i.test(columnType);
  return typeof generated !== 'string' || !/^by default/i.test(generated);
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
