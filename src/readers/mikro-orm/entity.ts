// One view of an entity or an embeddable: its own metadata with its bases', the same in every version.
import { type Class, isClass, isObject, lineageOf } from '../../support/values';
import { declaredOn, discoveredOn, type StoredEntity, storedEntities, type StoredProperty } from './storage';

export interface Entity {
  readonly type: Class;
  /** The metadata of its bases, then its own. */
  readonly layers: readonly StoredEntity[];
  readonly properties: ReadonlyMap<string, StoredProperty>;
  readonly primaryKeys: readonly string[];
  readonly isEmbeddable: boolean;
}

export function entityOf(type: Class): Entity | undefined {
  // Before version 7, an `EntitySchema` can be found only once `init` has put it on the class.
  const layers = lineageOf(type)
    .reverse()
    .flatMap((each) => declaredOn(each) ?? discoveredOn(each) ?? [])
    .filter((layer) => isObject(layer.properties));
  if (layers.length === 0) return undefined;
  const discovered = discoveredOn(type)?.properties;
  const properties = new Map<string, StoredProperty>();
  for (const [name, stored] of layers.flatMap((layer) => Object.entries(layer.properties))) {
    const isField =
      !stored.getterName && !stored.embedded && !stored.inherited && stored.userDefined !== false;
    if (isField) properties.set(name, completed(name, stored, discovered?.[name]));
  }
  const primaryKeys = [...properties.values()].filter((each) => each.primary).map(({ name }) => name);
  return { type, layers, properties, primaryKeys, isEmbeddable: layers.some((layer) => layer.embeddable) };
}

/**
 * A metadata provider that reads the source, such as ts-morph's, learns at `init` what the decorators leave out.
 * Nothing else is taken from there, so that a seed gives the same values before and after.
 */
function completed(name: string, stored: StoredProperty, discovered?: StoredProperty): StoredProperty {
  return {
    ...stored,
    name,
    kind: stored.kind ?? stored.reference ?? 'scalar',
    columnType: stored.columnType ?? stored.columnTypes?.[0],
    fieldName: stored.fieldName ?? stored.joinColumn ?? stored.fieldNames?.[0],
    nullable: stored.nullable ?? discovered?.nullable,
    items: stored.items ?? discovered?.items,
    array: stored.array ?? discovered?.array,
    runtimeType: stored.runtimeType ?? discovered?.runtimeType,
    targetMeta: discovered?.targetMeta,
    ref: stored.ref ?? stored.wrappedReference ?? discovered?.ref ?? discovered?.wrappedReference,
  };
}

/** The classes that an option names: by a function, by name, or by an `EntitySchema`. Unknown names are dropped. */
export function classesNamed(option: unknown, from: Entity): Class[] {
  return [valueOfOption(option)].flat().flatMap((each: unknown) => {
    const type = isObject(each) ? (each.meta as StoredEntity | undefined)?.class : each;
    return (typeof type === 'string' ? classByName(type, from) : isClass(type) && type) || [];
  });
}

/** An option may be a function that is asked later, which suits a class that isn't defined yet. */
export function valueOfOption(option: unknown): unknown {
  return typeof option === 'function' && !/^class\b/.test(String(option)) ? option() : option;
}

/** Several files may declare a class of one name, so the one beside the class that asks comes first. */
function classByName(name: string, from: Entity): Class | undefined {
  const namesakes = storedEntities().filter((each) => each.className === name && each.class);
  return (namesakes.find(({ path }) => path === from.layers.at(-1)?.path) ?? namesakes.at(-1))?.class;
}

/** The class that the compiler emitted for a property, unless that is only `Object`. */
export function emittedFor({ type }: Entity, name: string): Class | undefined {
  const emitted: unknown = Reflect.getMetadata('design:type', type.prototype as object, name);
  return isClass(emitted) && emitted !== Object ? emitted : undefined;
}

/** Whether a property has a column of its own, or a foreign key. */
export function isPersisted({ persist, formula, serializedPrimaryKey }: StoredProperty): boolean {
  return persist !== false && formula === undefined && !serializedPrimaryKey;
}

/** Whether a flush needs a value for it, as far as its options tell. */
export function needsValue(stored: StoredProperty): boolean {
  const { nullable, version, defaultRaw, onCreate, generated } = stored;
  const isSupplied = stored.default !== undefined || Boolean(version ?? defaultRaw ?? onCreate ?? generated);
  return isPersisted(stored) && !nullable && !isSupplied;
}
