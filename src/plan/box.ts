// The search mends the properties of an object. Where a value that is no property has a custom check, as an element
// or a member of a union may, it is made as the only property of an object of its own: a box.
import type { Check } from '../model/check';
import { constraintsOn, type ExactField } from '../model/constrained';
import { classFor } from '../model/stand-in';
import type { TypeNode } from '../model/type-tree';
import type { Class } from '../support/values';

export interface Box {
  readonly type: Class;
  readonly name: string;
}

const boxes = new WeakSet<Class>();

/** @param name That of the property around the value, which may suggest a plausible one. */
export function boxFor(node: TypeNode, checks: readonly Check[], name = 'value'): Box {
  const field: ExactField = {
    name,
    type: node,
    isOptional: false,
    label: 'schema',
    schema: constraintsOn(node)?.schema,
    checks,
  };
  const type = classFor({ kind: 'object', fields: [field] });
  boxes.add(type);
  return { type, name };
}

export function isBox(type: Class): boolean {
  return boxes.has(type);
}
