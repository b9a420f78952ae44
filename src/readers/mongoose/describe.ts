// Says what type a path's values have, in the form that the class declares for them.
import { FixtureError } from '../../errors';
import { bsonTypeOf } from '../../model/bson';
import type { ClassModel } from '../../model/class-model';
import type { PropertyModel } from '../../model/property-model';
import type { Schema } from '../../model/schema';
import { nodeOfClass, nodeOfValues, type TypeNode, unionOf, UNKNOWN } from '../../model/type-tree';
import { type Bag, type Class, isClass } from '../../support/values';
import { nameOf } from '../../support/words';
import { type HeldType, heldType } from '../held-type';
import { type Holding, requirementOf } from './checks';
import { valueClassOf } from './library';
import { type Item, LIBRARY, type Path } from './path';
import { isReference } from './references';
import { listedIn, rulesOf } from './rules';
import { scalarNamed } from './scalars';
import { schemaOf } from './schemas';
import { plainDefinitions } from './storage';

type ScalarItem = Extract<Item, { kind: 'scalar' }>;
type ScalarPath = Path & { readonly item: ScalarItem };

export function describePath(model: ClassModel, property: PropertyModel, path: Path): Holding {
  const { containers, item } = path;
  const held = heldType(model, property.name);
  const isRecord = containers[0] === 'map' && isDeclaredAsObject(model, property.name, held);
  const isDeep = containers.length > 1 || isRecord;
  const { node, isNative, isWeak }: ItemType =
    item.kind === 'scalar'
      ? describeScalar(model, property, { ...path, item }, held, isDeep)
      : { node: subdocumentNodeOf(item, held), isNative: true, isWeak: false };
  const type = containers.reduceRight<TypeNode>(
    (element, kind, depth) =>
      kind === 'array'
        ? { kind, element }
        : { kind: isRecord && depth === 0 ? 'record' : kind, key: UNKNOWN, element },
    node,
  );
  property.descriptions.push({ source: isWeak ? 'column' : 'mapping', label: LIBRARY, type });
  return { isNative, isDeep };
}

interface ItemType {
  readonly node: TypeNode;
  readonly isNative: boolean;
  /** Set where the compiler may know more: a template or a brand for a string, an interface for Mixed. */
  readonly isWeak: boolean;
}

function subdocumentNodeOf(item: Exclude<Item, ScalarItem>, { nodes }: HeldType): TypeNode {
  if (item.kind === 'plain') return plainNodeOf(item.definition);
  const declared = nodes.find(
    ({ type, applied }) => type.prototype instanceof item.type || (type === item.type && applied),
  );
  return declared ?? nodeOfClass(item.type);
}

function describeScalar(
  model: ClassModel,
  property: PropertyModel,
  path: ScalarPath,
  held: HeldType,
  isDeep: boolean,
): ItemType {
  const { item, itemOptions: options } = path;
  const scalar = scalarNamed(item.name);
  if (!scalar || scalar.type === Object)
    return { node: scalar ? nodeOfClass(Object) : UNKNOWN, isNative: true, isWeak: true };
  const type = scalarClassOf(model, property.name, path, held);
  if (schemaOf(type)) {
    const populated = held.nodes.filter((each) => isPopulated(model.type, path, each.type));
    return { node: unionOf(populated), isNative: false, isWeak: false };
  }
  const isNative = type === (scalar.type ?? type);
  const isSearched = isDeep || !isNative || options.set !== undefined;
  const guides = isSearched ? rulesOf(item.name, options).map(({ guide }) => guide) : [];
  const schema = Object.assign({}, scalar.form, ...guides) as Schema;
  if (scalar.form ?? guides.length > 0) property.schema = { ...property.schema, ...schema };
  const listed = isDeep && isNative ? listedIn(options) : undefined;
  const node = listed ? nodeOfValues(listed) : nodeOfClass(type);
  const isWeak =
    type === scalar.type && path.containers.length === 0 && held.classes.every((each) => each === type);
  // The property's own schema doesn't reach into a record.
  return { node: isDeep ? { ...node, schema } : node, isNative, isWeak };
}

function isDeclaredAsObject({ prototype }: ClassModel, name: string, { wrappers }: HeldType): boolean {
  return wrappers.length > 0
    ? wrappers[0] === 'record'
    : Reflect.getMetadata('design:type', prototype, name) === Object;
}

/** Mongoose casts, so an id may be declared as an ObjectId, as a string, or as the document that it refers to. */
function scalarClassOf(model: ClassModel, name: string, path: ScalarPath, { classes }: HeldType): Class {
  const { item } = path;
  const native = scalarNamed(item.name)?.type;
  const declared =
    classes.find((each) => each === native || bsonTypeOf(each) === item.name) ??
    classes.find((each) => each === String || each === Number) ??
    classes.find((each) => isPopulated(model.type, path, each));
  const type = declared ?? native ?? valueClassOf(item.name, item.given);
  if (type) return type;
  throw new FixtureError(
    'NO_METADATA',
    `${nameOf(model.type)}.${name} holds Mongoose's ${item.name}, but Mongoose is not among the loaded modules, as in a bundle.`,
    {
      fix: `Name the type in the decorator:\n  type: mongoose.Schema.Types.${item.name}`,
    },
  );
}

const isMandatory = (path: Path): boolean =>
  path.containers.length === 0 && requirementOf(path.options) !== undefined;

/** A document that would require its own referrer in turn is given by its id. */
function isPopulated(owner: Class, path: Path, target: Class): boolean {
  if (!isReference(path) || !schemaOf(target)) return false;
  const required = new Set(isMandatory(path) ? [target] : []);
  for (const type of required) {
    for (const [name, other] of schemaOf(type)?.paths ?? []) {
      const next: unknown = Reflect.getMetadata('design:type', type.prototype as object, name);
      if (isMandatory(other) && isClass(next)) required.add(next);
    }
  }
  return ![...required].some((type) => type === owner || owner.prototype instanceof type);
}

const plainNodes = new WeakMap<Bag, TypeNode>();

/** Its fields have rules, which a node can't hold: they are read as a class's are, when it is planned. */
function plainNodeOf(definition: Bag): TypeNode {
  let node = plainNodes.get(definition);
  if (!node) {
    node = { kind: 'object', fields: [], isOpen: true };
    plainNodes.set(definition, node);
    plainDefinitions.set(node, definition);
  }
  return node;
}
