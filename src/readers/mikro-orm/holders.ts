// Puts values into MikroORM's wrappers, `Collection` and `Ref`, and takes them out, before or after `init`.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Holder } from '../../model/storage';
import { type Bag, type Class, isObject } from '../../support/values';
import { isCopy } from './copy';
import { EarlyRef } from './early-ref';
import type { Entity } from './entity';

interface Collection {
  getItems(check: false): unknown[];
  add(item: unknown): void;
  setDirty(): void;
}

type CollectionClass = new (owner: object, items: readonly unknown[]) => Collection;

/** What `init` gives each entity. */
interface Discovered {
  readonly __helper?: { toReference(): unknown; hydrator: { hydrate(...args: unknown[]): void } };
  readonly __meta?: unknown;
  readonly __factory?: unknown;
}

export type WritingHolder = Required<Pick<Holder, 'read' | 'write'>>;

export function isCollection(value: unknown): value is Collection {
  return isObject(value) && typeof value.getItems === 'function' && typeof value.setDirty === 'function';
}

function isRef(value: unknown): value is { unwrap(): unknown } {
  return isObject(value) && typeof value.unwrap === 'function' && typeof value.isInitialized === 'function';
}

/** The entities of a `Collection` as an array, or what a `Ref` holds. Nothing is loaded. */
export function unwrapped(value: unknown): unknown {
  if (isCollection(value)) return value.getItems(false);
  return isRef(value) ? value.unwrap() : value;
}

function holder(name: string, write: (object: Bag, value: unknown) => void): WritingHolder {
  return { read: (object) => unwrapped((object as Bag)[name]), write };
}

/** Holds a value as it is. A flush takes an array for a `Collection`, and an entity for a `Ref`. */
export function bareHolder(name: string): WritingHolder {
  return holder(name, (object, value) => (object[name] = value));
}

/** @param emitted The property's `design:type`, which may tell the class where no initialiser does. */
export function collectionHolder(name: string, emitted: Class | undefined, entity: Entity): WritingHolder {
  let type: unknown;
  return holder(name, (object, value) => {
    type ??=
      ([object[name], emitted?.prototype].find(isCollection) ?? hydrated(object, name))?.constructor ??
      installedCollection(entity);
    const items = value ?? [];
    if (!type || !Array.isArray(items)) return void (object[name] = value);
    // A new one is made, since `set` and `add` throw before `init`. Only a dirty one has its links saved.
    const collection = new (type as CollectionClass)(object, items.map(unwrapped));
    if (items.length > 0) collection.setDirty();
    object[name] = collection;
  });
}

/** The collection that MikroORM gives a new entity whose class leaves that to it. There is none before `init`. */
function hydrated(like: object, name: string): Collection | undefined {
  const blank = Object.create(Object.getPrototypeOf(like) as object) as Bag & Discovered;
  blank.__helper?.hydrator.hydrate(blank, blank.__meta, {}, blank.__factory, 'full', true);
  const collection = blank[name];
  return isCollection(collection) ? collection : undefined;
}

/** The `Collection` class of the MikroORM that an entity's own file would import. A bundle hides it. */
function installedCollection({ layers }: Entity): unknown {
  for (const file of [layers.at(-1)?.path ?? '', join(process.cwd(), 'package.json')]) {
    try {
      return (createRequire(file)('@mikro-orm/core') as Bag).Collection;
    } catch {
      // Version 7 keeps no path, and a path may be of a source file that isn't there.
    }
  }
  return undefined;
}

/** Adds to a collection, which may be that of a saved entity. */
export function addTo(object: Bag, name: string, into: WritingHolder, item: object): void {
  const collection = object[name];
  if (isCollection(collection) && (object as Discovered).__helper) return collection.add(item);
  const items = (into.read(object) ?? []) as unknown[];
  if (!items.includes(item)) into.write(object, [...items, item]);
}

/** @param keys The primary keys of the entity inside. */
export function refHolder(name: string, keys: readonly string[]): WritingHolder {
  return holder(name, (object, value) => {
    if (!isObject(value) || isRef(value)) return void (object[name] = value);
    const real = realRef(value);
    if (real) object[name] = real;
    else holdEarly(object, name, new EarlyRef(value, keys));
  });
}

/** A flush only ever unwraps the reference to a lazy column, so the stand-in serves for good. */
export function scalarRefHolder(name: string): WritingHolder {
  return holder(name, (object, value) => {
    const current = object[name];
    if (value == null || isRef(value)) object[name] = value;
    else if (isRef(current) && !isCopy(object)) (current as EarlyRef).set(value);
    else object[name] = new EarlyRef(value);
  });
}

function realRef(entity: unknown): unknown {
  return (entity as Discovered).__helper?.toReference();
}

/** The property gives the stand-in until `init`, and a real reference from then on, so that a flush takes it. */
function holdEarly(object: Bag, name: string, early: EarlyRef): void {
  const isUsersAccessor = name in object && !Object.hasOwn(object, name);
  if (isUsersAccessor) return void (object[name] = early);
  const open = { enumerable: true, configurable: true };
  Object.defineProperty(object, name, {
    ...open,
    get: () => realRef(early.unwrap()) ?? early,
    set(this: object, value: unknown) {
      Object.defineProperty(this, name, { ...open, writable: true, value });
    },
  });
}
