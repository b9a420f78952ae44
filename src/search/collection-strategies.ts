// Strategies for a property as a whole, from those for the elements of its collection.
import { passesAll } from '../constraints/judge';
import { isSolved } from '../constraints/registry';
import { promiseOf } from '../support/promises';
import { collectionOf } from '../engine/values/collection';
import { NO_EDITS } from '../overrides/edits';
import type { PropertyPlan } from '../plan/property-plan';
import { ABSENT, type Run } from '../engine/run';
import { discard } from '../engine/values/value';
import type { Strategy } from './strategy';

const ELEMENT_TRIES = 30;

/**
 * Turns a strategy for an element, or for the value in a promise, into one for the property.
 * @param mostTries How often it looks for an element that passes the `each` validators.
 */
export function forProperty(property: PropertyPlan, strategy: Strategy, mostTries = ELEMENT_TRIES): Strategy {
  const { collection, shape, typing } = property;
  const wrap = (value: unknown): unknown =>
    shape.kind === 'promise' && value !== ABSENT ? promiseOf(value) : value;
  if (!collection || collection.slots)
    return { tries: strategy.tries, make: (run, edits) => wrap(strategy.make(run, edits)) };
  const tries = Math.min(strategy.tries, mostTries);
  const make = (run: Run, edits = NO_EDITS): unknown => {
    let last: unknown = ABSENT;
    const element = (own = NO_EDITS): unknown => {
      let value: unknown;
      for (let left = last === ABSENT ? tries : 10 * tries; left > 0; left--) {
        value = strategy.make(run, own);
        if (value === ABSENT || passesAll(typing.itemChecks, value, run.frame?.object)) return (last = value);
        if (own.length === 0) discard(run, value);
      }
      // An earlier element can't stand in for one that a path reaches into.
      return own.length > 0 ? value : last;
    };
    // An empty collection would pass any `each` validator, but prove nothing.
    return element() === ABSENT ? ABSENT : wrap(collectionOf(run, collection, edits, element));
  };
  return { tries: Math.min(strategy.tries, 10), make };
}

/**
 * Builds an array up one element at a time, each of which keeps it valid. That meets a rule such as "no two have
 * the same kind", which an array that is drawn whole seldom does.
 */
export function grown(property: PropertyPlan, { make }: Strategy): Strategy[] {
  const { collection, shape, typing } = property;
  const checks = typing.outerChecks.filter((check) => !isSolved(check));
  if (!collection || shape.type !== Array || collection.slots || checks.length === 0) return [];
  const grow = (run: Run, edits = NO_EDITS): unknown => {
    const kept: unknown[] = [];
    let isStuck = false;
    return collectionOf(run, collection, edits, (own) => {
      const isNeeded = own.length > 0 || kept.length < Math.max(1, collection.items.min);
      for (let left = isStuck ? 0 : ELEMENT_TRIES + 10 * kept.length; left > 0; left--) {
        const value = make(run, own);
        if (value === ABSENT) return value;
        const object = run.frame?.object;
        if (passesAll(typing.itemChecks, value, object) && passesAll(checks, [...kept, value], object))
          return (kept[kept.length] = value);
        discard(run, value);
      }
      isStuck = true;
      return isNeeded ? (kept[kept.length] = make(run, own)) : ABSENT;
    });
  };
  return [{ tries: 3, make: grow }];
}

/** With every optional property filled and dates that differ, for a validator that looks inside an object. */
export function fullest({ tries, make }: Strategy): Strategy {
  return {
    tries,
    make: (run, edits) =>
      run.scoped({ settings: { ...run.settings, optionals: 1 }, scattersClock: true }, () =>
        make(run, edits),
      ),
  };
}

/** With only some of the optional properties, for a rule that wants one of them absent deep inside. */
export function sparse({ tries, make }: Strategy): Strategy {
  return {
    tries,
    make: (run, edits) =>
      run.scoped({ settings: { ...run.settings, optionals: 0.5 } }, () => make(run, edits)),
  };
}

/** For validators of an array as a whole: with certain members, short, or sorted. */
export function arrangements(
  { shape, collection }: PropertyPlan,
  { make }: Strategy,
  literals: readonly unknown[],
): Strategy[] {
  if (shape.type !== Array || collection?.slots) return [];
  const from = (change: (elements: unknown[]) => unknown[]): Strategy => ({
    tries: 2,
    make: (run) => {
      const elements = make(run);
      return Array.isArray(elements) && elements.length > 0 ? change(elements) : ABSENT;
    },
  });
  const ascending = (a: unknown, b: unknown): number => ((a as number) < (b as number) ? -1 : 1);
  const alike = (elements: unknown[]): unknown[] =>
    literals.filter((literal) => typeof literal === typeof elements[0]);
  return [
    ...(literals.length > 0 ? [from((elements) => [...alike(elements), ...elements])] : []),
    from((elements) => elements.sort(ascending)),
    from((elements) => elements.sort(ascending).reverse()),
    from((elements) => elements.slice(0, 2).sort(ascending)),
    from((elements) => elements.slice(0, 1)),
  ];
}
