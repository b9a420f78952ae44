// Counts the objects of a graph, and says how to get fewer where the budget had to cut it.
import { elementsOf } from '../constraints/judge';
import type { Engine } from '../engine/engine';
import { FixtureError } from '../errors';
import { NO_EDITS } from '../overrides/edits';
import type { Recipe } from '../overrides/recipe';
import type { Settings } from '../plan/settings';
import { resolvedValue } from '../support/promises';
import { isObject } from '../support/values';

export interface GraphSize {
  readonly objects: number;
  readonly notes: readonly string[];
}

/** About as many as one can still read in a failed assertion. */
const READABLE = 100;

/** @param open Starts a run, on the same stream each time. */
export function sizeOf(recipe: Recipe, open: (settings: Settings) => Engine): GraphSize {
  const count = (changes: Partial<Settings>): number => {
    const settings = { ...recipe.settings, ...changes };
    const run = open(settings);
    run.frames = new Map();
    run.processing = run.finishing = 'later';
    try {
      return objectsIn(run, run.follow({ ...recipe, settings }, NO_EDITS));
    } catch (error) {
      // The rows say what can't be made.
      if (error instanceof FixtureError) return 0;
      throw error;
    }
  };
  const { maxObjects, maxDepth } = recipe.settings;
  const objects = count({});
  if (maxObjects === Infinity || count({ maxObjects: 2 * maxObjects + READABLE }) <= objects)
    return { objects, notes: [] };

  const cut = `maxObjects (${maxObjects}) cuts it short.`;
  let depth = Math.min(1, maxDepth - 1);
  if (depth < 0) return { objects, notes: [cut] };
  while (count({ maxDepth: depth + 1 }) < Math.min(READABLE, objects)) depth++;
  const fewer = count({ maxDepth: depth });
  return {
    objects,
    notes: [fewer < objects ? `${cut} With new Fixture({ maxDepth: ${depth} }), it holds ${fewer}.` : cut],
  };
}

/** Those that the run made, and that are still in the graph: a search makes others too. */
function objectsIn({ frames }: Engine, root: unknown): number {
  const reached = new Set([resolvedValue(root)]);
  for (const value of reached) {
    if (!isObject(value) || ArrayBuffer.isView(value)) continue;
    for (const child of elementsOf(value) ?? Object.values(value)) reached.add(resolvedValue(child));
  }
  return [...reached].filter((value) => frames?.has(value as object)).length;
}
