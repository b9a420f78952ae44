// A property whose value the constructor needs gets it before its turn. `valueFor` hands it over when that comes.
import { within } from '../../errors';
import type { Edit } from '../../overrides/edits';
import type { PropertyPlan } from '../../plan/property-plan';
import { planForPaths } from '../choices/fit';
import type { Frame } from '../frame';
import type { Run } from '../run';
import { valueFor } from '../sources/precedence';

/** The value that a property would get in its turn, or `ABSENT`. Each further try gives another. */
export function valueAhead(
  run: Run,
  frame: Frame,
  planned: PropertyPlan,
  edits: readonly Edit[],
  tries = 1,
): unknown {
  const { current } = frame;
  const property = (frame.current = planForPaths(run, planned, edits));
  run.random.branch(frame.key, property.key);
  if (tries > 1) run.random.branchAt(run.random.position(), -tries);
  try {
    return run.inFrame(frame, () =>
      run.afterRefusals(2 * (tries - 1), () => valueFor(run, frame, property, edits)),
    );
  } catch (error) {
    throw within(`.${property.name}`, error);
  } finally {
    frame.current = current;
  }
}

/** Whether its value hangs on the rest of its object, or may be drawn again once that is finished. */
export function dependsOnOthers({ isCheckedAtEnd, model: { storage, conversion } }: PropertyPlan): boolean {
  const { column, relation, follows } = storage;
  return (
    isCheckedAtEnd || !!(relation ?? follows ?? conversion.typeFor ?? column?.transformer ?? column?.key)
  );
}
