// Finds out which other properties a validator or a condition looks at, by watching it run.
import { brokenAt } from '../constraints/judge';
import { withValidation } from '../model/property-model';
import type { Check, Condition } from '../model/check';
import type { Frame } from '../engine/frame';
import type { PropertyPlan } from '../plan/property-plan';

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
