// Writes an input type's payload as GraphQL variables.
import { FixtureError, within } from '../../errors';
import type { Sender, Transport } from '../../model/class-model';
import { type Bag, type Class, isObject, isPlainObject } from '../../support/values';
import { nameOf, show } from '../../support/words';
import type { GraphqlField } from './classes';
import { Coercion } from './coercion';
import { type InputType, inputTypes, isTransformed, keyOf, keysBesideFields, refuses } from './input-fields';
import { membersOf, parsed, scalarOf, serialized, variableFor } from './scalars';

/** The fields are looked up once for each reading of the root class. */
export function variablesOf(root: Class): Transport {
  const inputTypeOf = inputTypes();
  const rootType = (): InputType => inputTypeOf(root) as InputType;

  function send(input: InputType, json: Bag, object: Bag, sender: Sender): Bag {
    const model = sender.modelOf(input.type);
    const variables: Bag = {};
    for (const field of input.fields) {
      const { name, schemaName, depth } = field;
      const inner = inputTypeOf(field.type);
      const isUsers = sender.isSetByUser(object, name);
      const leaf = { field, isUsers, hasTransform: isTransformed(model.properties.get(name)) };
      const write = (item: unknown, value: unknown): unknown =>
        inner && isPlainObject(item)
          ? send(inner, item, isObject(value) ? value : {}, sender)
          : leafVariable(leaf, item, value);
      try {
        const given = json[keyOf(model, name)];
        if (given == null && refuses(input, field, given) && !isUsers) throw notSent(input, field);
        if (given !== undefined) variables[schemaName] = mapItems(given, object[name], depth, write);
      } catch (error) {
        throw within(`.${name}`, error);
      }
    }
    for (const key of keysBesideFields(input, model, object)) if (key in json) variables[key] = json[key];
    return variables;
  }

  return {
    send: (json, object, sender) => send(rootType(), json, object, sender),
    revive: (json, modelOf) => new Coercion(inputTypeOf, modelOf).ofObject(rootType(), json),
    refuses(name, nothing) {
      const input = rootType();
      const field = input.fields.find((each) => each.name === name);
      // The one field of a one-of input can't be spared either.
      return field !== undefined && (input.isOneOf || refuses(input, field, nothing));
    },
  };
}

function notSent({ type }: InputType, { name }: GraphqlField): FixtureError {
  return new FixtureError('UNSATISFIABLE', 'its GraphQL field is non-null, but it has no value to send.', {
    fix: `Make the field nullable, or give it a value:\n  fixture.customize(${nameOf(type)}, (b) => b.with('${name}', ...))`,
  });
}

/** Converts each item of a JSON value, given the item of the object that it was written from. */
function mapItems(
  json: unknown,
  value: unknown,
  depth: number,
  convert: (item: unknown, value: unknown) => unknown,
): unknown {
  if (json === null) return null;
  if (depth === 0 || !Array.isArray(json)) return convert(json, value);
  return json.map((each: unknown, index) =>
    mapItems(each, Array.isArray(value) ? value[index] : undefined, depth - 1, convert),
  );
}

interface Leaf {
  readonly field: GraphqlField;
  readonly hasTransform: boolean;
  /** Set for the user's own value, and an invalid case's. */
  readonly isUsers: boolean;
}

function leafVariable(
  { field: { type }, hasTransform, isUsers }: Leaf,
  json: unknown,
  value: unknown,
): unknown {
  const scalar = scalarOf(type);
  if (!scalar) return membersOf(type)?.find(([, member]) => member === json)?.[0] ?? json;
  const variable = variableFor(scalar, hasTransform ? json : value, json);
  if (variable !== undefined) return variable;
  if (isUsers && !hasTransform) return json;
  // No check has held a transformed value to the scalar. Text is what most transforms decode.
  const text = Array.isArray(json) ? json.join() : isObject(json) ? undefined : serialized(scalar, json);
  if (hasTransform && text !== undefined && parsed(scalar, text) !== undefined) return text;
  throw new FixtureError(
    'UNSATISFIABLE',
    `its ${hasTransform ? 'transform takes' : 'validators take'} ${show(json)}, but the GraphQL scalar ${scalar.name} doesn't.`,
    {
      fix: 'Set the variable in the payload yourself, and leave the property out with .without(path).',
    },
  );
}
