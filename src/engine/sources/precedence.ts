// Decides where a property's value comes from: an override, a rule, a default or its shape; or that it gets none.
import { elementsOf } from '../../constraints/judge';
import { AS_GEN, isDrawable } from '../../gen/gen';
import { conforms } from '../../model/conforms';
import { type Edit, NO_EDITS } from '../../overrides/edits';
import { minDepthOf } from '../../plan/min-depth';
import type { PropertyPlan } from '../../plan/property-plan';
import { holdsObjects, promisedIfDue } from '../../plan/shape';
import { twinOf } from '../../random/key';
import { promiseOf } from '../../support/promises';
import { isThenable } from '../../support/values';
import { valueIn } from '../objects/assign';
import { collectionOf } from '../values/collection';
import { defaultFor } from './defaults';
import type { Frame } from '../frame';
import { refuseGuess } from '../objects/guesses';
import { ABSENT, type Run } from '../run';
import { fromOverride } from '../values/value';
import { asksNothing, demandAt, sourceOf } from './demand';

/** `ABSENT` where it gets none. The cases are those of the manual's list of precedence, in its order. */
export function valueFor(run: Run, frame: Frame, property: PropertyPlan, edits: readonly Edit[]): unknown {
  const { shape, name } = property;
  const ahead = frame.madeAhead?.get(name);
  if (frame.madeAhead?.delete(name)) return ahead;
  if (asksNothing(run, edits) && !property.fill) return fromConstraints(run, frame, property);
  const demand = demandAt(run, shape, edits, property, frame);
  switch (demand?.source) {
    case 'path':
      return fromOverride(run, shape, demand);
    case 'type':
      return run.produce(shape, edits);
    case 'rule':
    case 'fill':
      return fromRule(run, frame, property, sourceOf(demand), edits);
    default:
      // A registration stands in for the constraints, wherever those would make a value of its type.
      return edits.length > 0 ? run.produce(shape, edits) : fromConstraints(run, frame, property);
  }
}

/** Unlike a path, a rule or a `@Fill` follows `optionals` and the limits of the graph. */
function fromRule(
  run: Run,
  frame: Frame,
  property: PropertyPlan,
  source: unknown,
  edits: readonly Edit[],
): unknown {
  if (edits.length === 0) {
    if (property.isNever || isSkipped(run, frame, property)) return ABSENT;
    const mayBeEmpty = property.collection?.items.min === 0;
    if ((mayBeEmpty || property.canOmit) && exceedsLimits(run, source))
      return mayBeEmpty ? wrappedFor(run, property, ABSENT) : ABSENT;
  }
  return fromSource(run, frame, property, source, edits);
}

function fromConstraints(run: Run, frame: Frame, property: PropertyPlan): unknown {
  const { shape, item, model } = property;
  // What the constructor put into a field that has no decorator is the class's own doing.
  if (!model.isDecorated && isSetByConstructor(frame, property)) return ABSENT;
  if (property.whyUnset !== undefined || isSkipped(run, frame, property)) return ABSENT;
  if (run.settings.defaults === 'keep' && !frame.isFilled) {
    const kept = defaultFor(run, frame, property);
    if (kept !== ABSENT) return kept;
  }
  if (run.settings.strict) refuseGuess(run, property);
  if (holdsObjects(item)) {
    const ancestor =
      run.settings.circularReferences && item.kind === 'class' && !item.isValidated && item.type !== Object
        ? frame.nearest(item.type)
        : undefined;
    if (ancestor && !model.storage.relation) return wrappedFor(run, property, ancestor);
    // A collection that may be empty cuts itself short.
    if (property.canOmit && property.collection?.items.min !== 0 && isCut(run, property)) return ABSENT;
  }
  return run.produce(shape, NO_EDITS);
}

/** A constructor knows nothing of the type arguments, or of the intersection, that narrow a field's type. */
function isSetByConstructor(frame: Frame, property: PropertyPlan): boolean {
  const value = valueIn(frame, property);
  const { node } = frame.plan.model;
  if (value === undefined || node?.kind !== 'class' || node.factory) return value !== undefined;
  const declared = property.model.descriptionBy('declaration')?.type;
  return !declared || conforms(value, declared);
}

function isSkipped(run: Run, frame: Frame, property: PropertyPlan): boolean {
  const { optionals } = run.settings;
  if (optionals === 1 || !property.isOptional) return false;
  // The coin has a stream of its own, so a value is the same whatever the probability.
  const start = run.random.position();
  run.random.branch(frame.key, twinOf(property.key));
  const isFilled = run.random.chance(optionals);
  run.random.moveTo(start);
  return !isFilled;
}

/** Whether the recursion limit, the budget or `maxDepth` is against one more object here. */
export function isCut(run: Run, { item, shape, isOptional, isDeclaredRequired }: PropertyPlan): boolean {
  if (!holdsObjects(item)) return false;
  if (run.room() >= 1 && !run.isAllTooDeep(item) && !(isOptional && run.isAtMaxDepth())) return false;
  if (run.customizations.registrationOf(item.type)?.value instanceof item.type) return false;
  // What the type requires is only left out of a cycle that has no other end.
  return !isDeclaredRequired || minDepthOf(shape, (type) => run.plan(type)) === Infinity;
}

function exceedsLimits(run: Run, source: unknown): boolean {
  return isDrawable(source) && source[AS_GEN]().traits.exceedsLimits?.(run) === true;
}

/** One object, inside whatever collection and promise the property has. */
export function wrappedFor(run: Run, { shape, collection }: PropertyPlan, object: unknown): unknown {
  let value = object;
  if (collection) {
    const items = Object.create(collection.items) as typeof collection.items;
    items.min = items.max = object === ABSENT ? 0 : Math.max(1, collection.items.min);
    items.unique = false;
    value = collectionOf(run, { ...collection, items }, NO_EDITS, () => object);
  }
  return shape.kind === 'promise' ? promiseOf(value) : value;
}

/** On a collection, a source that gives no collection gives its elements. */
function fromSource(
  run: Run,
  frame: Frame,
  property: PropertyPlan,
  source: unknown,
  edits: readonly Edit[],
): unknown {
  const { collection, shape, name } = property;
  const start = run.random.position();
  const processors = run.processors?.length ?? 0;
  let value: unknown;
  try {
    value = run.supply(source, collection ? NO_EDITS : edits);
    if (collection && value != null && !elementsOf(value) && !isThenable(value)) {
      const spare = edits.length === 0 ? [value] : [];
      if (spare.length === 0) run.processors?.splice(processors);
      run.random.moveTo(start);
      value = collectionOf(run, collection, edits, (own) =>
        spare.length > 0 ? spare.pop() : run.supply(source, own),
      );
    } else if (collection && edits.length > 0) {
      value = run.supply(value, edits);
    }
  } finally {
    frame.pin(name);
  }
  return promisedIfDue(shape, value);
}
