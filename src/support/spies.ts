/** Makes a spy that calls a function until it is told otherwise. */
export type SpyMaker = (call: (...args: unknown[]) => unknown) => (...args: never) => unknown;

/** Where a runner's set-up file leaves its own `SpyMaker`, on `globalThis`. */
export const RUNNERS_SPY = Symbol.for('class-fixture.spy');
