import { checkLimit } from '../support/limits';
import type { Random } from '../random/random';
import { once } from '../support/once';
import { charactersClash } from './characters-clash';
import { compileDirect } from './direct';
import { type Request, unsatisfiable } from './request';
import { compileSearch } from './search';
import { parse } from './tree/parse';

/** Inclusive bounds, in code points. */
export interface PatternLengths {
  readonly minLength?: number;
  readonly maxLength?: number;
}

/** The part of a generator's scope that drawing from a pattern uses. */
export interface PatternScope {
  readonly random: Random;
  reserveCharacters(count: number): void;
}

/** From here on, a string counts against the limit on the characters of one graph. */
const LONG = 256;

/**
 * Strings that match all the patterns and have a length in range. Throws `UNSATISFIABLE` where there is
 * none or a bounded search finds none, and `LIMIT` where the shortest is past `LIMITS.patternLength`. Both
 * come from this call: once it has returned, a draw always gives a match.
 */
export function compilePatterns(
  patterns: readonly RegExp[],
  lengths: PatternLengths = {},
): (scope: PatternScope) => string {
  const minLength = Math.max(0, Math.ceil(lengths.minLength ?? 0));
  const maxLength = Math.floor(lengths.maxLength ?? Infinity);
  const distinct = new Map(patterns.map((pattern) => [`${pattern.flags}/${pattern.source}`, pattern]));
  const request: Request = { trees: Array.from(distinct.values(), parse), minLength, maxLength };
  // Without the u flag, two characters of a pattern may be one code point.
  const tooLong = request.trees.some(({ root }) => root.needs > 2 * maxLength);
  if (!(minLength <= maxLength) || tooLong) throw unsatisfiable(request, true);
  checkLimit('patternLength', minLength);
  // Together, since finding out whether such long matches can overlap takes seconds.
  checkLimit(
    'patternLength',
    request.trees.reduce((sum, { root }) => sum + root.needs, 0),
  );
  if (request.trees.length > 1 && charactersClash(request.trees)) throw unsatisfiable(request, true);

  const write = writerFor(request);
  return (scope) => {
    const text = write(scope.random);
    if (text.length >= LONG) {
      scope.reserveCharacters(text.length);
      // A string built by appending is a tree of some 30 bytes a piece, until reading it makes V8 flatten it.
      Number(text);
    }
    return text;
  };
}

function writerFor(request: Request): (random: Random) => string {
  const searcher = once(() => compileSearch(request));
  const direct = compileDirect(request);
  return direct ? (random) => direct(random) ?? searcher()(random) : searcher();
}
