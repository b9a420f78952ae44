// The type tree: the one way to say what a value is. Readers write it, and the planner turns it into a plan.
import type { Class } from '../support/values';
import type { Schema } from './schema';
import type { Signatures, Variable } from './signatures';
import type { Subtypes } from './subtypes';

interface Node {
  /** What messages and `explain` call it, where it has a name of its own: an alias, an enum, an interface. */
  readonly name?: string;
  /** What documentation says about this very part of a type, such as the bounds of one alternative. */
  readonly schema?: Schema;
  /** What it has beside being a collection, a promise or an instance, as an object type: `Error & { code: number }`. */
  readonly extras?: TypeNode;
}

/** Nothing is known. It has a name where the source says `any` or `unknown`. */
export interface UnknownNode extends Node {
  readonly kind: 'unknown';
}

export interface PrimitiveNode extends Node {
  readonly kind: 'primitive';
  /** `String`, `Number`, `Boolean`, `BigInt` or `Symbol`. */
  readonly type: Class;
  /** What every value matches, for a template literal type. */
  readonly pattern?: RegExp;
}

/** One value, `null` and `undefined` included. */
export interface LiteralNode extends Node {
  readonly kind: 'literal';
  readonly value: unknown;
}

/** An enum is a union of literals, and `never` is a union of nothing. */
export interface UnionNode extends Node {
  readonly kind: 'union';
  readonly members: readonly TypeNode[];
  /** Set where the members are classes that a schema tells apart by the value of one property. */
  readonly subtypes?: Subtypes;
}

export interface ListNode extends Node {
  readonly kind: 'array' | 'set';
  readonly element: TypeNode;
}

/** A record is a plain object whose keys aren't listed. */
export interface KeyedNode extends Node {
  readonly kind: 'map' | 'record';
  readonly key: TypeNode;
  readonly element: TypeNode;
}

export interface TupleNode extends Node {
  readonly kind: 'tuple';
  readonly elements: readonly TypeNode[];
  /** The least length. */
  readonly required: number;
  /** The position of the element that may come any number of times. */
  readonly rest?: number;
}

export interface PromiseNode extends Node {
  readonly kind: 'promise';
  readonly element: TypeNode;
}

export interface FunctionNode extends Node {
  readonly kind: 'function';
  readonly returns: TypeNode;
  /** Set where there is more to it than `returns`: overloads, type parameters, `this` or `new`. */
  readonly signatures?: () => Signatures<TypeNode>;
  /** Set where it can be called with `new`. */
  readonly isConstructor?: boolean;
  /** What it has beside being callable, as an object type. */
  readonly properties?: TypeNode;
}

export interface IteratorNode extends Node {
  readonly kind: 'iterator';
  readonly yields: TypeNode;
  readonly returns?: TypeNode;
  readonly isAsync: boolean;
  /** Set for a function that gives a new one at each call, as that under `Symbol.iterator` must. */
  readonly isMethod?: boolean;
}

/** A plain object with listed fields. A reader gives one node for one type, since plans are kept by node. */
export interface ObjectNode extends Node {
  readonly kind: 'object';
  readonly fields: readonly Field[];
  /** Set where it takes further keys too. */
  readonly isOpen?: boolean;
  /** The types that it extends, or the named members of its intersection. Their fields are among its own. */
  readonly bases?: readonly TypeNode[];
}

/** A class of the user's, or a built-in one. `Object` stands for an object whose insides nobody tells. */
export interface ClassNode extends Node {
  readonly kind: 'class';
  readonly type: Class;
  /** For a generic class: its declaration with the type arguments put in. */
  readonly applied?: Declaration;
  /** Called in the place of its constructor, with the parameters of `applied`. */
  readonly factory?: (...args: unknown[]) => unknown;
  /** For an intersection: its other members that have a name. */
  readonly bases?: readonly TypeNode[];
  /** Set where its type arguments matter although its fields are not described, as those of `Repository<User>`. */
  readonly hasArguments?: boolean;
  /** For an `Observable`: what it emits. */
  readonly emits?: TypeNode;
}

