// Writes Swagger's schemas into the type tree.
import { FixtureError } from '../../errors';
import type { Schema } from '../../model/schema';
import {
  type Field,
  nodeOfClass,
  nodeOfValues,
  type TypeNode,
  unionOf,
  UNKNOWN,
} from '../../model/type-tree';
import { type Bag, type Class, isClass, isObject } from '../../support/values';
import { type Components, referencedName } from './components';
import { unwrap } from './metadata';
import { alternativesOf, elementOf, isModel, requiredBy, schemasIn, valuesIn } from './schemas';

const NAMED_TYPES = new Map<unknown, Class>([
  ['string', String],
  ['number', Number],
  ['integer', Number],
  ['boolean', Boolean],
  ['object', Object],
  // Nest turns `[[Date]]` into this.
  ['date', Date],
]);

const UNRESOLVED = new WeakSet<TypeNode>();

/**
 * Where a schema stands. A property's `schema` holds the words about its value, or about its outermost array and
 * the item inside. Everywhere else, a node carries its own.
 */
type Position = 'property' | 'element' | 'elsewhere';

export class TreeWriter {
  /** Undefined while a schema is being written. */
  private readonly fields = new Map<Bag, Field | undefined>();

  constructor(
    private readonly components: Components,
    private readonly label: string,
  ) {}

  fieldOf(name: string, options: Bag): Field {
    if (this.fields.has(options)) {
      const resolve = (): TypeNode => (this.fields.get(options) as Field).type;
      const known = this.fields.get(options) ?? { type: { kind: 'reference', resolve }, isOptional: true };
      return { ...known, name };
    }
    this.fields.set(options, undefined);
    const field = {
      name,
      type: this.nodeOf(options, 'property'),
      isOptional: (options.selfRequired ?? options.required) === false,
      schema: this.propertySchemaOf(options),
      label: this.label,
    };
    this.fields.set(options, field);
    return field;
  }

  /** For a property whose validator asks for an object: any will do where its `$ref` leads nowhere. */
  static orAnyObject(node: TypeNode): TypeNode {
    if (node.kind === 'array') return { ...node, element: TreeWriter.orAnyObject(node.element) };
    return isUnresolved(node) ? nodeOfClass(Object) : node;
  }

  private propertySchemaOf(options: Bag): Schema {
    const levels = [this.components.flattened(options)];
    for (let inner; (inner = elementOf(levels[0]));) levels.unshift(this.components.flattened(inner));
    const [item, outer] = [levels[0], levels[levels.length - 1]];
    const examples = [...levels, ...(alternativesOf(item) ?? [])].flatMap(examplesOf);
    return { ...schemaOf({ ...outer, ...item }), examples: [...new Set(examples)] };
  }

  private nodeOf(given: Bag, position: Position): TypeNode {
    const schema = this.components.flattened(given);
    const node = this.presentNodeOf(schema, position);
    return schema.nullable === true && node !== UNKNOWN ? unionOf([node, nodeOfValues([null])]) : node;
  }

  private presentNodeOf(schema: Bag, position: Position): TypeNode {
    if (typeof schema.$ref === 'string') return unresolved(referencedName(schema.$ref));
    const slots = schemasIn(schema.prefixItems).map((each) => this.nodeOf(each, 'elsewhere'));
    if (slots.length > 0) return { kind: 'tuple', elements: slots, required: slots.length };

    const element = elementOf(schema);
    if (element) {
      const inner = this.nodeOf(element, position === 'elsewhere' ? position : 'element');
      return {
        kind: 'array',
        element: inner,
        schema: position === 'property' ? undefined : schemaOf(schema),
      };
    }
    const alternatives = alternativesOf(schema);
    if (alternatives) return this.unionOf(alternatives, schema.discriminator);
    const node = this.itemNodeOf(schema);
    return position === 'elsewhere' && node.kind === 'primitive'
      ? { ...node, schema: schemaOf(schema) }
      : node;
  }

