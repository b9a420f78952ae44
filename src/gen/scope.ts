import { FixtureError } from '../errors';
import { checkLimit, LIMITS } from '../support/limits';
import type { Ambient } from '../random/ambient';
import type { Key } from '../random/key';
import type { Random } from '../random/random';
import type { Class } from '../support/values';

/** The fixture options that generators follow. */
export interface DrawSettings {
  readonly collectionSizeRange: readonly [number, number];
  readonly usePositiveNumbersOnly: boolean;
  /** Set by `realistic(faker)`: a real-looking text of a kind, such as a city, or undefined where it has none. */
  readonly realisticText?: (kind: string, scope: Scope) => string | undefined;
}

export const DEFAULT_DRAW_SETTINGS: DrawSettings = {
  collectionSizeRange: [2, 10],
  usePositiveNumbersOnly: false,
};

/** What `unique` and `sequence` remember. It belongs to a fixture, or to one `sample` or `stream` call. */
export class Memory {
  /** The test that is drawing. What other tests have left here goes into its token. */
  ambient: Ambient | undefined;
  /** Whether it has been used outside the test that made it. */
  isShared = false;
  /** Set inside `undoably`. Whatever hands out a value adds the way to take it back. */
  undoLog: (() => void)[] | undefined;
  private cells: WeakMap<object, unknown> | undefined;

  /** @param sequenceOffset A sequence's first number is one more than this. */
  constructor(readonly sequenceOffset = 0) {}

  of<S>(owner: object, create: () => S): S {
    this.cells ??= new WeakMap();
    if (!this.cells.has(owner)) this.cells.set(owner, create());
    return this.cells.get(owner) as S;
  }

  /** Makes a value that may be discarded. The second result takes back what it was handed. */
  undoably<T>(make: () => T): [value: T, undo: () => void] {
    const outer = this.undoLog;
    const log: (() => void)[] = (this.undoLog = []);
    const undo = (): void =>
      log
        .splice(0)
        .reverse()
        .forEach((step) => step());
    try {
      return [make(), undo];
    } catch (error) {
      undo();
      throw error;
    } finally {
      this.undoLog = outer;
    }
  }
}

/**
 * All that a generator may use while one top-level value is made. This one knows no classes; the engine
 * extends it.
 */
export class Scope {
  /** How many lazy generators are being drawn, one inside the other. */
  lazyDepth = 0;
  /** How many lazy generators have been drawn inside the outermost one. */
  lazyExpansions = 0;
  /** How many sources chosen by a callback (`flatMap`, `from`) are being drawn, one inside the other. */
  callbackDepth = 0;
  /** Set while a new value is hard to find: weights and bias are then ignored, so that rare values show. */
  evenOdds = false;
  /** How many values were refused for the place being filled. Plausible values widen as it grows. */
  refusals = 0;
  private values = 0;
  private characters = 0;

  constructor(
    readonly random: Random,
    /** The clock's instant, in milliseconds. */
    readonly now: number,
    readonly memory: Memory = new Memory(),
    readonly settings: DrawSettings = DEFAULT_DRAW_SETTINGS,
  ) {}

  /** Call before making a collection: it throws `LIMIT` rather than let the memory be taken. */
  reserveValues(count: number): void {
    this.values += count;
    // This runs for every object, and nearly every graph is far below both limits.
    if (this.values <= LIMITS.collectionLength) return;
    checkLimit('collectionLength', count);
    checkLimit('graphValues', this.values);
  }

  /** Call before making a string or a buffer that may be long. */
  reserveCharacters(count: number): void {
    checkLimit('stringLength', count);
    checkLimit('graphCharacters', (this.characters += count));
  }

  /** Returns a function that gives back all that is reserved from here on, for values that are discarded. */
  markReserved(): () => void {
    const { values, characters } = this;
    return () => {
      this.values = values;
      this.characters = characters;
    };
  }

  /** Draws again after some values were refused. `Infinity` asks for any valid value, plausible or not. */
  afterRefusals<T>(count: number, draw: () => T): T {
    const { refusals } = this;
    this.refusals = Math.max(refusals, count);
    try {
      return draw();
    } finally {
      this.refusals = refusals;
    }
  }

  /** Where the stream of the object under construction starts, for values that its properties share. */
  objectKey(): Key | undefined {
    return undefined;
  }

  /** Makes an instance of a class, or a value of a built-in type such as `String`. */
  make(type: Class): unknown {
    throw new FixtureError('NO_METADATA', `${type.name} can only be made through the main entry point.`);
  }

  /** Whether one more instance of this class would be past the recursion limit. */
  isFull(_type: Class): boolean {
    return false;
  }

  /** The decorated classes that extend a base, in the order of their names. */
  subclassesOf(_base: Class): readonly Class[] {
    return [];
  }
}

export type Draw<T> = (scope: Scope) => T;
