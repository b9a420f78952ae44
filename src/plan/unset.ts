// Decides which properties get no value although they could have one.
import { isSolved } from '../constraints/registry';
import type { PropertyModel } from '../model/property-model';
import { admits } from '../model/type-tree';
import { largeTables } from '../constraints/on-demand';

/** Why a property that may be left out is better left out, in words; undefined where it should be filled. */
export function whyUnset(property: PropertyModel): string | undefined {
  const { column, relation, follows } = property.storage;
  if (column?.role === 'unset') return 'a made-up value would hide the row, point at no row, or be refused';
  if (!property.prefersPlausible || relation || follows) return undefined;
  const why = largeTables().whyImplausible(property.name);
  return why !== undefined && isNullable(property) ? why : undefined;
}

/** Having no validator is not enough: something must say that it may be missing, and its type must agree. */
function isNullable(property: PropertyModel): boolean {
  const { checks, optional } = property.validation;
  // A validator that can't be run may well want a value.
  if (!optional && !checks.every(isSolved)) return false;
  const declared = property.descriptionBy('declaration')?.type;
  if (declared && declared.kind !== 'unknown') return admits(declared, undefined) || admits(declared, null);
  return property.storage.column?.nullable ?? (optional || property.isOptional);
}
