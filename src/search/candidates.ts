// The values that a search tries for a property, in order.
import { kindOfType, kindOfValue } from '../constraints/builtins';
import { activeChecks } from '../constraints/judge';
import type { Frame } from '../engine/frame';
import { ABSENT, type Run } from '../engine/run';
import { fromShape } from '../engine/values/value';
import type { Check } from '../model/check';
import { type Edit, NO_EDITS } from '../overrides/edits';
import { conforms } from '../model/conforms';
import type { PropertyPlan } from '../plan/property-plan';
import { holdsObjects, type Shape } from '../plan/shape';
import { keyOfName } from '../random/key';
import { type Bag, isDate, isPlainObject } from '../support/values';
import { type Knowledge, knowledgeOf } from './knowledge';
import { betweenStrategies, relativeStrategies } from './relatives';
import { always, atMost, type Strategy, valuesOf, withSettings } from './strategy';
import type { Trial } from './trial';

const PROVEN_TRIES = 1000;
/** Where another validator has a say too, a strategy that passed the trial may still be the wrong one. */
const PARTLY_PROVEN_TRIES = 40;
const BRIEF_TRIES = 5;
const TRIES_PER_DEPTH = 30;
const FIXED_STREAM = keyOfName('(last search)');

/** A value that the engine didn't make, so that nothing is known of the objects in it. */
export class Foreign {
  constructor(readonly value: unknown) {}
}

/**
 * Values to try for a property, the likeliest first.
 * @param related The values of the properties that it must agree with.
 * @param isBrief Whether to stop after the likely ones, because leaving something out is a way out.
 */
export function* candidatesFor(
  run: Run,
  frame: Frame,
  property: PropertyPlan,
  related: readonly unknown[],
  isBrief: boolean,
): Iterable<unknown> {
  const known = knowledgeOf(run, frame, property);
  const own = (strategy: Strategy): Strategy => ofOwnType(property, known, strategy);
  const failedInside = hasFailedInside(frame, property);
  if (!failedInside) {
    const pinned = related.length > 0 ? [...(frame.pinned ?? [])].map((name) => frame.object[name]) : [];
    const relative = [...betweenStrategies(pinned), ...relativeStrategies(property, related)].map(own);
    yield* valuesOf(run, [...relative, ...underActiveChecks(frame, property, known), ...known.named]);
  }
  const trial = known.trial();
  if (!failedInside && !trial.isHopeless && !trial.isUnlikely) {
    const tries = !isBrief ? Infinity : property.collection || holdsObjects(property.item) ? 1 : 20;
    yield* valuesOf(run, [...provenBy(trial), ...known.ordinary.map((each) => atMost(tries, each))]);
  }

  const initial = frame.initial ? frame.initial.get(property.name) : frame.object[property.name];
  // The constructor may have been handed a guess, which is no stand-in for an object that couldn't be made.
  if (initial != null && (!failedInside || conforms(initial, property.typing.node)))
    yield new Foreign(initial);
  const examples = (property.model.schema?.examples ?? []).flatMap((each) => [
    ...examplesFrom(property, each),
  ]);
  yield* examples.filter(({ value }) => known.isOfDeclaredType(value));
  if (failedInside || isBrief || (trial.isHopeless && property.isOptional)) return;
  const byDefault = defaultOf(frame, property);
  if (byDefault != null) yield* valuesOf(run, [own(always(byDefault))]);
  if (!trial.isHopeless)
    yield* valuesOf(run, [...known.others(), ...(trial.isUnlikely ? known.ordinary : [])]);
  const siblings = Object.values(frame.object).filter(
    (value) => typeof value !== 'object' && value !== undefined,
  );
  yield* valuesOf(run, siblings.map(always).map(own));
}

/** Values to try before an error is thrown: many more of the ordinary ones, and then those outside its type. */
export function* lastCandidates(run: Run, frame: Frame, property: PropertyPlan): Iterable<unknown> {
  // A schema's list of what can't be made may still be empty.
  if (property.model.isExact && property.collection?.type === Array && property.collection.items.min === 0)
    yield [];
  if (hasFailedInside(frame, property)) return;
  const known = knowledgeOf(run, frame, property);
  const trial = known.trial();
  yield* valuesOf(run, pastMaxDepth(run, frame, property, known));
  if (trial.isHopeless) yield* valuesOf(run, provenBy(trial));
  // The members of a union may come here at each draw, and the trial has been through all that follows.
  if (trial.isHopeless && property.model.isExact) return;
  // From here on the seed has no say, so that it doesn't decide whether the class can be made.
  run.random.moveTo(FIXED_STREAM);
  // A validator that looks at state of its own may have changed its mind since the trial.
  yield* valuesOf(
    run,
    trial.isHopeless ? [...known.ordinary, ...known.others()] : [known.long, ...known.outside()],
  );
}

