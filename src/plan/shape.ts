// A shape is a type with its constraints solved: all that the engine needs to make a value.
import type { ItemsDomain } from '../constraints/domain';
import type { Plausible } from '../constraints/plausible/meaning';
import type { FixtureError } from '../errors';
import type { Draw } from '../gen/scope';
import type { Check } from '../model/check';
import type { Subtypes } from '../model/property-model';
import { type FunctionNode, type IteratorNode, listedAt, type TypeNode } from '../model/type-tree';
import { promiseOf } from '../support/promises';
import { type Class, isThenable } from '../support/values';
import type { Box } from './box';

/** The properties that a type adds to a built-in, and the shape of an object that has them. */
export interface Extras {
  readonly names: readonly string[];
  readonly shape: Shape;
}

interface Common {
  /** The class that overrides and registrations know it by. */
  readonly type: Class;
  /** The stand-in of a type that has no class of its own, such as a brand or `Item[]`. It is asked for before `type`. */
  readonly alias?: Class;
  /** The classes of the schemas that it is the input of, outermost first. They are asked for before the others. */
  readonly knownAs?: readonly Class[];
  /** Set where it has custom checks and is no property, so that the search needs a box to reach it. */
  readonly box?: Box;
  /** Set where `type` stands for a schema, which makes and judges the value. */
  readonly isSchema?: boolean;
  readonly extras?: Extras;
  /** What a registered value must pass to be used in this place. */
  readonly checks: readonly Check[];
}

export interface ValueShape extends Common, Plausible {
  readonly kind: 'value';
  readonly draw: Draw<unknown>;
  readonly values?: readonly unknown[];
  /** Set where its declared type is a literal, an enum or a template, so that a source for `type` doesn't suit it. */
  readonly isNarrow?: boolean;
}

/** An instance of a class, or the plain object that a stand-in gives. */
export interface ClassShape extends Common {
  readonly kind: 'class';
  readonly subtypes: Subtypes | undefined;
  readonly isValidated: boolean;
}

/** An array, a tuple, a set or a map. */
export interface CollectionShape extends Common {
  readonly kind: 'collection';
  readonly element: Shape;
  readonly items: ItemsDomain;
  /** The elements that a tuple lists, and which of them may come any number of times. */
  readonly slots?: readonly Shape[];
  readonly rest?: number;
  /** A map's keys, where their type is known. */
  readonly key?: Shape;
}

export interface RecordShape extends Common {
  readonly kind: 'record';
  /** The same entries as a map. */
  readonly entries: CollectionShape;
}

export interface PromiseShape extends Common {
  readonly kind: 'promise';
  readonly element: Shape;
}

export interface UnionShape extends Common {
  readonly kind: 'union';
  readonly members: readonly { readonly node: TypeNode; readonly shape: Shape }[];
}

/** A function that returns a value of its type. */
export interface FunctionShape extends Common {
  readonly kind: 'function';
  readonly node: FunctionNode;
  /** Those of a callable type, and the shape of an object that has them. */
  readonly properties?: Extras;
}

export interface IteratorShape extends Common {
  readonly kind: 'iterator';
  readonly node: IteratorNode;
  /** An array of what it yields, and what it returns where its type says. */
  readonly parts: () => { readonly values: Shape; readonly result: Shape | undefined };
}

/** Where a type that is no object recurs inside itself, as JSON does. */
export interface ReferenceShape extends Common {
  readonly kind: 'reference';
  readonly target: () => Shape;
}

/** Stands where no value can be made, which is no error until one is needed. */
export interface UnsolvedShape extends Common {
  readonly kind: 'unsolved';
  readonly error: Pick<FixtureError, 'code' | 'reason'> & { readonly fix?: string; readonly cause?: unknown };
}

export type ItemShape =
  | ValueShape
  | ClassShape
  | RecordShape
  | UnionShape
  | FunctionShape
  | IteratorShape
  | ReferenceShape
  | UnsolvedShape;

export type Shape = ItemShape | CollectionShape | PromiseShape;

/** The shape inside all collections and promises. */
export function itemOf(shape: Shape): ItemShape {
  return 'element' in shape ? itemOf(shape.element) : shape;
}

export function collectionIn(shape: Shape): CollectionShape | undefined {
  if (shape.kind === 'promise') return collectionIn(shape.element);
  return shape.kind === 'collection' ? shape : undefined;
}

export function shapeAt({ slots, rest, element }: CollectionShape, index: number, length: number): Shape {
  return (slots && listedAt(slots, rest, index, length)) ?? element;
}

/** The shapes in the shortest value of a collection. */
export function neededIn(shape: CollectionShape): Shape[] {
  const { min } = shape.items;
  const length = Math.min(min, shape.slots?.length ?? 1);
  return Array.from({ length }, (_, index) => shapeAt(shape, index, length));
}

/** Whether its values may be, or hold, objects that count against the limits of a graph. */
export function holdsObjects(shape: Shape): boolean {
  const item = itemOf(shape);
  if (item.kind === 'union') return item.members.some((member) => holdsObjects(member.shape));
  return item.kind === 'record'
    ? holdsObjects(item.entries)
    : item.kind === 'class' || item.kind === 'reference';
}

/** The classes whose objects may stand in this very place. */
export function classesIn(shape: Shape): Class[] {
  if (shape.kind === 'union') return shape.members.flatMap((member) => classesIn(member.shape));
  return shape.kind === 'class' ? (shape.subtypes?.choices.map((choice) => choice.type) ?? [shape.type]) : [];
}

/** A value that the user supplies for a promise is wrapped for them, unless it is one, or nothing. */
export function promisedIfDue(shape: Shape, value: unknown): unknown {
  return shape.kind === 'promise' && value != null && !isThenable(value) ? promiseOf(value) : value;
}
