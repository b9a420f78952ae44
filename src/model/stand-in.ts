// Plans, templates and registrations are kept by class. A type that has no class of its own at run time (an
// interface, a union, a generic class with its arguments) gets a constructor that stands in for it.
import { FixtureError } from '../errors';
import { type Bag, type Class, isPlainObject, lineageOf } from '../support/values';
import { admits, type ClassNode, type Field, resolved, type TypeNode } from './type-tree';

const standIns = new WeakMap<TypeNode, Class>();
const nodes = new WeakMap<Class, TypeNode>();

/** The class that a type is known by: its own where it has one, and otherwise the same stand-in each time. */
export function classFor(type: TypeNode): Class {
  const node = resolved(type);
  if (node.kind === 'class' && !node.applied && !node.hasArguments && !node.extras) return node.type;
  if (node.kind === 'primitive' && !node.name && !node.pattern && !node.schema) return node.type;
  let standIn = standIns.get(node);
  if (!standIn) {
    standIn = node.kind === 'class' ? forApplied(node) : forPlain(node.kind === 'object' ? node.fields : []);
    Object.defineProperty(standIn, 'name', {
      value: node.name ?? (node.kind === 'object' ? 'Object' : node.kind),
    });
    standIns.set(node, standIn);
    nodes.set(standIn, node);
  }
  return standIn;
}

/** The type that a stand-in stands for; undefined for any other class. */
export function nodeBehind(type: Class): TypeNode | undefined {
  return nodes.get(type);
}

/** The generic class behind a stand-in for it, and any other class as it is. */
export function realClassOf(type: Class): Class {
  const node = nodes.get(type);
  return node?.kind === 'class' && !node.extras ? node.type : type;
}

/** A class or a stand-in, and all that it extends, nearest first. */
export function supertypesOf(type: Class): Class[] {
  const found = new Set([type]);
  for (const each of found) {
    const node = nodes.get(each);
    const named = node && 'bases' in node ? (node.bases ?? []).flatMap(classIfLoaded) : [];
    for (const base of node?.kind === 'object' ? named : [...lineageOf(each), ...named]) found.add(base);
  }
  return [...found];
}

/** The user can't have named a class that isn't loaded. */
function classIfLoaded(type: TypeNode): Class[] {
  try {
    return [classFor(type)];
  } catch (error) {
    if (error instanceof FixtureError) return [];
    throw error;
  }
}

function forApplied({ type, factory }: ClassNode): Class {
  function StandIn(...args: unknown[]): unknown {
    return factory ? factory(...args) : Reflect.construct(type, args);
  }
  StandIn.prototype = type.prototype as object;
  return StandIn as unknown as Class;
}

function forPlain(fields: readonly Field[]): Class {
  // `name: string | undefined` may be left without a value, but not without its key.
  const keys = fields.filter(
    ({ type, isOptional, key }) =>
      !isOptional && key === undefined && type.kind !== 'unknown' && admits(type, undefined),
  );
  function StandIn(): Bag {
    return keys.length === 0 ? {} : Object.fromEntries(keys.map(({ name }) => [name, undefined]));
  }
  // Nothing marks a plain object as being of an interface, so any is taken for one.
  return Object.defineProperty(StandIn, Symbol.hasInstance, { value: isPlainObject }) as unknown as Class;
}
