import { brokenAt, elementsOf, heldValue } from '../constraints/judge';
import { FixtureError } from '../errors';
import { AS_GEN, isDrawable } from '../gen/gen';
import { once } from '../support/once';
import { promiseOf } from '../support/promises';
import { DAY } from '../support/time';
import { isThenable } from '../support/values';
import { messageOf } from '../support/words';
import { collectionOf } from './collection';
import { descend, type Edit, NO_EDITS, RANK, winnerIn } from './edits';
import { isRecoverable, ruleFix } from './failures';
import type { Frame } from './frame';
import type { PropertyPlan } from './property-plan';
import { ABSENT, type Run } from './run';
import type { Supply } from './setup';
import { promisedIfDue } from './shape';
import { reserveVacancy, supply } from './supply';
import { typeEditFor } from './value';

const relations = once(() => require('./relations') as typeof import('./relations'));
const validation = once(() => require('./validate') as typeof import('./validate'));

const SETTER_TRIES = 20;
const MONTH = 30 * DAY;

/** Gives one property its value, or leaves it out. The random stream is already the property's own. */
export function fillProperty(run: Run, frame: Frame, planned: PropertyPlan): void {
  const { now } = run;
  if (run.scattersClock) run.now += run.random.int(-MONTH, MONTH);
  try {
    fillWith(run, frame, planned.variantFor(frame.object));
  } finally {
    run.now = now;
  }
}

function fillWith(run: Run, frame: Frame, property: PropertyPlan): void {
  const { name } = property;
  frame.current = property;
  let edits = frame.edits.length === 0 ? NO_EDITS : descend(frame.edits, name);
  if (edits.length > 0 && isRunaway(run, frame, property, edits)) edits = NO_EDITS;
  if (edits.length > 0) {
    frame.pin(name);
    if (reserveVacancy(run, edits[winnerIn(edits)], (value) => assign(frame, name, value), name)) return;
  }
  try {
    for (let tries = 1; ; tries++) {
      const value = property.model.relation
        ? relations().relationValue(run, frame, property, edits, valueFor)
        : valueFor(run, frame, property, edits);
      if (value === ABSENT) return frame.isPinned(name) ? undefined : leaveOut(run, frame, property);
      const refusal = tryAssign(frame, name, value);
      if (!refusal) return;
      if (tries === SETTER_TRIES || edits.length > 0) throw refusal;
    }
  } catch (error) {
    if (!isRecoverable(error) || frame.isPinned(name)) throw error;
    if (error.code === 'LIMIT' && !property.isOptional && property.model.conditions.length === 0) throw error;
    // The initialiser, a search or leaving it out may still settle it, once the other properties are there.
    const { code, reason, path, cause, fix } = error;
    frame.note(
      name,
      new FixtureError(code, reason, { path, cause, fix: fix ?? ruleFix(frame.plan.type, property) }),
    );
  }
}

/** A `customize` whose path leads into its own class would nest for ever. */
function isRunaway(run: Run, frame: Frame, { item }: PropertyPlan, edits: readonly Edit[]): boolean {
  if (item.kind !== 'class' || winnerIn(edits) >= 0 || edits.at(-1)?.rank === RANK.builder) return false;
  return frame.count(item.type) > run.settings.maxRecursion + 1;
}

function valueFor(run: Run, frame: Frame, property: PropertyPlan, edits: readonly Edit[]): unknown {
  const { shape, item } = property;
  const isTyped =
    run.typeEdits.length > 0 && Boolean(typeEditFor(run, shape.type) ?? typeEditFor(run, item.type));
  if (isTyped || winnerIn(edits) >= 0) return run.produce(shape, edits);

  const source =
    run.setup.ruleFor(frame.plan.type, property) ?? (property.fill && { value: property.model.fill });
  if (edits.length === 0) {
    if (property.isOptional && isSkipped(run, frame, property)) return ABSENT;
    if (
      source ? overflows(run, property, source) : property.model.column?.role === 'unset' && property.canOmit
    ) {
      return source ? cutShort(run, property) : ABSENT;
    }
  }
  if (source) return fromSource(run, frame, property, source, edits);
  if (edits.length === 0 && item.kind === 'class') {
    const ancestor =
      run.settings.circularReferences && !item.isValidated && item.type !== Object
        ? frame.nearest(item.type)
        : undefined;
    if (ancestor && !property.model.relation) return holding(run, property, ancestor);
    // A collection that may be empty cuts itself short.
    if (property.canOmit && property.collection?.items.min !== 0 && isCut(run, property)) return ABSENT;
  }
  return run.produce(shape, edits);
}

function isSkipped(run: Run, frame: Frame, property: PropertyPlan): boolean {
  const { optionals } = run.settings;
  if (optionals === 1) return false;
  // The coin has a stream of its own, so a value is the same whatever the probability.
  const { hi, lo } = run.random;
  run.random.branch(frame.hi, frame.lo, property.lo, property.hi);
  const isFilled = run.random.chance(optionals);
  [run.random.hi, run.random.lo] = [hi, lo];
  return !isFilled;
}

/** Whether the recursion limit or the budget is against one more object here. */
export function isCut(run: Run, { item }: PropertyPlan): boolean {
  if (item.kind !== 'class' || run.setup.registrationOf(item.type)?.value instanceof item.type) return false;
  return run.room() < 1 || run.isAllTooDeep(item);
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
  const { hi, lo } = run.random;
  const jobs = run.jobs?.length ?? 0;
  let value: unknown;
  try {
    value = supply(run, source.value, collection ? NO_EDITS : edits);
    if (collection && value != null && !elementsOf(value) && !isThenable(value)) {
      const spare = edits.length === 0 ? [value] : [];
      if (spare.length === 0) run.jobs?.splice(jobs);
      [run.random.hi, run.random.lo] = [hi, lo];
      value = collectionOf(run, collection, edits, (own) =>
        spare.length > 0 ? spare.pop() : supply(run, source.value, own),
      );
    } else if (collection && edits.length > 0) {
      value = supply(run, value, edits);
    }
  } finally {
    frame.pin(name);
  }
  return promisedIfDue(shape, value);
}

/** Leaves a property as the constructor left it, unless that would be invalid. */
export function leaveOut(run: Run, frame: Frame, property: PropertyPlan): void {
  const { object } = frame;
  if (
    heldValue(property.model, object) === undefined ||
    property.checks.length + Number(property.model.nested) === 0
  )
    return;
  if (validation().violationsAt(run, property.model, object).length > 0)
    assign(frame, property.name, undefined);
}

export function holds(frame: Frame, property: PropertyPlan): boolean {
  return brokenAt(property.model, property.checks, frame.object, false).length === 0;
}

export function tryAssign({ object }: Frame, name: string, value: unknown): FixtureError | undefined {
  try {
    object[name] = value;
    return undefined;
  } catch (cause) {
    return new FixtureError('CONSTRUCTION', `its setter threw: ${messageOf(cause)}`, { cause });
  }
}

function assign(frame: Frame, name: string, value: unknown): void {
  const refusal = tryAssign(frame, name, value);
  if (refusal) throw refusal;
}
