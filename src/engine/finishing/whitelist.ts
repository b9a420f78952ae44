// Holds a finished object to `forbidNonWhitelisted` and `forbidUnknownValues`, under which class-validator refuses
// whatever it has no decorator for.
import { elementsOf, isValidated, validatedValue } from '../../constraints/judge';
import { FixtureError } from '../../errors';
import { descend, RANK } from '../../overrides/edits';
import type { PropertyPlan } from '../../plan/property-plan';
import { classOf, isObject } from '../../support/values';
import { nameOf } from '../../support/words';
import type { Frame } from '../frame';
import { holds } from '../objects/assign';
import type { Run } from '../run';

export function applyWhitelist(run: Run, frame: Frame): void {
  const { model } = frame.plan;
  if (!model.hasValidators) return;
  if (frame.depth === 0 && run.settings.validation?.forbidUnknownValues && model.whitelisted.size === 0) {
    throw new FixtureError(
      'UNSATISFIABLE',
      'forbidUnknownValues refuses it, as none of its validators applies.',
      {
        fix: 'Set validation.groups to one of its groups, or set validation.always.',
      },
    );
  }
  for (const property of frame.layout.properties) {
    if (property.model.validation.nested) checkNested(run, frame, property);
  }
  if (model.isClosed) dropUnlisted(frame);
}

/** A key is refused even where it holds `undefined`. What an override names stays. */
function dropUnlisted(frame: Frame): void {
  const { object, layout, plan, edits } = frame;
  const valid = layout.checkedAtEnd.filter((property) => holds(frame, property));
  for (const name of Object.keys(object)) {
    if (plan.model.whitelisted.has(name) || layout.byName.get(name)?.model.isRequired) continue;
    if (frame.isExisting && frame.isPinned(name)) continue;
    if (object[name] !== undefined && descend(edits, name).some(({ rank }) => rank !== RANK.implied))
      continue;
    Reflect.deleteProperty(object, name);
    const broken = valid.find((property) => !holds(frame, property));
    if (!broken) continue;
    throw new FixtureError(
      'UNSATISFIABLE',
      `forbidNonWhitelisted refuses it, and "${broken.name}" is invalid without it.`,
      { path: `.${name}`, fix: 'Put a validator, or @Allow(), on it.' },
    );
  }
}

/** `@ValidateNested` on an object that has no validators of its own. */
function checkNested(run: Run, frame: Frame, { model, name, isOptional }: PropertyPlan): void {
  const { whitelist, forbidNonWhitelisted, forbidUnknownValues } = run.settings.validation ?? {};
  if (frame.isUsers(name) || !(forbidUnknownValues || (whitelist && forbidNonWhitelisted))) return;
  const value = validatedValue(model, frame.object);
  const refused = objectsIn(value).find((object) => {
    const type = classOf(object);
    const isUnknown = !type || run.plan(type).model.whitelisted.size === 0;
    return isUnknown && (forbidUnknownValues || Object.keys(object).length > 0);
  });
  if (!refused || !isValidated(model, frame.object, value)) return;
  const type = classOf(refused);
  const option = forbidUnknownValues ? 'forbidUnknownValues' : 'forbidNonWhitelisted';
  const error = new FixtureError(
    'UNSATISFIABLE',
    `${option} refuses ${type ? nameOf(type) : 'a plain object'}, which has no validator that applies.`,
    {
      path: `.${name}`,
      fix: type
        ? `Put a validator, or @Allow(), on each property of ${nameOf(type)}.`
        : 'Add @Type(() => TheClass) with a class that has validators, or replace @ValidateNested() by @IsObject().',
    },
  );
  if (!isOptional) throw error;
  frame.object[name] = undefined;
  (frame.leftOut ??= new Map()).set(name, error);
}

function objectsIn(value: unknown): object[] {
  return elementsOf(value)?.flatMap(objectsIn) ?? (isObject(value) ? [value] : []);
}
