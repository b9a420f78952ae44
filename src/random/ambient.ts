import { invalidOption } from '../errors';
import { type Key, keyOfSeed } from './key';

/** Where the values of every fixture without a seed come from. They share it, so no two give the same. */
export interface Ambient {
  readonly key: Key;
  /** The clock to replay, where a token gives one. */
  readonly clock: number | undefined;
  /** How many top-level values have been made. */
  count: number;
}

const TOKEN = /^([0-9a-z]+)-([0-9a-z]{1,10})$/;

let token: string | undefined;
let current: Ambient | undefined;

/** Follows `FIXTURE_SEED`. Reading the environment is slow, so this is asked once for each fixture. */
export function refreshAmbient(): void {
  const given = process.env.FIXTURE_SEED?.trim() || undefined;
  if (current && given === token) return;
  current =
    given === undefined
      ? { key: keyOfSeed(`${Math.random()} ${Date.now()}`), clock: undefined, count: 0 }
      : parse(given);
  token = given;
}

export function ambient(): Ambient {
  if (!current) refreshAmbient();
  return current as Ambient;
}

function parse(given: string): Ambient {
  if (/^\d+$/.test(given)) return { key: keyOfSeed(given), clock: undefined, count: 0 };
  const [, seed, clock] = TOKEN.exec(given) ?? [];
  if (!seed)
    throw invalidOption(`FIXTURE_SEED is "${given}", which is not a token that a failing test printed.`);
  return { key: keyOfSeed(seed), clock: parseInt(clock, 36), count: 0 };
}
