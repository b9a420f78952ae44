import { type Edit, NO_EDITS } from '../overrides/edits';
import type { Frame } from './frame';
import type { Run, PendingDerivation } from './run';

/** Keeps a place free where the winning edit is a derivation. True if it did. */
export function reserveForDerivation(
  run: Run,
  winner: Edit | undefined,
  assign: (value: unknown) => void,
  name?: string,
): boolean {
  if (winner?.action.kind !== 'derived') return false;
  (run.derivations ??= []).push({ override: winner.action, assign, frame: run.frame, name });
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
    const { override, assign } = derivation;
    const removeTrap = pending.get(derivation);
    if (!pending.delete(derivation) || override.kind !== 'derived') return;
    removeTrap?.();
    assign(run.force(override.compute(frame.object as never), NO_EDITS));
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
