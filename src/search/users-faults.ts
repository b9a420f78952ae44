// A schema judges a value with all that it holds, and so also what the user set in it. No search can mend that.
import type { Frame } from '../engine/frame';
import { descend, winnerIn } from '../overrides/edits';
import type { PropertyPlan } from '../plan/property-plan';

/** Whether the schema of a pinned property refuses the very value, or part of it, that the user gave. */
export function isUsersFault(frame: Frame, { name, checks }: PropertyPlan): boolean {
  return checks.some((check) => {
    const refusal = check.refusalOf?.(frame.object[name], frame.object);
    if (!refusal || refusal.isAcrossFields) return false;
    let edits = descend(frame.edits, name);
    // A rule or an override by type has given it.
    if (edits.length === 0) return true;
    for (const step of refusal.path) {
      if (winnerIn(edits) >= 0) return true;
      edits = descend(edits, step, true);
    }
    // A union doesn't say which part of its value is at fault.
    return (
      winnerIn(edits) >= 0 ||
      (/union|variant/.test(refusal.code) && edits.some(({ action }) => action.kind === 'set'))
    );
  });
}
