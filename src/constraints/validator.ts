import type { Domain, Kind } from './domain';

/** A named change to a domain. The label ends a test's title: "name is 21 characters long". */
export interface Variant {
  readonly label: string;
  readonly narrow: (domain: Domain) => void;
}

/** What a validator's entry may ask about the constraint that it stands for. */
export interface Subject {
  /** Runs the real validator: the only way to learn of options that a decorator keeps in a closure. */
  readonly accepts: (value: unknown) => boolean;
}

/** All that we know of one validator. `A` is what its decorator stores as `constraints`. */
export interface Validator<A extends readonly unknown[] = readonly unknown[]> {
  /** The kinds of value that it accepts, the most natural first; absent where any will do. */
  readonly kinds?: readonly Kind[];
  /** How to meet it. */
  meet?(domain: Domain, args: A, subject: Subject): void;
  /**
   * How to break it by the smallest step, in the order to try. Each variant narrows the domain of the other
   * constraints, so a string one too long is still an e-mail address. Small edits of a valid value, and
   * values of other types, are tried for every validator and need no entry here.
   */
  breaks?(args: A): Variant[];
  /** Where its edges are. Each variant narrows the domain of all the constraints, this one included. */
  edges?(args: A): Variant[];
}

/** Keyed by the name that class-validator reports. */
export type Validators = Readonly<Record<string, Validator>>;

/** Gives an entry's arguments their types, which reflection can't check. */
export function validator<A extends readonly unknown[] = []>(entry: Validator<A>): Validator {
  return entry;
}

export function exactly(label: string, value: unknown): Variant {
  return { label, narrow: (domain) => domain.onlyValues([value]) };
}
