// A constructor such as `constructor(input: DeepPartial<User>)` copies a made-up argument into the entity. That
// must not fill what is left out on purpose.
import { elementsOf } from '../constraints/judge';
import { tryAssign, valueIn } from '../engine/objects/assign';
import { isKnown } from '../engine/objects/arguments';
import type { Frame } from '../engine/frame';
import type { Run } from '../engine/run';
import { resolvedValue } from '../support/promises';
import { isPlainObject } from '../support/values';

/** Clears the columns that are better unset, and the relations that hold plain objects in place of entities. */
export function dropCopiedInput(run: Run, frame: Frame): void {
  if (frame.hasGivenArguments || frame.isExisting || !frame.plan.parameters.some(isKnown)) return;
  for (const property of frame.layout.properties) {
    const isValidated = !property.canOmit && property.model.validation.checks.length > 0;
    if (isValidated || frame.isPinned(property.name)) continue;
    const { relation, column } = property.model.storage;
    const held = resolvedValue(valueIn(frame, property));
    const isCopied = relation
      ? !run.customizations.registrationOf(relation.target) &&
        (elementsOf(held) ?? [held]).some(isPlainObject)
      : column?.role === 'unset' && held != null;
    if (isCopied) tryAssign(frame, property.name, undefined);
  }
}
