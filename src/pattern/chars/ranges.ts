/** Character codes, as sorted, inclusive pairs that neither overlap nor touch. */
export type Ranges = readonly Range[];
export type Range = readonly [first: number, last: number];

export const LAST_UNIT = 0xffff;
export const LAST_POINT = 0x10ffff;
export const HIGH_SURROGATES: Range = [0xd800, 0xdbff];
export const LOW_SURROGATES: Range = [0xdc00, 0xdfff];
export const SURROGATES: Ranges = [[0xd800, 0xdfff]];

/** Ranges from their bounds in a row: `spans(0x30, 0x39, 0x41, 0x5a)`. */
export function spans(...bounds: number[]): Ranges {
  return merge(Array.from({ length: bounds.length / 2 }, (_, i) => [bounds[2 * i], bounds[2 * i + 1]]));
}

/** The union of ranges that come in any order. */
export function merge(ranges: readonly Range[]): Ranges {
  const merged: [number, number][] = [];
  for (const range of ranges.toSorted((a, b) => a[0] - b[0])) {
    const previous = merged.at(-1);
    if (previous && range[0] <= previous[1] + 1) previous[1] = Math.max(previous[1], range[1]);
    else merged.push([range[0], range[1]]);
  }
  return merged;
}

export function complement(ranges: Ranges, last = LAST_POINT): Ranges {
  const gaps: Range[] = [];
  let from = 0;
  for (const range of ranges) {
    if (range[0] > from) gaps.push([from, range[0] - 1]);
    from = range[1] + 1;
  }
  if (from <= last) gaps.push([from, last]);
  return gaps;
}

export function intersect(a: Ranges, b: Ranges): Ranges {
  const shared: Range[] = [];
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    const first = Math.max(a[i][0], b[j][0]);
    const last = Math.min(a[i][1], b[j][1]);
    if (first <= last) shared.push([first, last]);
    if (a[i][1] < b[j][1]) i++;
    else j++;
  }
  return shared;
}

export function subtract(a: Ranges, b: Ranges): Ranges {
  return intersect(a, complement(b));
}

export function has(ranges: Ranges, code: number): boolean {
  let low = 0;
  let high = ranges.length - 1;
  while (low <= high) {
    const middle = (low + high) >>> 1;
    if (code < ranges[middle][0]) high = middle - 1;
    else if (code > ranges[middle][1]) low = middle + 1;
    else return true;
  }
  return false;
}

export function sizeOf(ranges: Ranges): number {
  return ranges.reduce((size, range) => size + range[1] - range[0] + 1, 0);
}

/** The code at an index below the size. */
export function codeAt(ranges: Ranges, index: number): number {
  let at = 0;
  for (; index > ranges[at][1] - ranges[at][0]; at++) index -= ranges[at][1] - ranges[at][0] + 1;
  return ranges[at][0] + index;
}

export function codesOf(ranges: Ranges): number[] {
  return ranges.flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, i) => first + i));
}
