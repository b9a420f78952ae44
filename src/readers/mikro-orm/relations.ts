// Reads the properties that hold other objects: relations and embeddables.
import type { ClassModel } from '../../model/class-model';
import type { PropertyModel } from '../../model/property-model';
import type { Relation } from '../../model/storage';
import { nodeOfClass } from '../../model/type-tree';
import { type Bag, isObject } from '../../support/values';
import { heldType } from '../held-type';
import { addColumn, addRelation } from '../orm/merge';
import { isSameName, selected } from '../orm/names';
import { columnOf } from './columns';
import { isCopy } from './copy';
import { classesNamed, emittedFor, type Entity, entityOf, isPersisted, needsValue } from './entity';
import { addTo, bareHolder, collectionHolder, refHolder, unwrapped, type WritingHolder } from './holders';
import type { StoredProperty } from './storage';
import { describeTargets, targetsOf } from './targets';

export function readRelations(model: ClassModel, entity: Entity): void {
  for (const stored of entity.properties.values()) {
    if (stored.kind === 'embedded') readEmbedded(model.property(stored.name), entity, stored);
    else if (stored.kind !== 'scalar') readRelation(model, entity, stored);
  }
}

function readEmbedded(property: PropertyModel, entity: Entity, stored: StoredProperty): void {
  const isMany = stored.array ?? emittedFor(entity, stored.name) === Array;
  describeTargets(property, stored, targetsOf(entity, stored), isMany);
  property.storage.embedded = true;
  if (stored.nullable) property.isOptional = true;
  else property.isRequired = true;
}

const isToMany = ({ kind }: StoredProperty): boolean => kind === '1:m' || kind === 'm:n';

/** Whether it is the side whose changes are saved. */
function isOwner({ kind, owner, mappedBy }: StoredProperty): boolean {
  return kind === 'm:1' || (kind !== '1:m' && (owner ?? mappedBy === undefined));
}

export function holdsForeignKey(stored: StoredProperty): boolean {
  return (stored.kind === 'm:1' || stored.kind === '1:1') && isOwner(stored);
}

function readRelation(model: ClassModel, entity: Entity, stored: StoredProperty): void {
  const property = model.property(stored.name);
  const targets = targetsOf(entity, stored);
  const target = targets.length > 0 ? entityOf(targets[0]) : undefined;
  const owning = holdsForeignKey(stored);
  const required = owning && isPersisted(stored) && !stored.nullable;
  if (stored.mapToPk) return readBareKey(model, entity, stored, target, required);

  const many = isToMany(stored);
  describeTargets(property, stored, targets, many);
  const isBare = wantsBareValue(property) || (many && isDeclaredArray(model, stored.name));
  const own = isBare ? bareHolder(stored.name) : holderOf(entity, stored, target);
  const back = target && inverseOf(entity, stored, target);
  // Validators that descend on both sides would go round in circles.
  const linksBack = back && !isOwner(stored) && !property.validation.nested;
  // A lazy relation of TypeORM's keeps its promise.
  property.storage.holder ??= linksBack ? linking(own, entity, target, back) : own;
  property.storage.isAlwaysSet = many && !isBare;
  if (needsPivotRows(entity, stored) || (target && back && needsPivotRows(target, back)))
    property.schema = { ...property.schema, maxItems: 0 };
  if (targets.length === 0) {
    property.isRequired ||= required;
    property.isOptional ||= !required;
    return;
  }

  const keys = target && owning ? keyCopiesOf(entity, stored, target) : [];
  addRelation(model, stored.name, {
    target: targets[0],
    many,
    single: stored.kind === '1:1',
    owning,
    required,
    lazy: false,
    eager: Boolean(stored.eager),
    inverse: back?.name,
    holdsOwner: !many,
    keys,
  });
  for (const { own } of keys) {
    // A flush passes over a copy of the key that has no column, so that may hold any key.
    const { storage } = model.property(own);
    if (storage.column && !isPersisted(entity.properties.get(own) as StoredProperty))
      storage.column = { ...storage.column, role: storage.column.role ?? 'foreignKey' };
  }
}

