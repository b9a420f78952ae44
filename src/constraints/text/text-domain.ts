import type { Draw } from '../../gen/scope';

/** One way to make strings for a domain. */
export interface TextCandidate {
  readonly draw: Draw<string>;
  /** True where every string is sure to be in the domain, so that no validator needs to run. */
  readonly exact: boolean;
}

/** A family of strings, such as e-mail addresses. */
export interface Format {
  readonly name: string;
  /** Ways to make strings of this format inside the domain, the best first. */
  candidates(domain: TextDomain): Iterable<TextCandidate>;
}

export class TextDomain {
  minLength = 0;
  maxLength = Infinity;
  readonly formats: Format[] = [];
  readonly patterns: RegExp[] = [];

  length(min: number, max = Infinity): void {
    this.minLength = Math.max(this.minLength, Math.ceil(min));
    this.maxLength = Math.min(this.maxLength, Math.floor(max));
  }
}
