// `@Type((type) => type.object.kind === 'mail' ? Mail : Sms)` picks a property's class from its siblings.
// Whichever side the user sets, the other follows.
import { elementsOf } from '../../constraints/judge';
import { FixtureError, within } from '../../errors';
import { descend, type Edit, EVERY, isIndex, keysOf, winnerIn } from '../../overrides/edits';
import type { PropertyPlan } from '../../plan/property-plan';
import { literalsIn } from '../../support/literals';
import { resolvedValue } from '../../support/promises';
import { type Class, classOf } from '../../support/values';
import { nameOf } from '../../support/words';
import { holds, tryAssign, valueIn } from '../objects/assign';
import type { Frame } from '../frame';
import { fillProperty } from '../objects/fill-property';
import type { Run } from '../run';

const DRAWS = 20;

/** Before a property is filled: makes `@Type` pick a class that has the properties which paths name. */
export function steerByPaths(run: Run, frame: Frame, property: PropertyPlan): void {
  const edits = descend(frame.edits, property.name);
  if (winnerIn(edits) >= 0) return;
  const names = namesIn(edits);
  const hasAll = (type: Class): boolean => names.every((name) => run.plan(type).model.properties.has(name));
  if (names.length > 0) steer(run, frame, property, hasAll);
}

function namesIn(edits: readonly Edit[]): string[] {
  return keysOf(edits).flatMap((key) => (key === EVERY || isIndex(key) ? namesIn(descend(edits, key)) : key));
}

/** After all are filled: mends each property that holds another class than `@Type` picks. True if it did. */
export function alignPickedTypes(run: Run, frame: Frame): boolean {
  return frame.layout.picked.filter((property) => align(run, frame, property)).length > 0;
}

function align(run: Run, frame: Frame, property: PropertyPlan): boolean {
  const value = resolvedValue(valueIn(frame, property));
  const held = classOf((elementsOf(value) ?? [value])[0]);
  const picked = pickedFor(frame, property);
  if (!held || !picked || held === picked) return false;
  const isSubclass = held.prototype instanceof picked;
  if (!frame.isPinned(property.name)) {
    // A sibling changed after this was made, by `derive` or in a search.
    if (!isSubclass) fillProperty(run, frame, property);
    return !isSubclass;
  }
  if (steer(run, frame, property, (type) => type === held)) return true;
  const [open] = movableSiblings(frame, property).filter(({ item }) => item.kind === 'value' && !item.values);
  if (!open || isSubclass) return false;
  const reason = `@Type picks ${nameOf(picked)} for it, not ${nameOf(held)}, and no value of "${open.name}" was found that changes this.`;
  const fix = `Set that too:\n  .with('${open.name}', ...)`;
  throw within(`.${property.name}`, new FixtureError('UNSATISFIABLE', reason, { fix }));
}

function pickedFor({ object }: Frame, { model }: PropertyPlan): Class | undefined {
  return model.conversion.typeFor?.(object);
}

/** Changes one sibling so that `@Type` picks a wanted class, and pins it. False where no change does. */
function steer(run: Run, frame: Frame, property: PropertyPlan, isWanted: (type: Class) => boolean): boolean {
  const isRight = (): boolean => {
    const type = pickedFor(frame, property);
    return type !== undefined && isWanted(type);
  };
  const literals = literalsIn(String(property.model.conversion.typeFunction));
  for (const sibling of movableSiblings(frame, property)) {
    const before = valueIn(frame, sibling);
    for (const value of [before, ...valuesFor(run, sibling, literals)]) {
      if (tryAssign(frame, sibling.name, value) || !isRight() || !holds(frame, sibling)) continue;
      frame.pin(sibling.name);
      return true;
    }
    tryAssign(frame, sibling.name, before);
  }
  return false;
}

function valuesFor(run: Run, { shape, canOmit }: PropertyPlan, literals: readonly unknown[]): unknown[] {
  const absent = canOmit ? [undefined] : [];
  if (shape.kind !== 'value') return absent;
  const own = literals.filter((each) => (each as object).constructor === shape.type);
  return [...(shape.values ?? [...own, ...Array.from({ length: DRAWS }, () => shape.draw(run))]), ...absent];
}

/** The properties that `@Type`'s function reads, and that the user has not set. */
function movableSiblings(frame: Frame, property: PropertyPlan): PropertyPlan[] {
  const read = new Set<unknown>();
  const get = (target: object, key: PropertyKey): unknown => (read.add(key), Reflect.get(target, key));
  property.model.conversion.typeFor?.(new Proxy(frame.object, { get }));
  return frame.layout.properties.filter(
    (other) => other !== property && read.has(other.name) && other.isWritable && !frame.isPinned(other.name),
  );
}
