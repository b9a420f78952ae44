// Judges one value, or one property of an object, by the steps that class-validator takes.
import type { Check } from '../model/check';
import type { PropertyModel } from '../model/property-model';
import { safeTest } from '../pattern';
import { type Bag, isObject } from '../support/values';
import { resolvedValue } from '../support/promises';
import { isUnique } from './arrays';
import { validatorOf } from './registry';

/** Stands in a list of broken constraints where a validator or a condition threw, as `validate` then would. */
export const THREW = 'threw';
export const NESTED = 'nestedValidation';

export function elementsOf(value: unknown): unknown[] | undefined {
  if (Array.isArray(value)) return value;
  return value instanceof Set || value instanceof Map ? [...value.values()] : undefined;
}

/** Up to here, the real `@ArrayUnique` is quick. */
const SHORT_ARRAY = 200;

/** Runs a check on one value. A regex runs in our own matcher, since the native one can backtrack for ever. */
export function verdictOn(check: Check, value: unknown, object: object): boolean | undefined {
  if (check.name === 'arrayUnique' && Array.isArray(value) && value.length > SHORT_ARRAY && isBuiltIn(check))
    return isUnique(value, { accepts: (each) => check.test(each, object) === true });
  if (check.name !== 'matches' || !isBuiltIn(check) || typeof value !== 'string')
    return check.test(value, object);
  const [pattern, flags] = check.args as [RegExp | string, string | undefined];
  return safeTest(typeof pattern === 'string' ? new RegExp(pattern, flags) : pattern, value);
}

function isBuiltIn(check: Check): boolean {
  return !check.library && validatorOf(check) !== undefined;
}

/** Whether a value, or one element, passes checks that don't look at the object around it. */
export function passesAll(checks: readonly Check[], value: unknown, object: object = {}): boolean {
  return checks.every((check) => verdictOn(check, value, object) === true);
}

/** A property's value, read without making TypeORM load a lazy relation. */
export function heldValue({ name, storage: { holder } }: PropertyModel, object: object): unknown {
  return holder ? holder.read(object) : (object as Bag)[name];
}

/** The value that validators see. */
export function validatedValue(property: PropertyModel, object: object): unknown {
  const value = heldValue(property, object);
  return property.validation.awaited ? resolvedValue(value) : value;
}

export function activeChecks(
  property: PropertyModel,
  checks: readonly Check[],
  object: object,
): readonly Check[] {
  if (!checks.some((check) => check.when)) return checks;
  const value = validatedValue(property, object);
  return checks.filter((check) => !check.when || check.when(object, value));
}

/**
 * The constraints that one property of an object breaks, by the steps that `validate` takes. It doesn't
 * descend into nested objects.
 */
export function brokenAt(
  property: PropertyModel,
  checks: readonly Check[],
  object: object,
  all = true,
): string[] {
  const broken: string[] = [];
  try {
    const value = validatedValue(property, object);
    const applies = isValidated(property, object, value);
    const elements = elementsOf(value);
    // class-validator's conditions have no say over the rules of other libraries.
    const own = applies ? checks : checks.filter((check) => check.library);
    for (const check of activeChecks(property, own, object)) {
      for (const each of check.each && elements ? elements : [value]) {
        const verdict = verdictOn(check, each, object);
        if (verdict) continue;
        broken.push(verdict === false ? check.name : THREW);
        if (!all) return broken;
        break;
      }
    }
    if (applies && property.validation.nested && !isNestable(value)) broken.push(NESTED);
  } catch {
    broken.push(THREW);
  }
  return broken;
}

export function isValidated(property: PropertyModel, object: object, value: unknown): boolean {
  // class-validator asks every condition, so one that throws does so even beside a false one.
  const verdicts = property.validation.conditions.map((condition) => condition(object, value));
  if (value === undefined ? property.validation.optional : value === null && property.validation.nullable)
    return false;
  return verdicts.every(Boolean);
}

function isNestable(value: unknown): boolean {
  return (
    elementsOf(value)?.every(isNestable) ??
    (value === undefined || isObject(value) || typeof value === 'function')
  );
}
