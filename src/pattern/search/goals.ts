import { setOfRanges } from '../chars/char-set';
import { PRINTABLE, VISIBLE } from '../chars/readable';
import {
  ANY_POINT,
  ANY_UNIT,
  character,
  isAnchored,
  type Node,
  nodesOf,
  OPEN_SPREAD,
  repeat,
  sequence,
} from '../tree/node';
import type { Tree } from '../tree/parse';
import type { Goal } from './machine';

const visible = character(setOfRanges(VISIBLE, true));
const printables = repeat(character(setOfRanges(PRINTABLE, true)), 0, Infinity);

/** Wishes that give way in turn: no blank at either end, then nothing invisible but spaces. */
export const MANNERS: readonly (readonly Goal[])[] = [
  [{ root: sequence([visible, repeat(sequence([printables, visible]), 0, 1)]), openEnded: false }],
  [{ root: printables, openEnded: false }],
  [],
];

/** How many of several patterns are tried as the one that spans the whole string. */
const MOST_LEADS = 3;
const WIDEST_SPREAD = 64;
const WIDEST_OPEN_SPREAD = 2 * OPEN_SPREAD;

/** The tree with up to so many characters of any kind before and after it. */
function padded({ root, unicode }: Tree, before: number, after: number): Goal {
  // A pattern that only asserts describes no text of its own.
  if (root.max === 0) [before, after] = [Infinity, Infinity];
  const padding = (most: number, side: 'start' | 'end'): Node[] =>
    most > 0 && !isAnchored(root, side) ? [repeat(unicode ? ANY_POINT : ANY_UNIT, 0, most)] : [];
  const openEnded = after === Infinity && !isAnchored(root, 'end');
  const tail = openEnded ? [] : padding(after, 'end');
  return { root: sequence([...padding(before, 'start'), root, ...tail]), openEnded };
}

/** Goals that hold for just the strings that the patterns match. */
export function loosest(trees: readonly Tree[]): Goal[] {
  return trees.map((tree) => padded(tree, Infinity, Infinity));
}

/** The ways to read the patterns, from no padding to any. */
export function* paddings(trees: readonly Tree[]): Generator<Goal[]> {
  const loose = trees.filter(
    ({ root }) => root.max > 0 && !(isAnchored(root, 'start') && isAnchored(root, 'end')),
  );
  if (loose.length > 0) {
    yield trees.map((tree) => padded(tree, 0, 0));
    if (loose.some((tree) => sought(tree).length > 0)) {
      yield trees.map((tree) => padded(tree, reach(tree, true), reach(tree, false)));
    }
    if (trees.length === 1) yield [padded(trees[0], reach(trees[0], true), Infinity)];
  }
  const leads = loose.length > 1 ? loose.sort((a, b) => b.root.usual - a.root.usual) : [];
  for (const lead of leads.slice(0, MOST_LEADS)) {
    yield trees.map((tree) => (tree === lead ? padded(tree, 0, 0) : padded(tree, Infinity, Infinity)));
  }
  yield loosest(trees);
}

/** The bodies of a tree's positive look-arounds, of one direction or of both. */
export function sought({ root }: Tree, behind?: boolean): Node[] {
  return nodesOf([root]).flatMap((node) =>
    node.kind === 'look' && !node.negate && node.behind === (behind ?? node.behind) ? [node.body] : [],
  );
}

function reach(tree: Tree, behind: boolean): number {
  return sought(tree, behind).reduce((sum, body) => sum + body.usual, 0);
}

/** By how much strings may be longer than the shortest, going by the quantifiers and the alternatives. */
export function spreadOf(trees: readonly Tree[]): number {
  const parts = trees.flatMap((tree) => [tree.root, ...sought(tree)]);
  if (parts.every(({ usual }) => usual === 0)) return OPEN_SPREAD;
  let widest = 0;
  for (const { min, max, usual } of parts) {
    if (usual > min)
      widest = Math.max(widest, Math.min(usual - min, max === Infinity ? WIDEST_OPEN_SPREAD : WIDEST_SPREAD));
  }
  return widest;
}
