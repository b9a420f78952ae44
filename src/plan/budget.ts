import type { Class } from '../support/values';
import { isFilledBelowRoot } from './absence';
import type { Plan } from './class-plan';
import type { Settings } from './settings';
import { linksOf } from './links';

/**
 * How `maxObjects` is spent on one root class. Objects are made depth first, so the levels are weighed
 * beforehand: that is what lets the budget go from the root down, and not to the first branch.
 */
export interface Budget {
  readonly settings: Settings;
  /** Down to here, even the largest graph fits, so nothing is held back. */
  readonly safeDepth: number;
  /** The objects to expect down to there. */
  readonly reserved: number;
  /** Below here, only what is needed is made. The levels between share what is left. */
  readonly lastDepth: number;
  /** What each of the root's properties gets where even they don't fit. */
  readonly rootShare: number;
}

/** All the objects of one class that one path leads to. */
interface Node {
  readonly plan: Plan;
  readonly parent: Node | undefined;
  readonly most: number;
  readonly expected: number;
}

const MOST_NODES = 20_000;
const MOST_LEVELS = 150;
const BUDGET = Symbol('budget');

export function budgetOf(root: Plan, settings: Settings, planOf: (type: Class) => Plan): Budget {
  const known = root.derived.get(BUDGET) as Budget | undefined;
  if (known && isAlike(known.settings, settings)) return known;
  const budget = weigh(root, settings, planOf);
  root.derived.set(BUDGET, budget);
  return budget;
}

function isAlike(a: Settings, b: Settings): boolean {
  if (a === b) return true;
  const [[aMin, aMax], [bMin, bMax]] = [a.collectionSizeRange, b.collectionSizeRange];
  return aMin === bMin && aMax === bMax && a.maxObjects === b.maxObjects && a.maxRecursion === b.maxRecursion;
}

function weigh(root: Plan, settings: Settings, planOf: (type: Class) => Plan): Budget {
  const { maxObjects } = settings;
  const rootShare = Math.max(1, Math.floor((maxObjects - 1) / Math.max(1, linksOf(root).length)));
  let level: Node[] = [{ plan: root, parent: undefined, most: 1, expected: 1 }];
  let [most, expected, nodes, safeDepth, reserved] = [1, 1, 1, 0, 1];
  for (let depth = 1; ; depth++) {
    level = level.flatMap((node) => childrenOf(node, settings, planOf));
    if (level.length === 0) {
      return {
        settings,
        safeDepth: most <= maxObjects ? Infinity : safeDepth,
        reserved,
        lastDepth: Infinity,
        rootShare,
      };
    }
    for (const node of level) [most, expected] = [most + node.most, expected + node.expected];
    if (most <= maxObjects) [safeDepth, reserved] = [depth, expected];
    nodes += level.length;
    if (expected > maxObjects || nodes > MOST_NODES || depth >= MOST_LEVELS) {
      return { settings, safeDepth, reserved, lastDepth: depth, rootShare };
    }
  }
}

function childrenOf(node: Node, settings: Settings, planOf: (type: Class) => Plan): Node[] {
  const count = (at: Node | undefined, type: Class): number =>
    at ? Number(at.plan.type === type) + count(at.parent, type) : 0;
  return linksOf(node.plan).flatMap(({ property, types, dimensions, min, max }) => {
    if (node.parent && !isFilledBelowRoot(property)) return [];
    const [low, high] = settings.collectionSizeRange.map((size) => Math.min(Math.max(size, min), max));
    const most = (node.most * high ** dimensions) / types.length;
    const expected = (node.expected * ((low + high) / 2) ** dimensions) / types.length;
    return types
      .filter((type) => most > 0 && count(node, type) <= settings.maxRecursion)
      .flatMap((type) => readable(type, planOf))
      .map((plan) => ({ plan, parent: node, most, expected }));
  });
}

function readable(type: Class, planOf: (type: Class) => Plan): Plan[] {
  try {
    return [planOf(type)];
  } catch {
    // The same error comes again, with its path, if the class turns out to be needed.
    return [];
  }
}
