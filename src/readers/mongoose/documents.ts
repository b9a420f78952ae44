// Turns a finished object into a real document of Mongoose.
import { createHash } from 'node:crypto';
import type { Finish, Replacements } from '../../model/class-model';
import { valueAt } from '../../support/value-at';
import { type Bag, type Class, classOf, isObject, isPlainObject, lineageOf } from '../../support/values';
import { wholeSchemaOf } from './discriminators';
import { type Document, isDocument, type Model, type Mongoose } from './library';
import { modelFor, spareModel } from './models';
import type { ClassSchema } from './path';
import { isReference } from './references';
import { NO_SCHEMA } from './schemas';

/** The object itself becomes the document, so whatever holds it needs no change. What it holds is copied. */
export function becomeDocument(
  mongoose: Mongoose,
  object: Bag,
  { replacements, isSetByUser, owner }: Parameters<Finish>[1],
): void {
  // One that a document has copied is no longer in the graph, or is at least a usable object.
  const isSpared = replacements.has(object) && !(object instanceof mongoose.Document);
  if (isDocument(object) || isSpared) return;
  // A subdocument has no collection, so a model that the user has compiled for its class is not its own.
  const model = isEmbeddedIn(owner, object) ? spareModel(mongoose, classOf(object) as Class) : undefined;
  new Hydration(mongoose, replacements).documentOf(object, object, isSetByUser, model);
}

function isEmbeddedIn(owner: Bag | undefined, object: Bag): boolean {
  const paths = hasSchema(owner) ? [...knownSchemaOf(classOf(owner) as Class).paths] : [];
  return paths.some(
    ([name, path]) => !path.isVirtual && !isReference(path) && itemsOf(owner?.[name]).includes(object),
  );
}

/** A new document with an object's values. */
export function documentFrom(mongoose: Mongoose, object: Bag, replacements: Replacements): Document {
  return new Hydration(mongoose, replacements).documentOf(object);
}

/** A plain copy would share its values with the original, and Mongoose's `$clone` breaks the links of subdocuments. */
export function copyOfDocument(mongoose: Mongoose, original: Document): Document {
  return new Hydration(mongoose, new Map()).copyOf(original);
}

/** Makes `toObject` give the stored values, whatever the schema's own options for it are. */
const AS_STORED = { depopulate: true, getters: false, virtuals: false, transform: false, minimize: false };

class Hydration {
  /** @param replacements By each object that was copied, its document or subdocument. */
  constructor(
    private readonly mongoose: Mongoose,
    private readonly replacements: Replacements,
  ) {}

  documentOf(
    object: Bag,
    target: Bag = {},
    isSetByUser?: (name: string) => boolean,
    model?: Model,
  ): Document {
    const type = classOf(object) as Class;
    const fields = fieldsOf(object);
    // With no class, nothing has told the engine that a version starts at 0.
    if (!hasSchema(object) && !isSetByUser?.('__v')) fields.__v = 0;
    const data = hasSchema(object)
      ? (dataOf(object) as Bag)
      : Object.fromEntries(
          Object.entries(fields).filter(([name, value]) => name !== 'id' && typeof value !== 'function'),
        );
    for (const key of Object.getOwnPropertyNames(target)) delete target[key];
    Object.setPrototypeOf(target, prototypeFor(model ?? modelFor(this.mongoose, type), type, this.mongoose));
    this.mongoose.Model.call(target, data, undefined, { defaults: false });
    const document = target as Document;
    if (!this.replacements.has(object)) this.replacements.set(object, document);
    // What the model provides, such as a plugin's method or a virtual, is better than a made-up value.
    for (const name of isSetByUser ? Object.keys(fields) : [])
      if (
        name in document &&
        document.$__schema.pathType(name) !== 'real' &&
        !(name in data) &&
        !isSetByUser?.(name)
      )
        delete fields[name];
    this.complete(document, fields, type, String(fields._id));
    return document;
  }

