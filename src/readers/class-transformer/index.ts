// Reads `@Type`, `@Transform`, `@Expose` and `@Exclude`.
import { nodeOfClass } from '../../model/type-tree';
import { type Class, isClass, isPlainObject } from '../../support/values';
import type { ClassModel } from '../../model/class-model';
import type { Transform } from '../../model/conversion';
import type { PropertyModel } from '../../model/property-model';
import type { WatchfulReader } from '../reader';
import { serialOf } from '../serials';
import { findCopies, knownCopies } from './copies';
import { restoreDesignTypes } from './mapped-types';
import type { Directed, StoredTransform, StoredType, Table, TransformerStorage } from './storage';

const isInbound = (options: Directed = {}): boolean => !options.toPlainOnly || Boolean(options.toClassOnly);
const isOutbound = (options: Directed = {}): boolean => !options.toClassOnly || Boolean(options.toPlainOnly);

export const classTransformerReader: WatchfulReader = {
  read(model) {
    for (const { storage } of findCopies()) readFrom(storage, model);
  },

  versionOfAny(type) {
    let version = 0;
    for (const { storage } of knownCopies()) {
      version +=
        (entryOf(storage._exposeMetadatas, type)?.size ?? 0) +
        (entryOf(storage._excludeMetadatas, type)?.size ?? 0);
      const transforms = entryOf(storage._transformMetadatas, type);
      if (transforms) for (const list of transforms.values()) version += list.length;
      const types = entryOf(storage._typeMetadatas, type);
      if (types) for (const stored of types.values()) version += serialOf(stored);
    }
    return version;
  },

  classes() {
    return knownCopies().flatMap(({ storage }) => [
      ...storage._typeMetadatas.keys(),
      ...storage._exposeMetadatas.keys(),
      ...storage._transformMetadatas.keys(),
    ]);
  },

  classesVersion() {
    let version = 0;
    for (const { storage } of knownCopies())
      version +=
        storage._typeMetadatas.size + storage._exposeMetadatas.size + storage._transformMetadatas.size;
    return version;
  },
};

/** Even an empty map hashes the key that it is asked for. */
function entryOf<T>(table: Map<Class, T>, type: Class): T | undefined {
  return table.size === 0 ? undefined : table.get(type);
}

function readFrom(storage: TransformerStorage, model: ClassModel): void {
  for (const [name, stored] of new Map(entriesOf(storage._typeMetadatas, model)))
    readType(model.property(name), stored);
  // A subclass may rename what its base exposes, but can take back neither an `@Expose` nor an `@Exclude`.
  for (const [name, { options }] of entriesOf(storage._exposeMetadatas, model)) {
    const { conversion } = model.property(name);
    conversion.exposed = { ...options, inbound: isInbound(options) || conversion.exposed?.inbound === true };
  }
  for (const [name, { options }] of entriesOf(storage._excludeMetadatas, model))
    model.property(name).conversion.excluded ||= isInbound(options);
  // class-transformer runs the bases' transforms first, and a property's from the top down.
  for (const [name, stored] of entriesOf(storage._transformMetadatas, model))
    model
      .property(name)
      .conversion.transforms.push(...stored.toReversed().map((each) => transformOf(each, storage)));
  restoreDesignTypes(storage, model);
  const exposesAll = Boolean(storage._exposeMetadatas.get(model.type)?.has(undefined));
  const excludesAll = Boolean(storage._excludeMetadatas.get(model.type)?.has(undefined));
  if (exposesAll !== excludesAll) model.strategy = exposesAll ? 'exposeAll' : 'excludeAll';
}

/**
 * Up to 0.3.1, a transform takes separate arguments, and its entry is an instance of a class. Nest's mapped types
 * make plain copies of entries, so it is the first class's that tell.
 */
function takesSeparateArguments({ _transformMetadatas }: TransformerStorage): boolean {
  const [first] = _transformMetadatas.values();
  return ![...first.values()].flat().every(isPlainObject);
}

function transformOf({ transformFn, options }: StoredTransform, storage: TransformerStorage): Transform {
  const apply: Transform['apply'] = takesSeparateArguments(storage)
    ? ({ value, obj, type }) => transformFn(value, obj, type)
    : transformFn;
  return { ...options, apply, inbound: isInbound(options), outbound: isOutbound(options) };
}

/** What a table has for the properties of a class, the furthest base first. */
function entriesOf<T>(table: Table<T>, model: ClassModel): [string, T][] {
  return model.lineage
    .toReversed()
    .flatMap((type) => [...(table.get(type) ?? [])])
    .filter((entry): entry is [string, T] => typeof entry[0] === 'string');
}

function readType(property: PropertyModel, stored: StoredType): void {
  const discriminator = stored.options?.discriminator;
  const choices = (discriminator?.subTypes ?? [])
    .filter(({ value }) => isClass(value))
    .map(({ name, value }) => ({ name, type: value }));
  if (discriminator && choices.length > 0) {
    const keepsProperty = Boolean(stored.options?.keepDiscriminatorProperty);
    property.subtypes = { property: discriminator.property, keepsProperty, choices };
  }
  if (stored.typeFunction?.length && !property.subtypes) {
    property.conversion.typeFor = (object) => targetOf(stored, property.name, object);
    property.conversion.typeFunction = stored.typeFunction;
  }
  const type = targetOf(stored, property.name, {}) ?? choices[0]?.type;
  if (!type) return;
  property.conversion.convertsTo = type;
  const convertsScalar = [String, Number, Boolean].includes(type as StringConstructor);
  const source = convertsScalar ? 'coercion' : 'conversion';
  property.descriptions.push({ source, label: '@Type', type: nodeOfClass(type), isItemOnly: true });
}

function targetOf({ typeFunction }: StoredType, property: string, object: object): Class | undefined {
  try {
    const type = typeFunction?.({ newObject: object, object, property });
    return isClass(type) ? type : undefined;
  } catch {
    // A function that picks the type from the data can't answer before there is any.
    return undefined;
  }
}
