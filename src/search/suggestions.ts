// The values that a check itself suggests, as a pipe does with what its last stage takes.
import { ABSENT } from '../engine/run';
import type { Check } from '../model/check';
import { NO_EDITS } from '../overrides/edits';
import { shapeOfNode } from '../plan/solve-shape';
import { once } from '../support/once';
import { drawing, type Strategy } from './strategy';

const TRIES = 3;

export function suggestedBy(check: Check): Strategy[] {
  return (check.suggest?.() ?? []).map(({ type, spell }) => {
    const shape = once(() => shapeOfNode(type));
    return drawing(TRIES, (run) => {
      const value = run.produce(shape(), NO_EDITS);
      try {
        return value === ABSENT ? ABSENT : (spell(value) ?? ABSENT);
      } catch {
        // A codec's encoder is the user's own code, and need not take every value.
        return ABSENT;
      }
    });
  });
}
