// A trial tries strategies on a property by itself, to find one that passes whatever the rest of its object holds.
import { brokenAt } from '../constraints/judge';
import { isSolved } from '../constraints/registry';
import { ABSENT, type Run } from '../engine/run';
import type { Check } from '../model/check';
import { withValidation } from '../model/property-model';
import type { PropertyPlan } from '../plan/property-plan';
import type { Key } from '../random/key';
import type { Class } from '../support/values';
import { type Strategy, valueBy } from './strategy';

export interface Trial {
  /** The strategy that passed, and where the stream stood when it did. */
  readonly proven?: { readonly strategy: Strategy; readonly position: Key };
  /** Set where nothing of its type passed. */
  readonly isHopeless?: boolean;
  /** Set where its ordinary values failed, and no others were tried. */
  readonly isUnlikely?: boolean;
  /** Set where validators that look at other properties were left out. */
  readonly isPartial?: boolean;
}

/** A trial happens once, so it can afford more tries, except where it has many strategies or values to get through. */
const MORE_TRIES = 4;

export function trialOf(
  run: Run,
  owner: Class,
  property: PropertyPlan,
  strategies: readonly Strategy[],
): Trial {
  let readsOthers = false;
  let value: unknown;
  const noted = <T>(result: T): T => {
    readsOthers = true;
    return result;
  };
  const object = new Proxy(
    {},
    {
      get: (_, key) => (key === property.name ? value : key === 'constructor' ? owner : noted(undefined)),
      has: () => noted(false),
      ownKeys: () => noted([]),
      getPrototypeOf: () => owner.prototype as object,
    },
  );
  const model = withValidation(property.model, { conditions: [] });
  const checks = new Set(property.checks);
  const passes = (check: Check): boolean => {
    readsOthers = false;
    const isMet = brokenAt(model, [check], object, false).length === 0;
    return readsOthers ? checks.delete(check) : isMet;
  };

  for (const strategy of strategies) {
    const factor = strategy.tries === 1 || property.collection || property.typing.guessed ? 1 : MORE_TRIES;
    for (let left = strategy.tries * factor; left > 0; left--) {
      const position = run.random.position();
      const release = run.markReserved();
      value = valueBy(run, strategy.make);
      release();
      if (value === ABSENT) break;
      if (strategy.accepts?.(value) === false || ![...checks].every(passes)) continue;
      const isPartial = checks.size < property.checks.length;
      return isPartial && [...checks].every(isSolved) ? {} : { proven: { strategy, position }, isPartial };
    }
  }
  return { isHopeless: true };
}
