// Decides which of an object's properties belong in its payload.
import { heldValue } from '../constraints/judge';
import type { PropertyModel } from '../model/property-model';
import type { ObjectDraft } from './draft';
import { isChecked } from './pipe';
import { keyOf, optionsOf } from './server';

/** The key of a property that is to be sent. */
export function sentKeyOf(draft: ObjectDraft, property: PropertyModel): string | undefined {
  const { model, frame } = draft;
  const { name, validation } = property;
  if (property.storage.holder?.isHidden) return undefined;
  const key = keyOf(model, property, optionsOf(draft.payload.run));
  // A transport such as GraphQL demands its fields before any pipe can strip them.
  if (isRefusedWithout(draft, property, undefined)) return key ?? name;
  if (frame?.isUsers(name)) return key;
  if (isOutsideWhitelist(draft, name) || (!property.isDecorated && model.hasValidators)) return undefined;
  // class-transformer reads a property before it writes it, which makes TypeORM query for a lazy one.
  const isServers =
    (property.schema?.readOnly || property.storage.relation?.lazy) &&
    (validation.optional || !isChecked(property));
  return isServers && !draft.isFixed(property) ? undefined : key;
}

/** Whether the class's transport refuses a request that has `null`, or nothing, in the place of a value. */
export function isRefusedWithout(
  { model, object, isQuery }: ObjectDraft,
  property: PropertyModel,
  nothing: null | undefined,
): boolean {
  if (!model.transport || isQuery) return false;
  return model.transport.refuses(property.name, nothing) && heldValue(property, object) != null;
}

/** A field with no metadata is sent where the user set it, or where no validator says what belongs. */
export function sentFieldsOf(draft: ObjectDraft, properties: readonly PropertyModel[]): string[] {
  const { frame, model, object } = draft;
  if (frame ? !frame.pinned : model.hasValidators) return [];
  const isSent = (name: string): boolean =>
    frame?.isUsers(name) || ((frame?.isPinned(name) ?? true) && !isOutsideWhitelist(draft, name));
  return Object.keys(object).filter((name) => !properties.some((each) => each.name === name) && isSent(name));
}

function isOutsideWhitelist({ payload, model, trial }: ObjectDraft, name: string): boolean {
  const { validation } = payload.run.settings;
  if (!validation?.whitelist || trial === 'never' || model.whitelisted.has(name)) return false;
  return model.hasValidators || validation.forbidNonWhitelisted === true;
}
