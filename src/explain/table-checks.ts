// Names the `@Check` expressions of a database that an object doesn't meet, or may not.
import type { Frame } from '../engine/frame';
import type { Run } from '../engine/run';
import { isBroken, storedAt } from '../entities/table-checks';
import { evaluate, isUnderstood, UNDECIDED } from '../model/sql';
import type { TableCheck } from '../model/storage';

export interface CheckNotes {
  /** The checks that can't be run. */
  readonly unverified: string[];
  readonly notes: string[];
}

/** A check shows in the row of each property that it names. One that names none shows in the first row. */
export function checkNotesOf(run: Run, frame: Frame | undefined, name: string): CheckNotes {
  const [unverified, notes] = [new Set<string>(), new Set<string>()];
  const isAbout = ({ paths }: TableCheck): boolean =>
    paths.length === 0
      ? name === frame?.layout.properties[0].name
      : paths.some((path) => path.split('.')[0] === name);
  for (const check of frame?.plan.model.tableChecks.filter(isAbout) ?? []) {
    const label = `@Check(${check.text.trim().replace(/\s+/g, ' ')})`;
    const valueAt = storedAt.bind(undefined, run, frame as Frame);
    if (isBroken(check, valueAt)) {
      notes.add(`not met: ${label}`);
    } else if (!isUnderstood(check.condition) || evaluate(check.condition, valueAt) === UNDECIDED) {
      const cause = isUnderstood(check.condition)
        ? "it can't be run on this value"
        : "its SQL isn't understood";
      unverified.add(label);
      notes.add(`unverified: ${label}, as ${cause}`);
    }
  }
  return { unverified: [...unverified], notes: [...notes] };
}
