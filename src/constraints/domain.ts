import type { Draw } from '../gen/scope';
import type { Class } from '../support/values';
import { TextDomain } from './text/text-domain';

export type Kind = 'string' | 'number' | 'boolean' | 'bigint' | 'date' | 'array' | 'object';

/** An inclusive range. Each change only narrows it, so the order of changes never matters. */
export class NumberDomain {
  min = -Infinity;
  max = Infinity;
  /** Set where the bound itself is left out, as 0 is for a positive number. */
  minIsOpen = false;
  maxIsOpen = false;
  /** The most decimal places allowed: 0 for an integer. */
  scale = Infinity;
  /** Set where a constraint speaks of decimals. */
  prefersDecimals = false;
  readonly divisors: number[] = [];
  /** Set to take the number at one end of the range, not a random one. */
  end: 'least' | 'greatest' | undefined;

  atLeast(min: number, open = false): void {
    if (min > this.min || (min === this.min && open)) [this.min, this.minIsOpen] = [min, open];
  }

  atMost(max: number, open = false): void {
    if (max < this.max || (max === this.max && open)) [this.max, this.maxIsOpen] = [max, open];
  }

  places(scale: number): void {
    this.scale = Math.min(this.scale, scale);
    if (scale > 0) this.prefersDecimals = true;
  }
}

/** A function is asked anew for each value, as class-validator does. */
export type DateBound = Date | (() => Date);

export class DateDomain {
  readonly notBefore: DateBound[] = [];
  readonly notAfter: DateBound[] = [];
}

export class ItemsDomain {
  min = 0;
  max = Infinity;
  unique = false;
  /** Set where the user's own function decides which elements count as the same. */
  identifier: ((element: unknown) => unknown) | undefined;
  readonly required: unknown[] = [];
  readonly forbidden: unknown[] = [];

  size(min: number, max = Infinity): void {
    this.min = Math.max(this.min, Math.ceil(min));
    this.max = Math.min(this.max, Math.floor(max));
  }
}

/** The values that a property, or each of its elements, may have. Each constraint narrows it. */
export class Domain {
  /** The kinds that every constraint accepts, the most natural first; undefined while any will do. */
  kinds: readonly Kind[] | undefined;
  /** The only values allowed; undefined while they aren't listed. */
  values: readonly unknown[] | undefined;
  readonly excluded: unknown[] = [];
  readonly instanceOf: Class[] = [];
  needsKeys = false;
  /** The only types that a file may have; undefined while any will do. */
  mimeTypes: readonly string[] | undefined;
  /** Set where a string must spell a number of the number domain, as for a `decimal` column. */
  spellsNumber = false;
  /** Values of a special form, to try before the type's ordinary ones. */
  preferred: { readonly type: Class; readonly draw: Draw<unknown> } | undefined;
  readonly number = new NumberDomain();
  readonly text = new TextDomain();
  readonly date = new DateDomain();
  readonly items = new ItemsDomain();

  onlyKinds(kinds: readonly Kind[]): void {
    this.kinds = this.kinds?.filter((kind) => kinds.includes(kind)) ?? kinds;
  }

  onlyValues(values: readonly unknown[]): void {
    const allowed = new Set(values);
    this.values = this.values?.filter((value) => allowed.has(value)) ?? [...allowed];
  }
}
