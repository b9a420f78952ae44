// The option `defaults: 'keep'`: a property keeps a valid initialiser, or takes its column's or schema's default.
import { isDeepStrictEqual } from 'node:util';
import { conforms } from '../../model/conforms';
import { admits, UNKNOWN } from '../../model/type-tree';
import type { Plan } from '../../plan/class-plan';
import type { PropertyPlan } from '../../plan/property-plan';
import { type Bag, isDate, isObject } from '../../support/values';
import { isAccepted } from '../values/acceptance';
import { valueIn } from '../objects/assign';
import type { Frame } from '../frame';
import { ABSENT, type Run } from '../run';

const BARE = Symbol('bare instances');
const MINUTE = 60_000;

/** `ABSENT` where it has none that is valid. */
export function defaultFor(run: Run, frame: Frame, property: PropertyPlan): unknown {
  const isValid = (value: unknown): boolean =>
    value === null ? property.isOptional && takesNull(property) : isAccepted(run, property.shape, value);
  const initial = valueIn(frame, property);
  if (initial !== undefined && isSteady(frame.plan, property.name, initial) && isValid(initial))
    return initial;
  const { defaultValue } = property.model;
  if (defaultValue == null || typeof defaultValue === 'function') return ABSENT;
  const value = asDeclared(defaultValue, property);
  const declared = property.model.descriptionBy('declaration')?.type ?? UNKNOWN;
  return isValid(value) && conforms(value, declared) ? value : ABSENT;
}

function takesNull({ model, checks }: PropertyPlan): boolean {
  const { validation } = model;
  // Without `strictNullChecks`, `page?: number = null` compiles.
  const declared = model.descriptionBy('declaration')?.type;
  if (declared && declared.kind !== 'unknown' && !admits(declared, null)) return false;
  return validation.nullable || (!validation.nested && checks.every((check) => check.test(null, {})));
}

/** A copy, since the default is shared; and a schema spells a date as a string. */
function asDeclared(value: unknown, property: PropertyPlan): unknown {
  if (Array.isArray(value)) return value.map((each) => asDeclared(each, property));
  if (property.item.type === Date && (typeof value === 'string' || isDate(value))) return new Date(value);
  if (property.item.type === (BigInt as unknown) && Number.isInteger(value)) return BigInt(value as number);
  return isObject(value) ? structuredCopy(value) : value;
}

function structuredCopy(value: Bag): unknown {
  const copy = Object.create(Object.getPrototypeOf(value) as object | null) as Bag;
  const of = (each: unknown): unknown =>
    Array.isArray(each) ? each.map(of) : isObject(each) && !isDate(each) ? structuredCopy(each) : each;
  for (const [key, each] of Object.entries(value)) copy[key] = of(each);
  return copy;
}

/** An initialiser such as `randomUUID()` or `new Date()` is no default: a seed could not bring it back. */
function isSteady(plan: Plan, name: string, value: unknown): boolean {
  const time = isDate(value) ? value.getTime() : typeof value === 'string' ? Date.parse(value) : value;
  const isNow =
    typeof time === 'number' && [time, time * 1000].some((at) => Math.abs(at - Date.now()) < MINUTE);
  return !isNow && bareInstances(plan).every((other) => isDeepStrictEqual(other[name], value));
}

/** False where a constructor that is given nothing is seen to leave a property empty. */
export function mayBeInitialised(plan: Plan, name: string): boolean {
  const [bare] = bareInstances(plan);
  return !bare || bare[name] !== undefined;
}

function bareInstances(plan: Plan): Bag[] {
  if (!plan.derived.has(BARE)) {
    const type = plan.type as unknown as new () => Bag;
    try {
      plan.derived.set(BARE, [new type(), new type()]);
    } catch {
      // What a constructor makes of its arguments follows from the seed.
      plan.derived.set(BARE, []);
    }
  }
  return plan.derived.get(BARE) as Bag[];
}
