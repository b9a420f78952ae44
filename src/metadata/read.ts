import { type Class, isClass, isUnsafeKey, lineageOf } from '../support/values';
import { classTransformerReader } from './class-transformer';
import { classValidatorReader } from './class-validator';
import { constructorOwner, hasClassDecorator, hasDesignType, readDeclaration } from './design-types';
import { fillReader, parametersOf } from './fill';
import { ClassModel, PropertyModel, type Reader } from './model';
import { swaggerReader } from './swagger';
import { typeormReader } from './typeorm';

/** To support another library, write its reader and list it here and in `stampOf`. */
const READERS: readonly Reader[] = [
  classValidatorReader,
  typeormReader,
  classTransformerReader,
  swaggerReader,
  fillReader,
];

/** Changes whenever a decorator is applied to one of the classes. */
export function stampOf(lineage: readonly Class[]): number {
  let stamp = 0;
  // This runs on every call, and separate call sites let each reader be inlined.
  for (const type of lineage) {
    stamp +=
      classValidatorReader.stamp(type) +
      typeormReader.stamp(type) +
      classTransformerReader.stamp(type) +
      swaggerReader.stamp(type) +
      fillReader.stamp(type);
  }
  return stamp;
}

export function readModel(type: Class, groups: readonly string[]): ClassModel {
  const model = new ClassModel(type, lineageOf(type), groups);
  for (const reader of READERS) reader.read(model);
  for (const property of model.properties.values()) {
    const reachesPrototype = isUnsafeKey(property.name) && property.name !== 'prototype';
    if (reachesPrototype || !readDeclaration(model, property)) model.properties.delete(property.name);
  }
  const owner = constructorOwner(model.lineage);
  if (owner) model.parameters = parametersOf(owner);
  model.decorated ||= hasClassDecorator(type);
  return model;
}

/** The fields of an instance that carry some other library's decorator, and so a declared type. */
export function otherDecoratedFields(model: ClassModel, instance: object): PropertyModel[] {
  return Object.keys(instance)
    .filter((name) => !model.properties.has(name) && !isUnsafeKey(name) && hasDesignType(model, name))
    .map((name) => new PropertyModel(name))
    .filter((property) => readDeclaration(model, property));
}

/** Every decorated class that is loaded, by name, so that the order of imports doesn't matter. */
export function knownClasses(): Class[] {
  const classes = new Set(READERS.flatMap((reader) => [...(reader.classes?.() ?? [])]));
  return [...classes].filter(isClass).sort((a, b) => (a.name < b.name ? -1 : a.name > b.name ? 1 : 0));
}
