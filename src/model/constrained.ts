// A decorator constrains a property, or each of its elements. A schema constrains any part of a type: a member of
// a union, a position in a tuple, the keys of a record.
import type { Class } from '../support/values';
import type { Check } from './check';
import type { Field, ReferenceNode, TypeNode } from './type-tree';

export interface Constraints {
  readonly checks: readonly Check[];
  /** The classes under which `register`, `customize` and type overrides reach it, the most specific first. */
  readonly knownAs: readonly Class[];
}

/** Puts constraints on the type that it refers to, which stays the same node wherever it is used. */
export interface ConstrainedNode extends ReferenceNode, Constraints {}

/** A field whose type says all about it, so that no other source is asked. */
export interface ExactField extends Field {
  /** Those of its checks that are run on the finished object. */
  readonly checks: readonly Check[];
  readonly whyUnset?: string;
}

export function isConstrained(node: TypeNode): node is ConstrainedNode {
  return 'knownAs' in node;
}

export function isExact(field: Field): field is ExactField {
  return 'checks' in field;
}

/** The constraints on a type itself, also where it may be `null` or `undefined`. It loads nothing that has none. */
export function constraintsOn(node: TypeNode): ConstrainedNode | undefined {
  if (isConstrained(node)) return node;
  if (node.kind !== 'union') return undefined;
  const present = node.members.filter((member) => member.kind !== 'literal' || member.value != null);
  return present.length === 1 ? constraintsOn(present[0]) : undefined;
}
