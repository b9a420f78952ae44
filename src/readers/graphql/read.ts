// Puts a GraphQL type's fields into a class's model.
import { FixtureError } from '../../errors';
import { Gen } from '../../gen/gen';
import type { Check } from '../../model/check';
import type { ClassModel } from '../../model/class-model';
import type { PropertyModel } from '../../model/property-model';
import { arrayOf, nodeOfClass, nodeOfValues, type TypeNode, unionOf, UNKNOWN } from '../../model/type-tree';
import { once } from '../../support/once';
import { type Class, isClass } from '../../support/values';
import { nameOf } from '../../support/words';
import { type HeldType, heldType } from '../held-type';
import { initialValuesOf } from '../initial-values';
import {
  enumCheck,
  inputObjectCheck,
  isOutput,
  listChecks,
  nonNullCheck,
  oneOfCheck,
  resolveTypeCheck,
  scalarChecks,
  type Subject,
} from './checks';
import { membersOf, nativeTypeOf, parsedTypeOf, scalarOf } from './scalars';
import { type GraphqlClass, type GraphqlField, isNullable, LIBRARY } from './classes';
import { isTransformed } from './input-fields';
import { graphqlTypeOf, polymorphOf } from './types';
import { variablesOf } from './variables';

/** What a field's type says of each item. */
interface Item {
  readonly node: TypeNode;
  readonly checks: readonly Check[];
  readonly isObject?: boolean;
  /** Set where only the field's own classes are sure to be valid, whatever the property is declared as. */
  readonly isBinding?: boolean;
}

export function readClass(model: ClassModel): void {
  const owner = graphqlTypeOf(model.type);
  if (!owner) return;
  model.decorated = true;
  model.isAbstract ||= owner.isInterface && owner.objectName === undefined;
  if (owner.isInput) model.transport = variablesOf(model.type);
  // Both libraries take an input's initialisers for its defaults.
  const initial = once(() => initialValuesOf(model.type));
  for (const field of owner.fields) {
    // A method is a resolver.
    if (
      model.lineage.some(
        (type) => typeof Object.getOwnPropertyDescriptor(type.prototype, field.name)?.value === 'function',
      )
    )
      continue;
    const hasInitialiser = owner.isInput && initial()[field.name] !== undefined;
    readField(model, owner, field, hasInitialiser);
  }
}

function readField(
  model: ClassModel,
  owner: GraphqlClass,
  field: GraphqlField,
  hasInitialiser: boolean,
): void {
  const property = model.property(field.name);
  const held = heldType(model, field.name);
  const isList = held.wrappers.length > 0 ? held.wrappers.join() === 'array' : held.classes.length === 0;
  const subject = {
    field,
    owner,
    isFlat: field.depth === 0 ? !held.wrappers.includes('promise') : field.depth === 1 && isList,
  };
  const item = leafOf(subject, property, held) ?? objectOf(subject, property, held);
  const source = item.isBinding ? 'mapping' : 'documentation';
  property.descriptions.push({ source, label: '@Field', type: arrayOf(item.node, field.depth) });
  // A build copies the initialiser into the options.
  if (!hasInitialiser) property.defaultValue ??= field.defaultValue;
  // A relation is there when a query has loaded it, and a resolver does that.
  if (property.storage.relation) return;

  // GraphQL judges a variable before a transform turns it into what the property holds.
  const checks = owner.isInput && isTransformed(property) ? [] : [...listChecks(subject), ...item.checks];
  if (owner.isOneOf) checks.push(oneOfCheck(owner, field.name));
  const hasDefault = !isOutput(owner) && (hasInitialiser || field.defaultValue !== undefined);
  if (isNullable(field)) {
    property.isOptional = true;
  } else if (hasDefault) {
    property.isOptional = true;
    // Before Nest 11, a default made a field nullable.
    checks.unshift(nonNullCheck(true, true));
  } else {
    // Object types may require each other, which input types may not.
    const mayBeCut = item.isObject === true && field.depth === 0 && !owner.isInput;
    property[mayBeCut ? 'isNonNull' : 'isRequired'] = true;
    // Nest answers a query with the default where an object has no value.
    const fallsBack = owner.isNest === true && (hasInitialiser || field.defaultValue !== undefined);
    checks.unshift(nonNullCheck(mayBeCut || fallsBack, false));
  }
  // The list is in the order in which decorators are applied, from the bottom up.
  property.validation.checks.push(...checks.reverse());
  if (item.isObject) property.validation.nestedBy = [...property.validation.nestedBy, LIBRARY];
}

/** A scalar or an enum; undefined for any other type. */
function leafOf(subject: Subject, property: PropertyModel, { classes }: HeldType): Item | undefined {
  const members = membersOf(subject.field.type);
  if (members)
    return { node: nodeOfValues(members.map(([, value]) => value)), checks: [enumCheck(subject, members)] };
  const scalar = scalarOf(subject.field.type);
  if (!scalar) return undefined;
  const native = nativeTypeOf(scalar);
  const type = native ?? parsedTypeOf(scalar);
  const guide = scalar.name === 'Int' ? { integer: true } : scalar.extensions?.jsonSchema;
  if (guide) property.schema = { ...property.schema, ...guide };
  const isNative = classes.every((each) => each === native);
  return { node: type ? nodeOfClass(type) : UNKNOWN, checks: scalarChecks(subject, scalar, isNative) };
}

function objectOf(subject: Subject, property: PropertyModel, { classes }: HeldType): Item {
  const { type } = subject.field;
  const polymorph = polymorphOf(type);
  if (polymorph) {
    const declared = polymorph.types.filter((each) =>
      classes.some(
        (held) => each === held || (held !== Object && held !== type && each.prototype instanceof held),
      ),
    );
    const types = declared.length > 0 ? declared : polymorph.types;
    if (types.length === 0) property.fill ??= unimplemented(type as Class);
    const node = types.length > 0 ? unionOf(types.map(nodeOfClass)) : UNKNOWN;
    return { node, checks: resolveTypeCheck(subject, polymorph), isObject: true, isBinding: true };
  }
  // Any other class is one that the schema's options map to a scalar.
  if (!isClass(type)) return { node: UNKNOWN, checks: [] };
  if (!graphqlTypeOf(type)) return { node: nodeOfClass(type), checks: [] };
  const isBinding = classes.every((each) => each === Object) && !property.conversion.convertsTo;
  return {
    node: nodeOfClass(type),
    checks: isOutput(subject.owner) ? [] : [inputObjectCheck(subject)],
    isObject: true,
    isBinding,
  };
}

/** As a source, the error gives way to an override or a rule. */
function unimplemented(type: Class): Gen<never> {
  return new Gen(() => {
    throw new FixtureError(
      'NO_METADATA',
      `no loaded object type implements the GraphQL interface ${nameOf(type)}.`,
      {
        fix: 'Import the module of a class that implements it.',
      },
    );
  });
}
