// Whether a property may be without a value, and what it holds then.
import { brokenAt, passesAll } from '../constraints/judge';
import { validatorOf } from '../constraints/registry';
import type { PropertyModel } from '../model/property-model';
import { admits } from '../model/type-tree';
import type { Shape } from './shape';

/** What stands for "no value" under a type that doesn't admit `undefined`. */
export type Blank = 'null' | 'empty';

export interface Absence {
  /** Whether the object stays valid without it, as far as can be told before the object exists. */
  readonly canOmit: boolean;
  /** Whether `optionals` decides if it is filled. */
  readonly isOptional: boolean;
  readonly blank: Blank | undefined;
  /** Set where its declared type has no way to say "no value". */
  readonly isDeclaredRequired: boolean;
}

export function absenceOf(model: PropertyModel, shape: Shape): Absence {
  const { validation } = model;
  const { column, relation } = model.storage;
  const known = validation.checks.filter(validatorOf);
  const isRequired = model.isRequired || (column ? !column.nullable : relation?.required === true);
  const takesNothing = !isRequired && (validation.optional || passesAll(known, undefined));
  const canOmit = takesNothing || (!isRequired && validation.conditions.length > 0);
  const isMarked = validation.optional || model.isOptional || (column?.nullable ?? relation !== undefined);
  const isOptional = takesNothing && isMarked;

  if (model.isNonNull && !relation)
    return { canOmit, isOptional: false, blank: undefined, isDeclaredRequired: true };
  const declared = model.descriptionBy('declaration')?.type;
  // A relation that isn't loaded is `undefined`, whatever its type says. An eager one is always loaded.
  if (!declared || declared.kind === 'unknown' || relation?.eager === false)
    return { canOmit, isOptional, blank: undefined, isDeclaredRequired: false };
  if (admits(declared, undefined) && (takesNothing || !admits(declared, null)))
    return { canOmit, isOptional: takesNothing, blank: undefined, isDeclaredRequired: false };
  if (admits(declared, null) && !isRequired && brokenAt(model, known, { [model.name]: null }).length === 0)
    return { canOmit: true, isOptional: true, blank: 'null', isDeclaredRequired: false };
  if (shape.kind === 'collection' && shape.type === Array && shape.items.min === 0 && !shape.extras)
    return { canOmit, isOptional, blank: 'empty', isDeclaredRequired: false };
  return { canOmit, isOptional: false, blank: undefined, isDeclaredRequired: !admits(declared, undefined) };
}

/** Below the root, a relation is filled where its row can't do without it, or the ORM would always load it. */
export function isFilledBelowRoot(model: PropertyModel): boolean {
  const { relation } = model.storage;
  return !relation || relation.required || (relation.eager && isDeclaredLoaded(model));
}

/** Whether a relation's type promises that it is loaded. Where the source isn't known, it is taken to. */
export function isDeclaredLoaded(model: PropertyModel): boolean {
  const declared = model.descriptionBy('declaration')?.type;
  return !declared || !admits(declared, undefined);
}
