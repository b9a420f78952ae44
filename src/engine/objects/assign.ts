// Writes a value, or the lack of one, into an object under construction.
import { brokenAt, heldValue } from '../../constraints/judge';
import { FixtureError } from '../../errors';
import type { PropertyPlan } from '../../plan/property-plan';
import { messageOf } from '../../support/words';
import type { Frame } from '../frame';
import type { Run } from '../run';
import { violationsAt } from '../finishing/validate';

/** Leaves a property as the constructor left it, unless that would be invalid, or not of its type. */
export function leaveOut(run: Run, frame: Frame, property: PropertyPlan): void {
  const { model, checks, name } = property;
  const isJudged = checks.length > 0 || model.validation.nested;
  if (isJudged && valueIn(frame, property) !== undefined && violationsAt(run, model, frame.object).length > 0)
    assign(frame, name, undefined);
  if (property.blank && valueIn(frame, property) === undefined) assign(frame, name, blankOf(property));
}

/** Puts `null` or `[]` where a later step has left a property out, unless a validator tells that from nothing. */
export function fillBlanks(frame: Frame): void {
  for (const property of frame.layout.blanks) {
    if (valueIn(frame, property) !== undefined || frame.isPinned(property.name)) continue;
    const holding = frame.layout.checkedAtEnd.filter((each) => holds(frame, each));
    tryAssign(frame, property.name, blankOf(property));
    if (!holding.every((each) => holds(frame, each))) tryAssign(frame, property.name, undefined);
  }
}

function blankOf({ blank }: PropertyPlan): unknown {
  return blank === 'null' ? null : [];
}

/** What a property holds so far. A getter may throw until its setter has been called. */
export function valueIn({ object }: Pick<Frame, 'object'>, { model }: PropertyPlan): unknown {
  try {
    return heldValue(model, object);
  } catch {
    return undefined;
  }
}

export function holds(frame: Frame, property: PropertyPlan): boolean {
  return brokenAt(property.model, property.checks, frame.object, false).length === 0;
}

export function tryAssign({ object, layout }: Frame, name: string, value: unknown): FixtureError | undefined {
  try {
    const holder = layout.holders?.get(name);
    if (holder?.write) holder.write(object, value);
    else object[name] = value;
    return undefined;
  } catch (cause) {
    return new FixtureError('CONSTRUCTION', `its setter threw: ${messageOf(cause)}`, { cause });
  }
}

export function assign(frame: Frame, name: string, value: unknown): void {
  const refusal = tryAssign(frame, name, value);
  if (refusal) throw refusal;
}