  copyOf(original: Document): Document {
    const copy = Reflect.construct(original.constructor, []) as Document;
    // Unlike an assignment, this runs no setter.
    copy.init(original.toObject(AS_STORED));
    copy.isNew = original.isNew;
    this.completeFrom(copy, original, String(original._id));
    return copy;
  }

  private completeFrom(copy: Document, original: Document, place: string): void {
    this.complete(copy, original._doc, undefined, place);
    for (const [name, member] of Object.entries(Object.getOwnPropertyDescriptors(original)))
      if (!member.enumerable && !(name in copy)) lend(copy, name, member);
  }

  /**
   * Makes a document hold just what its object did, where Mongoose's constructor has dropped or added something.
   * @param place Tells this document from all others.
   */
  private complete(document: Document, fields: Bag, type: Class | undefined, place: string): void {
    const schema = document.$__schema;
    for (const path of Object.keys(schema.paths).filter((each) => !each.includes('$*')))
      this.completePath(document, path, valueAt(fields, path.split('.')), `${place}.${path}`);
    if (!type) return;
    for (const [name, value] of Object.entries(fields)) {
      if (value === undefined || name === 'id' || name in schema.paths || name in document._doc) continue;
      const target = schema.aliases[name];
      if (target === undefined) lend(document, name, { value, writable: true });
      else if (value !== fields[target]) document.$set(name, value);
    }
    // Nest doesn't give a document the methods of its class, although its type has them.
    for (const { prototype } of lineageOf(type).filter((each) => each !== this.mongoose.Document))
      for (const [name, member] of Object.entries(Object.getOwnPropertyDescriptors(prototype)))
        if (!(name in document)) lend(document, name, member);
  }

  private completePath(document: Document, path: string, given: unknown, place: string): void {
    const held = valueAt(document._doc, path.split('.'));
    const errors = Object.keys(document.$__.validationError?.errors ?? {});
    if (given === undefined) {
      // A subdocument gets its defaults whatever it is told, and those that are computed wouldn't replay.
      if (held === undefined || Array.isArray(held)) return;
      if (path === '_id') document.$set(path, createHash('sha1').update(place).digest('hex').slice(0, 24));
      else store(document, path, undefined);
    } else if (errors.some((each) => each === path || each.startsWith(`${path}.`))) {
      // What the user set stays, although it can't be cast.
      if (itemsOf(held).every((each) => !isDocument(each))) store(document, path, given);
      else this.completeSubdocuments(held, given, place);
    } else if (held === undefined) {
      // It is no path of the class's, but one that Mongoose or a plugin adds.
      document.$set(path, given);
    } else if (itemsOf(held).some(isDocument)) {
      this.completeSubdocuments(held, given, place);
    } else if (itemsOf(given).some((each) => isDocument(each) || hasSchema(each))) {
      this.populate(document, path, given);
    }
  }

  private completeSubdocuments(held: unknown, given: unknown, place: string): void {
    const objects = itemsOf(given);
    itemsOf(held).forEach((subdocument, index) => {
      const object = objects[index];
      if (!isDocument(subdocument) || !isObject(object) || subdocument === object) return;
      if (isDocument(object)) return this.completeFrom(subdocument, object, `${place}.${index}`);
      this.replacements.set(object, subdocument);
      this.complete(subdocument, fieldsOf(object), classOf(object), `${place}.${index}`);
    });
  }

  private populate(document: Document, path: string, given: unknown): void {
    const ids = valueAt(document._doc, path.split('.'));
    const documents = mapItems(given, (each) =>
      hasSchema(each) ? (this.replacements.get(each) ?? this.documentOf(each)) : each,
    );
    document.$set(path, documents);
    if (document.$populated(path)) return;
    // Mongoose has cast them to ids, since their model has another name than the reference gives.
    store(document, path, documents);
    document.$populated(path, ids, {});
    for (const each of itemsOf(documents).filter(isDocument)) each.$__.wasPopulated = { value: each._id };
  }
}

const schemas = new WeakMap<Class, ClassSchema>();

/** Reading a schema takes longer than making a document. Like a model, it is fixed once it is in use. */
function knownSchemaOf(type: Class): ClassSchema {
  if (!schemas.has(type)) schemas.set(type, wholeSchemaOf(type));
  return schemas.get(type) as ClassSchema;
}

