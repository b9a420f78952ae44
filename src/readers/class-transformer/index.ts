import { nodeOfClass } from '../../model/type-tree';
import { type Class, isClass } from '../../support/values';
import type { ClassModel } from '../../model/class-model';
import type { PropertyModel } from '../../model/property-model';
import type { Reader } from '../reader';
import { type Directed, type StoredType, type Table, transformerStorage } from './storage';

const isInbound = (options: Directed = {}): boolean => !options.toPlainOnly || Boolean(options.toClassOnly);
const isOutbound = (options: Directed = {}): boolean => !options.toClassOnly || Boolean(options.toPlainOnly);

export const classTransformerReader: Reader = {
  read(model) {
    const storage = transformerStorage();
    for (const [name, stored] of nearest(storage._typeMetadatas, model))
      readType(model.property(name), stored);
    for (const [name, { options }] of nearest(storage._exposeMetadatas, model)) {
      model.property(name).conversion.exposed = options ?? {};
    }
    for (const [name, { options }] of nearest(storage._excludeMetadatas, model)) {
      model.property(name).conversion.excluded = isInbound(options);
    }
    // class-transformer runs the bases' transforms first, and a property's from the top down.
    for (const type of model.lineage.toReversed()) {
      for (const [name, stored] of storage._transformMetadatas.get(type) ?? []) {
        if (typeof name !== 'string') continue;
        for (const { transformFn: apply, options } of stored.toReversed()) {
          const transform = { ...options, apply, inbound: isInbound(options), outbound: isOutbound(options) };
          model.property(name).conversion.transforms.push(transform);
        }
      }
    }
    const exposesAll = Boolean(storage._exposeMetadatas.get(model.type)?.has(undefined));
    const excludesAll = Boolean(storage._excludeMetadatas.get(model.type)?.has(undefined));
    if (exposesAll !== excludesAll) model.strategy = exposesAll ? 'exposeAll' : 'excludeAll';
  },

  stamp(type) {
    const storage = transformerStorage();
    let stamp =
      (storage._exposeMetadatas.get(type)?.size ?? 0) + (storage._excludeMetadatas.get(type)?.size ?? 0);
    const transforms = storage._transformMetadatas.get(type);
    if (transforms) for (const list of transforms.values()) stamp += list.length;
    const types = storage._typeMetadatas.get(type);
    if (types) for (const stored of types.values()) stamp += serialOf(stored);
    return stamp;
  },

  classes() {
    const storage = transformerStorage();
    return [
      ...storage._typeMetadatas.keys(),
      ...storage._exposeMetadatas.keys(),
      ...storage._transformMetadatas.keys(),
    ];
  },
};

const serials = new WeakMap<object, number>();
let lastSerial = 0;

/** A second `@Type` replaces the first, so a count would not notice it. */
function serialOf(stored: object): number {
  let serial = serials.get(stored);
  if (serial === undefined) serials.set(stored, (serial = ++lastSerial));
  return serial;
}

function nearest<T>(table: Table<T>, model: ClassModel): Map<string, T> {
  const found = new Map<string, T>();
  for (const type of model.lineage.toReversed()) {
    for (const [name, stored] of table.get(type) ?? []) if (typeof name === 'string') found.set(name, stored);
  }
  return found;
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
  if (stored.typeFunction?.length && !property.subtypes)
    property.conversion.typeFor = (object) => targetOf(stored, property.name, object);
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
