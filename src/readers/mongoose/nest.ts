// Reads the storage of @nestjs/mongoose.
import { bsonTypeOf } from '../../model/bson';
import { type Bag, type Class, isObject, isPlainObject, lineageOf } from '../../support/values';
import { type ClassSchema, MIXED, OBJECT_ID, type Path, pathOf } from './path';
import { nestStorage } from './storage';

export function nestSchemaOf(type: Class): ClassSchema | undefined {
  const storage = nestStorage();
  if (!storage) return undefined;
  const stored = storage.properties.filter(({ target }) => target === type).reverse();
  const schema = storage.schemas.find(({ target }) => target === type);
  if (!schema && stored.length === 0) return undefined;
  const paths = new Map<string, Path>();
  for (const { propertyKey, options } of stored)
    if (typeof propertyKey === 'string') paths.set(propertyKey, nestPathOf(options));
  for (const { target, name, options } of storage.virtuals ?? [])
    if (target === type && options?.localField) paths.set(name, { ...pathOf(Object), isVirtual: true });
  return { paths, options: schema?.options ?? {} };
}

/** The paths of a subdocument that has no class. */
export function plainPathsOf(definition: Bag): [string, Path][] {
  // A schema's tree lists its virtuals too, and a definition may say `_id: false`.
  const isPath = (each: unknown): boolean =>
    isObject(each) ? !('getters' in each) || isPlainObject(each) : typeof each !== 'boolean';
  return Object.entries(definition).flatMap(([name, each]) =>
    isPath(each) ? [[name, nestPathOf(each)]] : [],
  );
}

/** Nest takes `Types.ObjectId` for a class without properties, and Mongoose takes the result for Mixed. */
function nestPathOf(definition: unknown): Path {
  const path = pathOf(definition, classBehind);
  const { item, itemOptions } = path;
  if (item === MIXED && itemOptions.ref) return { ...path, item: OBJECT_ID, isUncast: true };
  return item.kind === 'scalar' && item.given && bsonTypeOf(item.given) ? { ...path, isUncast: true } : path;
}

/**
 * `SchemaFactory` overwrites a class in `type` with its definition. That is made of the very objects that the
 * class gave to `@Prop`, but for arrays, which are copied.
 */
export function classBehind(definition: Bag): Class | undefined {
  const { properties = [], schemas = [] } = nestStorage() ?? {};
  const names = Object.keys(definition);
  if (!names.some((name) => isObject(definition[name]))) return undefined;
  const matches = properties.filter(({ propertyKey, options }) => {
    const given = definition[propertyKey as string];
    return given === options || (Array.isArray(given) && Array.isArray(options) && given[0] === options[0]);
  });
  if (matches.length === 0) return undefined;
  return schemas
    .map(({ target }) => target)
    .find((type) => {
      const lineage = lineageOf(type);
      if (!matches.some(({ target }) => lineage.includes(target))) return false;
      const own = new Set(
        properties.filter(({ target }) => lineage.includes(target)).map((each) => each.propertyKey),
      );
      return own.size === names.length && names.every((name) => own.has(name));
    });
}
