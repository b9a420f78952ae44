// Reaches the user's own copy of Mongoose without importing it.
import { bsonTypeOf } from '../../model/bson';
import { resolved, type TypeNode } from '../../model/type-tree';
import { type Bag, type Class, classOf, isObject, lineageOf } from '../../support/values';
import { IS_DOCUMENT } from './storage';

export interface Schema {
  readonly discriminatorMapping?: { readonly value: unknown };
  /** The definition that it was made from, and that with all that was added since. */
  readonly obj: unknown;
  readonly tree: Bag;
  readonly paths: Bag;
  readonly aliases: Readonly<Record<string, string | undefined>>;
  add(definition: Bag): void;
  method(name: string, body: () => unknown): void;
  pathType(name: string): string;
  set(option: string, value: unknown): void;
  path(name: string): { discriminator?(name: string, schema: Schema, value: unknown): void };
}

export interface Model {
  readonly modelName: string;
  readonly schema: Schema;
  readonly prototype: object;
}

export interface Document extends Bag {
  /** Its state, its values and its schema, under the names that no path can take. */
  readonly $__: Bag & { readonly validationError?: { readonly errors: Bag } };
  readonly _doc: Bag;
  readonly $__schema: Schema;
  $set(path: string, value: unknown): void;
  $populated(path: string, ids?: unknown, options?: Bag): unknown;
  init(stored: Bag): void;
  toObject(options: Bag): Bag;
}

export interface Mongoose {
  readonly Mongoose: new () => Mongoose;
  readonly Document: Class;
  readonly Model: (this: object, ...args: unknown[]) => void;
  readonly Types: Readonly<Record<string, Class | undefined>>;
  readonly Schema: (new (definition: Bag, options?: Bag) => Schema) & {
    readonly Types: Readonly<Record<string, Class | undefined>>;
  };
  readonly connections: readonly {
    readonly readyState: number;
    readonly models: Readonly<Record<string, Model | undefined>>;
  }[];
  get(option: string): unknown;
  model(name: string, schema: Schema): Model;
}

/** Mongoose's `Document`, where a class extends it, or its declared type is an intersection with it. */
export function documentClassOf(type: Class, node?: TypeNode): Class | undefined {
  // To look a class up may load its module, so one whose name rules it out is not.
  const bases = (node?.kind === 'class' && node.bases) || [];
  const joined = bases.filter(
    ({ name }) => name === undefined || /^(Document|(Array)?Subdocument)\b/.test(name),
  );
  const classes = joined.map(resolved).flatMap((each) => (each.kind === 'class' ? [each.type] : []));
  return [type, ...classes].flatMap(lineageOf).findLast((each) => IS_DOCUMENT in each.prototype);
}

/** An instance of a class that extends `Document` is none until Mongoose's constructor has run on it. */
export function isDocument(value: unknown): value is Document {
  return isObject(value) && IS_DOCUMENT in value && value.$__ != null;
}

const ENTRY = /[\\/]mongoose[\\/]lib[\\/]index\.js$/;

let copies: Mongoose[] = [];

/**
 * Mongoose is CommonJS, so it is in this cache under ES modules, Vitest and Jest too. A bundle hides it.
 * @param Document Picks the copy that this class is of, where several are installed.
 */
export function loadedMongoose(Document?: Class): Mongoose | undefined {
  const isWanted = (copy: Mongoose): boolean => !Document || copy.Document === Document;
  if (!copies.some(isWanted)) {
    const cache = (typeof require === 'function' ? require.cache : undefined) ?? {};
    copies = Object.keys(cache)
      .filter((file) => ENTRY.test(file))
      .map((file) => cache[file]?.exports as Partial<Mongoose> | undefined)
      .filter((each): each is Mongoose => each?.Types?.ObjectId !== undefined);
  }
  return copies.find(isWanted);
}

/**
 * The class of `ObjectId`'s or `Decimal128`'s values.
 * @param given What the path names as its type: that class, or the schema type that casts to it.
 */
export function valueClassOf(name: string, given: Class | undefined): Class | undefined {
  if (given && bsonTypeOf(given) === name) return given;
  const cast = (given as Bag | undefined)?._cast;
  const made: unknown = typeof cast === 'function' ? cast('0'.repeat(24)) : undefined;
  return classOf(made) ?? loadedMongoose()?.Types[name];
}

/** The type that a plugin has registered under a name. */
export function schemaTypeNamed(name: string): Class | undefined {
  return loadedMongoose()?.Schema.Types[name];
}

/** The value of the discriminator that is registered under this name, if there is one by now. */
export function registeredValueOf(name: string): unknown {
  return loadedMongoose()
    ?.connections.map(({ models }) => models[name]?.schema.discriminatorMapping?.value)
    .find((value) => value != null);
}
