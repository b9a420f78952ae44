// What the encoder, the writer of one object and the search for an input know of one another.
import type { Frame } from '../engine/frame';
import type { Run } from '../engine/run';
import type { Violation } from '../engine/finishing/validate';
import type { ClassModel } from '../model/class-model';
import type { PropertyModel } from '../model/property-model';
import type { Subtypes } from '../model/subtypes';
import type { Bag } from '../support/values';

/**
 * When an object's JSON is put through the server's steps, to see that it arrives valid.
 * - `root`: once it is written, with all that it holds. If that fails, it is written again, `alone`.
 * - `withRoot`: as a part of its root.
 * - `alone`: by itself, after its children, and mended where it fails.
 * - `never`: the user supplied it, or nothing validates it. It goes out as it is.
 */
export type Trial = 'root' | 'withRoot' | 'alone' | 'never';

/** What the place of a value says about its JSON. */
export interface Slot {
  readonly trial: Trial;
  readonly subtypes?: Subtypes;
  /** Whether the server hands the input to `Buffer.from`. */
  readonly takesBytes?: boolean;
  /** Set where the value is spread over the keys of a query string: how many keys and indexes lead to it. */
  readonly level?: number;
}

/** One payload that is being written. */
export interface PayloadDraft {
  readonly run: Run;
  /** The properties whose search for another value failed, which the other objects of the class needn't repeat. */
  readonly futile: Set<PropertyModel>;
  /** The properties whose transforms were seen to let their objects through. */
  readonly passing: Set<PropertyModel>;
  /** Set where a transform throws on a value of the user's, after which no trial can succeed. */
  hasRejectedValue: boolean;
  encode(value: unknown, slot: Slot): unknown;
}

/** One object of it. */
export interface ObjectDraft {
  readonly payload: PayloadDraft;
  readonly model: ClassModel;
  readonly frame: Frame | undefined;
  readonly object: Bag;
  readonly json: Bag;
  readonly trial: Trial;
  /** Whether its keys travel in a query string. */
  readonly isQuery: boolean;
  /** Whether it has failed a trial. */
  readonly hasFailed: boolean;
  /** The object as the server will have it, as far as that is known. */
  readonly received: Bag;
  /** Whether a property must go out as it is. */
  isFixed(property: PropertyModel): boolean;
  /** A value's ordinary JSON form. */
  encodeValue(property: PropertyModel, value: unknown, trial?: Trial): unknown;
  /** Likewise, but in a query string that nests, its objects are written for that. */
  encodeNested(property: PropertyModel, value: unknown): unknown;
  /** What an input has become when the server has parsed the request, or `UNSENDABLE`. */
  carry(input: unknown): unknown;
  /** The violations that are neither the user's doing, nor in the object to begin with. */
  newViolations(violations: readonly Violation[]): Violation[];
}
