// What the rest of the package uses of the regex engine. `index.ts` loads it.
export { compilePatterns } from './compile';
export { safeTest } from './match/test';
