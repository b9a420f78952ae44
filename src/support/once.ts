/**
 * Computes a value at its first use. `once(() => require('./x') as typeof import('./x'))` keeps a module
 * out of the import cost, which Jest pays again for each test file.
 */
export function once<T>(compute: () => T): () => T {
  let cell: { value: T } | undefined;
  return () => (cell ??= { value: compute() }).value;
}
