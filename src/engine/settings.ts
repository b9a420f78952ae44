import { invalidOption } from '../errors';
import { DEFAULT_DRAW_SETTINGS, type DrawSettings } from '../gen/scope';
import { isDate } from '../support/values';
import { show } from '../support/words';

/** A fixture's options, checked and with their defaults. */
export interface Settings extends DrawSettings {
  readonly streamSize: number;
  readonly clock: Date | (() => Date) | undefined;
  readonly seed: number | string | undefined;
  /** The probability that an optional property is filled. */
  readonly optionals: number;
  readonly groups: readonly string[];
  /** Equal for equal sets of groups, so that fixtures share plans. */
  readonly groupsKey: string;
  readonly maxRecursion: number;
  readonly circularReferences: boolean;
  readonly maxObjects: number;
  readonly transformOptions: Readonly<Record<string, unknown>> | undefined;
}

export const DEFAULT_SETTINGS: Settings = {
  ...DEFAULT_DRAW_SETTINGS,
  streamSize: 3,
  clock: undefined,
  seed: undefined,
  optionals: 1,
  groups: [],
  groupsKey: '',
  maxRecursion: 1,
  circularReferences: false,
  maxObjects: 1000,
  transformOptions: undefined,
};

export function instantOf(clock: Date | (() => Date)): number {
  const date: unknown = typeof clock === 'function' ? clock() : clock;
  if (isDate(date) && !Number.isNaN(date.getTime())) return date.getTime();
  throw invalidOption(`The clock gave ${show(date)}, which is not a valid Date.`);
}
