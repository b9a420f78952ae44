// Puts off work, and the loading of large modules, until the first use.

/** Computes a value at its first use. */
export function once<T>(compute: () => T): () => T {
  let cell: { value: T } | undefined;
  return () => (cell ??= { value: compute() }).value;
}

const borders: (() => unknown)[] = [];

/**
 * Loads one of our own modules at its first use: `lazily(() => require('./x') as typeof import('./x'))`.
 * The build gives each such module a file of its own.
 */
export function lazily<T>(load: () => T): () => T {
  const loaded = once(load);
  borders.push(loaded);
  return loaded;
}

/**
 * After `jest.resetModules()`, a module that is loaded late would get new copies of all that it imports, with
 * state of their own. So under Jest nothing is left for later.
 */
export function loadAllUnderJest(): void {
  if (process.env.JEST_WORKER_ID !== undefined) for (const load of borders) load();
}
