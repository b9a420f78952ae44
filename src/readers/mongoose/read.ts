// Puts a schema into a class's model: its paths, those that Mongoose adds, and its unique keys.
import type { ClassModel } from '../../model/class-model';
import { nodeOfValues } from '../../model/type-tree';
import { type Bag, isObject } from '../../support/values';
import { heldType } from '../held-type';
import { readAliases } from './aliases';
import { addChecks, requirementOf } from './checks';
import { describePath } from './describe';
import { hierarchyOf, subtypesOf } from './discriminators';
import { copierOf, finishOf } from './finish';
import { documentClassOf, valueClassOf } from './library';
import { plainPathsOf } from './nest';
import { type ClassSchema, LIBRARY, type Path, pathOf } from './path';
import { classReferredTo, refPathCheck } from './references';
import { NO_SCHEMA, schemaOf } from './schemas';
import { plainDefinitions } from './storage';

export function readClass(model: ClassModel): void {
  // A model is no class to make, but a path may be set in one of its documents.
  if ('$__schema' in model.prototype) {
    model.copy = copierOf(model);
    return;
  }
  const isDocument = documentClassOf(model.type, model.node) !== undefined;
  const own = schemaOf(model.type) ?? (isDocument ? NO_SCHEMA : undefined);
  if (!own) return;
  model.decorated = true;
  const { schema, root, describeKey } = hierarchyOf(model.type, own);
  for (const [name, path] of schema.paths) readPath(model, name, path);
  describeKey?.(model);
  const implied = new Map(impliedBy(schema.options));
  for (const [name, type] of implied) if (!schema.paths.has(name)) readImplied(model, name, type);
  for (const [name, path] of schema.paths) {
    const check = path.isVirtual ? undefined : refPathCheck(name, path, schema);
    if (check) model.property(name).validation.checks.push(check);
  }
  readAliases(model, schema, isDocument);
  if (isDocument) readVersion(model, schema);
  model.finish = finishOf(model, schema, [...implied.keys()]);
  for (const paths of uniqueKeysOf(schema)) model.uniqueKeys.push({ table: root, paths, primary: false });
}

/** A subdocument that has no class. */
export function readPlain(model: ClassModel): void {
  const definition = model.node && plainDefinitions.get(model.node);
  for (const [name, path] of plainPathsOf(definition ?? {})) readPath(model, name, path);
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
  if (path.itemOptions.ref !== undefined) property.referenced = () => classReferredTo(path);
  if (hasSchema) property.validation.nestedBy = [...property.validation.nestedBy, LIBRARY];
  if (item.kind === 'class') property.subtypes ??= subtypesOf(item.type, path.discriminators);
  // Mongoose makes up no id where the schema declares its own, and saves no document without one.
  const isOwnId = name === '_id' && !options.auto && options.default === undefined;
  if (requirementOf(options) === true || isOwnId || path.isInline || repeatsWhenMissing(name, path))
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

/** The type of a document has its version, which starts at 0. */
function readVersion(model: ClassModel, { paths }: ClassSchema): void {
  if (paths.has('__v') || heldType(model, '__v').classes.length === 0) return;
  const property = model.property('__v');
  property.descriptions.push({ source: 'mapping', label: LIBRARY, type: nodeOfValues([0]) });
  property.schema = { readOnly: true };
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
