// Reads the storage of @nestjs/graphql, which is on the global object.
import { FixtureError } from '../../errors';
import type { Bag, Class } from '../../support/values';
import { messageOf, nameOf } from '../../support/words';
import { FACTORY, globals, isNestType, type NestClass, type NestOptions } from './storage';
import { type GraphqlField, interfacesIn, type Store } from './classes';

export const nestStore: Store = {
  classOf(type) {
    const lazy = globals.GqlLazyMetadataStorageHost?.lazyMetadataByTarget;
    if (!isNestType(type) && !lazy?.has(type)) return undefined;
    const collection = globals.GqlTypeMetadataStorage?.metadataByTargetCollection;
    if (!lazy || !collection) throw unreadable(type);
    // Nest names the class in the error for a field that has no type.
    const failure = load(lazy).find((error) => messageOf(error).includes(`"${type.name}" class`));
    if (failure instanceof Error) throw failure;

    const stored = collection.get(type);
    const output = stored.objectType ?? stored.interface;
    return {
      fields: fieldsOf(type, stored),
      isNest: true,
      objectName: stored.objectType?.name,
      isInput: (stored.inputType ?? stored.argumentType) !== undefined,
      isOneOf: stored.inputType?.isOneOf,
      isInterface: stored.interface !== undefined,
      interfaces: interfacesIn(output?.interfaces),
      resolveType: stored.interface?.resolveType,
    };
  },

  unionOf(id) {
    const union = globals.GqlTypeMetadataStorage?.unions.find((each) => each.id === id);
    return union && { types: union.typesFn(), resolveType: union.resolveType };
  },
};

/** How many of each list's functions have been called. */
const progress = new WeakMap<object, number>();
const failures: unknown[] = [];

/**
 * Registers the types and the fields, as the start of every build does; a later build passes over what has run.
 * The lists that are kept by class stay as they are, since a build runs only some of them.
 * @returns What has been thrown so far. It is thrown again when a schema is built.
 */
function load(lazy: Map<unknown, (() => void)[]>): readonly unknown[] {
  for (const [key, list] of lazy) {
    if (typeof key !== 'symbol') continue;
    for (const register of list.slice(progress.get(list))) {
      try {
        register();
      } catch (error) {
        failures.push(error);
      }
    }
    progress.set(list, list.length);
  }
  return failures;
}

function fieldsOf(type: Class, stored: NestClass): GraphqlField[] {
  const fields = new Map<string, GraphqlField>();
  // A build adds the fields that only a resolver class has, which are no properties. Those lack this key.
  for (const field of stored.fields.getAll().filter((each) => 'middleware' in each)) {
    // The function notes its lists in the options.
    const target = field.typeFn?.();
    if (field.typeFn) fields.set(field.name, fieldOf(field.name, target, field.options));
  }
  const factory = Object.hasOwn(type, FACTORY) ? (type as unknown as Bag)[FACTORY] : undefined;
  const inferred =
    typeof factory === 'function'
      ? (factory.call(type) as Record<string, NestOptions & { type?: () => unknown }>)
      : {};
  for (const [name, options] of Object.entries(inferred)) {
    const known = fields.get(name);
    const target = options.type
      ? options.type()
      : (Reflect.getMetadata('design:type', type.prototype as object, name) as unknown);
    if (!known) fields.set(name, fieldOf(name, target, options));
    else if (known.defaultValue === undefined)
      fields.set(name, { ...known, nullable: known.nullable ?? options.nullable });
  }
  return [...fields.values()];
}

function fieldOf(name: string, target: unknown, options: NestOptions): GraphqlField {
  let [type, depth] = [target, options.isArray ? (options.arrayDepth ?? 1) : 0];
  for (; Array.isArray(type); depth++) type = type[0];
  return {
    name,
    schemaName: options.name ?? name,
    type,
    depth,
    nullable: options.nullable,
    defaultValue: options.defaultValue,
  };
}

function unreadable(type: Class): FixtureError {
  const reason = `${nameOf(type)} is a type of @nestjs/graphql, whose storage is not where versions 10 to 14 keep it.`;
  return new FixtureError('NO_METADATA', reason, {
    fix: `Give the class a source:\n  fixture.register(${nameOf(type)}, gen.from(() => new ${nameOf(type)}(...)))`,
  });
}
