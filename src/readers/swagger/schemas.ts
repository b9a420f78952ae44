// Takes Swagger's schemas apart and puts them together, in the forms that OpenAPI and Nest allow.
import { type Bag, type Class, enumValues, isClass, isObject } from '../../support/values';
import { unwrap } from './metadata';

/** What Nest takes as said of an array itself. The other words beside `isArray` are about its elements. */
const OF_THE_ARRAY = ['isArray', 'items', 'minItems', 'maxItems', 'uniqueItems', 'nullable'];
const LOWER_BOUNDS = ['minimum', 'minLength', 'minItems', 'minProperties'];
const UPPER_BOUNDS = ['maximum', 'maxLength', 'maxItems', 'maxProperties'];

export function without(schema: Bag, keys: readonly string[]): Bag {
  return Object.fromEntries(Object.entries(schema).filter(([key]) => !keys.includes(key)));
}

export function schemasIn(list: unknown): Bag[] {
  return Array.isArray(list) ? list.filter(isObject) : [];
}

/** The schema of an array's elements. Undefined for what is no array. */
export function elementOf(schema: Bag): Bag | undefined {
  const type = unwrap(schema.type);
  // A bare `Array` is a copy of design:type, and beside alternatives Nest leaves it to them.
  const isBare = type === 'array' || (type === Array && !schema.oneOf && !schema.anyOf);
  if (!isBare && !schema.isArray && !isObject(schema.items) && !isTypeList(type)) return undefined;
  const rest = without(schema, [...OF_THE_ARRAY, 'type']);
  if (isObject(schema.items)) return both(rest, schema.items);
  // From version 12 on, the decorator stores `[[Item]]` with its outer list as `isArray`.
  if (schema.isArray && isTypeList(schema.type)) return { ...rest, type };
  return { ...rest, type: isTypeList(type) ? type[0] : isBare || type === Array ? undefined : type };
}

/** Nest's `[Item]`, as against OpenAPI's `['string', 'null']`. */
function isTypeList(type: unknown): type is unknown[] {
  return Array.isArray(type) && type.length <= 1;
}

/** The schemas of which a value meets one, each with what is said beside it. Undefined where there is no choice. */
export function alternativesOf(schema: Bag): Bag[] | undefined {
  const { oneOf, anyOf, type } = schema;
  const listed = schemasIn(oneOf ?? anyOf);
  if (listed.length === 0)
    return Array.isArray(type) ? type.map((each: unknown) => ({ ...schema, type: each })) : undefined;
  const beside = without(schema, [oneOf ? 'oneOf' : 'anyOf', 'discriminator', 'nullable']);
  // The property is declared as an array, so alternatives that are arrays describe it and not its elements.
  if (type === Array) {
    const array = listed.find(elementOf);
    return [array ? both(beside, array) : { ...schema, type: 'array', nullable: false }];
  }
  return listed.map((each) => both(oneOf ? withoutRivals(beside, each, listed) : beside, each));
}

/** `oneOf: [{ required: ['a'] }, { required: ['b'] }]` refuses an object that has both. */
function withoutRivals(beside: Bag, chosen: Bag, all: readonly Bag[]): Bag {
  if (!isObject(beside.properties)) return beside;
  const own = [...requiredBy(beside), ...requiredBy(chosen)];
  const rivals = all.flatMap(requiredBy).filter((name) => !own.includes(name));
  return { ...beside, properties: without(beside.properties, rivals) };
}

export function requiredBy({ required }: Bag): string[] {
  return Array.isArray(required) ? (required as string[]) : [];
}

/** What two schemas demand together. Where both can't hold, as with two types, the second stands. */
export function both(first: Bag, second: Bag): Bag {
  const merged = { ...first, ...second };
  const combine = <T>(key: string, how: (a: T, b: T) => unknown): void => {
    if (first[key] !== undefined && second[key] !== undefined)
      merged[key] = how(first[key] as T, second[key] as T);
  };
  for (const key of LOWER_BOUNDS) combine<number>(key, Math.max);
  for (const key of UPPER_BOUNDS) combine<number>(key, Math.min);
  combine<Bag>('items', both);
  combine('allOf', (a, b) => [...schemasIn(a), ...schemasIn(b)]);
  combine('type', (a, b) => (a === 'integer' && (b === 'number' || b === Number) ? a : b));
  combine('enum', (a, b) => valuesIn(b).filter((value) => valuesIn(a).includes(value)));
  combine<Record<string, Bag>>('properties', (a, b) => {
    const shared = Object.keys(a).filter((name) => Object.hasOwn(b, name));
    return { ...a, ...b, ...Object.fromEntries(shared.map((name) => [name, both(a[name], b[name])])) };
  });
  if (Array.isArray(first.required)) merged.required = [...requiredBy(first), ...requiredBy(second)];
  return merged;
}

export function valuesIn(listed: unknown): unknown[] {
  const values = unwrap(listed);
  return isObject(values) ? enumValues(values) : [];
}

const BUILT_IN: readonly unknown[] = [Object, Array, String, Number, Boolean, BigInt, Date];

/** Whether a `type` is a class with a schema of its own. */
export function isModel(type: unknown): type is Class {
  return isClass(type) && !BUILT_IN.includes(type);
}
