// Which of an input type's properties travel as variables, and under which key class-transformer looks for each.
import type { ClassModel } from '../../model/class-model';
import type { PropertyModel } from '../../model/property-model';
import { type Bag, type Class, isClass } from '../../support/values';
import { initialValuesOf } from '../initial-values';
import { type GraphqlField, isNullable } from './classes';
import { scalarOf } from './scalars';
import { graphqlTypeOf } from './types';

export interface InputType {
  readonly type: Class;
  readonly fields: readonly GraphqlField[];
  readonly isNest: boolean;
  readonly isOneOf: boolean;
  /** What its initialisers give. */
  readonly initial: Bag;
}

/** Undefined for a scalar, an enum, or a class that GraphQL doesn't know. */
export type InputTypeOf = (type: unknown) => InputType | undefined;

/** Gives a function that looks each class up once. */
export function inputTypes(): InputTypeOf {
  const known = new Map<Class, InputType | undefined>();
  return (type) => {
    if (!isClass(type) || scalarOf(type)) return undefined;
    if (!known.has(type)) known.set(type, inputTypeOf(type));
    return known.get(type);
  };
}

function inputTypeOf(type: Class): InputType | undefined {
  const { fields, isNest = false, isOneOf = false } = graphqlTypeOf(type) ?? {};
  return fields && { type, fields, isNest, isOneOf, initial: initialValuesOf(type) };
}

/** Whether GraphQL refuses a request that has `null`, or nothing, for a field. */
export function refuses({ initial }: InputType, field: GraphqlField, nothing: null | undefined): boolean {
  const hasDefault = field.defaultValue !== undefined || initial[field.name] !== undefined;
  return !isNullable(field) && (nothing === null || !hasDefault);
}

export function keyOf({ properties }: ClassModel, name: string): string {
  return properties.get(name)?.conversion.exposed?.name ?? name;
}

export function isTransformed(property: PropertyModel | undefined): boolean {
  return property?.conversion.transforms.some(({ inbound }) => inbound) === true;
}

/**
 * The keys that are sent although they are no fields. GraphQL refuses any such key, but a validator that can't do
 * without one shows that the class is used elsewhere too.
 */
export function keysBesideFields({ fields, initial }: InputType, model: ClassModel, object: Bag): string[] {
  return [...model.properties.values()]
    .filter(({ name }) => !fields.some((field) => field.name === name) && initial[name] === undefined)
    .filter(
      ({ validation: { optional, conditions, checks } }) =>
        !optional &&
        conditions.every((condition) => condition(object, undefined)) &&
        checks.some((check) => !check.library && !check.test(undefined, object)),
    )
    .map(({ name }) => keyOf(model, name));
}