/** Whether a value is an object of a class with a schema, and no document yet. */
export function hasSchema(value: unknown): value is Bag {
  const type = classOf(value);
  return type !== undefined && !isDocument(value) && knownSchemaOf(type) !== NO_SCHEMA;
}

/** Its own values, the hidden ones too, and those of its paths that are accessors. */
function fieldsOf(object: Bag): Bag {
  const paths = hasSchema(object) ? knownSchemaOf(classOf(object) as Class).paths.keys() : [];
  return Object.fromEntries(
    [...Object.getOwnPropertyNames(object), ...paths].map((name) => [name, object[name]]),
  );
}

/** What Mongoose's constructor is given: plain objects, and ids for references. */
function dataOf(value: unknown): unknown {
  if (isPlainObject(value))
    return Object.fromEntries(Object.entries(value).map(([name, each]) => [name, mapItems(each, dataOf)]));
  if (!hasSchema(value)) return value;
  const { paths, options } = knownSchemaOf(classOf(value) as Class);
  const data: Bag = {};
  const key = (options.discriminatorKey as string | undefined) ?? '__t';
  for (const name of options._id === false ? [key] : [key, '_id'])
    if (value[name] !== undefined) data[name] = value[name];
  for (const [name, path] of paths) {
    if (path.isVirtual || value[name] === undefined) continue;
    const convert = isReference(path) ? idOf : path.item.kind === 'scalar' ? (each: unknown) => each : dataOf;
    data[name] = mapItems(value[name], convert);
  }
  return data;
}

const idOf = (value: unknown): unknown => (isDocument(value) || hasSchema(value) ? value._id : value);

export function mapItems(value: unknown, convert: (item: unknown) => unknown): unknown {
  if (value instanceof Map) return new Map([...value].map(([key, each]) => [key, mapItems(each, convert)]));
  return Array.isArray(value) ? Array.from(value, (each) => mapItems(each, convert)) : convert(value);
}

function itemsOf(value: unknown): unknown[] {
  const elements: unknown[] | undefined = value instanceof Map ? [...value.values()] : undefined;
  return elements?.flatMap(itemsOf) ?? (Array.isArray(value) ? Array.from(value).flatMap(itemsOf) : [value]);
}

/** Writes a path with no setter and no cast. */
function store(document: Document, path: string, value: unknown): void {
  const steps = path.split('.');
  const name = steps.pop() as string;
  const holder = valueAt(document._doc, steps);
  if (!isObject(holder)) return;
  if (value === undefined) delete holder[name];
  else holder[name] = value;
}

/** Gives a document a member that its schema doesn't know. */
function lend(document: object, name: string, member: PropertyDescriptor): void {
  Object.defineProperty(document, name, { ...member, enumerable: false, configurable: true });
}

const prototypes = new WeakMap<Class, { model: Model; prototype: object }>();

/** A class that extends `Document` stays the class of its objects, under all that the model gives them. */
function prototypeFor(model: Model, type: Class, mongoose: Mongoose): object {
  if (!(type.prototype instanceof mongoose.Document)) return model.prototype;
  const known = prototypes.get(type);
  if (known?.model === model) return known.prototype;
  const prototype = Object.create(type.prototype as object) as object;
  const chain: object[] = [];
  for (let at = model.prototype; at !== mongoose.Document.prototype; at = Object.getPrototypeOf(at) as object)
    chain.unshift(at);
  Object.defineProperties(prototype, Object.assign({}, ...chain.map(Object.getOwnPropertyDescriptors)));
  // Mongoose reaches the model's statics through `constructor`, and class-validator the class's rules.
  function constructor(this: object, ...args: unknown[]): void {
    mongoose.Model.call(this, ...args);
  }
  constructor.prototype = prototype;
  Object.defineProperty(Object.setPrototypeOf(constructor, model), 'name', { value: type.name });
  lend(prototype, 'constructor', { value: constructor, writable: true });
  prototypes.set(type, { model, prototype });
  return prototype;
}
