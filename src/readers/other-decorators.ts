// Finds the properties that carry only the decorators of a library without a reader, by what the compiler emitted.
import { FixtureError } from '../errors';
import type { ClassModel } from '../model/class-model';
import { PropertyModel } from '../model/property-model';
import { once } from '../support/once';
import { type Bag, type Class, isUnsafeKey } from '../support/values';
import { hasDesignType, readMember } from './design-types';

type Store = WeakMap<object, unknown>;

/**
 * Below ES2022 an instance has no fields to list, and reflect-metadata can't list a class's properties. It keeps
 * them in private WeakMaps, which are found by watching one look-up. This also sees classes loaded before us.
 */
const stores = once((): Store[] => {
  const probe = {};
  const asked = new Set<Store>();
  const get = Object.getOwnPropertyDescriptor(WeakMap.prototype, 'get') as { value: Store['get'] };
  const value = function (this: Store, key: object): unknown {
    if (key === probe) asked.add(this);
    return get.value.call(this, key);
  };
  if (!Reflect.defineProperty(WeakMap.prototype, 'get', { value })) return [];
  try {
    Reflect.getOwnMetadata('design:type', probe, 'probe');
  } finally {
    Object.defineProperty(WeakMap.prototype, 'get', get);
  }
  return [...asked];
});

/** The properties that have any metadata, the bases' first, but for methods and getters. */
function namesWithMetadata({ lineage, prototype }: ClassModel): string[] {
  const keys = lineage.toReversed().flatMap((type) =>
    stores().flatMap((store): unknown[] => {
      const byName = store.get(type.prototype as object);
      return byName instanceof Map ? [...byName.keys()] : [];
    }),
  );
  const isAssignable = (name: string): boolean =>
    !(name in prototype) || lineage.some((type) => isSettable(type, name));
  return keys.filter((key) => typeof key === 'string').filter(isAssignable);
}

function isSettable(type: Class, name: string): boolean {
  const { set, writable, value }: Bag = { ...Object.getOwnPropertyDescriptor(type.prototype, name) };
  return set !== undefined || (writable === true && typeof value !== 'function');
}

/** Whether Nest's or Inversify's container supplies a property. Making its service could start anything. */
function isInjected({ type }: ClassModel, name: string): boolean {
  const nest = Reflect.getMetadata('self:properties_metadata', type) as { key: unknown }[] | undefined;
  const inversify6 = Reflect.getMetadata('inversify:tagged_props', type) as Bag | undefined;
  const inversify7 = Reflect.getMetadata('@inversifyjs/core/classMetadataReflectKey', type) as
    { properties: Map<unknown, unknown> } | undefined;
  return Boolean(
    nest?.some(({ key }) => key === name) || inversify6?.[name] || inversify7?.properties.has(name),
  );
}

/** The properties that have a decorator, and that no reader knows. */
export function otherDecoratedFields(model: ClassModel, instance: object): PropertyModel[] {
  const fields = Object.keys(instance).filter((name) => hasDesignType(model, name));
  const unset = namesWithMetadata(model).filter(
    (name) => !isInjected(model, name) && (hasDesignType(model, name) || isUnset(instance, name)),
  );
  return [...new Set([...fields, ...unset])]
    .filter((name) => !model.properties.has(name) && !isUnsafeKey(name))
    .map((name) => (hasDesignType(model, name) ? new PropertyModel(name) : untyped(name)))
    .filter((property) => readMember(model, property));
}

/** An accessor is not asked, since it may run anything. */
function isUnset(instance: object, name: string): boolean {
  const own = Object.getOwnPropertyDescriptor(instance, name);
  return own ? 'value' in own && own.value === undefined : !(name in instance);
}

/** A property whose decorator left metadata of its own, where the compiler left none. */
function untyped(name: string): PropertyModel {
  const resolve = (): never => {
    throw new FixtureError('NO_METADATA', `its type is unknown: it has a decorator, but ${NO_DESIGN_TYPE}.`, {
      fix: `Compile with "emitDecoratorMetadata": true, or name the type:\n  @Fill(() => TheClass) ${name}`,
    });
  };
  const property = new PropertyModel(name);
  property.descriptions.push({
    source: 'reflection',
    label: 'design:type',
    type: { kind: 'reference', resolve },
  });
  return property;
}

const NO_DESIGN_TYPE =
  'no design:type was recorded (emitDecoratorMetadata is off, the compiler is esbuild, tsx or Vitest 3, which drop it, or the class was loaded before reflect-metadata)';

/** Whether some decorator says what a class is for, so that it is no mistake if it has nothing to fill. */
export function hasOtherDecorator(model: ClassModel): boolean {
  if (namesWithMetadata(model).some((name) => hasDesignType(model, name))) return true;
  return Reflect.getMetadataKeys(model.type).length > 0 && !hasMemberMetadata(model);
}

/** A property's decorator is handed the prototype, and many keep their lists there. */
function hasMemberMetadata({ prototype }: ClassModel): boolean {
  return Reflect.getMetadataKeys(prototype).length > 0;
}

/** Why nothing is known of a class's properties, as far as can be told from the class. */
export function whyUntyped(model: ClassModel): string {
  const hasStandardDecorators = model.lineage.some((type) =>
    Object.getOwnPropertySymbols(type).some(({ description }) => description === 'Symbol.metadata'),
  );
  if (hasStandardDecorators) return 'it has standard decorators, for which the compiler records no types';
  const names = namesWithMetadata(model);
  if (names.length > 0 && names.every((name) => isInjected(model, name)))
    return 'those that have a decorator are injected, and are left to the container';
  return hasMemberMetadata(model) || names.length > 0
    ? `it has decorators, but ${NO_DESIGN_TYPE}`
    : `either none has a decorator, or ${NO_DESIGN_TYPE}`;
}
