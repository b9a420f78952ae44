import { elementsOf, heldValue, NESTED } from '../constraints/judge';
import { descend, type Edit, EVERY, NO_EDITS, winnerIn } from '../overrides/edits';
import { isRecoverable } from '../engine/failures';
import type { Frame } from '../engine/frame';
import type { PropertyPlan } from '../plan/property-plan';
import type { Recipe } from '../overrides/recipe';
import type { Engine } from '../engine/engine';
import type { FixtureState } from '../engine/fixture-state';
import type { Settings } from '../plan/settings';
import { classesIn } from '../plan/shape';
import { describeCheck } from '../plan/place';
import { within } from '../errors';
import { keyOfName } from '../random/key';
import { Random } from '../random/random';
import type { Class } from '../support/values';
import { nameOf } from '../support/words';
import { Breaker, constraintsOf } from '../cases/breaking';
import { type Sample, Sampler } from '../cases/sites';
import { ExplanationTable } from './table';
import type { Explanation, PropertyExplanation } from '../cases/types';

/** Past this many rows, a class that has been explained is not explained again at another path. */
const MOST_ROWS = 500;
/** Enough to give each property of a nested class a value. */
const NESTED_OBJECTS = 50;

/** Explains from trial objects on a fixed stream, so that it changes nothing in the fixture. */
export function explain(state: FixtureState, recipe: Recipe): Explanation {
  let count = 0;
  const open = (settings: Settings): Engine => {
    const run = state.openApart(new Random(keyOfName(`explain ${count++}`)), settings);
    run.onFailure = 'note';
    return run;
  };
  const rows: PropertyExplanation[] = [];
  const byClass = new Map<Class, PropertyExplanation[]>();

  const visit = (type: Class, edits: readonly Edit[], prefix: string, trail: readonly Class[]): void => {
    const sampler = new Sampler({ ...recipe, type, edits }, open);
    if (trail.length > 0) sampler.limitTo(NESTED_OBJECTS);
    const sample = trail.length === 0 ? sampler.sample(sampler.root) : nestedSample(sampler);
    if (!sample) return;
    const { properties } = sample.layout;
    // The graphs that follow only serve to break this object's own constraints.
    sampler.limitTo(1);
    const own =
      (edits.length === 0 && byClass.get(type)) ||
      properties.map((each) => rowOf(sampler, sample, each, trail.length > 0));
    if (edits.length === 0) byClass.set(type, own);
    const all = recipe.customizations.expand(type, edits);
    properties.forEach((property, index) => {
      const { item, typing, name, model } = property;
      rows.push({ ...own[index], path: prefix + name });
      const inner = typing.containers.reduce((at) => descend(at, '0', true), descend(all, name));
      const isGiven = winnerIn(descend(all, name)) >= 0 || winnerIn(inner) >= 0;
      if (
        item.kind !== 'class' ||
        isGiven ||
        (model.storage.relation && trail.length > 0 && !model.storage.relation.required)
      )
        return;
      const path = [prefix + name, ...typing.containers.map(() => EVERY)].join('.');
      for (const child of classesIn(item)) {
        if (child === type || trail.includes(child) || (rows.length > MOST_ROWS && byClass.has(child)))
          continue;
        visit(
          child,
          item.subtypes ? NO_EDITS : inner,
          `${path}${item.subtypes ? `(${nameOf(child)})` : ''}.`,
          [...trail, type],
        );
      }
    });
  };
  visit(recipe.type, recipe.edits, '', []);
  return new ExplanationTable(nameOf(recipe.type), rows);
}

/** The row of the property that holds the class says what is wrong with it. */
function nestedSample(sampler: Sampler): Sample | undefined {
  try {
    return sampler.sample(sampler.root);
  } catch (error) {
    if (isRecoverable(error)) return undefined;
    throw error;
  }
}

