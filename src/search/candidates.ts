import { kindOfType, kindOfValue } from '../constraints/builtins';
import { activeChecks, brokenAt } from '../constraints/judge';
import { validatorOf } from '../constraints/registry';
import { withValidation } from '../model/property-model';
import type { Check } from '../model/check';
import { type Bag, isDate, isPlainObject } from '../support/values';
import { type Edit, NO_EDITS } from '../overrides/edits';
import { isRecoverable } from '../engine/failures';
import type { Frame } from '../engine/frame';
import type { PropertyPlan } from '../plan/property-plan';
import { ABSENT, type Run } from '../engine/run';
import type { Shape } from '../plan/shape';
import { fromShape } from '../engine/value';
import { cluesOf } from './clues';
import { arrangements, fullest, inArray, forProperty } from './collection-strategies';
import { betweenStrategies, relativeStrategies } from './relatives';
import { always, itemStrategies, ordinary, type Strategy } from './strategies';

/** What is remembered about a property. It comes from a trial on a fixed stream, never from earlier calls. */
interface Knowledge {
  readonly ordinary: Strategy[];
  readonly others: Strategy[];
  /** Those of the others that make the collection element by element. */
  readonly byElement: Strategy[];
  /** The strategy that passed the trial. */
  readonly proven?: Strategy;
  /** Set where nothing passed a trial that the rest of the object had no say in. */
  readonly isHopeless?: boolean;
  readonly shapes: Map<string, Shape>;
}

const TRIAL_FACTOR = 4;
const PROVEN_TRIES = 1000;
const knowledge = new WeakMap<PropertyPlan, Knowledge>();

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
  const failedInside = frame.problems?.has(property.name) && property.item.kind === 'class';
  const briefTries = property.collection || property.item.kind === 'class' ? 1 : 20;
  const pinned = related.length > 0 ? [...(frame.pinned ?? [])].map((name) => frame.object[name]) : [];
  const relative = [...betweenStrategies(pinned), ...relativeStrategies(property, related)].map((strategy) =>
    ofOwnType(property, strategy),
  );
  const own = [...relative, ...underActiveChecks(frame, property, known)];
  if (known.proven) own.push({ ...known.proven, tries: known.proven.tries === 1 ? 1 : PROVEN_TRIES });
  if (!known.isHopeless)
    own.push(
      ...known.ordinary.map(({ tries, make }) => ({
        tries: isBrief ? Math.min(tries, briefTries) : tries,
        make,
      })),
    );
  if (!failedInside) yield* valuesOf(run, own);

  const initial = frame.initial ? frame.initial.get(property.name) : frame.object[property.name];
  if (initial != null) yield new Foreign(initial);
  for (const example of property.model.schema?.examples ?? []) yield* examplesFrom(property, example);
  if (failedInside || isBrief || (known.isHopeless && property.isOptional)) return;
  const siblings = Object.values(frame.object).filter(
    (value) => typeof value !== 'object' && value !== undefined,
  );
  yield* valuesOf(run, [...known.others, ...siblings.map((value) => ofOwnType(property, always(value)))]);
  if (known.isHopeless) yield* valuesOf(run, known.ordinary);
}

/** Values to try for a property that the user set in part: they all keep that part. */
export function* candidatesAround(
  run: Run,
  frame: Frame,
  property: PropertyPlan,
  edits: readonly Edit[],
): Iterable<unknown> {
  const known = knowledgeOf(run, frame, property);
  const strategies = [
    ...(known.proven && known.byElement.includes(known.proven) ? [known.proven] : []),
    ...known.ordinary,
    ...(property.collection && property.item.kind !== 'class' ? known.byElement : []),
  ];
  yield* valuesOf(
    run,
    strategies.map(({ tries, make }) => ({ tries, make: () => make(run, edits) })),
  );
}

export function* valuesOf(run: Run, strategies: readonly Strategy[], factor = 1): Iterable<unknown> {
  for (const { tries, make } of strategies) {
    for (let left = tries === 1 ? 1 : tries * factor; left > 0; left--) {
      const value = orAbsent(() => make(run));
      if (value === ABSENT) break;
      yield value;
    }
  }
}

export function orAbsent(make: () => unknown): unknown {
  try {
    return make();
  } catch (error) {
    if (isRecoverable(error)) return ABSENT;
    throw error;
  }
}

/** A validator may well let a number into a string property, but the user's code wouldn't. */
function isOfOwnType({ typing, shape }: PropertyPlan, value: unknown): boolean {
  if (typing.guessed && typing.containers.length === 0) return true;
  const kind = kindOfType(shape.type);
  return kind === 'object'
    ? shape.type === Object || value instanceof shape.type
    : kindOfValue(value) === kind;
}

function ofOwnType(property: PropertyPlan, { tries, make }: Strategy): Strategy {
  return {
    tries,
    make: (run) => {
      const value = make(run);
      return isOfOwnType(property, value) ? new Foreign(value) : ABSENT;
    },
  };
}

function* examplesFrom(property: PropertyPlan, example: unknown): Iterable<unknown> {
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

/** The strategies that need nothing from the object, for other searches to draw on. */
export function strategiesOf(run: Run, frame: Frame, property: PropertyPlan): Strategy[] {
  const known = knowledgeOf(run, frame, property);
  return [...known.ordinary, ...known.others];
}

function knowledgeOf(run: Run, frame: Frame, property: PropertyPlan): Knowledge {
  let known = knowledge.get(property);
  if (known) return known;
  const custom = property.model.validation.checks.filter((check) => !validatorOf(check));
  const clues = cluesOf(custom, property.name);
  const items = itemStrategies(property, clues);
  const plain = ordinary(property);
  const listed = property.collection ? clues.literals : [];
  const byElement = items.map((strategy) => forProperty(property, strategy));
  known = {
    byElement,
    ordinary: [
      forProperty(property, plain),
      ...(property.item.kind === 'class' ? [forProperty(property, fullest(plain))] : []),
    ],
    others: [
      ...arrangements(property, forProperty(property, plain), listed),
      ...byElement,
      ...(property.typing.guessed && !property.collection ? [plain, ...items].map(inArray) : []),
    ],
    shapes: new Map(),
  };
  const isTriable =
    (property.item.kind === 'unsolved' || (custom.length > 0 && property.item.kind === 'value')) &&
    !clues.types.some((type) => kindOfType(type) === 'object');
  if (isTriable)
    known = { ...known, ...trial(run.neutral(), frame, property, [...known.ordinary, ...known.others]) };
  knowledge.set(property, known);
  return known;
}

/** Finds what passes where the validators look at nothing but the value. */
function trial(
  run: Run,
  frame: Frame,
  property: PropertyPlan,
  strategies: Strategy[],
): Pick<Knowledge, 'proven' | 'isHopeless'> {
  let readsOthers = false;
  let current: unknown;
  const get = (_: object, key: unknown): unknown => {
    readsOthers ||= key !== property.name && key !== 'constructor';
    return key === property.name ? current : key === 'constructor' ? frame.plan.type : undefined;
  };
  const object = new Proxy({}, { get, ownKeys: () => ((readsOthers = true), []) }) as Bag;
  const model = withValidation(property.model, { conditions: [] });
  for (const strategy of strategies) {
    for (current of valuesOf(run, [strategy], TRIAL_FACTOR)) {
      const passes = brokenAt(model, property.checks, object, false).length === 0;
      if (readsOthers) return {};
      if (passes) return { proven: strategy };
    }
  }
  return { isHopeless: kindOfType(property.item.type) !== 'date' };
}
