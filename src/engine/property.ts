import { elementsOf } from '../constraints/judge';
import { FixtureError } from '../errors';
import { AS_GEN, isDrawable } from '../gen/gen';
import { twinOf } from '../random/key';
import { promiseOf } from '../support/promises';
import { DAY } from '../support/time';
import { isThenable } from '../support/values';
import { collectionOf } from './collection';
import { descend, type Edit, NO_EDITS, RANK, winnerIn } from '../overrides/edits';
import { isRecoverable, ruleFix } from './failures';
import type { Frame } from './frame';
import type { PropertyPlan } from '../plan/property-plan';
import { ABSENT, type Run } from './run';
import type { Supply } from '../overrides/customizations';
import { holdsObjects, promisedIfDue } from '../plan/shape';
import { reserveForDerivation } from './derive';
import { assign, leaveOut, tryAssign, valueIn } from './assign';
import { defaultFor } from './defaults';
import { refuseGuess } from './guesses';
import { NEVER } from '../plan/solve-collection';
import { heightOf } from '../plan/height';
import { typeEditFor } from './value';

const SETTER_TRIES = 20;
const MONTH = 30 * DAY;

/** Gives one property its value, or leaves it out. The random stream is already the property's own. */
export function fillProperty(run: Run, frame: Frame, planned: PropertyPlan): void {
  const property = planned.variantFor(frame.object);
  if (!run.scattersClock) return fillWith(run, frame, property);
  run.scoped({ now: run.now + run.random.int(-MONTH, MONTH) }, () => fillWith(run, frame, property));
}

function fillWith(run: Run, frame: Frame, property: PropertyPlan): void {
  const { name } = property;
  frame.current = property;
  let edits = frame.edits.length === 0 ? NO_EDITS : descend(frame.edits, name);
  if (edits.length > 0 && isRunaway(run, frame, property, edits)) edits = NO_EDITS;
  if (edits.length > 0) {
    frame.pin(name);
    if (reserveForDerivation(run, edits, (value) => assign(frame, name, value), name)) return;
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
    if (isBeyondSearch(property)) return giveUp(run, frame, property, problem);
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

function giveUp(run: Run, frame: Frame, property: PropertyPlan, error: FixtureError): void {
  const { name, isOptional } = property;
  if (isOptional || valueIn(frame, property) !== undefined) {
    leaveOut(run, frame, property);
    (frame.leftOut ??= new Map()).set(name, error);
  } else if (run.onFailure === 'note' && frame.depth === 0) {
    (frame.unsolved ??= new Map()).set(name, error);
  } else {
    throw error;
  }
}

/** A `customize` whose path leads into its own class would nest for ever. */
function isRunaway(run: Run, frame: Frame, { item }: PropertyPlan, edits: readonly Edit[]): boolean {
  if (item.kind !== 'class' || winnerIn(edits) >= 0 || edits.at(-1)?.rank === RANK.builder) return false;
  return frame.count(item.type) > run.settings.maxRecursion + 1;
}

/** A relation, and a column with a transformer, have more to meet than their validators. */
function storableValue(run: Run, frame: Frame, property: PropertyPlan, edits: readonly Edit[]): unknown {
  const { relation, column } = property.model.storage;
  if (relation) return run.parts.relationValue(run, frame, property, edits, valueFor);
  if (column?.transformer) return run.parts.transformedValue(run, frame, property, edits, valueFor);
  return valueFor(run, frame, property, edits);
}

function valueFor(run: Run, frame: Frame, property: PropertyPlan, edits: readonly Edit[]): unknown {
  const { shape, item } = property;
  const isTyped =
    run.typeEdits.length > 0 &&
    [shape.alias, shape.type, item.alias, item.type].some((type) => type && typeEditFor(run, type));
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

/** Whether the recursion limit or the budget is against one more object here. */
export function isCut(run: Run, { item, shape, isDeclaredRequired }: PropertyPlan): boolean {
  if (!holdsObjects(item) || (run.room() >= 1 && !run.isAllTooDeep(item))) return false;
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
