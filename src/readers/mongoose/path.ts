// Reads Mongoose's many ways to define a path (`String`, `[String]`, `{ type: Map, of: ... }`) into one form.
import { bsonTypeOf } from '../../model/bson';
import { type Bag, type Class, isClass, isObject, isPlainObject } from '../../support/values';
import { schemaTypeNamed } from './library';
import { scalarNamed } from './scalars';

export const LIBRARY = 'Mongoose';

/** What a path holds, inside any arrays and maps. */
export type Item =
  /** `given` is the constructor that named it: a schema type, or a value class of bson. */
  | { readonly kind: 'scalar'; readonly name: string; readonly given?: Class }
  | { readonly kind: 'class'; readonly type: Class }
  /** A subdocument that has no class. */
  | { readonly kind: 'plain'; readonly definition: Bag };

export interface Path {
  /** Outermost first. */
  readonly containers: readonly ('array' | 'map')[];
  readonly item: Item;
  /** The options of the whole value, and of each item. Without a container they are the same. */
  readonly options: Bag;
  readonly itemOptions: Bag;
  /** Set where an object is spelled out in place. Mongoose validates its insides even when it is missing. */
  readonly isInline?: boolean;
  /** Set where a query fills it from another collection. */
  readonly isVirtual?: boolean;
  /** Set where Mongoose ends up with Mixed, and so takes other values than the intended ones too. */
  readonly isUncast?: boolean;
  readonly discriminators?: readonly Discriminator[];
}

export interface Discriminator {
  readonly type: Class;
  readonly value?: unknown;
}

/** What one class's own decorators say, without those of its bases. */
export interface ClassSchema {
  readonly paths: ReadonlyMap<string, Path>;
  /** Mongoose's schema options, such as `timestamps`. */
  readonly options: Bag;
  readonly uniqueIndexes?: readonly (readonly string[])[];
  readonly discriminators?: readonly Discriminator[];
}

/** Finds the class that a definition was made from. */
export type ClassFinder = (definition: Bag) => Class | undefined;

export const MIXED = { kind: 'scalar', name: 'Mixed' } as const;
export const OBJECT_ID = { kind: 'scalar', name: 'ObjectId' } as const;

export function pathOf(definition: unknown, classBehind: ClassFinder = () => undefined): Path {
  const hasOptions = isPlainObject(definition) && namesType(definition, classBehind);
  const options = hasOptions ? definition : {};
  const type = unwrapped(hasOptions ? definition.type : definition);
  // Any member of a union will do, so another member's value is no invalid case.
  if (typeNameOf(type) === 'Union' && Array.isArray(options.of))
    return { ...pathOf({ ...options, type: options.of[0] as unknown }, classBehind), isUncast: true };
  const container = Array.isArray(type) ? 'array' : containerOf(type);
  if (!container) {
    const item = itemOf(type, classBehind);
    const isInline = item.kind !== 'scalar' && !hasOptions && isPlainObject(type);
    return { containers: [], item, options, itemOptions: options, isInline };
  }
  const inner = pathOf(Array.isArray(type) ? type[0] : options.of, classBehind);
  // An array hands these two on to its elements, and ignores the other rules for single values.
  const handedOn = { ref: options.ref, enum: container === 'array' ? options.enum : undefined };
  const itemOptions = { ...handedOn, ...inner.itemOptions };
  return { containers: [container, ...inner.containers], item: inner.item, options, itemOptions };
}

/** `{ type: { type: String } }` is an object with a field called `type`. */
function namesType(definition: Bag, classBehind: ClassFinder): boolean {
  const { type } = definition;
  if (!type || classBehind(definition)) return false;
  return !(isPlainObject(type) && type.type) || classBehind(type) !== undefined;
}

/** The result of a lazy `() => Type`; anything else as it is. */
export function unwrapped(value: unknown): unknown {
  return typeof value === 'function' && !isClass(value) ? (value as () => unknown)() : value;
}

function typeNameOf(type: unknown): string {
  if (typeof type === 'string') return type.charAt(0).toUpperCase() + type.slice(1);
  if (!isClass(type)) return '';
  const name = schemaTypeNameOf(type) ?? bsonTypeOf(type) ?? type.name.replace(/^Mongoose/, '');
  return name === 'ObjectID' ? 'ObjectId' : name;
}

/** The name of one of `mongoose.Schema.Types`, or of a plugin's; undefined for any other class. */
export function schemaTypeNameOf(type: Class): string | undefined {
  if (!('doValidateSync' in (type.prototype as object))) return undefined;
  return (type as { schemaName?: string }).schemaName ?? type.name;
}

export function containerOf(type: unknown): 'array' | 'map' | undefined {
  const name = typeNameOf(type);
  return name === 'Array' || name === 'DocumentArray' ? 'array' : name === 'Map' ? 'map' : undefined;
}

function itemOf(type: unknown, classBehind: ClassFinder): Item {
  if (isObject(type)) {
    const isSchema = type.instanceOfSchema === true;
    const source = isSchema ? type.obj : type;
    const behind = isObject(source) ? classBehind(source) : undefined;
    if (behind) return { kind: 'class', type: behind };
    // A schema's tree also has what was added after it was made.
    const definition = isSchema ? (type.tree as Bag) : type;
    return Object.keys(definition).length > 0 ? { kind: 'plain', definition } : MIXED;
  }
  const name = typeNameOf(type);
  if (!isClass(type)) {
    if (scalarNamed(name)) return { kind: 'scalar', name };
    const given = name === 'Object' ? undefined : schemaTypeNamed(name);
    return given ? { kind: 'scalar', name, given } : MIXED;
  }
  if (scalarNamed(name) ?? schemaTypeNameOf(type)) return { kind: 'scalar', name, given: type };
  return type === Object ? MIXED : { kind: 'class', type };
}
