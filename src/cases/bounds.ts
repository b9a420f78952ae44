// The values at the edges of one property's constraints, of its column and of its documentation.
import { columnTypeOf } from '../constraints/column';
import { GREATEST, LEAST } from '../constraints/numbers';
import { validatorOf } from '../constraints/registry';
import type { Variant } from '../constraints/validator';
import type { PropertyPlan } from '../plan/property-plan';
import { documentedSizes, documentedValues } from './documented-bounds';
import { isAboutItem } from './variants';

export interface Bound {
  readonly variant: Variant;
  /** Whether it is about one element of the property's collection. */
  readonly aboutItem: boolean;
  readonly isDocumented?: boolean;
}

export function boundsOf(property: PropertyPlan): Bound[] {
  const ofChecks = property.model.validation.checks.toReversed().flatMap((check) =>
    (validatorOf(check)?.edges?.(check.args) ?? []).map((variant) => ({
      variant,
      aboutItem: isAboutItem(property, check),
    })),
  );
  const aboutItem = property.collection !== undefined;
  return [
    ...ofChecks,
    ...limitsOfColumn(property).map((variant) => ({ variant, aboutItem })),
    ...documentedSizes(property).map((variant) => ({ variant, aboutItem: false, isDocumented: true })),
    ...documentedValues(property).map((variant) => ({ variant, aboutItem, isDocumented: true })),
  ];
}

function limitsOfColumn({ model, item }: PropertyPlan): Variant[] {
  const { column } = model.storage;
  if (!column || column.role || item.kind !== 'value' || item.values) return [];
  const { length, precision } = column;
  if (item.type === Number) return columnTypeOf(column)?.bits || precision ? [LEAST, GREATEST] : [];
  if (item.type !== String || length === undefined) return [];
  return [{ label: 'fills its column', narrow: ({ text }) => text.length(length, length) }];
}
