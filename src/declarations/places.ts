// Where things stand in a source file. These move with every edit, so they are kept apart from the types.
import type { TypeId } from './entries';

/** A line and a column, both from 0. */
export type Position = readonly [line: number, column: number];

export interface Span {
  readonly start: Position;
  readonly end: Position;
}

export interface ClassPlace extends Span {
  readonly id: TypeId;
  /** Set where it only lists fields and no code can get hold of it, so that any class of its name is as good. */
  readonly isOnlyType?: boolean;
}

/** A call of `typeOf`. */
export interface Call extends Span {
  /** The string that it is given. */
  readonly text?: string;
}

/** A call of a method, from the method's name on. */
export interface MethodCall extends Span {
  readonly name: string;
}

/** Each list is in the order of the source. */
export interface Places {
  readonly classes: readonly ClassPlace[];
  readonly calls: readonly Call[];
  readonly methodCalls: readonly MethodCall[];
}

export function isBefore(a: Position, b: Position): boolean {
  return a[0] < b[0] || (a[0] === b[0] && a[1] < b[1]);
}

/** Of the spans that hold a position, the one that starts last. */
export function innermost<S extends Span>(spans: readonly S[], at: Position): S | undefined {
  return spans.findLast(({ start, end }) => !isBefore(at, start) && !isBefore(end, at));
}
