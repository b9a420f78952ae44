import { invalidOption } from '../errors';
import { DEFAULT_DRAW_SETTINGS, type DrawSettings } from '../gen/scope';
import type { ReadOptions } from '../model/class-model';
import type { SpyMaker } from '../support/spies';
import { isDate } from '../support/values';
import { show } from '../support/words';

/** A fixture's options, checked and with their defaults. */
export interface Settings extends DrawSettings, ReadOptions {
  readonly streamSize: number;
  readonly clock: Date | (() => Date) | undefined;
  readonly seed: number | string | undefined;
  /** The probability that an optional property is filled. */
  readonly optionals: number;
  /** Equal where the `ReadOptions` are, so that fixtures share plans. Empty for the defaults. */
  readonly readKey: string;
  readonly maxRecursion: number;
  readonly circularReferences: boolean;
  readonly maxObjects: number;
  readonly maxDepth: number;
  readonly queryParser: 'simple' | 'extended';
  readonly defaults: 'keep' | 'replace';
  readonly strict: boolean;
  readonly spy: SpyMaker | undefined;
  /** The options that the user gave, which no other option's default replaces. */
  readonly given: Readonly<Record<string, boolean | undefined>>;
  readonly transformOptions: Readonly<Record<string, unknown>> | undefined;
}

export const DEFAULT_SETTINGS: Settings = {
  ...DEFAULT_DRAW_SETTINGS,
  streamSize: 3,
  clock: undefined,
  seed: undefined,
  optionals: 1,
  groups: [],
  readKey: '',
  maxRecursion: 1,
  circularReferences: false,
  maxObjects: 1000,
  maxDepth: Infinity,
  queryParser: 'simple',
  transformOptions: undefined,
  validation: undefined,
  database: undefined,
  values: 'random',
  defaults: 'replace',
  strict: false,
  spy: undefined,
  given: {},
};

/** What `values: 'plausible'` changes among the options that the user didn't give. */
export const PLAUSIBLE_DEFAULTS = { collectionSizeRange: [1, 3], maxObjects: 100, defaults: 'keep' } as const;

export function instantOf(clock: Date | (() => Date)): number {
  const date: unknown = typeof clock === 'function' ? clock() : clock;
  if (isDate(date) && !Number.isNaN(date.getTime())) return date.getTime();
  throw invalidOption(`The clock gave ${show(date)}, which is not a valid Date.`);
}

const READ_OPTIONS = Object.keys(readOptionsOf(DEFAULT_SETTINGS)) as (keyof ReadOptions)[];

export function readOptionsOf({ groups, validation, database, values }: ReadOptions): ReadOptions {
  return { groups, validation, database, values };
}

export function readKeyOf(options: ReadOptions): string {
  const isDefault = READ_OPTIONS.every((name) => options[name] === DEFAULT_SETTINGS[name]);
  return isDefault ? '' : JSON.stringify(readOptionsOf(options));
}
