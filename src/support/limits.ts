import { FixtureError } from '../errors';

/** Hard limits, checked before the memory is taken. docs/limits.md states them. */
export const LIMITS = {
  /** Elements in one collection, and the count for `createMany` and `sample`. */
  collectionLength: 1_000_000,
  /** Characters in one string, and bytes in one buffer. */
  stringLength: 10_000_000,
  /** Characters that one pattern expands to. */
  patternLength: 100_000,
  /** Objects, or lazy generators, inside one another. */
  nesting: 200,
  /** Searches for a valid value, each for an object that the one before has made. */
  searches: 40,
  /** Objects and collection elements in one top-level value. */
  graphValues: 2_000_000,
  /** Characters and bytes in the long strings and buffers of one top-level value. */
  graphCharacters: 20_000_000,
} as const;

const SUBJECTS: Record<keyof typeof LIMITS, string> = {
  collectionLength: 'elements in a collection',
  stringLength: 'characters in a string',
  patternLength: 'characters from a pattern',
  nesting: 'levels of nesting',
  searches: 'searches inside one another',
  graphValues: 'values in one graph',
  graphCharacters: 'characters in one graph',
};

export function checkLimit(limit: keyof typeof LIMITS, amount: number): void {
  if (amount <= LIMITS[limit]) return;
  throw new FixtureError('LIMIT', `${amount} ${SUBJECTS[limit]} is past the limit of ${LIMITS[limit]}.`, {
    fix: 'Ask for less, or give the value yourself with .with(path, value).',
  });
}

/** The limits leave the stack room to spare, unless it is a small one, or the user's own code takes much of it. */
export function asLimitIfOverflow(error: unknown): unknown {
  const { name, message } = Object(error) as Partial<Error>;
  if (name !== 'RangeError' || !message?.includes('call stack')) return error;
  return new FixtureError('LIMIT', 'the call stack overflowed.', {
    cause: error,
    fix: "Lower maxRecursion, or look in the error's cause for a function of yours that calls itself.",
  });
}
