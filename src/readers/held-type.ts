// What the compiler says that a property holds. A reader needs that where its library takes a value in several
// forms, as Mongoose takes an id as an ObjectId or as text.
import { FixtureError } from '../errors';
import type { ClassModel } from '../model/class-model';
import { type ClassNode, nodeOfClass, type TypeNode } from '../model/type-tree';
import { type Class, isClass } from '../support/values';
import { declarations } from './declarations';

/** A type without its structure. All the lists are empty where nothing is known. */
export interface HeldType {
  /** The kinds of collection and promise in it, outermost first. */
  readonly wrappers: TypeNode['kind'][];
  /** The constructors of the values inside those. `Object` stands for an interface. */
  readonly classes: Class[];
  /** The nodes of those that are instances, which know their type arguments too. */
  readonly nodes: ClassNode[];
  readonly literals: unknown[];
  /** Whether it is from the class's source. */
  readonly isDeclared: boolean;
}

/** From the class's source where that is known, and otherwise from `design:type`. */
export function heldType({ node, type, prototype }: ClassModel, name: string): HeldType {
  const declaration = (node?.kind === 'class' && node.applied) || declarations.reader?.declarationOf(type);
  const declared = declaration?.fields.find((field) => field.name === name)?.type;
  const emitted: unknown = Reflect.getMetadata('design:type', prototype, name);
  const held: HeldType = {
    wrappers: [],
    classes: [],
    nodes: [],
    literals: [],
    isDeclared: declared !== undefined,
  };
  const root = declared ?? (isClass(emitted) ? nodeOfClass(emitted) : undefined);
  const nodes = new Set(root ? [root] : []);
  for (const each of nodes) for (const inner of collect(each, held)) nodes.add(inner);
  return held;
}

/** Notes what one node says, and gives the nodes inside it. */
function collect(node: TypeNode, held: HeldType): readonly TypeNode[] {
  if (node.kind === 'union') return node.members;
  if (node.kind === 'reference') return targetOf(node.resolve);
  if ('element' in node || node.kind === 'tuple') {
    held.wrappers.push(node.kind);
    return node.kind === 'tuple' ? node.elements : [node.element];
  }
  if (node.kind === 'literal' && node.value != null) {
    held.literals.push(node.value);
    held.classes.push(node.value.constructor as Class);
  }
  if (node.kind === 'object') held.classes.push(Object);
  if (node.kind === 'class') held.nodes.push(node);
  if ('type' in node && node.type !== Object && node.type !== Function) held.classes.push(node.type);
  return [];
}

function targetOf(resolve: () => TypeNode): TypeNode[] {
  try {
    return [resolve()];
  } catch (error) {
    // The planner meets the same error, and reports it with its path.
    if (error instanceof FixtureError) return [];
    throw error;
  }
}
