// What is left once each property has a value: derived values, rules that need the whole object, unique keys.
import { fillBlanks, holds } from '../objects/assign';
import { deriveAll, resumeAfter, takeDerivations } from '../sources/derive';
import { followDerivedTags } from '../choices/derived-tags';
import type { Frame } from '../frame';
import { alignPickedTypes } from '../choices/picked-type';
import { putDatesInOrder } from './plausible';
import type { Run } from '../run';

const DERIVE_ROUNDS = 5;

/** @param derivationsFrom How many derivations were pending before this object was begun. */
export function complete(run: Run, frame: Frame, derivationsFrom: number): void {
  const derivations = run.derivations ? takeDerivations(run, frame, derivationsFrom) : [];
  // An ancestor's `derive` may have yet to set something here, or further down.
  const awaited = run.derivations?.slice(derivationsFrom) ?? [];
  const isWaiting = (): boolean => awaited.some((each) => run.derivations?.includes(each));
  const steps = (): void => {
    // Derived values follow the settled ones, and settled ones may follow the derived.
    if (derivations.length > 0) settle(run, frame, false);
    for (let round = 0; round < DERIVE_ROUNDS; round++) {
      if (derivations.length > 0) {
        deriveAll(run, frame, derivations);
        followDerivedTags(run, frame, derivations);
        resumeAfter(derivations, frame);
        // A date that gives way to a derived one may itself be derived from.
        if (round === 0 && frame.layout.datePairs.length > 0 && putDatesInOrder(run, frame)) continue;
      }
      if (!settle(run, frame, !isWaiting()) || derivations.length === 0) break;
    }
  };
  let areKeysTaken = false;
  const finish = (): void => {
    steps();
    if (isWaiting()) return;
    if (frame.layout.isEntity) {
      if (areKeysTaken) run.parts.alignKeys(run, frame);
      else run.parts.completeEntity(run, frame, steps);
      areKeysTaken = true;
    }
    fillBlanks(frame);
  };
  if (awaited.length > 0) frame.resume = () => run.inFrame(frame, () => withoutQueries(frame, finish));
  withoutQueries(frame, finish);
}

/** Validators and the search read properties as they please, and a lazy relation's getter would query. */
export function withoutQueries({ layout, object }: Frame, work: () => void): void {
  if (layout.shielded.length === 0) return work();
  const lifts = layout.shielded.map(({ model }) => model.storage.holder?.shield?.(object));
  try {
    work();
  } finally {
    for (const lift of lifts) lift?.();
  }
}

/** True if it changed anything. */
export function settle(run: Run, frame: Frame, isFinal: boolean): boolean {
  const { checkedAtEnd, picked } = frame.layout;
  const isValid = !frame.problems?.size && checkedAtEnd.every((property) => holds(frame, property));
  const hasChanged = !isValid && run.parts.settle(run, frame, isFinal);
  if (picked.length === 0 || !alignPickedTypes(run, frame)) return hasChanged;
  run.parts.settle(run, frame, isFinal);
  return true;
}
