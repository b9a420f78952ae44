import { type Edit, keysOf, NO_EDITS, winnerIn } from '../../overrides/edits';
import { isObject } from '../../support/values';
import type { Frame } from '../frame';
import type { Run, PendingDerivation } from '../run';

/** Keeps a place free where the winning edit is a derivation. True if it did. */
export function reserveForDerivation(
  run: Run,
  edits: readonly Edit[],
  assign: (value: unknown) => void,
  name?: string,
): boolean {
  const at = winnerIn(edits);
  const override = edits[at]?.action;
  if (override?.kind !== 'derived') return false;
  const { frame } = run;
  const isRelation = name !== undefined && frame?.current?.model.storage.relation !== undefined;
  (run.derivations ??= []).push({ override, assign, frame, name, isRelation, later: edits.slice(at + 1) });
  return true;
}

/** Takes the places that this object's own `derive` calls are to fill, in the order of the calls. */
export function takeDerivations(run: Run, frame: Frame, from: number): PendingDerivation[] {
  const open = run.derivations?.splice(from) ?? [];
  const own = frame.edits.flatMap(({ key, action }) =>
    key === undefined && action.kind === 'derivation' ? [action.of] : [],
  );
  run.derivations?.push(...open.filter(({ override }) => !own.includes(override)));
  return own.flatMap((derivation) => open.filter(({ override }) => override === derivation));
}

/** Computes each in turn. One that reads a later one's property has that computed first. */
export function deriveAll(run: Run, frame: Frame, derivations: readonly PendingDerivation[]): void {
  const pending = new Map<PendingDerivation, (() => void) | undefined>();
  const derive = (derivation: PendingDerivation): void => {
    const removeTrap = pending.get(derivation);
    if (!pending.delete(derivation)) return;
    removeTrap?.();
    deriveOne(run, derivation, frame.object);
  };
  derivations.forEach((derivation, index) =>
    pending.set(derivation, index > 0 ? trap(derivation, () => derive(derivation)) : undefined),
  );
  try {
    derivations.forEach(derive);
  } finally {
    for (const removeTrap of pending.values()) removeTrap?.();
  }
}

export function deriveOne(
  run: Run,
  { override, assign, later, isRelation }: PendingDerivation,
  source: object,
): void {
  if (override.kind !== 'derived') return;
  const value = override.compute(source as never);
  // A path into a value changes a copy. But two copies of one row must not differ, so a new row changes itself.
  const row = isRelation && isObject(value) ? run.frames?.get(value) : undefined;
  const keys = keysOf(later);
  if (!row || keys.length === 0 || keys.some((key) => row.isPinned(key)))
    return assign(run.force(value, later));
  run.revise(row.object, later);
  assign(run.force(value, NO_EDITS));
}

/** Finishes the objects that waited for these values, the innermost first. */
export function resumeAfter(derivations: readonly PendingDerivation[], owner: Frame | undefined): void {
  const waiting = new Set<Frame>();
  for (const { frame } of derivations)
    for (let at = frame; at && at !== owner; at = at.parent) waiting.add(at);
  for (const frame of [...waiting].sort((a, b) => b.depth - a.depth)) frame.resume?.();
}

/** Calls a function before the vacant property is first read. Returns what takes the trap away again. */
function trap({ frame, name }: PendingDerivation, onRead: () => void): (() => void) | undefined {
  if (!frame || name === undefined) return undefined;
  const { object } = frame;
  const before = Object.getOwnPropertyDescriptor(object, name);
  const get = (): unknown => (onRead(), object[name]);
  if (!Reflect.defineProperty(object, name, { get, configurable: true })) return undefined;
  return () => {
    if (before) Object.defineProperty(object, name, before);
    else delete object[name];
  };
}
