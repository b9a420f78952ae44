import type { Class } from '../../support/values';
import { AppendIndex } from '../append-index';
import type { ClassModel } from '../../model/class-model';
import type { Condition } from '../../model/check';
import type { PropertyModel } from '../../model/property-model';
import type { Reader } from '../reader';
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

export const classValidatorReader: Reader = {
  read(model, classes) {
    const stored = storage();
    if (!stored) return;
    const depth = (entry: StoredValidation): number => model.lineage.indexOf(entry.target as Class);
    const entries = (groups?: readonly string[]): StoredValidation[] =>
      stored
        .getTargetValidationMetadatas(model.type, '', false, false, groups)
        .filter((entry) => typeof entry.propertyName !== 'symbol')
        .sort((a, b) => depth(b) - depth(a));
    const all = entries();
    const applied = new Set(model.options.groups.length > 0 ? entries(model.options.groups) : all);
    for (const entry of all) propertyOf(model, entry);
    const checksOf = (entry: StoredValidation): ValidatorCheck[] =>
      (entry.constraintCls ? stored.getTargetValidatorConstraints(entry.constraintCls) : []).map(
        (constraint) => new ValidatorCheck(entry, constraint, model.type.name, classes),
      );
    for (const entry of applied) {
      const property = propertyOf(model, entry);
      if (entry.constraintCls) property.validation.checks.push(...checksOf(entry));
      else addMarker(property, entry);
    }
    for (const entry of all)
      if (!applied.has(entry)) propertyOf(model, entry).validation.idleChecks.push(...checksOf(entry));
  },

  stamp(type) {
    const all = storage()?.validationMetadatas;
    if (!all) return 0;
    return (Array.isArray(all) ? index.of(all, type) : all.get(type))?.length ?? 0;
  },

  classes() {
    const all = storage()?.validationMetadatas ?? [];
    return Array.isArray(all) ? all.map((entry) => entry.target) : all.keys();
  },
};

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
