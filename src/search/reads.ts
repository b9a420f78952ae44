// Finds out which other properties a validator or a condition looks at, by watching it run.
import { brokenAt, THREW } from '../constraints/judge';
import { isSolved } from '../constraints/registry';
import { withValidation } from '../model/property-model';
import type { Check, Condition } from '../model/check';
import type { Frame } from '../engine/frame';
import type { PropertyPlan } from '../plan/property-plan';
import { type Bag, isObject } from '../support/values';

/** The other properties that a property's validity hangs on. */
export interface Reads {
  readonly byConditions: PropertyPlan[];
  readonly byChecks: PropertyPlan[];
}

export function readsOf(frame: Frame, property: PropertyPlan): Reads {
  const watch = (conditions: readonly Condition[], checks: readonly Check[]): PropertyPlan[] => {
    const names = new Set<unknown>();
    const get = (target: object, key: PropertyKey, receiver: object): unknown => {
      names.add(key);
      try {
        // Through the proxy, a getter shows what it is computed from.
        return Reflect.get(target, key, receiver);
      } catch {
        // A getter of a #private field only works on the object itself.
        return Reflect.get(target, key);
      }
    };
    const model = withValidation(property.model, {
      conditions: [...conditions],
      optional: false,
      nullable: false,
    });
    brokenAt(model, checks, new Proxy(frame.object, { get }));
    return frame.layout.properties.filter((other) => other !== property && names.has(other.name));
  };
  return {
    byConditions: watch(property.model.validation.conditions, []),
    byChecks: watch([], property.checks),
  };
}

/**
 * Whether a property's custom validators refuse it without a look inside its value or those that they read, as
 * "only one of these lists" does. Then no other values would pass, and only leaving some out can help.
 */
export function isRefusedForPresence(
  { object }: Frame,
  property: PropertyPlan,
  related: readonly PropertyPlan[],
): boolean {
  const present = [property, ...related].filter(({ name }) => object[name] != null);
  const isOpaque = ({ name, item }: PropertyPlan): boolean => isObject(object[name]) && item.kind !== 'union';
  if (property.model.validation.conditions.length > 0 || !present.every(isOpaque)) return false;
  let hasLooked = false;
  // A handler is asked for a trap at each operation on its proxy.
  const handler = new Proxy({}, { get: () => void (hasLooked = true) });
  const standIn = Object.setPrototypeOf({ ...object }, Object.getPrototypeOf(object) as object) as Bag;
  for (const { name } of present) {
    const value = new Proxy(object[name] as object, handler);
    Object.defineProperty(standIn, name, { value, enumerable: true });
  }
  const custom = property.checks.filter((check) => !isSolved(check));
  const [broken] = brokenAt(withValidation(property.model, { nested: false }), custom, standIn, false);
  return broken !== undefined && broken !== THREW && !hasLooked;
}
