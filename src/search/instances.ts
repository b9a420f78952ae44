// Tells the types whose values are plain data, which a trial may make without running any code of the user's.
import { kindOfType } from '../constraints/builtins';
import { isRecoverable } from '../engine/failures';
import type { TypeNode } from '../model/type-tree';

/** Whether its values may hold an object of a class that is not built in, at any depth. */
export function holdsInstances(type: TypeNode): boolean {
  const nodes = new Set([type]);
  try {
    for (const node of nodes) {
      if (node.kind === 'class' && node.type !== Object && kindOfType(node.type) === 'object') return true;
      for (const part of partsOf(node)) nodes.add(part);
    }
    return false;
  } catch (error) {
    // A reference to a class that can't be loaded.
    if (isRecoverable(error)) return true;
    throw error;
  }
}

function partsOf(node: TypeNode): readonly TypeNode[] {
  if (node.kind === 'reference') return [node.resolve()];
  if (node.kind === 'union') return node.members;
  if (node.kind === 'tuple') return node.elements;
  if (node.kind === 'object') return node.fields.map((field) => field.type);
  return 'element' in node ? [node.element] : [];
}
