// A `with((object) => …)` callback runs last of all, and may be just what makes a property valid.
import { type FixtureError, within } from '../../errors';
import type { PropertyPlan } from '../../plan/property-plan';
import { elementsOf } from '../../constraints/judge';
import { resolvedValue } from '../../support/promises';
import { holds, valueIn } from '../objects/assign';
import type { Frame } from '../frame';

/** Keeps the error for a property until the callbacks that may mend it have run. False where there are none. */
export function postponeFailure(frame: Frame, property: PropertyPlan, error: FixtureError): boolean {
  const needsValue = frame.problems?.has(property.name) === true;
  let owner: Frame | undefined;
  let steps: [Frame, PropertyPlan][] = [];
  const way: [Frame, PropertyPlan][] = [];
  for (let at: Frame | undefined = frame; at; at = at.parent) {
    if (at.edits.some(({ key, action }) => key === undefined && action.kind === 'mutate'))
      [owner, steps] = [at, [...way]];
    // An object further up can try again, or leave this one out, only if it hears of the failure now.
    const holder: PropertyPlan | undefined = at.parent?.current;
    if (property.isWritable || !holder || (holder.isOptional && !at.parent?.isPinned(holder.name))) break;
    way.push([at, holder]);
  }
  if (!owner) return false;
  (owner.postponed ??= []).push(() => {
    if (holds(frame, property) && (!needsValue || valueIn(frame, property) !== undefined)) return;
    const path = steps.map(([at, holder]) => stepTo(at, holder));
    // A search may have put another object in the place of this one.
    if (!path.includes(undefined)) throw within(`${path.reverse().join('')}.${property.name}`, error);
  });
  return true;
}

function stepTo({ parent, object }: Frame, holder: PropertyPlan): string | undefined {
  const value = resolvedValue(valueIn(parent as Frame, holder));
  if (value === object) return `.${holder.name}`;
  const index = elementsOf(value)?.findIndex((each) => [each].flat(Infinity).includes(object)) ?? -1;
  return index < 0 ? undefined : `.${holder.name}[${index}]`;
}
