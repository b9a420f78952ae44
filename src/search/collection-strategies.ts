import { passesAll } from '../constraints/judge';
import { promiseOf } from '../support/promises';
import { collectionOf } from '../engine/collection';
import { NO_EDITS } from '../overrides/edits';
import type { PropertyPlan } from '../plan/property-plan';
import { ABSENT, type Run } from '../engine/run';
import { fromShape } from '../engine/value';
import type { Strategy } from './strategies';

const ELEMENT_TRIES = 30;

/** Turns a strategy for the item into one for the property, inside its collection and promise. */
export function forProperty(property: PropertyPlan, strategy: Strategy): Strategy {
  const { collection, shape, typing } = property;
  const wrap = (value: unknown): unknown =>
    shape.kind === 'promise' && value !== ABSENT ? promiseOf(value) : value;
  if (!collection) return { tries: strategy.tries, make: (run, edits) => wrap(strategy.make(run, edits)) };
  if (typing.containers.length > 1)
    return { tries: 2, make: (run, edits = NO_EDITS) => fromShape(run, shape, edits) };
  const tries = strategy.tries === 1 ? 1 : Math.min(strategy.tries, ELEMENT_TRIES);
  const make = (run: Run, edits = NO_EDITS): unknown => {
    let last: unknown = ABSENT;
    const element = (own = NO_EDITS): unknown => {
      let value: unknown;
      for (let left = last === ABSENT ? tries : 10 * tries; left > 0; left--) {
        value = strategy.make(run, own);
        if (value === ABSENT || passesAll(typing.itemChecks, value, run.frame?.object)) return (last = value);
      }
      // An earlier element can't stand in for one that a path reaches into.
      return own.length > 0 ? value : last;
    };
    // An empty collection would pass any `each` validator, but prove nothing.
    return element() === ABSENT ? ABSENT : wrap(collectionOf(run, collection, edits, element));
  };
  return { tries: Math.min(strategy.tries, 10), make };
}

export function inArray({ tries, make }: Strategy): Strategy {
  return {
    tries: Math.min(tries, 2),
    make: (run) => {
      const value = make(run);
      return value === ABSENT ? ABSENT : [value];
    },
  };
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

/** For validators of an array as a whole: with certain members, short, or sorted. */
export function arrangements(
  { shape }: PropertyPlan,
  { make }: Strategy,
  literals: readonly unknown[],
): Strategy[] {
  if (shape.type !== Array) return [];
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
