// Finds the properties that repeat a related row's key: foreign keys, and those with `@RelationId`.
import type { ClassModel } from '../../model/class-model';
import type { Relation } from '../../model/storage';
import type { Class } from '../../support/values';
import { heldType } from '../held-type';
import { isSameName, selected } from '../orm/names';
import { entityOf, entriesFor, membersFor, primaryColumns, propertyNamed } from './entities';
import type { StoredRelation, TypeormStorage } from './storage';

type Keys = Relation['keys'];

interface JoinColumn {
  readonly name: string;
  /** The target's property that it refers to. */
  readonly referenced: string;
}

const KEY_TYPES: readonly unknown[] = [String, Number, BigInt];

export function isOwning(type: Class, stored: StoredRelation, storage: TypeormStorage): boolean {
  const isJoined = entriesFor(storage.joinColumns, type).some(
    (join) => join.propertyName === stored.propertyName,
  );
  return stored.relationType === 'many-to-one' || (stored.relationType === 'one-to-one' && isJoined);
}

/** The columns that a relation has in its own table, whether or not they have properties. */
export function joinColumnsOf(type: Class, stored: StoredRelation, storage: TypeormStorage): JoinColumn[] {
  const target = isOwning(type, stored, storage) && entityOf(storage, stored.type);
  if (!target) return [];
  const { propertyName } = stored;
  const joins = entriesFor(storage.joinColumns, type).filter((join) => join.propertyName === propertyName);
  const explicit = joins.flatMap((join) => join.referencedColumnName ?? []);
  const names =
    explicit.length > 0 ? explicit : primaryColumns(storage, target).map((key) => key.propertyName);
  return names.map((referenced) => {
    const join = joins.find((each) => (each.referencedColumnName ?? referenced) === referenced);
    return { name: join?.name ?? `${propertyName}_${referenced}`, referenced };
  });
}

/** The properties of a relation's join columns, but for the relation's own. */
export function foreignKeysOf(type: Class, stored: StoredRelation, storage: TypeormStorage): Keys {
  const columns = membersFor(storage.columns, type);
  return joinColumnsOf(type, stored, storage).flatMap(({ name, referenced }) => {
    const own = propertyNamed(columns, name);
    return own === undefined || own === stored.propertyName ? [] : [{ own, referenced }];
  });
}

/** TypeORM takes a bare key in a relation's place. Where the property is declared as one, this is its key. */
export function keyInPlaceOf(model: ClassModel, stored: StoredRelation, storage: TypeormStorage): Keys {
  const joins = joinColumnsOf(model.type, stored, storage);
  if (joins.length !== 1 || stored.isLazy || !holdsOneKey(model, stored.propertyName)) return [];
  return [{ own: stored.propertyName, referenced: joins[0].referenced }];
}

export function relationIdsOf(
  model: ClassModel,
  stored: StoredRelation,
  target: Class,
  storage: TypeormStorage,
): Keys {
  const { type } = model;
  const primary = primaryColumns(storage, target);
  const names = membersFor(storage.relationIds, type)
    .filter(({ relation }) => primary.length === 1 && selected(relation) === stored.propertyName)
    .map(({ propertyName }) => propertyName);
  // A column that is some relation's foreign key holds that, and one key is no place for a list of them.
  const isForeignKey = (name: string): boolean =>
    membersFor(storage.relations, type).some((each) =>
      foreignKeysOf(type, each, storage).some(({ own }) => isSameName(own, name)),
    );
  const isMany = stored.relationType.endsWith('many');
  return names
    .filter((name) => !isForeignKey(name) && !(isMany && holdsOneKey(model, name, true)))
    .map((own) => ({ own, referenced: primary[0].propertyName }));
}

/** @param goesByColumn Whether a column that holds no list settles it, where the declared type isn't known. */
function holdsOneKey(model: ClassModel, name: string, goesByColumn = false): boolean {
  const { wrappers, classes } = heldType(model, name);
  if (wrappers.length > 0) return false;
  if (classes.length > 0) return classes.every((each) => KEY_TYPES.includes(each));
  const column = model.properties.get(name)?.storage.column;
  return goesByColumn && column !== undefined && !column.array && !/array|json|set/.test(column.type);
}
