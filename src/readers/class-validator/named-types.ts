import type { Check } from '../../model/check';
import type { Description } from '../../model/description';
import { arrayOf, nodeOfClass } from '../../model/type-tree';
import { type Class, isClass, isPlainObject } from '../../support/values';
import type { KnownClasses } from '../reader';

const SCALARS: readonly Class[] = [String, Number, Boolean, Date];

/** The classes among a validator's arguments, as in `[String, [Item]]`, and then those that its message names. */
export function typesNamedBy(check: Check, known: KnownClasses): Description[] {
  const describe = (type: Class, arrays: number): Description => ({
    source: 'customValidator',
    label: `the validator "${check.name}"`,
    type: arrayOf(nodeOfClass(type), arrays),
  });
  const inArguments = (value: unknown, depth: number): Description[] => {
    if (isClass(value)) return [describe(value, depth - 2)];
    const children: unknown[] = Array.isArray(value)
      ? value
      : isPlainObject(value)
        ? Object.values(value)
        : [];
    return depth > 3 ? [] : children.flatMap((child) => inArguments(child, depth + 1));
  };
  // "User not found" names a class too, but not the value's.
  const demand = /\b(must|should) be\b.*/.exec(check.message())?.[0] ?? '';
  const named = [...`${demand} ${/^is(\w+)/i.exec(check.name)?.[1] ?? ''}`.matchAll(/\b([A-Z]\w+)(\[\])?/g)];
  const classes = named.length > 0 ? [...SCALARS, ...known.knownClasses()] : [];
  const inMessage = named.flatMap(([, name, brackets]) =>
    classes.filter((type) => type.name === name).map((type) => describe(type, brackets ? 1 : 0)),
  );
  return [...inArguments(check.args, 0), ...inMessage];
}
