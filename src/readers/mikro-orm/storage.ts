// Finds MikroORM's metadata for one class. Versions 5, 6 and 7 each link it to the class in their own way.
import type { Class } from '../../support/values';
import type { Selector } from '../orm/names';

/** A decorator's options. After `MikroORM.init`, some have a plural twin. */
export interface StoredProperty {
  readonly name: string;
  /** `scalar`, `embedded`, `m:1`, `1:1`, `1:m` or `m:n`. Version 5 calls it `reference`. */
  readonly kind?: string;
  readonly reference?: string;
  /** A name, a constructor such as `Date`, or one of MikroORM's `Type` classes or an instance of it. */
  readonly type?: unknown;
  readonly customType?: unknown;
  readonly runtimeType?: string;
  readonly columnType?: string;
  readonly columnTypes?: readonly string[];
  readonly fieldName?: string;
  readonly fieldNames?: readonly string[];
  readonly joinColumn?: string;
  readonly length?: number;
  readonly precision?: number;
  readonly scale?: number;
  readonly unsigned?: boolean;
  readonly nullable?: boolean;
  readonly array?: boolean;
  readonly enum?: boolean;
  readonly nativeEnumName?: string;
  readonly items?: readonly unknown[] | (() => object);
  readonly primary?: boolean;
  readonly serializedPrimaryKey?: boolean;
  readonly autoincrement?: boolean;
  readonly unique?: boolean | string;
  readonly version?: boolean;
  readonly default?: unknown;
  readonly defaultRaw?: string;
  readonly onCreate?: unknown;
  readonly generated?: unknown;
  readonly formula?: unknown;
  readonly persist?: boolean;
  readonly getterName?: string;
  readonly entity?: string | (() => unknown);
  readonly targetMeta?: StoredEntity;
  readonly pivotEntity?: string | (() => unknown);
  readonly owner?: boolean;
  readonly mappedBy?: Selector;
  readonly inversedBy?: Selector;
  readonly mapToPk?: boolean;
  readonly eager?: boolean;
  readonly joinColumns?: readonly string[];
  /** An embeddable's columns start with it. With `object`, it has one column of JSON instead. */
  readonly prefix?: string | boolean;
  readonly object?: boolean;
  /** Version 5 also calls it `wrappedReference`. */
  readonly ref?: boolean;
  readonly wrappedReference?: boolean;
  /** These three mark what `init` adds: an embeddable's columns, a subclass's columns, a discriminator. */
  readonly embedded?: unknown;
  readonly inherited?: boolean;
  readonly userDefined?: boolean;
}

export interface StoredEntity {
  readonly className: string;
  /** The file that declares it. */
  readonly path?: string;
  readonly class?: Class;
  readonly properties: Readonly<Record<string, StoredProperty>>;
  readonly uniques?: readonly { readonly properties?: string | readonly string[] }[];
  readonly checks?: readonly { readonly expression: unknown }[];
  readonly abstract?: boolean;
  readonly embeddable?: boolean;
  readonly discriminatorColumn?: string;
  /** Version 7's other name for `discriminatorColumn`. */
  readonly discriminator?: string;
  readonly discriminatorValue?: unknown;
  readonly discriminatorMap?: Readonly<Record<string, unknown>>;
}

/** Version 7 puts the metadata on the class. */
const META = Symbol.for('@mikro-orm/core/MetadataStorage.META_SYMBOL');
/** Version 7 lists the classes that an `EntitySchema` describes. */
const SCHEMAS = Symbol.for('@mikro-orm/core/EntitySchema.REGISTRY');

interface Globals {
  readonly 'mikro-orm-metadata'?: Readonly<Record<string, StoredEntity>>;
  readonly [SCHEMAS]?: ReadonlyMap<Class, { readonly meta: StoredEntity }>;
}

/** MikroORM keeps its decorators' arguments on the global object, from the moment that it is loaded. */
export function isLoaded(): boolean {
  return (globalThis as Globals)['mikro-orm-metadata'] !== undefined;
}

export function storedEntities(): StoredEntity[] {
  const { 'mikro-orm-metadata': decorated = {}, [SCHEMAS]: schemas } = globalThis as Globals;
  return [...Object.values(decorated), ...Array.from(schemas?.values() ?? [], ({ meta }) => meta)];
}

const found = new WeakMap<Class, StoredEntity>();

/** What this very class declares, without what it inherits. `MikroORM.init` leaves it as it is. */
export function declaredOn(type: Class): StoredEntity | undefined {
  const stored =
    found.get(type) ??
    (ownValue(type, META) as StoredEntity | undefined) ??
    byPath(type) ??
    (globalThis as Globals)[SCHEMAS]?.get(type)?.meta;
  if (stored) found.set(type, stored);
  return stored;
}

/** What `MikroORM.init` has worked out for this very class, with all that it inherits. */
export function discoveredOn(type: Class): StoredEntity | undefined {
  return ownValue(type.prototype as object, '__meta') as StoredEntity | undefined;
}

/** Versions 5 and 6 file a class under its name and its file's path, and note that path on the class. */
function byPath(type: Class): StoredEntity | undefined {
  const symbol = Object.getOwnPropertySymbols(type).find(
    ({ description }) => description === 'MetadataStorage.PATH_SYMBOL',
  );
  const path = ownValue(type, symbol ?? '__path');
  if (path === undefined) return undefined;
  return storedEntities().find((each) => each.className === type.name && each.path === path);
}

function ownValue(object: object, key: PropertyKey): unknown {
  return Object.getOwnPropertyDescriptor(object, key)?.value;
}
