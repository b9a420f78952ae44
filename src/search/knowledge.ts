// What is worked out once about the search for a property's value: its strategies, and which of them passes.
// That comes from a trial on a fixed stream, never from earlier calls, so it can't change what a seed gives.
import { kindOfType } from '../constraints/builtins';
import { brokenAt, passesAll } from '../constraints/judge';
import { isSolved } from '../constraints/registry';
import type { Frame } from '../engine/frame';
import { ABSENT, type Run } from '../engine/run';
import type { Check } from '../model/check';
import { conforms } from '../model/conforms';
import { withValidation } from '../model/property-model';
import type { PropertyPlan } from '../plan/property-plan';
import { holdsObjects, type Shape } from '../plan/shape';
import { shapeOfType } from '../plan/solve-shape';
import type { Key } from '../random/key';
import { once } from '../support/once';
import type { Class } from '../support/values';
import { fewOfAnyType, ofAnyType, ofNamedClass } from './any-type';
import { cluesOf } from './clues';
import { arrangements, forProperty, fullest, grown } from './collection-strategies';
import { fewFor, type Search, sizesOf, strategiesFor, varied } from './strategies';
import { ordinary, sized, type Strategy, valueBy, valuesOf } from './strategy';

export interface Knowledge {
  readonly ordinary: readonly Strategy[];
  /** Objects of the classes that its validators name. */
  readonly named: readonly Strategy[];
  readonly others: () => readonly Strategy[];
  /** Those of the others that make the collection element by element. */
  readonly byElement: () => readonly Strategy[];
  /** The ordinary values again, many more of them. */
  readonly long: Strategy;
  /** Values that are not of its declared type. */
  readonly outside: () => readonly Strategy[];
  readonly isOfDeclaredType: (value: unknown) => boolean;
  readonly trial: () => Trial;
  /** The shapes that each set of conditional decorators leaves. */
  readonly shapes: Map<string, Shape>;
}

export interface Trial {
  /** The strategy that passed, and where the stream stood when it did. */
  readonly proven?: { readonly strategy: Strategy; readonly position: Key };
  /** Set where nothing of its type passed, whatever the rest of the object may hold. */
  readonly isHopeless?: boolean;
  /** Set where validators that look at other properties were left out of the trial. */
  readonly isPartial?: boolean;
}

const TRIAL_FACTOR = 4;
const LONG_TRIES = 500;
const knowledge = new WeakMap<PropertyPlan, Knowledge>();

export function knowledgeOf(run: Run, frame: Frame, property: PropertyPlan): Knowledge {
  let known = knowledge.get(property);
  if (!known) knowledge.set(property, (known = learn(run.neutral(), frame.plan.type, property)));
  return known;
}

