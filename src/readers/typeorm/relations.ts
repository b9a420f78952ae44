import { arrayOf, nodeOfClass } from '../../model/type-tree';
import { lazyHolder } from './lazy';
import type { Holder } from '../../model/storage';
import { type Bag, type Class, enumValues } from '../../support/values';
import type { Check } from '../../model/check';
import type { ClassModel } from '../../model/class-model';
import type { PropertyModel } from '../../model/property-model';
import { rowPropertyOf, setHidden } from '../../support/hidden';
import { addRelation } from '../orm/merge';
import { selected } from '../orm/names';
import { entityOf, membersFor } from './entities';
import { foreignKeysOf, isOwning, keyInPlaceOf, relationIdsOf } from './foreign-keys';
import type { StoredRelation, TypeormStorage } from './storage';

export function readRelations(model: ClassModel, storage: TypeormStorage): void {
  for (const stored of membersFor(storage.relations, model.type)) {
    const target = entityOf(storage, stored.type);
    if (target) readRelation(model, stored, target, storage);
  }
}

function readRelation(
  model: ClassModel,
  stored: StoredRelation,
  target: Class,
  storage: TypeormStorage,
): void {
  const { propertyName, relationType, options } = stored;
  const owning = isOwning(model.type, stored, storage);
  const many = relationType.endsWith('many');
  const inPlace = keyInPlaceOf(model, stored, storage);
  const foreignKeys = [...foreignKeysOf(model.type, stored, storage), ...inPlace];
  for (const { own } of foreignKeys) {
    const { storage: key } = model.property(own);
    if (!key.column) continue;
    // A tree has a root, whatever the column says.
    const nullable = key.column.nullable || (stored.isTreeParent === true && foreignKeys.length === 1);
    key.column = { ...key.column, nullable, role: key.column.role ?? (nullable ? 'foreignKey' : undefined) };
  }
  const needsKey = foreignKeys.length > 0 && foreignKeys.every(({ own }) => needsValue(model.property(own)));

  const name = inPlace.length > 0 ? rowPropertyOf(propertyName) : propertyName;
  addRelation(model, name, {
    target,
    many,
    single: relationType === 'one-to-one',
    owning,
    required: owning && (options.nullable === false || Boolean(options.primary) || needsKey),
    lazy: stored.isLazy,
    eager: Boolean(options.eager) && inPlace.length === 0,
    inverse: inverseOf(stored, model.type, target, storage),
    keys: [...foreignKeys, ...relationIdsOf(model, stored, target, storage)],
  });
  const property = model.property(name);
  property.descriptions.push({
    source: 'mapping',
    label: 'TypeORM relation',
    type: arrayOf(nodeOfClass(storable(target, storage)), Number(many)),
  });
  if (stored.isLazy) property.storage.holder = lazyHolder(name);
  else if (inPlace.length > 0) property.storage.holder = hiddenHolder(name);
}

function hiddenHolder(name: string): Holder {
  return {
    read: (entity) => (entity as Bag)[name],
    write: (entity, value) => setHidden(entity, name, value),
    isHidden: true,
  };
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
