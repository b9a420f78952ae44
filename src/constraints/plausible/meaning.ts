// What a word in a property's name can mean, and what the files of this folder pass to one another.
import type { Draw, Scope } from '../../gen/scope';
import type { Check } from '../../model/check';
import type { PropertyModel } from '../../model/property-model';
import type { Class } from '../../support/values';
import type { Domain } from '../domain';
import type { Lengths } from '../text/text-domain';

/** What a made-up text has to go by. */
export interface TextRequest extends Lengths {
  /** The property's name. */
  readonly name: string;
  /** Whether a database keeps it unique, so that two fixtures must seldom make the same. */
  readonly isKey: boolean;
}

/** Undefined where the lengths leave no room. */
export type TextMaker = (request: TextRequest) => Draw<string> | undefined;

/** The texts that `realistic(faker)` can give. The first five describe one person. */
export const PERSONAL_KINDS = ['firstName', 'lastName', 'fullName', 'username', 'email'] as const;
export type RealKind =
  | (typeof PERSONAL_KINDS)[number]
  | 'jobTitle'
  | 'company'
  | 'product'
  | 'department'
  | 'street'
  | 'secondaryAddress'
  | 'city'
  | 'state'
  | 'zip'
  | 'country'
  | 'noun'
  | 'label'
  | 'slug'
  | 'title'
  | 'sentence'
  | 'paragraph';

export interface TextMeaning {
  /** Without one, the text is shaped like an example, or led by the property's name. */
  readonly make?: TextMaker;
  readonly real?: RealKind;
  /** The word of a more general line, whose validator these texts pass too. */
  readonly kindOf?: string;
  /** Set for an id, which keeps its ordinary value unless an example shows another form. */
  readonly isOpaque?: boolean;
}

export interface NumberMeaning {
  /** Inclusive. */
  readonly range: readonly [min: number, max: number];
  /** Decimal places, where the constraints allow them. Default: 0. */
  readonly places?: number;
  /** Set where a plain string of this name spells a number too, as in a query. */
  readonly inText?: boolean;
  /** Set where the range says nothing about the value, so that a key column may take a wider one. */
  readonly isOpaque?: boolean;
}

export interface DateMeaning {
  /** From the clock's instant. */
  readonly days: readonly [first: number, last: number];
  /** For a time of day. Default: office hours. */
  readonly hours?: readonly [first: number, last: number];
  /** A date that `follows` a `role` is not before the same object's date of that role. */
  readonly role?: string;
  readonly follows?: string;
  /** Set where a plain string that ends in this word is a date, with no `At` or `Date` to say so. */
  readonly inText?: boolean;
  /** Set where a plain string has no time of day. */
  readonly isDay?: boolean;
  /** Why it is better left out, where it may be. */
  readonly whyUnset?: string;
}

/** A place that wants a plausible value. */
export interface Subject {
  readonly property: PropertyModel;
  readonly name: string;
  /** Whether it is an element of the property's collection. */
  readonly isElement: boolean;
  readonly type: Class;
  readonly checks: readonly Check[];
  /** A new copy of the values that it may have. */
  readonly domain: () => Domain;
  /** Gives any of those values. */
  readonly ordinary: Draw<unknown>;
}

/** A date's place among the other dates of its object. */
export interface Timing extends Pick<DateMeaning, 'role' | 'follows'> {
  /** The rest of its name, such as the `trial` of `trialEndsAt`. */
  readonly topic: string;
  /** The value that stands for an instant. */
  readonly at: (scope: Scope, time: number) => unknown;
}

export interface Plausible {
  readonly draw: Draw<unknown>;
  /** For `explain`: what decided, in words; and what decides under `realistic(faker)`, where that differs. */
  readonly plausibleBy?: string;
  readonly realisticBy?: string;
  readonly timing?: Timing;
}
