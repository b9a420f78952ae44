// The values at the edges of one property's constraints and of its column.
import { columnTypeOf } from '../constraints/column';
import { GREATEST, LEAST } from '../constraints/numbers';
import { validatorOf } from '../constraints/registry';
import type { Variant } from '../constraints/validator';
import type { Check } from '../model/check';
import type { PropertyPlan } from '../plan/property-plan';

export interface Bound {
  readonly variant: Variant;
  /** Undefined for a limit of the column. */
  readonly check?: Check;
}

export function boundsOf(property: PropertyPlan): Bound[] {
  const ofChecks = property.model.validation.checks
    .toReversed()
    .flatMap((check) =>
      (validatorOf(check)?.edges?.(check.args) ?? []).map((variant) => ({ variant, check })),
    );
  return [...ofChecks, ...limitsOfColumn(property).map((variant) => ({ variant }))];
}

function limitsOfColumn({ model, item }: PropertyPlan): Variant[] {
  const { column } = model.storage;
  if (!column || column.role || item.kind !== 'value' || item.values) return [];
  const { length, precision } = column;
  if (item.type === Number) return columnTypeOf(column)?.bits || precision ? [LEAST, GREATEST] : [];
  if (item.type !== String || length === undefined) return [];
  return [{ label: 'fills its column', narrow: ({ text }) => text.length(length, length) }];
}