  private itemNodeOf(schema: Bag): TypeNode {
    const type = unwrap(schema.type);
    if ('const' in schema || type === 'null') return nodeOfValues([schema.const ?? null]);
    // An object in the place of a type is an enum, or the fields that the plugin found.
    const listsFields = isObject(type) && Object.values(type).every(isObject);
    const values = valuesIn(schema.enum ?? (isObject(type) && !listsFields ? type : undefined));
    if (values.length > 0) return nodeOfValues(values);
    if (isModel(type)) return nodeOfClass(type);

    const properties = listsFields ? type : schema.properties;
    if (isObject(properties) && Object.keys(properties).length > 0) return this.objectOf(properties, schema);
    const record = this.recordOf(schema);
    if (record) return record;
    const named = NAMED_TYPES.get(type) ?? (isClass(type) && type !== Object ? type : impliedType(schema));
    if (named) return nodeOfClass(named);
    // Nest turns `[[Item]]` into the name `item`.
    const model =
      typeof type === 'string' && this.components.find(type.replace(/^./, (c) => c.toUpperCase()));
    return model ? this.itemNodeOf(model) : UNKNOWN;
  }

  private objectOf(properties: Bag, schema: Bag): TypeNode {
    const fields = Object.entries(properties as Record<string, Bag>).map(([name, options]) => {
      const field = this.fieldOf(name, options);
      const isListed = requiredBy(schema).includes(name);
      // With no list of required fields all are taken to be, but for one that can't be made.
      const isUnlisted =
        (Array.isArray(schema.required) || isUnresolved(field.type)) &&
        (options.selfRequired ?? options.required) !== true;
      return { ...field, isOptional: !isListed && (isUnlisted || field.isOptional) };
    });
    return { kind: 'object', fields, isOpen: true };
  }

  private recordOf(schema: Bag): TypeNode | undefined {
    const { additionalProperties, patternProperties, propertyNames, minProperties, maxProperties } = schema;
    const [pattern, byPattern] = Object.entries((patternProperties ?? {}) as Bag).at(0) ?? [];
    const element = byPattern ?? additionalProperties;
    if (!isObject(element)) return undefined;
    const names = pattern ? { pattern } : propertyNames;
    const node = this.nodeOf(element, 'elsewhere');
    if (isUnresolved(node) && !minProperties) return { kind: 'object', fields: [], isOpen: true };
    return {
      kind: 'record',
      key: isObject(names) ? this.nodeOf({ type: 'string', ...names }, 'elsewhere') : UNKNOWN,
      element: node,
      schema: schemaOf({ minItems: minProperties, maxItems: maxProperties }),
    };
  }

  /** An alternative that can't be found is passed over, as long as another one can. */
  private unionOf(alternatives: readonly Bag[], discriminator: unknown): TypeNode {
    const all = alternatives.map((each) => this.nodeOf(each, 'elsewhere'));
    const found = all.filter(({ kind }) => kind !== 'reference' && kind !== 'unknown');
    if (found.length === 0) return all[0];
    const types = found.flatMap((node) => (node.kind === 'class' ? [node.type] : []));
    if (!isObject(discriminator) || types.length < found.length) return unionOf(found);
    return { kind: 'union', members: found, subtypes: this.components.subtypesOf(types, discriminator) };
  }
}

/** For a schema that names no type, but has words that only one type has. */
function impliedType(schema: Bag): Class | undefined {
  if (['minimum', 'maximum', 'multipleOf'].some((word) => word in schema)) return Number;
  return ['pattern', 'minLength', 'maxLength'].some((word) => word in schema) ? String : undefined;
}

function schemaOf(schema: Bag): Schema {
  return { ...schema, integer: schema.type === 'integer' };
}

function examplesOf({ example, default: byDefault, examples }: Bag): unknown[] {
  const listed = Object.values(isObject(examples) ? examples : {}).map((each) =>
    isObject(each) && 'value' in each ? each.value : each,
  );
  return [example, byDefault, ...listed].filter((each) => each != null);
}

function unresolved(name: string): TypeNode {
  const resolve = (): never => {
    throw new FixtureError('NO_METADATA', `its schema refers to "${name}", which names no one known class.`, {
      fix: `List the class on the one that refers to it:\n  @ApiExtraModels(${name})`,
    });
  };
  const node = { kind: 'reference', resolve } as const;
  UNRESOLVED.add(node);
  return node;
}

/** Whether its values need a `$ref` that leads nowhere. */
function isUnresolved(node: TypeNode): boolean {
  if (node.kind === 'union') return node.members.some(isUnresolved);
  return node.kind === 'array' ? isUnresolved(node.element) : UNRESOLVED.has(node);
}
