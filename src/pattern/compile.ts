import { checkLimit } from '../support/limits';
import type { Random } from '../random/random';
import { once } from '../support/once';
import type { Draw } from '../gen/scope';
import { compileDirect } from './direct';
import { type Request, unsatisfiable } from './request';
import { parse } from './tree/parse';

/** From here on, a string counts against the limit on the characters of one graph. */
const LONG = 256;

export function compile(patterns: readonly RegExp[], minLength: number, maxLength: number): Draw<string> {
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
  const searcher = once(() => (require('./search') as typeof import('./search')).compileSearch(request));
  const direct = compileDirect(request);
  return direct ? (random) => direct(random) ?? searcher()(random) : searcher();
}
