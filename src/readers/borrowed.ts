// A property that a type takes from a class, as `Omit<User, 'id'>` does, keeps what the readers know of it there.
// Only whether it may be left out is up to the type.
import type { ClassModel } from '../model/class-model';
import { changed, type PropertyModel, withValidation } from '../model/property-model';
import { admits, type Field, resolved } from '../model/type-tree';
import type { Class } from '../support/values';

/** Gives those properties by name, and adds to the model the keys and checks that are about them alone. */
export function borrowProperties(
  model: ClassModel,
  fields: readonly Field[],
  read: (type: Class) => ClassModel,
): Map<string, PropertyModel> {
  const properties = new Map<string, PropertyModel>();
  const owners = new Map<Class, ClassModel>();
  const borrowed = new Map<string, ClassModel>();
  for (const field of fields) {
    const node = field.owner && !model.properties.has(field.name) ? resolved(field.owner) : undefined;
    if (node?.kind !== 'class') continue;
    const owner = owners.get(node.type) ?? read(node.type);
    owners.set(node.type, owner);
    const original = owner.properties.get(field.name);
    if (!original) continue;
    properties.set(field.name, asDeclared(detached(original), original, field));
    if (!original.storage.relation) borrowed.set(field.name, owner);
  }
  for (const owner of owners.values()) {
    const isWhole = ({ paths }: { paths: readonly string[] }): boolean =>
      paths.every((path) => borrowed.get(path) === owner);
    model.uniqueKeys.push(...owner.uniqueKeys.filter(isWhole));
    model.tableChecks.push(...owner.tableChecks.filter(isWhole));
  }
  return properties;
}

/** Without what takes an instance of the class: accessors, an ORM's links between rows, and class-transformer's steps. */
function detached(original: PropertyModel): PropertyModel {
  const { column, relation } = original.storage;
  const { convertsTo, typeFor, typeFunction } = original.conversion;
  return changed(original, {
    descriptions: original.descriptions.filter(
      ({ source }) => source !== 'declaration' && !(relation && source === 'mapping'),
    ),
    access: 'field',
    storage: { column },
    conversion: { convertsTo, typeFor, typeFunction, transforms: [] },
  });
}

/** `Partial` makes it optional, whatever its rules say, and `Required` gives it a value. */
function asDeclared(property: PropertyModel, original: PropertyModel, field: Field): PropertyModel {
  const before = original.descriptionBy('declaration')?.type;
  const gains = (nothing: null | undefined): boolean =>
    ((nothing === undefined && field.isOptional) || admits(field.type, nothing)) &&
    !(before && admits(before, nothing));
  const {
    validation,
    storage: { column },
  } = property;
  if (!gains(undefined) && !gains(null)) {
    const mayBeUnset = field.isOptional || admits(field.type, undefined) || admits(field.type, null);
    if (mayBeUnset) return property;
    const own = column?.role === 'unset' ? { ...column, role: undefined } : column;
    return changed(property, { whyUnset: undefined, storage: { column: own } });
  }
  return changed(
    withValidation(property, {
      optional: validation.optional || gains(undefined),
      nullable: validation.nullable || gains(null),
    }),
    { isRequired: false, isNonNull: false, storage: { column: column && { ...column, nullable: true } } },
  );
}
