// Reaches the user's own copy of Mongoose without importing it.
import { bsonTypeOf } from '../../model/bson';
import { type Bag, type Class, classOf } from '../../support/values';

interface Model {
  readonly schema: { readonly discriminatorMapping?: { readonly value: unknown } };
}

interface Mongoose {
  readonly Types: Readonly<Record<string, Class | undefined>>;
  readonly Schema: { readonly Types: Readonly<Record<string, Class | undefined>> };
  readonly connections: readonly { readonly models: Readonly<Record<string, Model | undefined>> }[];
}

const ENTRY = /[\\/]mongoose[\\/]lib[\\/]index\.js$/;

let found: Mongoose | undefined;

/** Mongoose is CommonJS, so it is in this cache under ES modules, Vitest and Jest too. A bundle hides it. */
function loadedMongoose(): Mongoose | undefined {
  if (found) return found;
  const cache = (typeof require === 'function' ? require.cache : undefined) ?? {};
  found = Object.keys(cache)
    .filter((file) => ENTRY.test(file))
    .map((file) => cache[file]?.exports as Partial<Mongoose> | undefined)
    .find((each): each is Mongoose => each?.Types?.ObjectId !== undefined);
  return found;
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
