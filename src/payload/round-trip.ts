import { kindOfType } from '../constraints/builtins';
import { elementsOf, heldValue } from '../constraints/judge';
import type { Frame } from '../engine/frame';
import type { PropertyPlan } from '../plan/property-plan';
import type { Run } from '../engine/run';
import { classOf } from '../support/values';

const SURVIVES = Symbol('survives');

/** Whether a class's objects are sure to come back from JSON as they went in, so that no trial is needed. */
export function survivesRoundTrip(run: Run, { plan, layout, object }: Frame): boolean {
  if (run.settings.transformOptions) return false;
  if (layout.properties.some((property) => isUnusual(property, object))) return false;
  if (!plan.derived.has(SURVIVES)) {
    const { strategy, parameters, lineage } = plan.model;
    const isPlainClass =
      strategy !== 'excludeAll' && parameters.length === 0 && lineage.every((type) => type.length === 0);
    plan.derived.set(
      SURVIVES,
      isPlainClass && layout.watched.length === 0 && layout.properties.every(survives),
    );
  }
  return plan.derived.get(SURVIVES) as boolean;
}

/** For a missing key the server keeps the initialiser, and it turns a subclass's object into one of the base. */
function isUnusual({ model, initial, item }: PropertyPlan, object: object): boolean {
  const value = heldValue(model, object);
  if (value === undefined) return initial !== undefined;
  return (
    item.kind === 'class' &&
    model.validation.nested &&
    (elementsOf(value) ?? [value]).some((each) => classOf(each) !== item.type)
  );
}

function survives({ model, item, shape, typing, isWritable }: PropertyPlan): boolean {
  const { transforms, exposed, excluded, convertsTo } = model.conversion;
  const isPlain =
    transforms.length === 0 &&
    !exposed?.groups &&
    !excluded &&
    !model.subtypes &&
    !model.conversion.typeFor &&
    !model.schema?.readOnly;
  if (!isPlain || !isWritable || shape.kind === 'promise' || typing.containers.some((type) => type !== Array))
    return false;
  const kind = kindOfType(item.type);
  if (item.kind === 'class' || kind === 'date')
    return (
      convertsTo === item.type ||
      (model.validation.checks.length === 0 && !model.validation.nested && !convertsTo)
    );
  return ['string', 'number', 'boolean'].includes(kind) && (convertsTo ?? item.type) === item.type;
}
