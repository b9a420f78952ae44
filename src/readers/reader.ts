import type { ClassModel } from '../model/class-model';
import type { Class } from '../support/values';

/** Knows one library's storage. */
export interface Reader {
  /** Adds what the library says about a class to its model. */
  read(model: ClassModel, classes: KnownClasses): void;
  /** The same for a plain object that this reader has put into a type tree; `model.node` tells which. */
  readPlain?(model: ClassModel): void;
  /**
   * A number that grows when a decorator is applied to this very class. It is asked on each call, so it is cheap;
   * but not again about a class for which it was 0.
   */
  readonly version?: (type: Class) => number;
  /** Every class that the library has seen. */
  classes?(): Iterable<unknown>;
  /** A number that grows when `classes` has more to give. Without it, they are counted at each look-up of subclasses. */
  classesVersion?(): number;
}

/** For a library whose decorators are often applied by a later call, to a class that had none of them. */
export interface WatchfulReader extends Reader {
  /** Like `version`, and asked about every class. */
  versionOfAny(type: Class): number;
}

export interface KnownClasses {
  /** Every class that a reader has seen, by name, so that the order of imports doesn't matter. */
  knownClasses(): Class[];
}
