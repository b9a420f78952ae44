// Reads class-validator's decorators, as they apply under the server's options.
import type { Class } from '../../support/values';
import { AppendIndex } from '../append-index';
import type { ClassModel, ValidationOptions } from '../../model/class-model';
import type { Condition } from '../../model/check';
import type { PropertyModel } from '../../model/property-model';
import type { WatchfulReader } from '../reader';
import { type StoredConstraint, type StoredValidation, ValidatorCheck } from './validator-check';

interface Storage {
  /** A list before 0.14, a map by class since. */
  readonly validationMetadatas: StoredValidation[] | Map<unknown, StoredValidation[]>;
  getTargetValidationMetadatas(
    type: Class,
    schema: string,
    always: boolean,
    strictGroups: boolean,
    groups?: readonly string[],
  ): StoredValidation[];
  getTargetValidatorConstraints(type: Class): StoredConstraint[];
}

const index = new AppendIndex<StoredValidation>();

/** Every copy of class-validator shares this, so the library itself need not be loaded. */
function storage(): Storage | undefined {
  return (globalThis as { classValidatorMetadataStorage?: Storage }).classValidatorMetadataStorage;
}

export const classValidatorReader: WatchfulReader = {
  read(model, classes) {
    const stored = storage();
    if (!stored) return;
    const depth = (entry: StoredValidation): number => model.lineage.indexOf(entry.target as Class);
    const { groups, validation: options = {} } = model.options;
    const entries = (always = false, strictGroups = false, only?: readonly string[]): StoredValidation[] =>
      stored
        .getTargetValidationMetadatas(model.type, '', always, strictGroups, only)
        .filter((entry) => typeof entry.propertyName !== 'symbol')
        .sort((a, b) => depth(b) - depth(a));
    const all = entries();
    const isFiltered = groups.length > 0 || options.strictGroups;
    const applied = new Set(isFiltered ? entries(options.always, options.strictGroups, groups) : all);
    model.hasValidators = all.length > 0;
    for (const entry of all) propertyOf(model, entry);
    const skipped = skippedValues(options);
    const required = new Set([...applied].filter(isDefinedRule).map((entry) => entry.propertyName));
    const checksOf = (entry: StoredValidation): ValidatorCheck[] => {
      const own = required.has(entry.propertyName) ? skipping(entry, skipped) : entry;
      return (entry.constraintCls ? stored.getTargetValidatorConstraints(entry.constraintCls) : []).map(
        (constraint) => new ValidatorCheck(own, constraint, model.type.name, classes),
      );
    };
    for (const entry of applied) {
      const property = propertyOf(model, entry);
      if (entry.constraintCls) property.validation.checks.push(...checksOf(entry));
      else addMarker(property, entry);
      model.whitelisted.add(property.name);
      if (required.has(entry.propertyName)) continue;
      property.validation.optional ||= skipped.includes(undefined);
      property.validation.nullable ||= skipped.includes(null);
    }
    for (const entry of all)
      if (!applied.has(entry)) propertyOf(model, entry).validation.idleChecks.push(...checksOf(entry));
  },

  versionOfAny(type) {
    const all = storage()?.validationMetadatas;
    if (!all) return 0;
    return (Array.isArray(all) ? index.of(all, type) : all.get(type))?.length ?? 0;
  },

  classes() {
    const all = storage()?.validationMetadatas ?? [];
    return Array.isArray(all) ? all.map((entry) => entry.target) : all.keys();
  },

  classesVersion() {
    const all = storage()?.validationMetadatas ?? [];
    return Array.isArray(all) ? all.length : all.size;
  },
};

/** Before 0.14, a value that `@ValidateNested` refuses is reported one step below its place. */
export function reportsNestedFaultsBelow(): boolean {
  return Array.isArray(storage()?.validationMetadatas);
}

function skippedValues(options: ValidationOptions): unknown[] {
  return [
    ...(options.skipMissingProperties || options.skipUndefinedProperties ? [undefined] : []),
    ...(options.skipMissingProperties || options.skipNullProperties ? [null] : []),
  ];
}

/** The three `skip…Properties` options act as an `@IsOptional` on each property that has no `@IsDefined`. */
function isDefinedRule({ type }: StoredValidation): boolean {
  return type === 'isDefined';
}

/** Beside `@IsDefined`, which still runs, they only skip the other validators. */
function skipping(entry: StoredValidation, skipped: readonly unknown[]): StoredValidation {
  if (skipped.length === 0 || isDefinedRule(entry)) return entry;
  const validateIf: Condition = (object, value) =>
    !skipped.includes(value) && (!entry.validateIf || entry.validateIf(object, value));
  return { ...entry, validateIf };
}

/** A class decorator registers its validator under no name. It judges the object, and there is nothing to set. */
function propertyOf(model: ClassModel, { propertyName }: StoredValidation): PropertyModel {
  const property = model.property(String(propertyName as unknown));
  if (!propertyName) property.access = 'getter';
  return property;
}

function addMarker(property: PropertyModel, entry: StoredValidation): void {
  if (entry.type === 'conditionalValidation') {
    const condition = entry.constraints?.[0] as Condition;
    // Older versions store `@IsOptional` without a name: only what it does tells it from `@ValidateIf`.
    const skips = (...values: unknown[]): boolean => skipsOnly(condition, property.name, values);
    if (entry.name === 'isOptional' || skips(undefined, null)) {
      property.validation.optional = property.validation.nullable = true;
    } else if (skips(undefined)) {
      property.validation.optional = true;
    } else {
      property.validation.conditions.push(condition);
    }
  } else if (entry.type === 'nestedValidation') {
    property.validation.nested = true;
    property.validation.nestedEach ||= Boolean(entry.each);
  } else if (entry.type === 'promiseValidation') {
    property.validation.awaited = true;
  }
}

/** Whether a condition looks at its own property alone, and is false for just these values. */
function skipsOnly(condition: Condition, name: string, skipped: readonly unknown[]): boolean {
  let readsOthers = false;
  const verdictOn = (value: unknown): unknown => {
    const get = (_: object, key: unknown): unknown => {
      readsOthers ||= key !== name;
      return value;
    };
    return condition(new Proxy({}, { get }), value);
  };
  try {
    const probes = [undefined, null, '', 0, false, 'text'];
    return probes.every((value) => Boolean(verdictOn(value)) !== skipped.includes(value)) && !readsOthers;
  } catch {
    return false;
  }
}
