// Puts a schema into a class's model: its paths, those that Mongoose adds, and its unique keys.
import type { ClassModel } from '../../model/class-model';
import { type Bag, isObject, isPlainObject } from '../../support/values';
import { heldType } from '../held-type';
import { addChecks, requirementOf } from './checks';
import { describePath } from './describe';
import { hierarchyOf, subtypesOf } from './discriminators';
import { valueClassOf } from './library';
import { nestPathOf } from './nest';
import { type ClassSchema, LIBRARY, type Path, pathOf } from './path';
import { schemaOf } from './schemas';
import { plainDefinitions } from './storage';

export function readClass(model: ClassModel): void {
  const own = schemaOf(model.type);
  if (!own) return;
  model.decorated = true;
  const { schema, root, describeKey } = hierarchyOf(model.type, own);
  for (const [name, path] of schema.paths) readPath(model, name, path);
  describeKey?.(model);
  for (const [name, type] of impliedBy(schema.options))
    if (!schema.paths.has(name)) readImplied(model, name, type);
  for (const paths of uniqueKeysOf(schema)) model.uniqueKeys.push({ table: root, paths, primary: false });
}

/** A subdocument that has no class. */
export function readPlain(model: ClassModel): void {
  const definition = model.node && plainDefinitions.get(model.node);
  for (const [name, each] of Object.entries(definition ?? {})) {
    // A schema's tree lists its virtuals too, and a definition may say `_id: false`.
    const isPath = isObject(each) ? !('getters' in each) || isPlainObject(each) : typeof each !== 'boolean';
    if (isPath) readPath(model, name, nestPathOf(each));
  }
}

function readPath(model: ClassModel, name: string, path: Path): void {
  const property = model.property(name);
  if (path.isVirtual) {
    property.whyUnset = 'it is a virtual, which only a query populates';
    return;
  }
  const { item, options } = path;
  const hasSchema = item.kind === 'plain' || (item.kind === 'class' && schemaOf(item.type) !== undefined);
  const holding = describePath(model, property, path);
  addChecks(property, item.kind === 'class' && !hasSchema ? { ...path, isUncast: true } : path, holding);
  if (hasSchema) property.validation.nestedBy = [...property.validation.nestedBy, LIBRARY];
  if (item.kind === 'class') property.subtypes ??= subtypesOf(item.type, path.discriminators);
  if (requirementOf(options) === true || path.isInline || repeatsWhenMissing(name, path))
    property.isRequired = true;
  else property.isOptional = true;
  if (typeof options.default !== 'function') property.defaultValue ??= options.default;
}

/** The paths that Mongoose adds by itself, with their types. */
function impliedBy({ _id, timestamps }: Bag): [name: string, type: string][] {
  const stamps = (timestamps ? ['createdAt', 'updatedAt'] : []).flatMap((usual): [string, string][] => {
    const name = (isObject(timestamps) ? timestamps[usual] : undefined) ?? true;
    return name === false ? [] : [[typeof name === 'string' ? name : usual, 'Date']];
  });
  return _id === false ? stamps : [['_id', 'ObjectId'], ...stamps];
}

function readImplied(model: ClassModel, name: string, type: string): void {
  const isKnown = model.properties.has(name);
  // An id that the class doesn't ask for is not worth an error.
  const isAsked = isKnown || heldType(model, name).classes.length > 0;
  if (!isAsked && type === 'ObjectId' && !valueClassOf(type, undefined)) return;
  const property = model.property(name);
  describePath(model, property, pathOf(type));
  if (!isKnown) property.schema = { ...property.schema, readOnly: true };
}

function isUnique({ options: { unique, index } }: Path): boolean {
  return Boolean(unique || (isObject(index) && index.unique));
}

/** A unique index takes a missing value for null, and so only once, unless it is sparse or partial. */
function repeatsWhenMissing(name: string, path: Path): boolean {
  const { sparse, partialFilterExpression } = { ...path.options, ...(path.options.index as Bag) };
  const isGenerated = name === '_id' || typeof path.options.default === 'function';
  return isUnique(path) && !isGenerated && !sparse && !partialFilterExpression;
}

function uniqueKeysOf({ paths, uniqueIndexes = [] }: ClassSchema): (readonly string[])[] {
  const single = [...paths]
    .filter(([name, path]) => name === '_id' || isUnique(path))
    .map(([name]) => [name]);
  // An index on an array is about each of its elements.
  return [...single, ...uniqueIndexes].filter((key) =>
    key.every((name) => !paths.get(name.split('.')[0])?.containers.length),
  );
}
