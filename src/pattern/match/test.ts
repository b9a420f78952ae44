import { FixtureError } from '../../errors';
import { Meter } from '../meter';
import { parse, type Tree } from '../tree/parse';
import { backtrack } from './backtrack';
import { longestCheapText } from './native-cost';

const STEPS = 2_000_000;

/** A copy of each pattern, whose `lastIndex` is ours, and the longest text that it may be given. */
const natives = new WeakMap<Tree, { readonly copy: RegExp; readonly longest: number }>();

/**
 * `RegExp.test` that can't hang or overflow the stack, and ignores `lastIndex`. Undefined where it can't tell
 * within its bound.
 */
export function safeTest(pattern: RegExp, text: string): boolean | undefined {
  try {
    return testTree(parse(pattern), text);
  } catch (error) {
    if (error instanceof FixtureError) return undefined;
    throw error;
  }
}

/** Leaves the work to the engine where that is sure to be quick. */
export function testTree(tree: Tree, text: string, meter?: Meter): boolean | undefined {
  let native = natives.get(tree);
  if (!native) {
    native = {
      copy: new RegExp(tree.pattern.source, tree.pattern.flags),
      longest: longestCheapText(tree.root),
    };
    natives.set(tree, native);
  }
  if (text.length <= native.longest) {
    try {
      native.copy.lastIndex = 0;
      return native.copy.test(text);
    } catch {
      // The engine refuses a pattern that is too large, and a text that overflows its stack.
    }
  }
  if (tree.partial && text.includes('\u200d')) return undefined;
  return backtrack(tree, text, meter ?? new Meter(STEPS));
}
