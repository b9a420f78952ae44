// What @nestjs/swagger's decorators and its CLI plugin have stored about a class.
import { type Bag, type Class, isClass, lineageOf } from '../../support/values';
import { serialOf } from '../serials';

const NAMES = 'swagger/apiModelPropertiesArray';
const OPTIONS = 'swagger/apiModelProperties';
const EXTRA_MODELS = 'swagger/apiExtraModels';
const SCHEMA = 'swagger/apiSchema';
/** The static method that Nest's CLI plugin adds. */
const FACTORY = '_OPENAPI_METADATA_FACTORY';

export interface Documented {
  /** An OpenAPI schema, with Nest's additions: `type` may be a class, and there are `isArray` and `required`. */
  readonly options: Bag;
  /** Set where the plugin wrote it, and no decorator. */
  readonly isInferred: boolean;
}

/** The plugin's findings, overlaid with what the decorators say. */
export function documentedProperties(type: Class): Map<string, Documented> {
  const found = new Map<string, Documented>();
  for (const each of lineageOf(type).toReversed()) {
    const factory = Object.hasOwn(each, FACTORY) ? (each as unknown as Bag)[FACTORY] : undefined;
    const inferred = typeof factory === 'function' ? (factory.call(each) as Record<string, Bag>) : {};
    for (const [name, options] of Object.entries(inferred)) found.set(name, { options, isInferred: true });
  }
  const prototype = type.prototype as object;
  for (const name of decoratedNames(prototype)) {
    const declared = Reflect.getMetadata(OPTIONS, prototype, name) as Bag | undefined;
    const options = { ...found.get(name)?.options };
    for (const [key, value] of Object.entries(declared ?? {})) {
      // Without a `type` of its own, the decorator copies design:type, which knows less than the plugin.
      const isVague = key === 'type' && key in options && (value === Object || value === Array);
      if (value !== undefined && !isVague) options[key] = value;
    }
    found.set(name, { options, isInferred: false });
  }
  return found;
}

const NO_NAMES: readonly string[] = [];
const namesByList = new WeakMap<object, readonly string[]>();

/** A class's own and its bases'. Swagger keeps each with a colon in front, in a list that it never changes. */
function decoratedNames(prototype: object): readonly string[] {
  const list = Reflect.getMetadata(NAMES, prototype) as string[] | undefined;
  if (!list) return NO_NAMES;
  let names = namesByList.get(list);
  if (!names) namesByList.set(list, (names = list.map((marked) => marked.slice(1))));
  return names;
}

/** Grows with each property of this very class that gets its first decorator. */
export function countOfNames(type: Class): number {
  return (Reflect.getOwnMetadata(NAMES, type.prototype as object) as unknown[] | undefined)?.length ?? 0;
}

/** Grows with each decorator on this very class: a second one on a property replaces the stored options. */
export function versionOf(type: Class): number {
  const prototype = type.prototype as object;
  const names = decoratedNames(prototype);
  let version = names.length > 0 ? extraModelsOf(type).length : 0;
  for (const name of names) {
    const options = Reflect.getOwnMetadata(OPTIONS, prototype, name) as object | undefined;
    if (options) version += serialOf(options);
  }
  return version;
}

/** What `@ApiExtraModels` lists, on the class or its bases. */
export function extraModelsOf(type: Class): readonly unknown[] {
  return (Reflect.getMetadata(EXTRA_MODELS, type) ?? NO_NAMES) as unknown[];
}

/** The name that references know a class by, which `@ApiSchema` may change. */
export function schemaNameOf(type: Class): string {
  const schemas = Reflect.getOwnMetadata(SCHEMA, type) as ({ name?: string } | undefined)[] | undefined;
  return schemas?.at(-1)?.name ?? type.name;
}

/** Swagger knows a lazy `() => Type` by its name, which is that of the option it is assigned to. */
export function unwrap(value: unknown): unknown {
  const isLazy = typeof value === 'function' && (!isClass(value) || ['type', 'enum'].includes(value.name));
  return isLazy ? (value as () => unknown)() : value;
}