function rowOf(
  sampler: Sampler,
  sample: Sample,
  property: PropertyPlan,
  isNested: boolean,
): PropertyExplanation {
  const { model, typing, name, item } = property;
  const { run, object } = sample;
  const frame = run.frames?.get(object);
  const failure = frame?.unsolved?.get(name);
  const error = failure && (within(`${nameOf(object.constructor)}.${name}`, failure) as Error).message;
  const origin = frame && originOf(run, frame, property);
  const isOpaque =
    item.kind === 'class' &&
    !item.subtypes &&
    !run.plan(item.type).model.decorated &&
    !run.customizations.registrationOf(item.type);
  const guessed = (typing.guessed || isOpaque) && !origin;
  const whyLeftOut = failure ? undefined : absenceOf(sample, frame, property, isNested);
  const breaker = new Breaker(sampler, sampler.root, property);
  const unbreakable = constraintsOf(property)
    .filter((check) => !check?.unverified && breaker.breaches(check).length === 0)
    .map((check) => check?.name ?? NESTED);
  const unverified = model.validation.checks.filter((check) => check.unverified);
  const markers = {
    isOptional: model.validation.optional,
    validateIf: model.validation.conditions.length > 0,
    [NESTED]: model.validation.nested,
  };
  return {
    path: name,
    type: typeName(property),
    source: typing.origin.label,
    constraints: [
      ...Object.keys(markers).filter((marker) => markers[marker as keyof typeof markers]),
      ...property.checks.toReversed().map(describeCheck),
    ],
    guessed,
    leftOut: whyLeftOut !== undefined,
    unverified: unverified.map((check) => check.name),
    unbreakable,
    error,
    notes: [
      ...(error ? [`error: ${error.split('\n')[0]}`] : []),
      ...(origin ? [origin] : []),
      ...(!origin && item.kind === 'value' && item.plausibleBy ? [`plausible: ${item.plausibleBy}`] : []),
      ...(guessed
        ? [
            `guessed: ${isOpaque ? `${nameOf(item.type)} has no metadata` : `nothing tells the ${property.collection ? "elements' " : ''}type`}`,
          ]
        : []),
      ...(whyLeftOut === undefined ? [] : [`left out: ${whyLeftOut}`]),
      ...unverified.map((check) => `unverified: "${check.name}", as ${check.unverified}`),
      ...unbreakable.map((constraint) => `unbreakable: no invalid case breaks "${constraint}"`),
    ],
  };
}

function originOf(run: Engine, frame: Frame, property: PropertyPlan): string | undefined {
  if (winnerIn(descend(frame.edits, property.name)) >= 0) return 'set by an override';
  if (run.customizations.ruleFor(frame.plan.type, property)) return 'from a rule';
  if (property.fill) return 'from @Fill';
  return run.customizations.registrationOf(property.item.type) && 'registered';
}

function absenceOf(
  { object }: Sample,
  frame: Frame | undefined,
  property: PropertyPlan,
  isNested: boolean,
): string | undefined {
  const { name, model } = property;
  if (!property.isWritable) return 'it is read-only';
  if (isNested && model.storage.relation && !model.storage.relation.required)
    return 'below the root, only required relations are filled';
  const problem = frame?.leftOut?.get(name);
  const value = heldValue(model, object);
  const isEmpty = value === undefined || elementsOf(value)?.length === 0;
  if (problem && isEmpty) return `${problem.path ? `${name}${problem.path}: ` : ''}${problem.reason}`;
  if (value !== undefined || frame?.isPinned(name)) return undefined;
  if (property.whyUnset) return property.whyUnset;
  return property.item.kind === 'class' && !model.validation.checks.length
    ? 'it is past maxRecursion or maxObjects'
    : 'its validators allow no value here';
}

function typeName({ typing, item, shape }: PropertyPlan): string {
  const inner = item.kind === 'class' ? classesIn(item).map(nameOf).join(' | ') : nameOf(item.type);
  const wrapped = typing.containers.reduceRight(
    (name, container) =>
      container === Array
        ? `${name.includes(' ') ? `(${name})` : name}[]`
        : `${container.name}<${container === Map ? 'String, ' : ''}${name}>`,
    inner,
  );
  return shape.kind === 'promise' ? `Promise<${wrapped}>` : wrapped;
}
