import type { Frame } from './frame';
import { deriveAll, takeDerivations } from './derive';
import { holds } from './property';
import type { Run, PendingDerivation } from './run';

const DERIVE_ROUNDS = 5;

/**
 * What is left once each property has a value: derived values, rules that need the whole object, unique keys.
 * @param derivationsFrom How many derivations were open before this object was begun.
 */
export function complete(run: Run, frame: Frame, derivationsFrom: number): void {
  const derivations = run.derivations ? takeDerivations(run, frame, derivationsFrom) : [];
  // An ancestor's `derive` has yet to set something here, and will settle this object when it has.
  const isWaiting = run.derivations?.some((derivation) => derivation.frame === frame) === true;
  const steps = (): void => {
    // Derived values follow the settled ones, and settled ones may follow the derived.
    if (derivations.length > 0) settle(run, frame, false);
    for (let round = 0; round < DERIVE_ROUNDS; round++) {
      if (derivations.length > 0) derive(run, frame, derivations);
      if (!settle(run, frame, !isWaiting) || derivations.length === 0) break;
    }
  };
  steps();
  if (frame.layout.isEntity) run.parts.completeEntity(run, frame, steps);
}

function derive(run: Run, frame: Frame, derivations: readonly PendingDerivation[]): void {
  deriveAll(run, frame, derivations);
  for (const inner of new Set(derivations.map((derivation) => derivation.frame))) {
    if (inner && inner !== frame) run.inFrame(inner, () => settle(run, inner, true));
  }
}

/** True if it changed anything. */
function settle(run: Run, frame: Frame, isFinal: boolean): boolean {
  if (!frame.problems?.size && frame.layout.watched.every((property) => holds(frame, property))) return false;
  return run.parts.settle(run, frame, isFinal);
}
