// Validators speak of a value and of each element, so the planner looks at a type in two parts: the promise and
// the collections around it, and the item inside them.
import { kindOfValue, TYPE_OF_KIND } from '../constraints/builtins';
import { classFor } from '../model/stand-in';
import {
  type KeyedNode,
  listedAt,
  type ListNode,
  type ReferenceNode,
  resolved,
  type TupleNode,
  type TypeNode,
  unionOf,
} from '../model/type-tree';
import type { Class } from '../support/values';

export type Resolved = Exclude<TypeNode, ReferenceNode>;
export type Container = ListNode | TupleNode | KeyedNode;

export interface Unwrapped {
  readonly isPromise: boolean;
  /** Outermost first. A record is an item, since no validator looks at its values. */
  readonly containers: readonly Container[];
  readonly item: Resolved;
}

export function unwrap(type: TypeNode): Unwrapped {
  let item = present(type);
  const isPromise = item.kind === 'promise';
  if (item.kind === 'promise') item = present(item.element);
  const containers: Container[] = [];
  // A recursive type, such as an array of itself, ends where a container comes round again.
  while (isContainer(item) && !containers.includes(item) && containers.at(-1)?.kind !== 'tuple') {
    containers.push(item);
    item = present(item.kind === 'tuple' ? unionOf(item.elements) : item.element);
  }
  return { isPromise, containers, item };
}

export function isContainer(node: TypeNode): node is Container {
  return node.kind === 'array' || node.kind === 'set' || node.kind === 'map' || node.kind === 'tuple';
}

const isNothing = (node: TypeNode): boolean => node.kind === 'literal' && node.value == null;

/** A type without `null` and `undefined`, unless they are all that it has. */
export function present(type: TypeNode): Resolved {
  const node = resolved(type);
  if (node.kind !== 'union') return node;
  const others = node.members.filter((member) => !isNothing(member));
  if (others.length === 0 || others.length === node.members.length) return node;
  return others.length === 1 ? present(others[0]) : { kind: 'union', members: others, schema: node.schema };
}

/** The members of a union, with those of inner unions and without `null` and `undefined`; any other type alone. */
export function membersOf(type: TypeNode): Resolved[] {
  const flat = (each: TypeNode): Resolved[] => {
    const node = resolved(each);
    return node.kind === 'union' ? node.members.flatMap(flat) : [node];
  };
  const all = [...new Set(flat(type))];
  return all.every(isNothing) ? all : all.filter((member) => !isNothing(member));
}

/** What a type with one container among its members holds at an index; undefined for any other type. */
export function elementOf(type: TypeNode, index: number): TypeNode | undefined {
  const [node, ...others] = membersOf(type);
  if (!node || others.length > 0) return undefined;
  if (node.kind === 'tuple')
    return listedAt(node.elements, node.rest, index, Math.max(index + 1, node.elements.length));
  return 'element' in node ? node.element : undefined;
}

/** The values of a literal, or of a union of literals alone. */
export function valuesOf(type: TypeNode): unknown[] | undefined {
  const members = membersOf(type);
  const values = members.flatMap((member) => (member.kind === 'literal' ? [member.value] : []));
  return values.length > 0 && values.length === members.length ? values : undefined;
}

export function classOfValues(values: readonly unknown[] = []): Class | undefined {
  const value = values.find((each) => each != null);
  return value === undefined ? undefined : TYPE_OF_KIND[kindOfValue(value)];
}

const BUILT_IN = {
  array: Array,
  tuple: Array,
  set: Set,
  map: Map,
  record: Object,
  promise: Promise,
  function: Function,
};

/** The constructor of a type's values, or the stand-in of a type that has none. Undefined for an unknown one. */
export function classOfNode(node: Resolved): Class | undefined {
  switch (node.kind) {
    case 'unknown':
      return undefined;
    case 'primitive':
      return node.type;
    case 'literal':
    case 'union': {
      const values = valuesOf(node);
      return values ? (classOfValues(values) ?? Object) : classFor(node);
    }
    case 'class':
      return node.extras && !node.applied ? node.type : classFor(node);
    case 'iterator':
    case 'object':
      return classFor(node);
    default:
      return BUILT_IN[node.kind];
  }
}

export function itemClassOf(type: TypeNode): Class | undefined {
  return classOfNode(unwrap(type).item);
}

/** Whether it says no more than "some object". `Function` is what is emitted for a class imported as a type. */
export function isVague(node: Resolved): boolean {
  if (node.kind === 'class') return node.type === Object || node.type === Function;
  if (node.kind === 'record') return node.element.kind === 'unknown' && isAnyText(node.key);
  return node.kind === 'unknown';
}

function isAnyText(key: TypeNode): boolean {
  return key.kind === 'unknown' || (key.kind === 'primitive' && key.type === String && !key.pattern);
}
