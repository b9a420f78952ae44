import type { Schema } from '../../model/schema';
import { arrayOf, nodeOfClass, nodeOfValues, type TypeNode, UNKNOWN } from '../../model/type-tree';
import { type Bag, type Class, enumValues, isClass, isObject } from '../../support/values';
import type { ClassModel } from '../../model/class-model';
import type { PropertyModel } from '../../model/property-model';
import type { Reader } from '../reader';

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

function describe(property: PropertyModel, options: Bag, label: string): void {
  property.descriptions.push({ source: 'documentation', label, type: nodeOf(options) });
  property.schema = { ...schemaOf(options), isInferred: label === PLUGIN };
  property.isOptional ||= options.required === false;
  property.defaultValue ??= options.default;
}

function schemaOf(options: Bag): Schema {
  let item = options;
  while (isObject(item.items)) item = item.items;
  const listed = isObject(options.examples) ? Object.values(options.examples) : [];
  const examples = [options.example, options.default, item.example, ...listed]
    .map((example) =>
      listed.includes(example) && isObject(example) && 'value' in example ? example.value : example,
    )
    .filter((example) => example != null);
  return { ...item, ...options, examples, integer: item.type === 'integer' };
}

function nodeOf(options: Bag): TypeNode {
  if (isObject(options.items)) return arrayOf(nodeOf(options.items));
  const alternatives = options.oneOf ?? options.anyOf;
  const alternative = Array.isArray(alternatives)
    ? (alternatives as Bag[]).find((each) => each.type)
    : undefined;
  if (alternative && !isSpecific(options.type)) return nodeOf(alternative);

  let type = unwrap(options.type);
  let arrays = 0;
  for (; Array.isArray(type); arrays++) type = unwrap(type[0]);
  if (options.isArray || type === 'array' || type === Array) arrays ||= 1;
  return arrayOf(itemNodeOf(options, type), arrays);
}

function itemNodeOf(options: Bag, type: unknown): TypeNode {
  const fields = isObject(type) ? type : options.properties;
  if (isObject(fields)) return objectNodeOf(fields);
  if (isObject(options.additionalProperties))
    return { kind: 'record', key: UNKNOWN, element: nodeOf(options.additionalProperties) };
  const listed = unwrap(options.enum);
  const values = isObject(listed) ? enumValues(listed) : [];
  if (values.length > 0) return nodeOfValues(values);
  const named = typeof type === 'string' ? NAMED_TYPES[type] : isSpecific(type) ? (type as Class) : undefined;
  return named ? nodeOfClass(named) : UNKNOWN;
}

const objectNodes = new WeakMap<object, TypeNode>();

/** An object that a schema spells out. */
function objectNodeOf(properties: Bag): TypeNode {
  let node = objectNodes.get(properties);
  if (!node) {
    const fields = Object.entries(properties as Record<string, Bag>).map(([name, options]) => ({
      name,
      type: nodeOf(options),
      isOptional: options.required === false,
      schema: schemaOf(options),
    }));
    objectNodes.set(properties, (node = { kind: 'object', fields, isOpen: true }));
  }
  return node;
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
