import { arrayOf, nodeOfClass } from '../../model/type-tree';
import { lazyHolder } from './lazy';
import { type Class, enumValues } from '../../support/values';
import type { Check } from '../../model/check';
import type { ClassModel } from '../../model/class-model';
import type { PropertyModel } from '../../model/property-model';
import type { Relation } from '../../model/storage';
import { entityOf, entriesFor, isSameName, membersFor, primaryColumns, selected } from './entities';
import type { StoredRelation, TypeormStorage } from './storage';

export function readRelations(model: ClassModel, storage: TypeormStorage): void {
  for (const stored of membersFor(storage.relations, model.type)) {
    const target = entityOf(storage, stored.type);
    if (!target) continue;
    const { propertyName: name, relationType } = stored;
    const isJoined = entriesFor(storage.joinColumns, model.type).some((join) => join.propertyName === name);
    const owning = relationType === 'many-to-one' || (relationType === 'one-to-one' && isJoined);
    const many = relationType.endsWith('many');
    const single = relationType === 'one-to-one';
    const foreignKeys = owning ? foreignKeysOf(model.type, name, target, storage) : [];
    // A tree has a root, whatever the column says.
    for (const { own } of stored.isTreeParent ? foreignKeys : []) {
      const key = model.property(own);
      if (key.storage.column && foreignKeys.length === 1)
        key.storage.column = { ...key.storage.column, nullable: true };
    }
    const needsKey =
      foreignKeys.length > 0 && foreignKeys.every(({ own }) => needsValue(model.property(own)));
    const required =
      owning && (stored.options.nullable === false || Boolean(stored.options.primary) || needsKey);
    const keys = [...foreignKeys, ...relationIdsOf(model.type, name, target, storage)];
    const inverse = inverseOf(stored, model.type, target, storage);

    const property = model.property(name);
    property.storage.relation = {
      target,
      many,
      single,
      owning,
      required,
      lazy: stored.isLazy,
      inverse,
      keys,
    };
    property.descriptions.push({
      source: 'mapping',
      label: 'TypeORM relation',
      type: arrayOf(nodeOfClass(storable(target, storage)), Number(many)),
    });
    if (stored.isLazy) property.storage.holder = lazyHolder(name);
    for (const { own } of keys) model.property(own).storage.follows ??= name;
  }
}

/** The base of a single table has no row of its own where the discriminator's enum has no value for it. */
function storable(target: Class, storage: TypeormStorage): Class {
  const listed = storage.inheritances.find((each) => each.target === target)?.column?.enum;
  const own = storage.discriminatorValues.find((each) => each.target === target)?.value ?? target.name;
  if (!listed || enumValues(listed).includes(own)) return target;
  const children = storage.discriminatorValues.map((each) => each.target as Class);
  return children.find((child) => child.prototype instanceof target) ?? target;
}

/** A foreign key that its column or its validators require must point at a row. */
function needsValue({ storage: { column }, validation }: PropertyModel): boolean {
  const { checks, optional, conditions } = validation;
  const isValidated = !optional && conditions.length === 0;
  const refusesNothing = (check: Check): boolean =>
    check.origin === 'library' && check.test(undefined, {}) === false;
  return column?.nullable === false || (isValidated && checks.some(refusesNothing));
}

function foreignKeysOf(type: Class, name: string, target: Class, storage: TypeormStorage): Relation['keys'] {
  const joins = entriesFor(storage.joinColumns, type).filter((join) => join.propertyName === name);
  const explicit = joins.flatMap((join) => join.referencedColumnName ?? []);
  const referencedNames =
    explicit.length > 0 ? explicit : primaryColumns(storage, target).map((key) => key.propertyName);
  const columns = membersFor(storage.columns, type);
  return referencedNames.flatMap((referenced) => {
    const join = joins.find((each) => (each.referencedColumnName ?? referenced) === referenced);
    const columnName = join?.name ?? `${name}_${referenced}`;
    const column = columns.find((each) => isSameName(each.options.name ?? each.propertyName, columnName));
    return column && column.propertyName !== name ? [{ own: column.propertyName, referenced }] : [];
  });
}

function relationIdsOf(type: Class, name: string, target: Class, storage: TypeormStorage): Relation['keys'] {
  const primary = primaryColumns(storage, target);
  if (primary.length !== 1) return [];
  return membersFor(storage.relationIds, type)
    .filter((stored) => selected(stored.relation) === name)
    .map((stored) => ({ own: stored.propertyName, referenced: primary[0].propertyName }));
}

/** Either side may be the one that names the other. */
function inverseOf(
  stored: StoredRelation,
  type: Class,
  target: Class,
  storage: TypeormStorage,
): string | undefined {
  const pointsBack = (other: StoredRelation): boolean => {
    if (stored.isTreeParent || stored.isTreeChildren) {
      return Boolean(stored.isTreeParent ? other.isTreeChildren : other.isTreeParent);
    }
    if (selected(other.inverseSideProperty) !== stored.propertyName) return false;
    const back = entityOf(storage, other.type);
    return back !== undefined && (back === type || type.prototype instanceof back);
  };
  return (
    selected(stored.inverseSideProperty) ??
    membersFor(storage.relations, target).find(pointsBack)?.propertyName
  );
}
