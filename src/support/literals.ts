/** The strings in a function's source, and the numbers at and beside those in it. */
export function literalsIn(source: string): unknown[] {
  const strings = [...source.matchAll(/(["'`])(.*?)\1/g)].map((match) => match[2]);
  const numbers = (source.match(/-?\b\d+(\.\d+)?\b/g) ?? []).map(Number);
  return [...strings, ...numbers.flatMap((value) => [value, value + 1, value - 1])];
}
