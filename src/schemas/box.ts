// Makes a value inside its box, so that the search can mend it.
import { ABSENT, type Run } from '../engine/run';
import { FixtureError } from '../errors';
import type { Edit } from '../overrides/edits';
import type { Box } from '../plan/box';
import type { Bag } from '../support/values';

export function fromBox(run: Run, { type, name }: Box, edits: readonly Edit[]): unknown {
  // A value is made anyway, and an edit would keep the search from changing it.
  const isIdle = ({ key, action }: Edit): boolean =>
    key === undefined && action.kind === 'visit' && !action.member;
  const inside = (edits.every(isIdle) ? [] : edits).map((edit): Edit => ({
    key: name,
    next: edit,
    action: edit.action,
    rank: edit.rank,
  }));
  try {
    const box = run.instance(type, inside) as Bag;
    // An override by type is the user's doing in the property around the box too.
    if (run.frames?.get(box)?.isUsers(name) && run.frame?.current) run.frame.pin(run.frame.current.name);
    run.frames?.delete(box);
    return box[name] ?? ABSENT;
  } catch (error) {
    if (!(error instanceof FixtureError) || !error.path.startsWith(`.${name}`)) throw error;
    const { code, reason, fix, cause } = error;
    throw new FixtureError(code, reason, { path: error.path.slice(name.length + 1), fix, cause });
  }
}
