import { Domain } from '../constraints/domain';
import { elementsOf } from '../constraints/judge';
import { isSolved } from '../constraints/registry';
import type { Variant } from '../constraints/validator';
import { collectionOf } from '../engine/collection';
import { NO_EDITS } from '../engine/edits';
import type { PropertyPlan } from '../engine/property-plan';
import { ABSENT, type Run } from '../engine/run';
import { orAbsent } from '../engine/search/candidates';
import { collectionIn, itemOf, type Shape } from '../engine/shape';
import { shapeOf } from '../engine/shaping';
import { fromShape } from '../engine/value';
import { FixtureError } from '../errors';
import { changed, type Check } from '../metadata/model';
import { resolvedValue } from '../support/promises';
import type { Specimen } from './sites';

/** A variant is about the collection as a whole, or about one item. */
export function isAboutItem(property: PropertyPlan, check: Check | undefined): boolean {
  return property.collection !== undefined && (check === undefined || check.each);
}

/** A case of a huge size is not worth its memory. */
const MOST_ELEMENTS = 100_000;

/**
 * Makes values of a variant: of the whole property, or of one item.
 * @param without The check that is being broken; then documentation and columns have no say either.
 */
export function variantMaker(
  property: PropertyPlan,
  variant: Variant,
  aboutItem: boolean,
  without?: Check,
): (specimen: Specimen) => unknown {
  const alone = new Domain();
  variant.narrow(alone);
  if (alone.values && without) return () => alone.values?.[0];
  if (alone.items.min > MOST_ELEMENTS) return () => ABSENT;

  const keep = (checks: readonly Check[]): Check[] =>
    checks.filter((check) => !without || (check !== without && check.origin !== 'column'));
  const { typing } = property;
  const model = changed(property.model, {
    schema: undefined,
    column: without ? undefined : property.model.column,
  });
  const narrowed = {
    ...typing,
    isPromise: false,
    values: undefined,
    outerChecks: keep(typing.outerChecks),
    itemChecks: keep(typing.itemChecks),
  };
  const whole = shapeOf(model, narrowed, aboutItem ? { item: variant.narrow } : { outer: variant.narrow });
  const shape =
    aboutItem && 'element' in whole ? (typing.containers.length > 1 ? whole.element : itemOf(whole)) : whole;
  return (specimen) => inFrame(specimen, property, (run) => valueOf(run, shape, property, specimen));
}

function valueOf(run: Run, shape: Shape, property: PropertyPlan, { object }: Specimen): unknown {
  const collection = collectionIn(shape);
  const needsSearch = property.typing.itemChecks.some((check) => !isSolved(check));
  const valid = elementsOf(resolvedValue(object[property.name])) ?? [];
  if (!collection || valid.length === 0 || !(needsSearch || run.frame?.isPinned(property.name)))
    return fromShape(run, shape, NO_EDITS);
  // The elements that a search or a rule found are the only ones known to pass.
  let next = 0;
  return collectionOf(run, collection, NO_EDITS, () => valid[next++ % valid.length]);
}

/** Makes a value as if the specimen's object were still under construction. `ABSENT` where there is none. */
export function inFrame(
  { run, object }: Specimen,
  property: PropertyPlan,
  make: (run: Run) => unknown,
): unknown {
  const frame = run.frames?.get(object);
  run.frame = frame;
  if (frame) frame.current = property;
  try {
    return orAbsent(() => make(run));
  } catch (error) {
    if (error instanceof FixtureError && error.code === 'LIMIT') return ABSENT;
    throw error;
  } finally {
    run.frame = undefined;
  }
}

/** The collection with its first element replaced. */
export function withFirst(collection: unknown, element: unknown): unknown {
  if (collection instanceof Map) return new Map(collection).set([...collection.keys()][0] ?? 'key', element);
  const elements = [element, ...(elementsOf(collection) ?? []).slice(1)];
  return collection instanceof Set ? new Set(elements) : elements;
}