/** Values to try for a property that the user set in part: they all keep that part. */
export function* candidatesAround(
  run: Run,
  frame: Frame,
  property: PropertyPlan,
  edits: readonly Edit[],
): Iterable<unknown> {
  const known = knowledgeOf(run, frame, property);
  const proven = known.trial().proven?.strategy;
  const followsPaths = property.collection ? property.item.kind !== 'class' : property.item.kind === 'record';
  const byElement = followsPaths ? known.byElement() : [];
  const likeliest = [...byElement.filter((each) => each === proven), ...known.ordinary];
  // A schema also judges the part that the user set, which no number of tries would mend.
  const others = [...byElement, ...(property.model.isExact ? [] : [known.long])];
  // A case only asks whether a place can hold some member, which is not worth a long search among objects.
  const isBrief = holdsObjects(property.item) && edits.every(({ action }) => action.kind === 'visit');
  const strategies = isBrief
    ? likeliest.map((each) => atMost(BRIEF_TRIES, withSettings({ collectionSizeRange: [1, 2] }, each)))
    : [...likeliest, ...others];
  yield* valuesOf(
    run,
    strategies.map((each) => ({ ...each, make: () => each.make(run, edits) })),
  );
}

/** The strategies that need nothing from the object, for other searches to draw on. */
export function strategiesOf(run: Run, frame: Frame, property: PropertyPlan): Strategy[] {
  const known = knowledgeOf(run, frame, property);
  return [...known.ordinary, ...known.named, ...known.others()];
}

/** A custom validator may require what `maxDepth` took for optional. It gets as few more levels as will do. */
function pastMaxDepth(run: Run, frame: Frame, { item }: PropertyPlan, known: Knowledge): Strategy[] {
  if (run.settings.maxDepth === Infinity || !holdsObjects(item)) return [];
  const depth = Math.max(run.settings.maxDepth, frame.depth);
  const usual = [...provenBy(known.trial()), ...known.ordinary].map((each) => atMost(TRIES_PER_DEPTH, each));
  return [1, 2, Infinity].flatMap((more) =>
    usual.map((each) => withSettings({ maxDepth: depth + more }, each)),
  );
}

/** Where an object inside the property couldn't be made, making it again won't help. */
function hasFailedInside(frame: Frame, { name, item }: PropertyPlan): boolean {
  return frame.problems?.has(name) === true && holdsObjects(item);
}

/** Should the strategy that passed the trial have no luck, it makes the very value that passed then. */
function provenBy({ proven, isPartial }: Trial): Strategy[] {
  if (!proven) return [];
  const { strategy, position } = proven;
  if (isPartial) return [{ ...strategy, tries: PARTLY_PROVEN_TRIES }];
  const again = (run: Run): unknown => {
    run.random.moveTo(position);
    return strategy.make(run);
  };
  return [
    { ...strategy, tries: PROVEN_TRIES },
    { ...strategy, tries: 1, make: again },
  ];
}

/** A validator may well let a number into a string property, but the user's code wouldn't. */
function isOfOwnType({ typing, shape }: PropertyPlan, value: unknown): boolean {
  return (typing.guessed && typing.containers.length === 0) || isOfShape(shape, value);
}

function isOfShape(shape: Shape, value: unknown): boolean {
  if (shape.kind === 'union') return shape.members.some((member) => isOfShape(member.shape, value));
  const kind = kindOfType(shape.type);
  return kind === 'object'
    ? shape.type === Object || value instanceof shape.type
    : kindOfValue(value) === kind;
}

function ofOwnType(property: PropertyPlan, known: Knowledge, { tries, make }: Strategy): Strategy {
  return {
    tries,
    make: (run) => {
      const value = make(run);
      return isOfOwnType(property, value) ? new Foreign(value) : ABSENT;
    },
    accepts: (made) => known.isOfDeclaredType((made as Foreign).value),
  };
}

/** A constructor that takes an object of options may have a default for the property, which an empty one shows. */
function defaultOf({ plan }: Frame, { name }: PropertyPlan): unknown {
  for (const type of plan.model.lineage.filter(({ length }) => length > 0)) {
    try {
      return (Reflect.construct(type, [{}]) as Bag)[name];
    } catch {
      // It needs more than that, which its base may not.
    }
  }
  return undefined;
}

function* examplesFrom(property: PropertyPlan, example: unknown): Iterable<Foreign> {
  const { item, collection } = property;
  const copy = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(copy);
    if (kindOfType(item.type) === 'date' && (typeof value === 'string' || isDate(value)))
      return new Date(value);
    return isPlainObject(value) ? { ...value } : value;
  };
  const value = copy(collection && !Array.isArray(example) ? [example] : example);
  const holdsPlainObjects = item.kind === 'class' && [value].flat().some(isPlainObject);
  if (isOfOwnType(property, value) && !holdsPlainObjects) yield new Foreign(value);
}

/** Decorators with their own `validateIf` may exclude each other, so each set that applies is solved apart. */
function underActiveChecks(frame: Frame, property: PropertyPlan, { shapes }: Knowledge): Strategy[] {
  if (!property.checks.some((check) => check.when)) return [];
  let active: readonly Check[];
  try {
    active = activeChecks(property.model, property.checks, frame.object);
  } catch {
    // The condition wants another property changed first.
    return [];
  }
  const key = property.checks.map((check) => Number(active.includes(check))).join('');
  const shape = shapes.get(key) ?? property.shapeUnder(active)[1];
  shapes.set(key, shape);
  return [{ tries: 10, make: (run) => fromShape(run, shape, NO_EDITS) }];
}