/** Stands for a type that is looked up when it is needed: one that recurs, or a class that isn't loaded yet. */
export interface ReferenceNode extends Node {
  readonly kind: 'reference';
  /** Gives the same node each time, or throws a `FixtureError` that says why there is none. */
  readonly resolve: () => TypeNode;
  /** Set for a function's type parameter, which leads to its default. */
  readonly variable?: Variable;
  /** Set for `T & Entity`, which leads to the entity. */
  readonly isPart?: boolean;
  /** Set where it leads to a type that is only described then. Resolving it loads no module. */
  readonly isPostponed?: boolean;
}

export type TypeNode =
  | UnknownNode
  | PrimitiveNode
  | LiteralNode
  | UnionNode
  | ListNode
  | KeyedNode
  | TupleNode
  | PromiseNode
  | FunctionNode
  | IteratorNode
  | ObjectNode
  | ClassNode
  | ReferenceNode;

/** A member of an object, or a parameter. */
export interface Field {
  readonly name: string;
  readonly type: TypeNode;
  readonly isOptional: boolean;
  readonly schema?: Schema;
  /** A private field is only filled where a library's decorator asks for that. */
  readonly isPrivate?: boolean;
  /** Its source in words, where that is not the TypeScript source. */
  readonly label?: string;
  /** An import that its type names, and that leads nowhere. */
  readonly unresolved?: string;
  /** Set where its name only stands for its key, which is a symbol or `constructor`. */
  readonly key?: PropertyKey;
  /** The class that it is taken from, as those of `Omit<User, 'id'>` are. */
  readonly owner?: TypeNode;
}

/** Where instances come from, for a class whose constructor is not for its users to call. */
export interface Suppliers {
  instances(): readonly object[];
  /** The class once for each function that returns one, best first. */
  readonly factories: readonly ClassNode[];
}

/** What a class's source says of it. */
export interface Declaration {
  /** Its own and its bases'. */
  readonly fields: readonly Field[];
  /** Those of the constructor that `new` runs. */
  readonly parameters: readonly Field[];
  readonly isAbstract: boolean;
  readonly suppliers?: Suppliers;
}

export const UNKNOWN: TypeNode = { kind: 'unknown' };

const PRIMITIVES: readonly unknown[] = [String, Number, Boolean, BigInt, Symbol];

/** The node for a constructor, as decorators name types: `String`, `Array`, `User`. */
export function nodeOfClass(type: Class): TypeNode {
  if (PRIMITIVES.includes(type)) return { kind: 'primitive', type };
  if (type === Array || type === Set) return { kind: type === Set ? 'set' : 'array', element: UNKNOWN };
  if (type === Map) return { kind: 'map', key: UNKNOWN, element: UNKNOWN };
  return type === Promise ? { kind: 'promise', element: UNKNOWN } : { kind: 'class', type };
}

/** The node for exactly these values. */
export function nodeOfValues(values: readonly unknown[]): TypeNode {
  return unionOf(values.map((value) => ({ kind: 'literal', value })));
}

export function unionOf(members: readonly TypeNode[]): TypeNode {
  return members.length === 1 ? members[0] : { kind: 'union', members };
}

/** Puts a type into `depth` arrays, one inside the other. */
export function arrayOf(element: TypeNode, depth = 1): TypeNode {
  return depth > 0 ? { kind: 'array', element: arrayOf(element, depth - 1) } : element;
}

/** What a tuple of one length has at an index, of the elements that its type lists. */
export function listedAt<T>(
  listed: readonly T[],
  rest: number | undefined,
  index: number,
  length: number,
): T | undefined {
  if (rest === undefined || index < rest) return listed[index];
  return listed[Math.max(rest, listed.length - (length - index))];
}

/** What a reference leads to. Throws where it leads nowhere. */
export function resolved(node: TypeNode): Exclude<TypeNode, ReferenceNode> {
  return node.kind === 'reference' ? resolved(node.resolve()) : node;
}

/** Whether a type has `null`, or `undefined`, among its values. It follows no reference, and so loads nothing. */
export function admits(node: TypeNode, nothing: null | undefined): boolean {
  if (node.kind === 'union') return node.members.some((member) => admits(member, nothing));
  return node.kind === 'unknown' || (node.kind === 'literal' && node.value === nothing);
}

/** Whether the source itself says `any` or `unknown`, of a value or of its elements. That is no guess. */
export function admitsAnything(node: TypeNode): boolean {
  if (node.kind === 'union') return node.members.some(admitsAnything);
  return 'element' in node
    ? admitsAnything(node.element)
    : node.kind === 'unknown' && node.name !== undefined;
}
