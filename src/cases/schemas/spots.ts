// Walks a schema's input down to each of its values, and finds a valid sample that has each.
import { conforms } from '../../model/conforms';
import { type Edit, editAt } from '../../overrides/edits';
import type { PropertyPlan } from '../../plan/property-plan';
import { valueAt } from '../../support/value-at';
import { type Class, isObject } from '../../support/values';
import { type Place, placeOf, placesIn, rootPlace } from '../places';
import type { Sample, Samples } from './samples';

/** A place, and a sample with a value there. */
export interface Spot extends Place {
  readonly sample: Sample;
  readonly value: unknown;
  /** Set where the place is a field itself, and no member or element of one. */
  readonly field: PropertyPlan | undefined;
  /** Whether a rule on something around it may look at it. */
  readonly isUnderRule: boolean;
}

interface Start {
  readonly place: Place;
  /** A sample with the object that has the place. */
  readonly around: Sample;
  readonly field?: PropertyPlan;
  /** The objects from the outermost to here. */
  readonly types: readonly Class[];
  readonly isUnderRule: boolean;
}

/** Past this many objects, one that has had its turn gets no more: paths multiply, and cases should not. */
const MOST_OBJECTS = 50;

/** Nearest the root first. */
export function* spotsOf(samples: Samples): Iterable<Spot> {
  const { first, root } = samples;
  const top = rootPlace(root.shape, root.node);
  const byChoices = new Map<readonly Edit[], Sample[]>([[top.edits, [first]]]);
  const sampleWith = (place: Place, around: Sample): Sample | undefined => {
    const known = byChoices.get(place.edits) ?? [];
    const found = known.find((each) => has(each, place));
    if (found) return found;
    const isUsable = (sample: Sample | undefined): sample is Sample =>
      sample !== undefined && has(sample, place) && samples.faultsOf(sample.sent).length === 0;
    // Putting one value into a sample is far cheaper than making a new one, but a rule may refuse it.
    let made = samples.withNewValue(around, place);
    if (!isUsable(made)) {
      made = samples.sample([...place.edits, editAt(place.steps, { kind: 'visit' })]);
      if (!isUsable(made)) return undefined;
    }
    byChoices.set(place.edits, [...known, made]);
    return made;
  };

  const queue: Start[] = [{ place: top, around: first, types: [], isUnderRule: false }];
  const seen = new Set<Class>();
  let objects = 0;
  for (const start of queue) {
    let { isUnderRule, around } = start;
    let lost: Place | undefined;
    for (const place of placesIn(first.run, start.place)) {
      if (lost && isInside(place, lost)) continue;
      const { shape } = place;
      const isRepeat = shape.kind === 'class' && seen.has(shape.type);
      const isTooDeep =
        start.types.filter((type) => type === shape.type).length > first.run.settings.maxRecursion;
      const isSpared = isRepeat && (isTooDeep || objects >= MOST_OBJECTS);
      const sample = isSpared && place !== start.place ? undefined : sampleWith(place, around);
      lost = sample ? undefined : place;
      if (!sample) continue;
      around = sample;
      const value = valueAt(sample.input, place.steps);
      yield { ...place, sample, value, field: place === start.place ? start.field : undefined, isUnderRule };
      isUnderRule ||= hasRule(place === start.place && start.field ? start.field : shape);
      if (shape.kind !== 'class' || isSpared) continue;
      seen.add(shape.type);
      objects++;
      for (const field of fieldsOf(sample, shape.type)) {
        const types = [...start.types, shape.type];
        const isShared = field.checks.some(({ isTolerated }) => isTolerated);
        queue.push({
          place: placeOf(place, field),
          around: sample,
          field,
          types,
          isUnderRule: isUnderRule || isShared,
        });
      }
    }
  }
}

/** The members of a union are inside it, but not inside one another. */
function isInside(inner: Place, outer: Place): boolean {
  return (
    outer.steps.every((step, at) => inner.steps[at] === step) &&
    outer.edits.every((edit) => inner.edits.includes(edit))
  );
}

export function fieldsOf({ run }: Sample, type: Class): PropertyPlan[] {
  const plan = run.plan(type);
  const fields = [...plan.model.properties.values()].filter(({ whyUnset }) => whyUnset === undefined);
  return fields.map((model) => plan.layout?.byName.get(model.name) ?? plan.propertyWithoutInstance(model));
}

export function hasRule({ checks }: Pick<PropertyPlan, 'checks'>): boolean {
  return checks.some((check) => check.refusalOf !== undefined && !check.isTolerated);
}

function has({ input, frames }: Sample, { steps, shape, node, chosenAs }: Place): boolean {
  const value = valueAt(input, steps);
  if (value == null) return steps.length === 0 && !chosenAs;
  if (shape.kind !== 'class') return !chosenAs || !node || conforms(value, node);
  // What the user gave has no frame.
  const made = isObject(value) ? frames?.get(value)?.plan.type : undefined;
  return made ? made === shape.type : !chosenAs;
}
