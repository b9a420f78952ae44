import { resolvedValue } from './promises';
import type { Bag } from './values';

/** What a graph holds at a path. */
export function valueAt(root: unknown, steps: readonly string[]): unknown {
  return steps.reduce(
    (at, step) =>
      resolvedValue(
        at instanceof Map
          ? at.get(step)
          : at instanceof Set
            ? [...at][Number(step)]
            : (at as Bag | undefined)?.[step],
      ),
    root,
  );
}
