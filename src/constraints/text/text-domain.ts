import type { Draw } from '../../gen/scope';

/** One way to make strings for a domain. */
export interface TextCandidate {
  readonly draw: Draw<string>;
  /** True where every string is sure to be in the domain, so that no validator needs to run. */
  readonly exact: boolean;
  /** True where the string comes from the clock, and so may repeat. Later candidates vary. */
  readonly followsClock?: boolean;
}

export type Accepts = (text: string) => boolean;

/** Inclusive bounds, in characters. */
export interface Lengths {
  readonly minLength: number;
  readonly maxLength: number;
}

/** What the rest of a domain leaves to a format. */
export interface Room extends Lengths {
  /** Whether a string meets every rule of the domain. */
  readonly admits: Accepts;
}

/** The strings that match a regex, or all of several. */
export type Shape = RegExp | readonly RegExp[];

/**
 * Which format gets to make the string, where there are several: one that a schema names, then a specific
 * one (an IBAN), then a broad one (letters and digits). A trait (upper case) only modifies another's string.
 */
export type Role = 'named' | 'specific' | 'broad' | 'trait';

/** A family of strings, such as e-mail addresses. */
export interface Format {
  readonly name: string;
  /** `specific` where absent. */
  readonly role?: Role;
  /** Whether a string has this format. A format that a schema names has no such judge. */
  readonly accepts?: Accepts;
  /** Direct ways to make strings of a fitting length, the best first. They are tried before the shapes. */
  candidates?(room: Room): Iterable<TextCandidate>;
  /** From the most natural strings to all that are valid. They are intersected with the other rules. */
  shapes?(lengths?: Lengths): readonly Shape[];
  /** Computes the check digits of a string that has one of the shapes. */
  readonly complete?: (text: string) => string;
  /** For a trait: gives it to another format's string. */
  readonly adapt?: (text: string) => string;
  /** For a trait: a piece that gives it to any string that holds the piece. */
  readonly piece?: string;
}

export class TextDomain {
  minLength = 0;
  maxLength = Infinity;
  /** Bounds on the size in UTF-8. */
  minBytes = 0;
  maxBytes = Infinity;
  readonly formats: Format[] = [];
  readonly patterns: RegExp[] = [];

  length(min: number, max = Infinity): void {
    this.minLength = Math.max(this.minLength, Math.ceil(min));
    this.maxLength = Math.min(this.maxLength, Math.floor(max));
  }

  bytes(min: number, max = Infinity): void {
    this.minBytes = Math.max(this.minBytes, Math.ceil(min));
    this.maxBytes = Math.min(this.maxBytes, Math.floor(max));
  }
}

/** The allowed length that is nearest to the one preferred. */
export function nearestLength(preferred: number, { minLength, maxLength }: Lengths): number {
  return Math.min(Math.max(preferred, minLength), maxLength);
}

export function fits(length: number, { minLength, maxLength }: Lengths): boolean {
  return length >= minLength && length <= maxLength;
}

/** The lengths at which a string of one-byte characters meets the byte limits too. */
export function asciiLengths(domain: TextDomain): Lengths {
  return {
    minLength: Math.max(domain.minLength, domain.minBytes),
    maxLength: Math.min(domain.maxLength, domain.maxBytes),
  };
}
