// The types that a custom validator names, for a property whose type nothing else tells.
import type { Check } from '../../model/check';
import type { Description } from '../../model/description';
import { arrayOf, nodeOfClass, type TypeNode, UNKNOWN } from '../../model/type-tree';
import { type Class, isClass, isPlainObject } from '../../support/values';
import type { KnownClasses } from '../reader';

const SCALARS: readonly Class[] = [String, Number, Boolean, Date];

/**
 * The classes among a validator's arguments, as in `[String, [Item]]`, and then those that its message or its name has.
 * @param owner The class whose property it is on.
 */
export function typesNamedBy(check: Check, owner: Class, known: KnownClasses): Description[] {
  // "User not found" names a class too, but not the value's.
  const demand = /\b(must|should) be\b.*/.exec(check.message())?.[0] ?? '';
  const named = [...`${demand} ${/^is(\w+)/i.exec(check.name)?.[1] ?? ''}`.matchAll(/\b([A-Z]\w+)(\[\])?/g)];
  const classes = named.length > 0 ? [...SCALARS, ...known.knownClasses()] : [];
  const inWords = named.flatMap(([, name, brackets]) =>
    classes
      .filter((type) => type.name === name && (!areKin(type, owner) || takesInstance(check, type)))
      .map((type) => arrayOf(nodeOfClass(type), brackets ? 1 : 0)),
  );
  const types = [...inArguments(check.args, 0), ...inWords];
  const recordOf = (element: TypeNode): TypeNode => ({ kind: 'record', key: UNKNOWN, element });
  // Such a validator finds nothing wrong with a number or a date, since they have no entries.
  const isScalar = (node: TypeNode): boolean => 'type' in node && SCALARS.includes(node.type);
  const all = judgesEntries(check)
    ? [...types.map((node) => (isScalar(node) ? recordOf(node) : node)), recordOf(UNKNOWN)]
    : types;
  return all.map((type) => ({ source: 'customValidator', label: `the validator "${check.name}"`, type }));
}

function inArguments(value: unknown, depth: number): TypeNode[] {
  if (isClass(value)) return [arrayOf(nodeOfClass(value), depth - 2)];
  const children: unknown[] = Array.isArray(value) ? value : isPlainObject(value) ? Object.values(value) : [];
  return depth > 3 ? [] : children.flatMap((child) => inArguments(child, depth + 1));
}

function areKin(a: Class, b: Class): boolean {
  return a === b || a.prototype instanceof b || b.prototype instanceof a;
}

/** `isGrid` on the cells of a `Grid` is more likely named after its class than asking for another of it. */
function takesInstance(check: Check, type: Class): boolean {
  const instance = Object.create(type.prototype as object) as object;
  const takes = (value: object): boolean => check.test(value, {}) === true;
  return [instance, [instance]].some(takes) && ![{}, [{}]].some(takes);
}

/** Whether it looks at the values of an object under any key, as a validator of a record does. */
function judgesEntries(check: Check): boolean {
  return check.test({}, {}) === true && check.test({ any: Symbol('any') }, {}) !== true;
}
