// Tells which objects are sure to come back from JSON as they went in, so that they need no trial.
import { kindOfType } from '../constraints/builtins';
import { elementsOf, heldValue } from '../constraints/judge';
import type { Frame } from '../engine/frame';
import type { Run } from '../engine/run';
import type { PropertyModel } from '../model/property-model';
import { realClassOf } from '../model/stand-in';
import type { Layout } from '../plan/layout';
import type { PropertyPlan } from '../plan/property-plan';
import { holdsObjects } from '../plan/shape';
import { classOf } from '../support/values';
import { isConvertedAlone } from './arrival';
import { isDeletedKey } from './deleted-keys';
import { isChecked, isScreened } from './pipe';
import { isTransformed, optionsOf, targetOf, type TransformOptions } from './server';

/** What can be told from the class alone. */
export interface RoundTrip {
  readonly properties: readonly PropertyModel[];
  /** The properties that may need another input than their ordinary JSON form. */
  readonly doubtful: readonly PropertyModel[];
  readonly isCertain: boolean;
}

const explicit = new WeakMap<Layout, RoundTrip>();
const implicit = new WeakMap<Layout, RoundTrip>();

export function roundTripOf(run: Run, { plan, layout }: Frame): RoundTrip {
  const options = optionsOf(run);
  const known = options.enableImplicitConversion ? implicit : explicit;
  let trip = known.get(layout);
  if (!trip) {
    const { strategy, parameters, lineage, transport } = plan.model;
    const changing = layout.properties.filter((property) => !survives(property, options));
    const isPlainClass =
      strategy !== 'excludeAll' && parameters.length === 0 && lineage.every((type) => type.length === 0);
    const isJudgedAlone = ({ model, item }: PropertyPlan): boolean =>
      !transport && isChecked(model) && !holdsObjects(item) && isConvertedAlone(model);
    trip = {
      properties: layout.properties.map(({ model }) => model),
      doubtful: changing
        .filter((each) => isTransformed(each.model) || isJudgedAlone(each))
        .map(({ model }) => model),
      isCertain: isPlainClass && layout.checkedAtEnd.length === 0 && changing.length === 0,
    };
    known.set(layout, trip);
  }
  return trip;
}

export function survivesRoundTrip(run: Run, frame: Frame): boolean {
  if (run.settings.transformOptions || isScreened(run) || !roundTripOf(run, frame).isCertain) return false;
  return !frame.layout.properties.some((property) => isUnusual(property, frame.object));
}

/** For a missing key the server keeps the initialiser, and it turns a subclass's object into one of the base. */
function isUnusual({ model, initial, item }: PropertyPlan, object: object): boolean {
  const value = heldValue(model, object);
  if (value === undefined) return initial !== undefined;
  return (
    item.kind === 'class' &&
    model.validation.nested &&
    (elementsOf(value) ?? [value]).some((each) => classOf(each) !== realClassOf(item.type))
  );
}

function survives(
  { model, item, shape, typing, isWritable }: PropertyPlan,
  options: TransformOptions,
): boolean {
  const { transforms, exposed, excluded, typeFor } = model.conversion;
  const isPlain =
    transforms.length === 0 &&
    !exposed?.groups &&
    !excluded &&
    !isDeletedKey(exposed?.name ?? model.name) &&
    !model.subtypes &&
    !typeFor &&
    !model.schema?.readOnly;
  if (!isPlain || !isWritable || shape.kind === 'promise' || typing.containers.some((type) => type !== Array))
    return false;
  const target = targetOf(model, options);
  if (!isChecked(model) && !model.validation.nested && !target) return true;
  const type = realClassOf(item.type);
  const kind = kindOfType(type);
  if (item.kind === 'class' || kind === 'date') return target === type;
  return ['string', 'number', 'boolean'].includes(kind) && (target ?? type) === type;
}
