// A quick proof that some patterns have no match in common, which spares the search for one.
import { complement, intersect, LAST_POINT, LAST_UNIT, merge, type Ranges, SURROGATES } from './chars/ranges';
import { isAnchored, type Node } from './tree/node';
import type { Tree } from './tree/parse';

const EVERYTHING = complement([], LAST_POINT);
/** A pattern reads an astral character whole or as two surrogates, by its flags, so these all count as one. */
const ASTRAL = merge([...SURROGATES, [LAST_UNIT + 1, LAST_POINT]]);

const allowances = new WeakMap<Tree, Ranges>();

/** Whether one pattern needs a character that another rules out, as `/é/` does beside `/^\d+$/`. */
export function charactersClash(trees: readonly Tree[]): boolean {
  const allowed = trees.map(allowedBy).reduce(intersect, EVERYTHING);
  return trees.some(({ root, partial }) => !partial && !canMatchWith(root, allowed));
}

/** At least the characters that a matching string can hold. Only a pattern that spans the string limits them. */
function allowedBy(tree: Tree): Ranges {
  let allowed = allowances.get(tree);
  if (!allowed) {
    const spans = !tree.partial && isAnchored(tree.root, 'start') && isAnchored(tree.root, 'end');
    allowed = spans ? merge(consumedBy(tree.root)) : EVERYTHING;
    if (intersect(allowed, ASTRAL).length > 0) allowed = merge([...allowed, ...ASTRAL]);
    allowances.set(tree, allowed);
  }
  return allowed;
}

function consumedBy(node: Node): Ranges {
  if (node.kind === 'set') return node.set.ranges();
  if (node.kind === 'repeat') return consumedBy(node.body);
  if ('items' in node) return node.items.flatMap(consumedBy);
  return node.kind === 'reference' ? EVERYTHING : [];
}

/** False only where every way through the node reads a character that isn't allowed. */
function canMatchWith(node: Node, allowed: Ranges): boolean {
  switch (node.kind) {
    case 'set':
      return intersect(node.set.ranges(), allowed).length > 0;
    case 'sequence':
      return node.items.every((item) => canMatchWith(item, allowed));
    case 'choice':
      return node.items.some((item) => canMatchWith(item, allowed));
    case 'repeat':
      return node.from === 0 || canMatchWith(node.body, allowed);
    case 'look':
      return node.negate || canMatchWith(node.body, allowed);
    default:
      return true;
  }
}
