// Decides where a property's value comes from: an override, a rule, a default or its shape; or that it gets none.
import { elementsOf } from '../../constraints/judge';
import { AS_GEN, isDrawable } from '../../gen/gen';
import type { Supply } from '../../overrides/customizations';
import { type Edit, NO_EDITS, winnerIn } from '../../overrides/edits';
import { heightOf } from '../../plan/height';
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
import { typeEditAt } from '../values/value';

export function valueFor(run: Run, frame: Frame, property: PropertyPlan, edits: readonly Edit[]): unknown {
  const { shape, item } = property;
  const isTyped = run.typeEdits.length > 0 && (typeEditAt(run, shape) ?? typeEditAt(run, item));
  if (isTyped || winnerIn(edits) >= 0) return run.produce(shape, edits);

  const source =
    run.customizations.ruleFor(frame.plan.type, property) ??
    (property.fill && { value: property.model.fill });
  if (edits.length === 0) {
    // What the constructor put into a field that has no decorator is the class's own doing.
    if (!source && !property.model.isDecorated && valueIn(frame, property) !== undefined) return ABSENT;
    if (property.isOptional && isSkipped(run, frame, property)) return ABSENT;
    if (source ? overflows(run, property, source) : property.whyUnset !== undefined) {
      return source ? cutShort(run, property) : ABSENT;
    }
  }
  if (source) return fromSource(run, frame, property, source, edits);
  if (edits.length === 0 && run.settings.defaults === 'keep' && !frame.isFilled) {
    const kept = defaultFor(run, frame, property);
    if (kept !== ABSENT) return kept;
  }
  if (run.settings.strict && edits.length === 0) refuseGuess(run, property);
  if (edits.length === 0 && holdsObjects(item)) {
    const ancestor =
      run.settings.circularReferences && item.kind === 'class' && !item.isValidated && item.type !== Object
        ? frame.nearest(item.type)
        : undefined;
    if (ancestor && !property.model.storage.relation) return holding(run, property, ancestor);
    // A collection that may be empty cuts itself short.
    if (property.canOmit && property.collection?.items.min !== 0 && isCut(run, property)) return ABSENT;
  }
  return run.produce(shape, edits);
}

function isSkipped(run: Run, frame: Frame, property: PropertyPlan): boolean {
  const { optionals } = run.settings;
  if (optionals === 1) return false;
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
  return !isDeclaredRequired || heightOf(shape, (type) => run.plan(type)) === Infinity;
}

function overflows(run: Run, property: PropertyPlan, { value }: Supply): boolean {
  const canDoWithout = property.canOmit || property.collection?.items.min === 0;
  return canDoWithout && isDrawable(value) && value[AS_GEN]().traits.overflows?.(run) === true;
}

function cutShort(run: Run, property: PropertyPlan): unknown {
  return property.collection?.items.min === 0 ? holding(run, property, ABSENT) : ABSENT;
}

/** One object, inside whatever collection and promise the property has. */
export function holding(run: Run, { shape, collection }: PropertyPlan, object: unknown): unknown {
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
  source: Supply,
  edits: readonly Edit[],
): unknown {
  const { collection, shape, name } = property;
  const start = run.random.position();
  const processors = run.processors?.length ?? 0;
  let value: unknown;
  try {
    value = run.supply(source.value, collection ? NO_EDITS : edits);
    if (collection && value != null && !elementsOf(value) && !isThenable(value)) {
      const spare = edits.length === 0 ? [value] : [];
      if (spare.length === 0) run.processors?.splice(processors);
      run.random.moveTo(start);
      value = collectionOf(run, collection, edits, (own) =>
        spare.length > 0 ? spare.pop() : run.supply(source.value, own),
      );
    } else if (collection && edits.length > 0) {
      value = run.supply(value, edits);
    }
  } finally {
    frame.pin(name);
  }
  return promisedIfDue(shape, value);
}
