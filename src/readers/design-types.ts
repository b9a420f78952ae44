// Reads the types that the compiler emits beside any decorator.
import 'reflect-metadata';
import { type Class, enumValues, isClass, isObject } from '../support/values';
import type { ClassModel } from '../model/class-model';
import { PropertyModel } from '../model/property-model';
import { nodeOfClass, nodeOfValues } from '../model/type-tree';

const SOURCE = 'design:type';

function setDesign(property: PropertyModel, emitted: unknown, label: string): void {
  property.emitted = emitted === undefined ? 'undefined' : 'value';
  if (!isClass(emitted) && !isObject(emitted)) return;
  // SWC emits an imported enum's own object.
  const type = isClass(emitted) ? nodeOfClass(emitted) : nodeOfValues(enumValues(emitted));
  property.descriptions.push({ source: 'reflection', label, type });
}

export function hasDesignType(model: ClassModel, name: string): boolean {
  return Reflect.hasMetadata(SOURCE, model.prototype, name);
}

/** Adds the emitted type and the kind of member. False for a static, and for a method unless its validators want it gone. */
export function readMember(model: ClassModel, property: PropertyModel): boolean {
  const { name } = property;
  if (hasDesignType(model, name)) {
    setDesign(property, Reflect.getMetadata(SOURCE, model.prototype, name), SOURCE);
    property.isDecorated = true;
  }
  for (const type of model.lineage) {
    const descriptor = Object.getOwnPropertyDescriptor(type.prototype, name);
    if (!descriptor) continue;
    if ('get' in descriptor) property.access = descriptor.set === undefined ? 'getter' : 'accessor';
    return (
      typeof descriptor.value !== 'function' ||
      property.validation.checks.some((check) => !check.test(descriptor.value, {}))
    );
  }
  // class-transformer files a static member's decorators with the instance's.
  const isStatic = property.emitted === 'nothing' && Reflect.hasMetadata(SOURCE, model.type, name);
  return !isStatic || property.validation.checks.length > 0;
}

/** The class whose constructor receives the arguments: a class without its own passes them to its base. */
export function constructorOwner(lineage: readonly Class[]): Class | undefined {
  return lineage.find((type) => type.length > 0 || Reflect.hasOwnMetadata('design:paramtypes', type));
}

/** The parameters of a constructor, or of a method on a prototype. */
export function readParameters(target: object, method?: string | symbol): PropertyModel[] {
  const emitted: unknown = Reflect.getOwnMetadata('design:paramtypes', target, method as string);
  return (Array.isArray(emitted) ? emitted : []).map((type: unknown, index) => {
    const parameter = new PropertyModel(String(index));
    setDesign(parameter, type, 'design:paramtypes');
    return parameter;
  });
}
