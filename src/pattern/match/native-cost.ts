import type { Node } from '../tree/node';

/** A few milliseconds of the engine's time. */
const AFFORDABLE_STEPS = 4_000_000;
const STEPS_PER_CHARACTER = 8;
const LONGEST = 2 ** 24;

interface Cost {
  /** In how many ways the node may match at one place. */
  readonly ways: number;
  /** The steps that trying them all takes. */
  readonly steps: number;
}

/** A length of text up to which the engine's backtracking is sure to be cheap; -1 if there is none. */
export function longestCheapText(root: Node): number {
  const anchored = startsAnchored(root);
  const isCheap = (length: number): boolean =>
    costOf(root, length).steps * (anchored ? 1 : length + 1) <=
    AFFORDABLE_STEPS + STEPS_PER_CHARACTER * length;
  let longest = -1;
  for (let length = 4; length <= LONGEST && isCheap(length); length *= 2) longest = length;
  return longest;
}

function costOf(node: Node, length: number): Cost {
  switch (node.kind) {
    case 'sequence':
    case 'choice': {
      let ways = node.kind === 'sequence' ? 1 : 0;
      let steps = 1;
      for (const item of node.items) {
        const cost = costOf(item, length);
        steps += node.kind === 'sequence' ? ways * cost.steps : cost.steps;
        ways = node.kind === 'sequence' ? ways * cost.ways : ways + cost.ways;
      }
      return { ways, steps };
    }
    case 'repeat': {
      const body = costOf(node.body, length);
      const rounds = Math.max(node.written, Math.min(node.to, node.written + length));
      const paths = body.ways === 1 ? 1 : body.ways ** rounds;
      return { ways: paths * (rounds - node.written + 1), steps: paths * (rounds + 1) * body.steps };
    }
    case 'look':
      return { ways: 1, steps: costOf(node.body, length).steps + 1 };
    default:
      return { ways: 1, steps: node.kind === 'reference' ? length + 1 : 1 };
  }
}

/** Whether a try anywhere but at the start fails at its first step. */
function startsAnchored(node: Node): boolean {
  if (node.kind === 'sequence') return node.items.length > 0 && startsAnchored(node.items[0]);
  return node.kind === 'choice' ? node.items.every(startsAnchored) : node.kind === 'start';
}
