// One row of `explain`: what is known of a property, and what is out of the ordinary about it.
import { Breaker, constraintsOf } from '../cases/breaking';
import type { Sample, Sampler } from '../cases/sites';
import type { PropertyExplanation } from '../cases/types';
import { elementsOf, heldValue, NESTED } from '../constraints/judge';
import type { Engine } from '../engine/engine';
import { defaultFor } from '../engine/sources/defaults';
import { type Demand, demandAt } from '../engine/sources/demand';
import { ABSENT } from '../engine/run';
import type { Frame } from '../engine/frame';
import { guessAbout } from '../engine/objects/guesses';
import { within } from '../errors';
import { conforms } from '../model/conforms';
import { outranks } from '../model/description';
import type { TableCheck } from '../model/storage';
import { descend } from '../overrides/edits';
import { isFilledBelowRoot } from '../plan/absence';
import { minDepthOf } from '../plan/min-depth';
import { describeCheck } from '../plan/place';
import type { PropertyPlan } from '../plan/property-plan';
import { holdsObjects } from '../plan/shape';
import { hasDeclaredTypes, TYPES_IMPORT } from '../support/types-offer';
import { nameOf } from '../support/words';
import { typeName } from '../plan/type-name';
import { checkNotesOf } from './table-checks';

export function rowOf(
  sampler: Sampler,
  sample: Sample,
  property: PropertyPlan,
  isNested: boolean,
): PropertyExplanation {
  const { model, typing, name, item } = property;
  const { run, object } = sample;
  const frame = run.frames?.get(object);
  const failure = frame?.unsolved?.get(name);
  const error =
    failure &&
    (within(`${nameOf(frame?.plan.type ?? object.constructor)}.${name}`, failure) as Error).message;
  const origin = frame && originOf(run, frame, property);
  const guess = origin ? undefined : guessAbout(run, property);
  const offer = hasDeclaredTypes() ? '' : ` (${TYPES_IMPORT.slice(0, -1)} reads it)`;
  const whyLeftOut = failure ? undefined : absenceOf(sample, frame, property, isNested);
  const breaker = new Breaker(sampler, sampler.root, property);
  const unbreakable = constraintsOf(property)
    .filter((check) => !check?.unverified && breaker.breaches(check).length === 0)
    .map((check) => check?.name ?? NESTED);
  const unverified = model.validation.checks.filter((check) => check.unverified);
  const checks = checkNotesOf(run, frame, name);
  const isMade = !origin && whyLeftOut === undefined;
  const isKept =
    isMade && frame && run.settings.defaults === 'keep' && defaultFor(run, frame, property) !== ABSENT;
  const plausibleBy =
    isMade && item.kind === 'value' && ((run.settings.realisticText && item.realisticBy) || item.plausibleBy);
  const markers = {
    isOptional: model.validation.optional,
    validateIf: model.validation.conditions.length > 0,
    [NESTED]: model.validation.nested,
  };
  return {
    path: name,
    type: typeName(property.shape),
    source:
      (typing.guessed && !guess && !origin && model.descriptionBy('declaration')?.label) ||
      typing.origin.label,
    constraints: [
      ...Object.keys(markers).filter((marker) => markers[marker as keyof typeof markers]),
      ...(model.isExact ? checksInSchema(property) : property.checks.toReversed().map(describeCheck)),
    ],
    guessed: guess !== undefined,
    leftOut: whyLeftOut !== undefined,
    unverified: [...unverified.map((check) => check.name), ...checks.unverified],
    unbreakable,
    error,
    notes: [
      ...(error ? [`error: ${error.split('\n')[0]}`] : []),
      ...(origin ? [origin] : []),
      ...(isKept ? ['kept: its default'] : plausibleBy ? [`plausible: ${plausibleBy}`] : []),
      ...(guess ? [`guessed: ${guess}${offer}`] : []),
      ...(origin ? [] : departuresOf(sample, property)),
      ...(whyLeftOut === undefined ? [] : [`left out: ${whyLeftOut}`]),
      ...unverified.map((check) => `unverified: "${check.name}", as ${check.unverified}`),
      ...checks.notes,
      ...unbreakable.map((constraint) => `unbreakable: no invalid case breaks "${constraint}"`),
    ],
  };
}

const ORIGINS: Record<Demand['source'], string> = {
  path: 'set by an override',
  type: 'set by an override',
  rule: 'from a rule',
  fill: 'from @Fill',
  registration: 'registered',
};

/** A schema's checks are in the order in which they were written, and those of the elements in the elements' shape. */
function checksInSchema({ checks, shape, item }: PropertyPlan): string[] {
  const each = item === shape ? [] : item.checks.map((check) => `each ${describeCheck(check)}`);
  return [...new Set([...checks.map(describeCheck), ...each])];
}

function originOf(run: Engine, frame: Frame, property: PropertyPlan): string | undefined {
  const demand = demandAt(run, property.shape, descend(frame.edits, property.name), property, frame);
  const isInitialised = !property.model.isDecorated && property.initial !== undefined;
  if (isInitialised && (!demand || demand.source === 'registration')) return 'from the constructor';
  return demand && ORIGINS[demand.source];
}

function absenceOf(
  { object }: Sample,
  frame: Frame | undefined,
  property: PropertyPlan,
  isNested: boolean,
): string | undefined {
  const { name, model } = property;
  if (!property.isWritable) return 'it is read-only';
  if (isNested && !isFilledBelowRoot(model))
    return 'below the root, only required and eager relations are filled';
  const problem = frame?.leftOut?.get(name);
  const value = heldValue(model, object);
  const isEmpty = value === undefined || elementsOf(value)?.length === 0;
  if (problem && isEmpty) return `${problem.path ? `${name}${problem.path}: ` : ''}${problem.reason}`;
  if (value !== undefined || frame?.isPinned(name)) return undefined;
  if (property.whyUnset) return property.whyUnset;
  if (model.storage.follows) return `it is the key of ${model.storage.follows}, which is left out`;
  const isNamed = ({ paths }: TableCheck): boolean =>
    paths.some((path) => path === name || model.storage.relation?.keys.some(({ own }) => own === path));
  const check = frame?.plan.model.tableChecks.find(isNamed);
  if (check) return `in some objects, to meet @Check(${check.text})`;
  return holdsObjects(property.item) && !model.validation.checks.length
    ? 'it is past maxRecursion or maxObjects'
    : 'its validators allow no value here';
}

/** Where a value is not of its declared type, why not. */
function departuresOf({ run, object }: Sample, property: PropertyPlan): string[] {
  const { model, shape, item, typing, canOmit, isDeclaredRequired } = property;
  const declared = model.descriptionBy('declaration')?.type;
  if (!declared) return [];
  if (canOmit && isDeclaredRequired && minDepthOf(shape, (type) => run.plan(type)) === Infinity)
    return ['cycle: its type has no end, so past maxRecursion it is undefined'];
  const value = heldValue(model, object);
  const mayDiffer = item.kind === 'value' || typing.origin.source !== 'declaration';
  if (value === undefined || !mayDiffer || model.storage.relation || conforms(value, declared)) return [];
  // A weaker source only gets its say where the validators have refused the declared type.
  const winner = outranks(typing.origin.source, 'declaration') ? typing.origin.label : 'validators';
  return [`not of its declared type: that is contradicted by ${winner}`];
}
