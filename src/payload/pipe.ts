// What a `ValidationPipe` says of the object that class-transformer has made of a payload.
import { elementsOf, isValidated, validatedValue } from '../constraints/judge';
import { isSolved } from '../constraints/registry';
import type { Run } from '../engine/run';
import {
  CLASS_VALIDATOR,
  joinPath,
  type Violation,
  violationsAt,
  violationsOf,
} from '../engine/finishing/validate';
import type { PropertyModel } from '../model/property-model';
import { type Bag, classOf, isObject } from '../support/values';

/** The keys under which class-validator reports what its options refuse. */
export const NOT_WHITELISTED = 'whitelistValidation';
export const UNKNOWN_VALUE = 'unknownValue';

const ONLY_CLASS_VALIDATOR = [CLASS_VALIDATOR];

/**
 * Like the pipe, it first strips the object of what a whitelist doesn't list.
 * @param sent The object that was written. What is sure to get the same verdict as there is not judged again.
 */
export function refusalsOf(run: Run, received: object, sent?: object): Violation[] {
  const found: Violation[] = [];
  if (isScreened(run)) screen(run, received, '', found);
  const type = classOf(received);
  if (!sent || !type || type !== classOf(sent))
    return [...found, ...violationsOf(run, received, ONLY_CLASS_VALIDATOR)];
  for (const property of run.plan(type).model.properties.values()) {
    if (!isUnchanged(property, received as Bag, sent as Bag))
      found.push(...violationsAt(run, property, received, ONLY_CLASS_VALIDATOR));
  }
  return found;
}

/** Whether it is the same scalar in both, under rules that look at nothing else. */
function isUnchanged(
  { name, access, storage, validation }: PropertyModel,
  received: Bag,
  sent: Bag,
): boolean {
  if (access !== 'field' || storage.holder || isObject(sent[name]) || sent[name] !== received[name])
    return false;
  return (
    validation.conditions.length === 0 && validation.checks.every((check) => !check.when && isSolved(check))
  );
}

export function refusalsAt(run: Run, property: PropertyModel, received: object): Violation[] {
  const found: Violation[] = [];
  if (isScreened(run)) screenNested(run, property, received, '', found);
  return [...found, ...violationsAt(run, property, received, ONLY_CLASS_VALIDATOR)];
}

/** The rules of other libraries are not the pipe's. */
export function isChecked({ validation }: PropertyModel): boolean {
  return validation.checks.some(({ library }) => library === undefined);
}

/** Whether the pipe looks at more than the validators. */
export function isScreened({ settings: { validation } }: Run): boolean {
  return Boolean(validation?.whitelist || validation?.forbidUnknownValues);
}

function screen(run: Run, value: unknown, path: string, found: Violation[]): void {
  if (!isObject(value)) return;
  const elements = elementsOf(value);
  if (elements) {
    const keys = value instanceof Map ? [...value.keys()] : undefined;
    return elements.forEach((element, index) =>
      screen(run, element, joinPath(path, keys?.[index] ?? index), found),
    );
  }
  const { whitelist, forbidNonWhitelisted, forbidUnknownValues } = run.settings.validation ?? {};
  const type = classOf(value);
  const model = type && run.plan(type).model;
  if (forbidUnknownValues && !model?.whitelisted.size)
    return void found.push({ path, constraint: UNKNOWN_VALUE });
  for (const key of whitelist ? Object.keys(value) : []) {
    if (model?.whitelisted.has(key)) continue;
    // An object that no `@Type` converts would arrive empty, which is no better than being refused.
    if (forbidNonWhitelisted || !model)
      found.push({ path: joinPath(path, key), constraint: NOT_WHITELISTED });
    else Reflect.deleteProperty(value, key);
  }
  for (const property of model?.properties.values() ?? []) screenNested(run, property, value, path, found);
}

function screenNested(
  run: Run,
  property: PropertyModel,
  object: object,
  path: string,
  found: Violation[],
): void {
  if (!property.validation.nested) return;
  let value: unknown;
  try {
    value = validatedValue(property, object);
    if (!isValidated(property, object, value)) return;
  } catch {
    // A getter or a condition that throws is reported with the validators.
    return;
  }
  screen(run, value, joinPath(path, property.name), found);
}
