// A field's rules as checks. An object type's are those of a response, and an input type's those of variables.
import type { Check } from '../../model/check';
import { resolvedValue } from '../../support/promises';
import { type Class, classOf, isObject, isThenable } from '../../support/values';
import { checkMakerFor } from '../other-checks';
import { nativeTypeOf, type Scalar, serialized, variableFor } from './scalars';
import { type GraphqlClass, type GraphqlField, LIBRARY } from './classes';
import { graphqlTypeOf, type Polymorph } from './types';

type Draft = Pick<Check, 'name'> & Partial<Check>;

/** The field that checks are made for. */
export interface Subject {
  readonly field: GraphqlField;
  readonly owner: GraphqlClass;
  /** Whether the property holds its items directly or in one array, so that the solver reaches them. */
  readonly isFlat: boolean;
}

const INT_LIMIT = 2 ** 31;

const checkOf = checkMakerFor(LIBRARY);

export const isOutput = ({ isInput, objectName }: GraphqlClass): boolean =>
  !isInput || objectName !== undefined;

const isList = (value: unknown): value is Iterable<unknown> =>
  isObject(value) && Symbol.iterator in value && !(value instanceof Uint8Array);

/** The items that can be seen without waiting, and without making an ORM's collection load. */
function itemsIn(given: unknown, depth: number): unknown[] {
  const value = resolvedValue(given);
  if (isThenable(value)) return [];
  if (depth === 0 || !isList(value)) return [value];
  return Array.isArray(value) || value instanceof Set
    ? [...value].flatMap((each) => itemsIn(each, depth - 1))
    : [];
}

function onItems({ field, isFlat }: Subject, draft: Draft, passes: (item: unknown) => boolean): Check {
  const each = isFlat && field.depth > 0;
  return checkOf({
    ...draft,
    each,
    solvedAs: isFlat ? draft.solvedAs : undefined,
    test: (value) => itemsIn(value, each ? 0 : field.depth).every((item) => item == null || passes(item)),
  });
}

/** @param mayBeMissing Set where a default takes its place, or a cycle of objects has to be cut. */
export function nonNullCheck(mayBeMissing: boolean, isTolerated: boolean): Check {
  return checkOf({
    name: 'nonNull',
    solvedAs: 'isDefined',
    isTolerated,
    test: (value) => value !== null && (mayBeMissing || value !== undefined),
  });
}

export function listChecks({ field, owner, isFlat }: Subject): Check[] {
  if (field.depth === 0 || !isFlat) return [];
  const hasNoNull = (value: unknown): boolean => !Array.isArray(value) || value.every((each) => each != null);
  const takesNull = field.nullable === 'items' || field.nullable === 'itemsAndList';
  return [
    // A single variable is put into a list by GraphQL itself.
    checkOf({
      name: 'list',
      solvedAs: 'isArray',
      isTolerated: !isOutput(owner),
      test: (value) => value == null || isList(value),
    }),
    ...(takesNull
      ? []
      : [checkOf({ name: 'nonNullItems', solvedAs: 'arrayNotContains', args: [[null]], test: hasNoNull })]),
  ];
}

/** @param isNative Whether the property is declared as what the scalar holds, or as nothing in particular. */
export function scalarChecks(subject: Subject, scalar: Scalar, isNative: boolean): Check[] {
  const { owner } = subject;
  const { name } = scalar;
  const passes = (item: unknown): boolean =>
    (!isOutput(owner) || serialized(scalar, item) !== undefined) &&
    (!owner.isInput || variableFor(scalar, item) !== undefined);
  const native = nativeTypeOf(scalar);
  const title = `the GraphQL scalar "${name}"`;
  if (!native) return [onItems(subject, { name, title }, passes)];
  const advice = `Declare it as a ${native === Date ? 'Date' : native.name.toLowerCase()}, or name another scalar in @Field.`;
  if (!isNative) return [onItems(subject, { name, title, advice }, passes)];
  // Nest's scalar makes an invalid date of whatever it is sent, without a word.
  const isTolerated = native === Date && owner.isInput && (owner.isNest === true || !isOutput(owner));
  if (name !== 'Int') return [onItems(subject, { name, solvedAs: 'isConvertible', isTolerated }, passes)];
  const isWhole = (item: unknown): boolean => Number.isInteger(item);
  return [
    onItems(subject, { name, solvedAs: 'isInt' }, (item) => isWhole(item) || passes(item)),
    onItems(
      subject,
      { name: 'minInt', solvedAs: 'min', args: [-INT_LIMIT] },
      (item) => !isWhole(item) || (item as number) >= -INT_LIMIT,
    ),
    onItems(
      subject,
      { name: 'maxInt', solvedAs: 'max', args: [INT_LIMIT - 1] },
      (item) => !isWhole(item) || (item as number) < INT_LIMIT,
    ),
  ];
}

export function enumCheck(subject: Subject, members: readonly [string, unknown][]): Check {
  const values = members.map(([, value]) => value);
  // A variable is a member's name, so that is no fault in an input.
  const accepted = isOutput(subject.owner) ? values : members.flat();
  return onItems(subject, { name: 'enum', solvedAs: 'isIn', args: [values] }, (item) =>
    accepted.includes(item),
  );
}

export function inputObjectCheck(subject: Subject): Check {
  return onItems(subject, { name: 'inputObject', solvedAs: 'isConvertible' }, isObject);
}

/** The user's `resolveType` often looks at a value's fields, and must take each object for what it is. */
export function resolveTypeCheck(subject: Subject, { types, resolveType }: Polymorph): Check[] {
  if (!resolveType) return [];
  const names = new Map(types.map((type) => [type, graphqlTypeOf(type)?.objectName]));
  const passes = (item: unknown): boolean => {
    const type = classOf(item) as Class;
    if (!names.has(type)) return true;
    try {
      const told = resolveType(item);
      if (isThenable(told)) told.then(undefined, () => undefined);
      return isThenable(told) || told === type || told === names.get(type);
    } catch {
      // It may need the request's context.
      return resolveType.length > 1;
    }
  };
  return [onItems(subject, { name: 'resolveType', title: 'its resolveType function' }, passes)];
}

/** An input type with `isOneOf` has exactly one of its fields: this one, unless it has another. */
export function oneOfCheck({ fields }: GraphqlClass, own: string): Check {
  return checkOf({
    name: 'oneOf',
    title: "GraphQL's rule that a one-of input has exactly one field",
    test: (value, object) =>
      (value == null) === fields.some(({ name }) => name !== own && Reflect.get(object, name) != null),
  });
}
