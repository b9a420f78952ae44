// Reads the metadata that typegoose puts on a class.
import { type Bag, type Class, isClass, isObject } from '../../support/values';
import {
  type ClassSchema,
  containerOf,
  type Discriminator,
  MIXED,
  OBJECT_ID,
  type Path,
  pathOf,
  unwrapped,
} from './path';
import { type StoredProp, typegooseProperties } from './storage';

interface ModelOptions {
  readonly schemaOptions?: Bag;
  readonly options?: { readonly discriminators?: unknown };
}

interface StoredIndex {
  readonly fields: Bag;
  readonly options?: Bag;
}

/** The containers that `PropType`'s members stand for, in their order. */
const PROP_TYPES = ['array', 'map', undefined] as const;

/** The options that typegoose moves from an array or a map to its items. */
const ITEM_OPTIONS = /^(enum|match|(lower|upper)case|trim|(min|max)([Ll]ength)?|ref|refPath)$/;

export function typegooseSchemaOf(type: Class): ClassSchema | undefined {
  const properties = typegooseProperties(type);
  const model = Reflect.getOwnMetadata('typegoose:options', type) as ModelOptions | undefined;
  const indexes = Reflect.getOwnMetadata('typegoose:indexes', type) as StoredIndex[] | undefined;
  if (!properties && !model && !indexes) return undefined;
  const paths = new Map<string, Path>();
  for (const [name, stored] of properties ?? []) {
    const emitted: unknown = Reflect.getMetadata('design:type', type.prototype as object, name);
    if (typeof name === 'string') paths.set(name, typegoosePathOf(stored, emitted));
  }
  return {
    paths,
    options: model?.schemaOptions ?? {},
    uniqueIndexes: indexes?.filter(({ options }) => options?.unique).map(({ fields }) => Object.keys(fields)),
    discriminators: discriminatorsIn(model?.options?.discriminators),
  };
}

function typegoosePathOf({ options = {}, propType, whatis }: StoredProp, emitted: unknown): Path {
  if (options.localField !== undefined) return { ...pathOf(Object), isVirtual: true };
  const given = unwrapped(options.type) ?? (containerOf(emitted) ? undefined : emitted);
  const passthrough = isObject(given) && 'raw' in given && 'direct' in given ? given : undefined;
  if (passthrough?.direct) return pathOf(passthrough.raw);

  const inner = pathOf(passthrough ? passthrough.raw : given);
  const kind = propType ?? whatis;
  const outer = kind === undefined ? containerOf(emitted) : PROP_TYPES[kind];
  const dimensions = Math.max(Number(options.dim ?? 0), inner.containers.length, Number(outer === 'array'));
  const containers = [
    ...(outer === 'map' ? [outer] : []),
    ...Array.from({ length: dimensions }, () => 'array' as const),
  ];
  // Whatever else a reference is declared as, it holds an ObjectId unless its type is that of another id.
  const isReference = options.ref !== undefined || options.refPath !== undefined;
  const item =
    !isReference || (inner.item.kind === 'scalar' && inner.item.name !== MIXED.name) ? inner.item : OBJECT_ID;
  const discriminators = discriminatorsIn(options.discriminators);
  if (containers.length === 0) return { containers, item, options, itemOptions: options, discriminators };

  const moved = Object.fromEntries(Object.entries(options).filter(([key]) => ITEM_OPTIONS.test(key)));
  return {
    containers,
    item,
    options: { ...options, ...(options.outerOptions as Bag | undefined) },
    itemOptions: { ...inner.itemOptions, ...moved, ...(options.innerOptions as Bag | undefined) },
    discriminators,
  };
}

function discriminatorsIn(option: unknown): Discriminator[] | undefined {
  const listed = unwrapped(option) as (Class | Discriminator)[] | undefined;
  return listed?.map((each) => (isClass(each) ? { type: each } : each));
}
