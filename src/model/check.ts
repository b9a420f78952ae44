import type { Description } from './description';
import type { TypeNode } from './type-tree';

/** One rule about a value, with the real code that judges it. */
export interface Check {
  /** The key that its library reports. */
  readonly name: string;
  /** For a rule of another library than class-validator: the entry in `constraints/` that `args` are for. */
  readonly solvedAs?: string;
  /** How `explain` and errors list it, where its name and its arguments would read badly. */
  readonly label?: string;
  /** What an error calls it, where a search has to meet it although it is no custom validator. */
  readonly title?: string;
  /** What to do where no value meets it, in a sentence. */
  readonly advice?: string;
  /** The library that enforces it, where that is not class-validator. */
  readonly library?: string;
  /** Set where its library may let a breach pass, as by correcting the value. It is met, but has no invalid case. */
  readonly isTolerated?: boolean;
  readonly args: readonly unknown[];
  readonly each: boolean;
  /** `library` is a library's own rule, which `constraints/` may know; `custom` is the user's code. */
  readonly origin: 'library' | 'custom' | 'column';
  /** A decorator's own `validateIf`. */
  readonly when?: Condition;
  /** Why it can't be run, once that is known. */
  readonly unverified?: string;
  /** Set where it judges some values at once, although it is unverified for others. */
  readonly judgesSome?: boolean;
  /** Judges one value. `undefined` means that the validator threw. What it can't judge passes. */
  test(value: unknown, object: object): boolean | undefined;
  /** Its message, which often names what it wants. */
  message(): string;
  /** For a custom one: its source text, where that can be had. */
  source?(): string;
  /** For a custom one: the types that its arguments and its message name. */
  describe?(): Description[];
  /** For a custom one: patterns that it seems to ask for. */
  patterns?(): RegExp[];
  /** For a custom one: types whose values are likely to pass, once they are spelt as its input. */
  suggest?(): { readonly type: TypeNode; readonly spell: (value: unknown) => unknown }[];
  /** For one that runs a schema's own validation, on all that a value holds: why it refuses this one. */
  refusalOf?(value: unknown, object: object): Refusal | undefined;
}

export type Condition = (object: object, value: unknown) => unknown;

/** Why a schema refuses a value. */
export interface Refusal {
  /** From the value. */
  readonly path: readonly string[];
  readonly code: string;
  readonly message: string;
  /** What the user's code threw, where it did. */
  readonly cause?: unknown;
  /** Set where the value's own schema takes it, and only a rule of its object doesn't. */
  readonly isAcrossFields?: boolean;
}
