// The edges of what documentation says: Swagger, JSDoc and typia's tags. Nothing enforces these, so they have no
// invalid cases.
import { ARRAY_VALIDATORS } from '../constraints/arrays';
import { GREATEST, LEAST } from '../constraints/numbers';
import { narrowBySchema } from '../constraints/schema';
import { validators as LENGTH_VALIDATORS } from '../constraints/text/validators/lengths';
import type { Validator, Variant } from '../constraints/validator';
import type { Schema } from '../model/schema';
import type { PropertyPlan } from '../plan/property-plan';
import { unwrap } from '../plan/unwrap';

export function documentedSizes({ model, typing, collection }: PropertyPlan): Variant[] {
  if (!collection) return [];
  return given(model.schema, unwrap(typing.node).containers.at(0)?.schema).flatMap((schema) => [
    ...edgesAt(ARRAY_VALIDATORS.arrayMinSize, schema.minItems),
    ...edgesAt(ARRAY_VALIDATORS.arrayMaxSize, schema.maxItems),
  ]);
}

/** Of the value, or of an element where the property is a collection. */
export function documentedValues({ model, typing, item }: PropertyPlan): Variant[] {
  if (item.kind !== 'value' || item.values || typing.containers.length > 1) return [];
  const schemas = given(model.schema, unwrap(typing.node).item.schema);
  const edges = item.type === Number ? numberEdges : item.type === String ? textEdges : () => [];
  return schemas.flatMap(edges).map(({ label, narrow }) => ({
    label,
    narrow(domain) {
      for (const schema of schemas) narrowBySchema(domain, schema);
      narrow(domain);
    },
  }));
}

function numberEdges({ minimum, maximum, exclusiveMinimum, exclusiveMaximum }: Schema): Variant[] {
  return [
    ...(minimum !== undefined || typeof exclusiveMinimum === 'number' ? [LEAST] : []),
    ...(maximum !== undefined || typeof exclusiveMaximum === 'number' ? [GREATEST] : []),
  ];
}

function textEdges({ minLength, maxLength }: Schema): Variant[] {
  return [
    ...edgesAt(LENGTH_VALIDATORS.minLength, minLength),
    ...edgesAt(LENGTH_VALIDATORS.maxLength, maxLength),
  ];
}

function edgesAt(validator: Validator, bound: number | undefined): Variant[] {
  return bound === undefined ? [] : (validator.edges?.([bound]) ?? []);
}

function given(...schemas: (Schema | undefined)[]): Schema[] {
  return schemas.filter((schema) => schema !== undefined);
}
