// Tells whether a schema refuses a value for something that the user set.
import type { Frame } from '../engine/frame';
import type { Run } from '../engine/run';
import { descend, type Edit, RANK, winnerIn } from '../overrides/edits';
import { itemOf, type Shape } from '../plan/shape';
import { valueAt } from '../support/value-at';
import { isObject } from '../support/values';

/**
 * `user`: it is about a value that the user set. `shared`: it is about a value with such a part, or one that the
 * user's function has seen, so other generated values may still mend it. `registered`: a registration gave it.
 */
export type Blame = 'user' | 'shared' | 'registered' | 'generated';

export interface Made {
  readonly input: unknown;
  readonly shape: Shape;
  readonly edits: readonly Edit[];
  readonly frames: ReadonlyMap<object, Frame> | undefined;
}

export function blameFor(run: Run, made: Made, path: readonly string[]): Blame {
  let { input: value, edits } = made;
  let blame: Blame = isRegistered(run, made.shape) ? 'registered' : 'generated';
  for (const step of path) {
    const frame = isObject(value) ? made.frames?.get(value) : undefined;
    edits = frame?.edits ?? edits;
    if (hasCallback(edits)) blame = 'shared';
    edits = descend(edits, step, !frame).filter(isUsers);
    // A rule and an override by type pin a property without leaving an edit.
    if (winnerIn(edits) >= 0 || (edits.length === 0 && frame && isSetIn(frame, step))) return 'user';
    const shape = frame?.layout.byName.get(step)?.shape;
    if (shape && blame === 'generated' && isRegistered(run, shape)) blame = 'registered';
    value = valueAt(value, [step]);
  }
  return edits.some(isUsers) || holdsPinned(value, made.frames, new Set()) ? 'shared' : blame;
}

const isUsers = ({ rank, action }: Edit): boolean =>
  rank !== RANK.implied && action.kind !== 'visit' && action.kind !== 'process';

/** A path that only asks for something to be there pins a property too. */
function isSetIn(frame: Frame, name: string): boolean {
  const edits = descend(frame.edits, name);
  return frame.isPinned(name) && (edits.length === 0 || edits.some(isUsers));
}

function hasCallback(edits: readonly Edit[]): boolean {
  return edits.some(({ key, action }) => key === undefined && action.kind === 'mutate');
}

function isRegistered({ customizations }: Run, shape: Shape): boolean {
  return [shape, itemOf(shape)].some(({ knownAs = [] }) =>
    knownAs.some((type) => customizations.registrationOf(type)),
  );
}

function holdsPinned(value: unknown, frames: Made['frames'], seen: Set<object>): boolean {
  if (!isObject(value) || seen.has(value)) return false;
  const frame = frames?.get(value);
  if (frame && [...(frame.pinned ?? [])].some((name) => isSetIn(frame, name))) return true;
  seen.add(value);
  return Object.values(value).some((inner) => holdsPinned(inner, frames, seen));
}
