import type { ItemsDomain } from '../constraints/domain';
import type { FixtureErrorCode } from '../errors';
import type { Draw } from '../gen/scope';
import type { Check, Subtypes } from '../metadata/model';
import { promiseOf } from '../support/promises';
import { type Class, isThenable } from '../support/values';

/** What a registered value must pass to be used in this place. */
interface Guarded {
  readonly type: Class;
  readonly checks: readonly Check[];
}

export interface ValueShape extends Guarded {
  readonly kind: 'value';
  readonly draw: Draw<unknown>;
  readonly values?: readonly unknown[];
}

export interface ClassShape extends Guarded {
  readonly kind: 'class';
  readonly subtypes: Subtypes | undefined;
  readonly isValidated: boolean;
}

export interface CollectionShape extends Guarded {
  readonly kind: 'collection';
  readonly element: Shape;
  readonly items: ItemsDomain;
}

export interface PromiseShape extends Guarded {
  readonly kind: 'promise';
  readonly element: Shape;
}

/** Stands where no value can be made, which is no error until one is needed. */
export interface UnsolvedShape extends Guarded {
  readonly kind: 'unsolved';
  readonly code: FixtureErrorCode;
  readonly reason: string;
  readonly fix?: string;
}

/** How to make the value of one property, with its constraints solved. */
export type Shape = ValueShape | ClassShape | CollectionShape | PromiseShape | UnsolvedShape;

export type ItemShape = ValueShape | ClassShape | UnsolvedShape;

/** The shape inside all collections and promises. */
export function itemOf(shape: Shape): ItemShape {
  return 'element' in shape ? itemOf(shape.element) : shape;
}

export function collectionIn(shape: Shape): CollectionShape | undefined {
  if (shape.kind === 'promise') return collectionIn(shape.element);
  return shape.kind === 'collection' ? shape : undefined;
}

export function classesIn(shape: ClassShape): Class[] {
  return shape.subtypes?.choices.map((choice) => choice.type) ?? [shape.type];
}

/** A value that the user supplies for a promise is wrapped for them, unless it is one, or nothing. */
export function promisedIfDue(shape: Shape, value: unknown): unknown {
  return shape.kind === 'promise' && value != null && !isThenable(value) ? promiseOf(value) : value;
}
