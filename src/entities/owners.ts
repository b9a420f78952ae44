// The objects that one under construction is being made for.
import type { Frame } from '../engine/frame';
import type { PropertyPlan } from '../plan/property-plan';
import { rowPropertyOf } from '../support/hidden';
import type { Bag } from '../support/values';

/** The entity whose table an embedded object's columns are in, and the path from it to a property. */
export function hostOf(frame: Frame, path = ''): [Frame, string] {
  const { parent } = frame;
  return parent?.current?.model.storage.embedded
    ? hostOf(parent, `${parent.current.name}.${path}`)
    : [frame, path];
}

/** The object that this one is being made for, if a relation points back to it. */
export function ownerBehind(frame: Frame, property: PropertyPlan): Bag | undefined {
  const [{ parent }, path] = hostOf(frame, property.name);
  const inverse = parent?.current?.model.storage.relation?.inverse;
  const pointsBack = inverse !== undefined && (inverse === path || rowPropertyOf(inverse) === path);
  return parent && pointsBack ? hostOf(parent)[0].object : undefined;
}
