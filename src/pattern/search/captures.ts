import type { Cell } from '../tree/cells';
import { type Node, times } from '../tree/node';

interface Capture {
  readonly text: string;
  readonly open: boolean;
}

/** What each group has captured so far, by its number. */
export type Captures = readonly (Capture | undefined)[];

export const NO_CAPTURES: Captures = [];

export function keyOf(captures: Captures): string {
  let key = '';
  captures.forEach((capture, group) => {
    if (capture) key += `${group}${capture.open ? '(' : ')'}${capture.text.length}:${capture.text}`;
  });
  return key;
}

/** Opens a group, or closes an open one. */
export function mark(captures: Captures, group: number): Captures {
  const marked = [...captures];
  const capture = captures[group];
  marked[group] = capture?.open ? { text: capture.text, open: false } : { text: '', open: true };
  return marked;
}

export function forget(captures: Captures, groups: readonly number[]): Captures {
  return captures.map((capture, group) => (groups.includes(group) ? undefined : capture));
}

export function append(captures: Captures, unit: number): Captures {
  if (captures.length === 0) return captures;
  return captures.map((capture) =>
    capture?.open ? { text: capture.text + String.fromCharCode(unit), open: true } : capture,
  );
}

/** Further on, the cells' own, looser bounds have to do. */
const FARTHEST_CELL = 64;

type Bounds = readonly [min: number, max: number];

/** Bounds on the rest of the string that take the length of the captures into account. */
export function boundsOf(start: Cell, captures: Captures): Bounds {
  let [min, max] = [0, 0];
  let cell = start;
  for (let count = 0; cell.reads && count < FARTHEST_CELL; count++, cell = cell.next) {
    const round = widthOf(cell.node.kind === 'repeat' ? cell.node.body : cell.node, captures);
    min += times(cell.from, round[0]);
    max += times(cell.to, round[1]);
  }
  return [Math.max(start.min, min + cell.min), Math.min(start.max, max + cell.max)];
}

function widthOf(node: Node, captures: Captures): Bounds {
  if (!node.reads) return [node.min, node.max];
  switch (node.kind) {
    case 'reference': {
      const capture = node.looped || node.standIn ? undefined : captures[node.group];
      if (!capture) return [node.min, node.max];
      const { length } = node.unicode ? Array.from(capture.text) : capture.text;
      return capture.open ? [Math.max(length, node.min), node.max] : [length, length];
    }
    case 'repeat': {
      const [min, max] = widthOf(node.body, captures);
      return [times(node.from, min), times(node.to, max)];
    }
    case 'sequence':
      return node.items.map((item) => widthOf(item, captures)).reduce((a, b) => [a[0] + b[0], a[1] + b[1]]);
    case 'choice':
      return node.items
        .map((item) => widthOf(item, captures))
        .reduce((a, b) => [Math.min(a[0], b[0]), Math.max(a[1], b[1])]);
    default:
      return [0, 0];
  }
}
