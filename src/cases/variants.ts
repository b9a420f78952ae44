// Makes the values at, or just beyond, the edge of a constraint.
import { Domain } from '../constraints/domain';
import { elementsOf } from '../constraints/judge';
import { isSolved } from '../constraints/registry';
import type { Variant } from '../constraints/validator';
import { collectionOf } from '../engine/values/collection';
import { NO_EDITS } from '../overrides/edits';
import type { PropertyPlan } from '../plan/property-plan';
import { ABSENT, type Run } from '../engine/run';
import { orAbsent } from '../search/strategy';
import { collectionIn, itemOf, type Shape } from '../plan/shape';
import { shapeOf } from '../plan/solve-shape';
import { fromShape } from '../engine/values/value';
import { FixtureError } from '../errors';
import { changed, type PropertyModel } from '../model/property-model';
import type { MergedType } from '../plan/merge-types';
import type { Check } from '../model/check';
import { resolvedValue } from '../support/promises';
import { nodeOfClass, type TypeNode } from '../model/type-tree';
import { classOfValues, present, valuesOf } from '../plan/unwrap';
import type { Sample } from './sites';
import { settingsToFit } from './sizes';

/** A variant is about the collection as a whole, or about one item. */
export function isAboutItem(property: PropertyPlan, check: Check | undefined): boolean {
  return property.collection !== undefined && (check === undefined || check.each);
}

/** A case of a huge size is not worth its memory. */
const MOST_ELEMENTS = 100_000;

/**
 * Makes values of a variant: of the whole property, or of one item.
 * @param without The checks that may be broken; then documentation and columns have no say either.
 */
export function variantMaker(
  property: PropertyPlan,
  variant: Variant,
  aboutItem: boolean,
  without?: readonly Check[],
): (sample: Sample) => unknown {
  const alone = new Domain();
  variant.narrow(alone);
  if (alone.values && without) return () => alone.values?.[0];
  if (alone.items.min > MOST_ELEMENTS) return () => ABSENT;

  const keep = (checks: readonly Check[]): Check[] =>
    checks.filter((check) => !without || (!without.includes(check) && check.origin !== 'column'));
  const { typing } = property;
  const model = changed(property.model, {
    schema: undefined,
    // A variant of a value says all about it. One of a collection leaves its elements as they usually are.
    prefersPlausible: property.model.prefersPlausible && property.collection !== undefined && !aboutItem,
    storage: without ? { ...property.model.storage, column: undefined } : property.model.storage,
  });
  const narrowed = {
    ...typing,
    node: withoutPreferences(typing.node),
    values: undefined,
    outerChecks: keep(typing.outerChecks),
    itemChecks: keep(typing.itemChecks),
  };
  return makerOf(property, model, narrowed, variant, aboutItem);
}

/** For an edge of the documentation, whose values keep to the rest of that, and to the type. */
export function documentedVariantMaker(
  property: PropertyPlan,
  variant: Variant,
  aboutItem: boolean,
): (sample: Sample) => unknown {
  const alone = new Domain();
  variant.narrow(alone);
  if (Math.max(alone.items.min, alone.text.minLength) > MOST_ELEMENTS) return () => ABSENT;
  const node = present(property.typing.node);
  const typing = { ...property.typing, node: node.kind === 'promise' ? node.element : node };
  return makerOf(property, changed(property.model, { prefersPlausible: false }), typing, variant, aboutItem);
}

function makerOf(
  property: PropertyPlan,
  model: PropertyModel,
  typing: MergedType,
  { narrow }: Variant,
  aboutItem: boolean,
): (sample: Sample) => unknown {
  const whole = shapeOf(model, typing, aboutItem ? { item: narrow } : { outer: narrow });
  const shape =
    aboutItem && 'element' in whole ? (typing.containers.length > 1 ? whole.element : itemOf(whole)) : whole;
  return (sample) => inFrame(sample, property, (run) => valueOf(run, shape, property, sample));
}

/** A variant is made without its promise, and may have to leave the values that the type lists. */
function withoutPreferences(type: TypeNode): TypeNode {
  const node = present(type);
  if (node.kind === 'promise') return withoutPreferences(node.element);
  if (node.kind === 'array' || node.kind === 'set')
    return { kind: node.kind, element: withoutValues(node.element) };
  return withoutValues(node);
}

function withoutValues(node: TypeNode): TypeNode {
  const type = classOfValues(valuesOf(node));
  return type ? nodeOfClass(type) : node;
}

function valueOf(run: Run, shape: Shape, property: PropertyPlan, { object }: Sample): unknown {
  const collection = collectionIn(shape);
  const needsSearch = property.typing.itemChecks.some((check) => !isSolved(check));
  const valid = elementsOf(resolvedValue(object[property.name])) ?? [];
  if (!collection) return fromShape(run, shape, NO_EDITS);
  if (valid.length === 0 || !(needsSearch || run.frame?.isPinned(property.name)))
    return run.scoped({ settings: settingsToFit(run, collection) }, () => fromShape(run, shape, NO_EDITS));
  // The elements that a search or a rule found are the only ones known to pass.
  let next = 0;
  return collectionOf(run, collection, NO_EDITS, () => valid[next++ % valid.length]);
}

/** Makes a value as if the sample's object were still under construction. `ABSENT` where there is none. */
export function inFrame(
  { run, object }: Sample,
  property: PropertyPlan,
  make: (run: Run) => unknown,
): unknown {
  const frame = run.frames?.get(object);
  if (frame) frame.current = property;
  try {
    return run.inFrame(frame, () => orAbsent(() => make(run)));
  } catch (error) {
    if (error instanceof FixtureError && error.code === 'LIMIT') return ABSENT;
    throw error;
  }
}

/** The collection with its first element replaced. */
export function withFirst(collection: unknown, element: unknown): unknown {
  if (collection instanceof Map) return new Map(collection).set([...collection.keys()][0] ?? 'key', element);
  const elements = [element, ...(elementsOf(collection) ?? []).slice(1)];
  return collection instanceof Set ? new Set(elements) : elements;
}
