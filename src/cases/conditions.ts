// Makes the `@ValidateIf` conditions of a property hold, so that its constraints can be broken.
import { activeChecks, isValidated, passesAll, validatedValue } from '../constraints/judge';
import { validatorOf } from '../constraints/registry';
import { type Edit, editAt } from '../overrides/edits';
import type { Frame } from '../engine/frame';
import type { PropertyPlan } from '../plan/property-plan';
import { readsOf } from '../search/reads';
import { literalsIn } from '../support/literals';
import type { Check } from '../model/check';

/** Whether a property, or one of its checks, is validated in this object. */
export function applies({ model }: PropertyPlan, check: Check | undefined, object: object): boolean {
  try {
    const value = validatedValue(model, object) ?? '.';
    return isValidated(model, object, value) && (!check || activeChecks(model, [check], object).length > 0);
  } catch {
    return false;
  }
}

/**
 * Edits that make a property's conditions hold, by pinning what they read. None where they need none, or none is found.
 * @param steps The path to the frame's object.
 */
export function enabling(
  frame: Frame | undefined,
  steps: readonly string[],
  property: PropertyPlan,
  check?: Check,
): Edit[] {
  const conditions = [...property.model.validation.conditions, ...(check?.when ? [check.when] : [])];
  if (!frame || conditions.length === 0) return [];
  const { byConditions, byChecks } = readsOf(frame, property);
  const read = [...byConditions, ...(check?.when ? byChecks : [])].filter(
    (other) => other.isWritable && !frame.isPinned(other.name),
  );
  const holdsNow = applies(property, check, frame.object);
  const pin = ({ name }: PropertyPlan, value: unknown): Edit =>
    editAt([...steps, name], { kind: 'set', value });
  // A choice that happens to be right here must be the same in the next graph.
  if (holdsNow)
    return read
      .filter(({ shape }) => shape.kind === 'value' && shape.values)
      .map((other) => pin(other, frame.object[other.name]));

  const literals = conditions.flatMap((condition) => literalsIn(String(condition)));
  for (const other of read) {
    const { shape } = other;
    const listed =
      shape.kind === 'value'
        ? (shape.values ?? literals.filter((each) => (each as object).constructor === shape.type))
        : [];
    const valid = listed.filter((value) => passesAll(other.checks.filter(validatorOf), value));
    for (const value of [...valid, ...(other.canOmit ? [undefined] : [])]) {
      if (applies(property, check, Object.create(frame.object, { [other.name]: { value } }) as object))
        return [pin(other, value)];
    }
  }
  return [];
}