/** @param run A run on a fixed stream, which is kept. */
function learn(run: Run, owner: Class, property: PropertyPlan): Knowledge {
  const { item, collection, typing, model } = property;
  const custom = model.validation.checks.filter((check) => !isSolved(check));
  const isOpen =
    typing.guessed ||
    typing.origin.source === 'customValidator' ||
    (item.kind === 'value' && item.type === Object);
  const search: Search = {
    property,
    clues: cluesOf(custom, property),
    planOf: (type) => run.plan(type),
    ofAnyType: (shape) =>
      (shape === item ? isOpen : shape.kind === 'value' && shape.type === Object)
        ? ofAnyType(search, shape)
        : undefined,
  };
  // A tuple is varied by position, and so as a whole.
  const list = collection?.slots ? undefined : collection;
  const element = list?.element ?? collection ?? item;
  const accepts = declaredTypeTest(run, property);
  const lift = (strategy: Strategy, tries?: number): Strategy => forProperty(property, strategy, tries);
  const typed = (strategy: Strategy): Strategy => ({ ...strategy, accepts });
  const plain = ordinary(element);
  const classes = search.clues.types.filter(
    (type) =>
      kindOfType(type) === 'object' && type !== Object && (isOpen || type.prototype instanceof item.type),
  );
  const byElement = once(() => strategiesFor(search, element).map((each) => typed(lift(each))));
  const isJudgedWhole = typing.outerChecks.some((check) => custom.includes(check));
  const ofWhole = (): Strategy[] => [
    ...sizesOf(search).flatMap((size) => fewElements().map((each) => sized(size, lift(each)))),
    ...(list?.type === Map && property.shape === list ? varied(search, list) : []),
  ];
  const fewElements = once(() => [
    ...fewFor(search, element),
    ...(isOpen && element === item ? fewOfAnyType(search) : []),
  ]);
  const known: Knowledge = {
    ordinary: [...grown(property, plain), lift(plain), ...(holdsObjects(item) ? [lift(fullest(plain))] : [])],
    named: classes
      .flatMap((type) => ofNamedClass(type).slice(0, isOpen ? undefined : 1))
      .map((each) => typed(lift(each))),
    byElement,
    others: once(() => [
      ...arrangements(property, lift(plain), search.clues.literals).map(typed),
      ...byElement(),
      ...(list && isJudgedWhole ? ofWhole().map(typed) : []),
    ]),
    long: { ...lift({ ...plain, tries: LONG_TRIES }, LONG_TRIES), tries: LONG_TRIES },
    outside: once(() => {
      if (!model.descriptionBy('declaration') || !demandsType(property)) return [];
      const open = [...search.clues.types.flatMap(ofNamedClass), ...ofAnyType(search, shapeOfType(String))];
      return [
        ...known.others().map((each) => ({ ...each, accepts: undefined })),
        ...(list ? open.map((each) => lift(each)) : []),
        ...open,
      ];
    }),
    isOfDeclaredType: accepts,
    trial: once(() => {
      // Objects of the user's classes cost too much to be made for a trial, and their constructors may count.
      const hasObjects = holdsObjects(item);
      if (hasObjects ? !isOpen : custom.length === 0 && item.kind !== 'unsolved') return {};
      const own = hasObjects ? byElement() : [...known.ordinary, ...known.others(), known.long];
      const found = trialOf(run, owner, property, own);
      if (!found || found.proven) return found ?? {};
      // What a date is worth hangs on the clock.
      if (hasObjects || classes.length > 0 || kindOfType(item.type) === 'date') return {};
      return { ...trialOf(run, owner, property, known.outside()), isHopeless: true };
    }),
    shapes: new Map(),
  };
  return known;
}

/** Any value will do where no type is declared, or where a built-in validator has overruled it already. */
function declaredTypeTest(
  run: Run,
  { model, item, shape, typing }: PropertyPlan,
): (value: unknown) => boolean {
  const declared = model.descriptionBy('declaration')?.type;
  if (!declared) return () => true;
  const isKept = holdsObjects(item)
    ? typing.origin.source === 'declaration'
    : [...valuesOf(run, [{ ...ordinary(shape), tries: 1 }])].every((value) => conforms(value, declared));
  return (value) => !isKept || conforms(value, declared);
}

/**
 * Whether its validators refuse values that are of no use to anybody. One that lets all other types through, as
 * `typeof value !== 'string' || …` does, doesn't contradict the declared type: its string just wasn't found.
 */
function demandsType({ checks, collection }: PropertyPlan): boolean {
  const useless = Symbol('useless');
  return [useless, ...(collection ? [[useless]] : [])].every((value) => !passesAll(checks, value));
}

/** Undefined where every custom validator looks at other properties, so that a trial can tell nothing. */
function trialOf(
  run: Run,
  owner: Class,
  property: PropertyPlan,
  strategies: readonly Strategy[],
): Trial | undefined {
  let readsOthers = false;
  let value: unknown;
  const get = (_: object, key: unknown): unknown => {
    readsOthers ||= key !== property.name && key !== 'constructor';
    return key === property.name ? value : key === 'constructor' ? owner : undefined;
  };
  const object = new Proxy({}, { get, ownKeys: () => ((readsOthers = true), []) });
  const model = withValidation(property.model, { conditions: [] });
  const checks = new Set(property.checks);
  const passes = (check: Check): boolean => {
    readsOthers = false;
    const isMet = brokenAt(model, [check], object, false).length === 0;
    return readsOthers ? checks.delete(check) : isMet;
  };
  for (const strategy of strategies) {
    for (let left = strategy.tries === 1 ? 1 : strategy.tries * TRIAL_FACTOR; left > 0; left--) {
      const position = run.random.position();
      const release = run.markReserved();
      value = valueBy(run, strategy.make);
      release();
      if (value === ABSENT) break;
      if (strategy.accepts?.(value) === false || ![...checks].every(passes)) continue;
      const isPartial = checks.size < property.checks.length;
      return isPartial && [...checks].every(isSolved)
        ? undefined
        : { proven: { strategy, position }, isPartial };
    }
  }
  return {};
}
