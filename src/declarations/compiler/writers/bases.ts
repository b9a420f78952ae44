// Finds the types whose customizations an object type inherits.
import { aliasOf, declarationsOf, membersOf, type Program, targetOf, type Type } from '../api';
import { compareTexts, placeOf } from '../syntax';

/** What an interface extends directly, or the members of an intersection that have a name. */
export function namedBasesOf(program: Program, type: Type): Type[] {
  const { checker, ObjectFlags, TypeFlags } = program;
  const isNamed = (each: Type): boolean =>
    aliasOf(each) !== undefined ||
    Boolean((each.objectFlags ?? 0) & (ObjectFlags.ClassOrInterface | ObjectFlags.Reference));
  if (type.flags & TypeFlags.Intersection) return inStableOrder(membersOf(type).filter(isNamed));
  const declared = (type.objectFlags ?? 0) & ObjectFlags.Reference ? targetOf(type) : type;
  return (declared.objectFlags ?? 0) & ObjectFlags.Interface
    ? inStableOrder(checker.getBaseTypes(declared).filter(isNamed))
    : [];
}

/** By name and place. The order of the checker may depend on what else it has read. */
export function inStableOrder(types: readonly Type[]): Type[] {
  const keyOf = (type: Type): string => {
    const symbol = aliasOf(type) ?? type.getSymbol();
    return `${symbol?.name ?? ''} ${declarationsOf(symbol).map(placeOf).sort().at(0) ?? ''}`;
  };
  return types.toSorted((a, b) => compareTexts(keyOf(a), keyOf(b)));
}
