// A path into a finished instance, such as a copy of a frozen one: what hangs on the new value has to follow it.
import { type Edit, keysOf, NO_EDITS } from '../../overrides/edits';
import type { Bag, Class } from '../../support/values';
import { holds } from './assign';
import { settle, withoutQueries } from '../finishing/complete';
import { Frame } from '../frame';
import { patchEntries } from '../sources/patch';
import type { Run } from '../run';

export function revise(run: Run, object: Bag, edits: readonly Edit[]): void {
  const frame = new Frame(run.plan(object.constructor as Class), run.frame, NO_EDITS, run.random.position());
  frame.object = object;
  frame.layout = frame.plan.layoutOfOther(object);
  frame.isFilled = true;
  // What was invalid before is the user's choice.
  for (const property of frame.layout.checkedAtEnd) if (!holds(frame, property)) frame.pin(property.name);
  const pending = run.derivations?.length ?? 0;
  patchEntries(run, object, edits, false);
  for (const key of keysOf(edits)) frame.pin(key);

  const follow = (): void =>
    run.scoped({ frame, isForced: false }, () => {
      withoutQueries(frame, () => settle(run, frame, true));
      if (frame.layout.isEntity) run.parts.alignKeys(run, frame);
    });
  const awaited = run.derivations?.splice(pending) ?? [];
  if (awaited.length === 0) return follow();
  frame.resume = follow;
  run.derivations?.push(...awaited.map((each) => (each.frame === run.frame ? { ...each, frame } : each)));
}
