// The regex engine: makes strings that match patterns, and tests a string in bounded time.
import { lazily } from '../support/once';

export type { PatternLengths } from './compile';

type Engine = typeof import('./engine');

const engine = lazily(() => require('./engine') as Engine);

export const compilePatterns: Engine['compilePatterns'] = (patterns, lengths) =>
  engine().compilePatterns(patterns, lengths);

export const safeTest: Engine['safeTest'] = (pattern, text) => engine().safeTest(pattern, text);
