// Gives one property its value, and deals with a failure to find one.
import { FixtureError } from '../../errors';
import { descend, type Edit, NO_EDITS, RANK, winnerIn } from '../../overrides/edits';
import type { PropertyPlan } from '../../plan/property-plan';
import { NEVER } from '../../plan/solve-collection';
import { DAY } from '../../support/time';
import { assign, leaveOut, tryAssign, valueIn } from './assign';
import { planForPaths } from '../choices/fit';
import { reserveForDerivation } from '../sources/derive';
import { isRecoverable, ruleFix } from '../failures';
import type { Frame } from '../frame';
import { ABSENT, type Run } from '../run';
import { valueFor } from '../sources/precedence';

const SETTER_TRIES = 20;
const MONTH = 30 * DAY;

/** Gives one property its value, or leaves it out. The random stream is already the property's own. */
export function fillProperty(run: Run, frame: Frame, planned: PropertyPlan): void {
  const property = planned.variantFor(frame.object);
  if (!run.scattersClock) return fillWith(run, frame, property);
  run.scoped({ now: run.now + run.random.int(-MONTH, MONTH) }, () => fillWith(run, frame, property));
}

function fillWith(run: Run, frame: Frame, planned: PropertyPlan): void {
  const { name } = planned;
  const edits = frame.edits.length === 0 ? NO_EDITS : editsInto(run, frame, planned);
  const property = (frame.current = edits.length === 0 ? planned : planForPaths(run, planned, edits));
  if (edits.length > 0) {
    frame.pin(name);
    const isAhead = frame.madeAhead?.has(name);
    if (!isAhead && reserveForDerivation(run, edits, (value) => assign(frame, name, value), name)) return;
  }
  try {
    for (let tries = 1; ; tries++) {
      const value =
        tries === 1
          ? storableValue(run, frame, property, edits)
          : run.afterRefusals(2 * tries, () => storableValue(run, frame, property, edits));
      if (value === ABSENT) return frame.isPinned(name) ? undefined : leaveOut(run, frame, property);
      const refusal = tryAssign(frame, name, value);
      if (!refusal) return;
      if (tries === SETTER_TRIES || edits.length > 0) throw refusal;
    }
  } catch (error) {
    if (!isRecoverable(error) || frame.isPinned(name)) throw error;
    if (error.code === 'LIMIT' && !property.isOptional && property.model.validation.conditions.length === 0)
      throw error;
    const { code, reason, path, cause, fix = ruleFix(frame.plan.type, property) } = error;
    const problem = new FixtureError(code, reason, { path, cause, fix });
    if (isBeyondSearch(property)) return leaveOutOrThrow(run, frame, property, problem);
    // The initialiser, a search or leaving it out may still settle it, once the other properties are there.
    frame.note(name, problem);
  }
}

/** Where the declared type itself is at fault, a search could only find a value outside it. */
function isBeyondSearch({ model, item, checks, typing }: PropertyPlan): boolean {
  if (typing.failure) return true;
  if (item.kind === 'class' || !model.descriptionBy('declaration')) return false;
  return checks.length === 0 || (item.kind === 'unsolved' && item.error.cause === NEVER);
}

function leaveOutOrThrow(run: Run, frame: Frame, property: PropertyPlan, error: FixtureError): void {
  const { name, isOptional } = property;
  // A schema's list of what can't be made may still be empty.
  const mayBeEmpty = property.model.isExact && property.blank === 'empty';
  if (isOptional || mayBeEmpty || valueIn(frame, property) !== undefined) {
    leaveOut(run, frame, property);
    (frame.leftOut ??= new Map()).set(name, error);
  } else if (run.onFailure === 'note' && frame.depth === 0) {
    (frame.unsolved ??= new Map()).set(name, error);
  } else {
    throw error;
  }
}

/** The edits of an object that reach one of its properties. */
export function editsInto(run: Run, frame: Frame, { name, item }: PropertyPlan): readonly Edit[] {
  const edits = descend(frame.edits, name);
  if (item.kind !== 'class' || winnerIn(edits) >= 0 || edits.at(-1)?.rank === RANK.builder) return edits;
  // A `customize` whose path leads into its own class would nest for ever.
  return frame.count(item.type) > run.settings.maxRecursion + 1 ? NO_EDITS : edits;
}

/** A relation, and a column with a transformer, have more to meet than their validators. */
function storableValue(run: Run, frame: Frame, property: PropertyPlan, edits: readonly Edit[]): unknown {
  const { relation, column } = property.model.storage;
  if (relation) return run.parts.relationValue(run, frame, property, edits, valueFor);
  if (column?.transformer) return run.parts.transformedValue(run, frame, property, edits, valueFor);
  return valueFor(run, frame, property, edits);
}
