// Writes an input type's payload as GraphQL variables.
import { FixtureError, within } from '../../errors';
import type { ClassModel, Transport } from '../../model/class-model';
import { type Bag, type Class, isClass, isObject, isPlainObject } from '../../support/values';
import { show } from '../../support/words';
import { membersOf, nativeTypeOf, parsed, scalarOf, serialized, variableFor } from './scalars';
import type { GraphqlField } from './classes';
import { graphqlTypeOf } from './types';

type ModelOf = (type: Class) => ClassModel;

/** The fields are looked up once for each reading of the root class. */
export function variablesOf(root: Class): Transport {
  const known = new Map<Class, readonly GraphqlField[] | undefined>();
  const fieldsOf = (type: unknown): readonly GraphqlField[] | undefined => {
    if (!isClass(type) || scalarOf(type)) return undefined;
    if (!known.has(type)) known.set(type, graphqlTypeOf(type)?.fields);
    return known.get(type);
  };

  function send(type: Class, json: Bag, object: Bag, modelOf: ModelOf): Bag {
    const { properties } = modelOf(type);
    const variables: Bag = {};
    const keyOf = (name: string): string => properties.get(name)?.conversion.exposed?.name ?? name;
    for (const field of fieldsOf(type) ?? []) {
      const { name, schemaName, depth } = field;
      const isTransformed =
        properties.get(name)?.conversion.transforms.some(({ inbound }) => inbound) === true;
      const write = (item: unknown, value: unknown): unknown =>
        fieldsOf(field.type) && isPlainObject(item)
          ? send(field.type as Class, item, isObject(value) ? value : {}, modelOf)
          : leafVariable(field, item, value, isTransformed);
      try {
        const given = json[keyOf(name)];
        if (given !== undefined) variables[schemaName] = mapItems(given, object[name], depth, write);
      } catch (error) {
        throw within(`.${name}`, error);
      }
    }
    // GraphQL refuses any other key. One that a validator demands shows that the class is used elsewhere too.
    for (const { name, validation } of properties.values()) {
      const isField = fieldsOf(type)?.some((field) => field.name === name);
      const isDemanded =
        !validation.optional &&
        validation.checks.some((check) => !check.library && !check.test(undefined, object));
      if (!isField && isDemanded && keyOf(name) in json) variables[keyOf(name)] = json[keyOf(name)];
    }
    return variables;
  }

  function revive(type: unknown, json: unknown): unknown {
    const scalar = scalarOf(type);
    if (scalar) {
      // A custom scalar may spell its values otherwise than JSON does, as with a date that has no time.
      const asDate = typeof json === 'string' && !nativeTypeOf(scalar) ? new Date(json) : undefined;
      return (
        parsed(scalar, json) ??
        (asDate && asDate.toJSON() === json ? parsed(scalar, serialized(scalar, asDate)) : undefined) ??
        json
      );
    }
    const fields = fieldsOf(type);
    if (!fields || !isPlainObject(json)) return json;
    const revived = fields
      .filter(({ name }) => json[name] != null)
      .map(({ name, type: inner, depth }) => [
        name,
        mapItems(json[name], undefined, depth, (item) => revive(inner, item)),
      ]);
    return { ...json, ...(Object.fromEntries(revived) as Bag) };
  }

  return {
    send: (json, object, modelOf) => send(root, json, object, modelOf),
    revive: (json) => revive(root, json) as Bag,
  };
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

/** What no variable can stand for is the user's own value, or an invalid case's, and goes out as it is. */
function leafVariable(
  { type }: GraphqlField,
  json: unknown,
  value: unknown,
  isTransformed: boolean,
): unknown {
  const scalar = scalarOf(type);
  if (!scalar) return membersOf(type)?.find(([, member]) => member === json)?.[0] ?? json;
  const variable = variableFor(scalar, isTransformed ? json : value, json);
  if (variable !== undefined || !isTransformed) return variable ?? json;
  // No check has held a transformed value to the scalar. Text is what most transforms decode.
  const text = Array.isArray(json) ? json.join() : isObject(json) ? undefined : serialized(scalar, json);
  if (text !== undefined && parsed(scalar, text) !== undefined) return text;
  throw new FixtureError(
    'UNSATISFIABLE',
    `its transform takes ${show(json)}, but the GraphQL scalar ${scalar.name} doesn't.`,
    {
      fix: 'Set the variable in the payload yourself, and leave the property out with .without(path).',
    },
  );
}
