import { once } from '../support/once';
import type { Draw } from '../gen/scope';

/** Inclusive bounds, in code points. */
export interface PatternLengths {
  readonly minLength?: number;
  readonly maxLength?: number;
}

const compiling = once(() => require('./compile') as typeof import('./compile'));
const testing = once(() => require('./match/test') as typeof import('./match/test'));

/**
 * Strings that match all the patterns and have a length in range. Throws `UNSATISFIABLE` where there is
 * none or a bounded search finds none, and `LIMIT` where the shortest is past `LIMITS.patternLength`. Both
 * come from this call: once it has returned, a draw always gives a match.
 */
export function compilePatterns(patterns: readonly RegExp[], lengths: PatternLengths = {}): Draw<string> {
  const { minLength = 0, maxLength = Infinity } = lengths;
  return compiling().compile(patterns, Math.max(0, Math.ceil(minLength)), Math.floor(maxLength));
}

/**
 * `RegExp.test` that can't hang or overflow the stack, and ignores `lastIndex`. Undefined where it can't tell
 * within its bound.
 */
export function safeTest(pattern: RegExp, text: string): boolean | undefined {
  return testing().testPattern(pattern, text);
}
