import { type FixtureError, invalidOption } from '../errors';
import { keyOfName } from './key';

/**
 * What a note is about: a real clock, a faked clock, where a sequence stood, how many draws `unique` refused,
 * and the number of a seeded fixture's value.
 */
export type Kind = 'c' | 'f' | 's' | 'u' | 'i';

/** By the tag of a test, a suite or a file; then by a kind and its ordinal there, such as `s0`. */
export type Notes = ReadonlyMap<string, ReadonlyMap<string, number>>;

/** All that a run's values follow from. */
export interface Origin {
  readonly seed: string;
  /** The clock to replay, where a token gives one. */
  readonly clock: number | undefined;
  readonly notes: Notes;
}

const CHECK_LENGTH = 4;
const NUMBER = 'N?[0-9a-z]{1,11}';
const BODY = new RegExp(`^(-?[0-9a-z]+)-(${NUMBER})((?:-[0-9a-z]+(?:_[0-9a-z]+_${NUMBER})+)*)$`);

/** A short stand-in for a name. */
export function digestOf(text: string, length: number): string {
  return ((keyOfName(text).lo >>> 0) % 36 ** length).toString(36).padStart(length, '0');
}

/** `seed-clock-check`, with a `-tag_name_value…` before the check for each place with notes. No shell needs it quoted. */
export function formatToken(seed: string, clock: number, notes: Notes): string {
  const places = [...notes]
    .filter(([, values]) => values.size > 0)
    .map(([tag, values]) =>
      [tag, ...[...values].map(([name, value]) => `${name}_${spell(value)}`)].join('_'),
    );
  const body = [seed, spell(clock), ...places].join('-');
  return `${body}-${digestOf(body, CHECK_LENGTH)}`;
}

export function parseToken(given: string): Origin {
  if (/^-?\d+$/.test(given)) return { seed: given, clock: undefined, notes: new Map() };
  const body = given.slice(0, -CHECK_LENGTH - 1);
  const [, seed, clock, places] = BODY.exec(body) ?? [];
  if (!seed || given !== `${body}-${digestOf(body, CHECK_LENGTH)}`) throw malformed(given);
  return { seed, clock: read(clock), notes: new Map(places.split('-').slice(1).map(readPlace)) };
}

function readPlace(place: string): [string, Map<string, number>] {
  const pairs = [...place.matchAll(/_([^_]+)_([^_]+)/g)];
  return [place.split('_')[0], new Map(pairs.map(([, name, value]) => [name, read(value)]))];
}

function spell(value: number): string {
  return Math.trunc(value).toString(36).replace('-', 'N');
}

function read(text: string): number {
  return parseInt(text.replace('N', '-'), 36);
}

function malformed(given: string): FixtureError {
  return invalidOption(
    `FIXTURE_SEED is "${given}", which is not a token that a failing test printed: it is malformed or cut short.`,
    'Copy the whole token, give a whole number as the seed, or unset FIXTURE_SEED.',
  );
}
