import { type Bag, type Class, enumValues, isClass, isObject } from '../support/values';
import type { ClassModel, PropertyModel, Reader, TypeHint } from './model';

const NAMES = 'swagger/apiModelPropertiesArray';
const OPTIONS = 'swagger/apiModelProperties';
/** The static method that Nest's CLI plugin adds. */
const FACTORY = '_OPENAPI_METADATA_FACTORY';

const PLUGIN = 'Nest CLI plugin';

const NAMED_TYPES: Readonly<Record<string, Class | undefined>> = {
  string: String,
  number: Number,
  integer: Number,
  boolean: Boolean,
  object: Object,
};

export const swaggerReader: Reader = {
  read(model) {
    for (const [name, { options, source }] of gather(model)) describe(model.property(name), options, source);
  },

  stamp(type) {
    const names = Reflect.getOwnMetadata(NAMES, type.prototype as object) as unknown[] | undefined;
    return names?.length ?? 0;
  },
};

/** The plugin's findings, overlaid with what the decorators say. */
function gather(model: ClassModel): Map<string, { options: Bag; source: string }> {
  const found = new Map<string, { options: Bag; source: string }>();
  for (const type of model.lineage.toReversed()) {
    const factory = Object.hasOwn(type, FACTORY) ? (type as unknown as Bag)[FACTORY] : undefined;
    const inferred = typeof factory === 'function' ? (factory.call(type) as Record<string, Bag>) : {};
    for (const [name, options] of Object.entries(inferred)) found.set(name, { options, source: PLUGIN });
  }
  for (const marked of (Reflect.getMetadata(NAMES, model.prototype) ?? []) as string[]) {
    const name = marked.slice(1);
    const declared = Reflect.getMetadata(OPTIONS, model.prototype, name) as Bag | undefined;
    const options = { ...found.get(name)?.options };
    for (const [key, value] of Object.entries(declared ?? {})) {
      // Without a `type` of its own, the decorator copies design:type, which knows less than the plugin.
      const isVague = key === 'type' && key in options && (value === Object || value === Array);
      if (value !== undefined && !isVague) options[key] = value;
    }
    found.set(name, { options, source: '@ApiProperty' });
  }
  return found;
}

function describe(property: PropertyModel, options: Bag, source: string): void {
  const hint = hintOf(options, source);
  property.weakHints.push(hint);
  let item = options;
  while (isObject(item.items)) item = item.items;
  const listed = isObject(options.examples) ? Object.values(options.examples) : [];
  const examples = [options.example, options.default, item.example, ...listed]
    .map((example) =>
      listed.includes(example) && isObject(example) && 'value' in example ? example.value : example,
    )
    .filter((example) => example != null);
  property.schema = {
    ...item,
    ...options,
    source,
    isInferred: source === PLUGIN,
    examples,
    integer: item.type === 'integer',
  };
}

function hintOf(options: Bag, source: string): TypeHint {
  if (isObject(options.items)) {
    const item = hintOf(options.items, source);
    return { ...item, arrays: (item.arrays ?? 0) + 1 };
  }
  const alternatives = options.oneOf ?? options.anyOf;
  const alternative = Array.isArray(alternatives)
    ? (alternatives as Bag[]).find((each) => each.type)
    : undefined;
  if (alternative && !isSpecific(options.type)) return hintOf(alternative, source);

  let type = unwrap(options.type);
  let arrays = 0;
  for (; Array.isArray(type); arrays++) type = unwrap(type[0]);
  if (options.isArray || type === 'array' || type === Array) arrays ||= 1;
  const listed = unwrap(options.enum);
  const values = isObject(listed) ? enumValues(listed) : undefined;
  const fields = isObject(type) ? type : (options.properties ?? options.additionalProperties);
  if (isObject(fields))
    return { source, type: inlineType(fields, fields === options.additionalProperties), arrays };
  const named = typeof type === 'string' ? NAMED_TYPES[type] : isSpecific(type) ? (type as Class) : undefined;
  return { source, type: named, arrays, values: values?.length ? values : undefined };
}

const inlineTypes = new WeakMap<object, Class>();

/**
 * Stands in for a class where a schema spells an object out. It is read like any other, and gives plain objects.
 * @param isRecord Whether the schema is that of each value, and not one for each key.
 */
function inlineType(schema: Bag, isRecord: boolean): Class {
  let type = inlineTypes.get(schema);
  if (!type) {
    const fields = isRecord ? { key1: schema, key2: schema } : schema;
    const record = function Record(): object {
      return {};
    };
    type = Object.assign(record, { [FACTORY]: () => fields }) as unknown as Class;
    inlineTypes.set(schema, type);
  }
  return type;
}

function isSpecific(type: unknown): boolean {
  return (
    type !== undefined &&
    type !== Object &&
    type !== Array &&
    (typeof type === 'string' || typeof type === 'function')
  );
}

/** Swagger knows a lazy `() => Type` by its name, which is that of the option it is assigned to. */
function unwrap(value: unknown): unknown {
  const isLazy = typeof value === 'function' && (!isClass(value) || ['type', 'enum'].includes(value.name));
  return isLazy ? (value as () => unknown)() : value;
}
