// The public types of payloads, cases and explanations.

/** JSON data. Its keys and types may differ from the class's, through `@Expose` and `@Transform`. */
// oxlint-disable-next-line typescript/no-explicit-any -- as with JSON.parse, a test reads it without a cast
export type Payload = Record<string, any>;

export interface InvalidCase<T> {
  /** Reads as a test's title, and is the same under any seed. */
  readonly label: string;
  /** Dotted, as `with` takes it. */
  readonly path: string;
  /** The key that class-validator reports. */
  readonly constraint: string;
  /** The library whose rule it is, such as `Mongoose`. Absent for class-validator. */
  readonly library?: string;
  /** The whole object, valid but for this fault. */
  readonly value: T;
  /** Its JSON form, or undefined where JSON can't carry the fault. */
  readonly payload: Payload | undefined;
  /** Its query string, or undefined where a query string can't carry the fault. It may be empty. */
  readonly query?: string | undefined;
}

export interface EdgeCase<T> {
  readonly label: string;
  readonly path: string;
  /** The whole object, which is valid. */
  readonly value: T;
}

export interface PropertyExplanation {
  /** Dotted, with `*` for the elements of a collection. */
  readonly path: string;
  /** Such as `String` or `Item[]`. */
  readonly type: string;
  /** Where the type came from, such as `design:type` or `@Type`. */
  readonly source: string;
  readonly constraints: readonly string[];
  /** True where nothing told the type. */
  readonly guessed: boolean;
  /** True where it gets no value; `notes` says why. */
  readonly leftOut: boolean;
  /** The validators that can't be run. */
  readonly unverified: readonly string[];
  /** The constraints that `invalidCases` has no case for. */
  readonly unbreakable: readonly string[];
  /** The message that `create` throws for it, where it does. */
  readonly error: string | undefined;
  /** All of the above that is out of the ordinary, in words. */
  readonly notes: readonly string[];
}

export interface ParameterExplanation {
  /** As the source has it, or else `argument 0`. */
  readonly name: string;
  readonly type: string;
  /** What `create` passes for it, in words. */
  readonly gets: string;
  /** True where `isolate` gives it a mock. */
  readonly isService: boolean;
  readonly notes: readonly string[];
}

/** `String(explanation)` is a table. */
export interface Explanation {
  readonly type: string;
  readonly properties: readonly PropertyExplanation[];
  /** Those of the root's constructor, in their order. */
  readonly parameters: readonly ParameterExplanation[];
  /** How many objects one graph held, the root included. Another seed gives a few more or fewer. 0 where none can be made. */
  readonly objects: number;
  /** What is out of the ordinary about the graph as a whole, in words. */
  readonly notes: readonly string[];
  toString(): string;
}