/** Under `mapToPk` the property holds the related row's key. A made-up one points at no row. */
function readBareKey(
  model: ClassModel,
  entity: Entity,
  stored: StoredProperty,
  target: Entity | undefined,
  required: boolean,
): void {
  const property = model.property(stored.name);
  const key = target?.primaryKeys.length === 1 ? target.properties.get(target.primaryKeys[0]) : undefined;
  const column = target && key ? columnOf(model, target, key) : columnOf(model, entity, stored);
  addColumn(property, {
    ...column,
    key: true,
    nullable: !required,
    hasDefault: false,
    role: required ? undefined : 'unset',
  });
  const type = target && key && emittedFor(target, key.name);
  if (type) property.descriptions.push({ source: 'column', label: 'MikroORM key', type: nodeOfClass(type) });
}

/** class-validator knows neither wrapper, so what it looks into is held without one. */
function wantsBareValue({ validation: { nested, checks } }: PropertyModel): boolean {
  return nested || checks.some((check) => check.origin === 'library' && check.test({}, {}) === false);
}

function isDeclaredArray(model: ClassModel, name: string): boolean {
  return heldType(model, name).wrappers[0] === 'array';
}

function holderOf(entity: Entity, stored: StoredProperty, target: Entity | undefined): WritingHolder {
  const emitted = emittedFor(entity, stored.name);
  if (isToMany(stored))
    return emitted === Array ? bareHolder(stored.name) : collectionHolder(stored.name, emitted, entity);
  return stored.ref ? refHolder(stored.name, target?.primaryKeys ?? ['id']) : bareHolder(stored.name);
}

/** Only the owning side is saved, so what is put on the other side points back, as after `Collection.add`. */
function linking(own: WritingHolder, entity: Entity, target: Entity, back: StoredProperty): WritingHolder {
  const theirs = holderOf(target, back, entity);
  const link = (related: Bag, object: Bag): void => {
    if (isToMany(back)) addTo(related, back.name, theirs, object);
    else if (back.mapToPk) related[back.name] = keyOf(entity, object);
    else if (theirs.read(related) !== object) theirs.write(related, object);
  };
  return {
    read: own.read,
    write(object, value) {
      own.write(object, value);
      // What a copy holds still belongs to the original.
      if (isCopy(object)) return;
      for (const related of [unwrapped(value)].flat().map(unwrapped))
        if (isObject(related)) link(related, object as Bag);
    },
  };
}

function keyOf({ primaryKeys }: Entity, object: Bag): unknown {
  return primaryKeys.length === 1 ? object[primaryKeys[0]] : primaryKeys.map((name) => object[name]);
}

/** Either side may be the one that names the other. */
function inverseOf(entity: Entity, stored: StoredProperty, target: Entity): StoredProperty | undefined {
  const named = selected(stored.mappedBy ?? stored.inversedBy);
  if (named !== undefined) return target.properties.get(named);
  return [...target.properties.values()].find(
    (other) =>
      selected(other.mappedBy ?? other.inversedBy) === stored.name &&
      targetsOf(target, other).some((type) => type === entity.type || entity.type.prototype instanceof type),
  );
}

/** A link can't be saved from a collection where its own entity has further columns that need values. */
function needsPivotRows(entity: Entity, { pivotEntity }: StoredProperty): boolean {
  return classesNamed(pivotEntity, entity)
    .flatMap((type) => [...(entityOf(type)?.properties.values() ?? [])])
    .some((each) => each.kind === 'scalar' && !each.primary && needsValue(each));
}

/** The scalar property that shows a relation's foreign key, such as `authorId` beside `author`. */
function keyCopiesOf(entity: Entity, stored: StoredProperty, target: Entity): Relation['keys'] {
  const keys = target.primaryKeys.filter((name) => target.properties.get(name)?.kind === 'scalar');
  return keys.flatMap((referenced) => {
    const column = (keys.length === 1 && stored.fieldName) || `${stored.name}_${referenced}`;
    const copy = [...entity.properties.values()].find(
      ({ kind, name, fieldName = name }) => kind === 'scalar' && isSameName(fieldName, column),
    );
    return copy ? [{ own: copy.name, referenced }] : [];
  });
}
