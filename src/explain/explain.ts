// Walks the classes that a source leads to, and gives a row for each of their properties.
import { type Sample, Sampler } from '../cases/sites';
import type { Explanation, PropertyExplanation } from '../cases/types';
import type { Engine } from '../engine/engine';
import { isRecoverable } from '../engine/failures';
import type { FixtureState } from '../engine/fixture-state';
import { FixtureError } from '../errors';
import { descend, type Edit, EVERY, NO_EDITS, winnerIn } from '../overrides/edits';
import type { Recipe } from '../overrides/recipe';
import { isFilledBelowRoot } from '../plan/absence';
import type { Settings } from '../plan/settings';
import { classesIn, type Shape } from '../plan/shape';
import { shapeOfType } from '../plan/solve-shape';
import { alternativeName } from '../plan/type-name';
import { keyOfName } from '../random/key';
import { Random } from '../random/random';
import type { Class } from '../support/values';
import { nameOf } from '../support/words';
import { parametersOf } from './parameters';
import { rowOf } from './row';
import { sizeOf } from './size';
import { ExplanationTable } from './table';

/** Past this many rows, a class that has been explained is not explained again at another path. */
const MOST_ROWS = 500;
/** Enough to give each property of a nested class a value. */
const NESTED_OBJECTS = 50;

/** Explains from sample objects on a fixed stream, so that it changes nothing in the fixture. */
export function explain(state: FixtureState, given: Recipe): Explanation {
  // A guess is to be shown here, not refused.
  const recipe = { ...given, settings: { ...given.settings, strict: false } };
  let count = 0;
  const open = (settings: Settings, stream = count++): Engine => {
    const run = state.openApart(new Random(keyOfName(`explain ${stream}`)), settings);
    run.onFailure = 'note';
    return run;
  };
  const rows: PropertyExplanation[] = [];
  const byClass = new Map<Class, PropertyExplanation[]>();

  const visit = (type: Class, edits: readonly Edit[], path: string, trail: readonly Class[]): void => {
    const sampler = new Sampler({ ...recipe, type, edits }, open);
    const isNested = trail.length > 0;
    if (isNested) sampler.limitTo(NESTED_OBJECTS);
    const sample = isNested ? nestedSample(sampler) : sampler.sample(sampler.root);
    if (!sample) return;
    const { properties } = sample.layout;
    // The graphs that follow only serve to break this object's own constraints.
    sampler.limitTo(1);
    const own =
      (edits.length === 0 && byClass.get(type)) ||
      properties.map((each) => rowOf(sampler, sample, each, isNested));
    if (edits.length === 0) byClass.set(type, own);
    const all = recipe.customizations.expand(type, edits);
    properties.forEach(({ name, shape, model }, index) => {
      rows.push({ ...own[index], path: join(path, name) });
      if (isNested && !isFilledBelowRoot(model)) return;
      for (const inner of objectsIn(shape, descend(all, name), join(path, name))) {
        const isKnown = inner.type === type || trail.includes(inner.type);
        if (!isKnown && !(rows.length > MOST_ROWS && byClass.has(inner.type)))
          visit(inner.type, inner.edits, inner.path, [...trail, type]);
      }
    });
  };
  const roots = objectsIn(shapeOfType(recipe.type), recipe.edits, '');
  const root = roots.find(({ path }) => path === '');
  const parameters = root
    ? parametersOf(open(recipe.settings, 0), root.type, recipe.customizations.expand(root.type, root.edits))
    : [];
  try {
    for (const { type, edits, path } of roots) visit(type, edits, path, []);
    const { objects, notes } = sizeOf(recipe, (settings) => open(settings, 0));
    return new ExplanationTable(nameOf(recipe.type), rows, parameters, objects, notes);
  } catch (error) {
    // A real service often can't be made, and then the rows of the parameters tell what to do.
    if (!(error instanceof FixtureError) || !parameters.some(({ isService }) => isService)) throw error;
    return new ExplanationTable(nameOf(recipe.type), rows, parameters, 0, [error.message.split('\n')[0]]);
  }
}

interface Found {
  readonly type: Class;
  readonly edits: readonly Edit[];
  readonly path: string;
}

const join = (path: string, step: string): string => (path ? `${path}.${step}` : step);

/** The classes that a shape leads to, but for those that the user gives. One of several is named in brackets. */
function objectsIn(shape: Shape, edits: readonly Edit[], path: string): Found[] {
  if (winnerIn(edits) >= 0) return [];
  const alternative = (type: Class): Found => ({
    type,
    edits: NO_EDITS,
    path: `${path}(${alternativeName(type)})`,
  });
  switch (shape.kind) {
    case 'class':
      return shape.subtypes ? classesIn(shape).map(alternative) : [{ type: shape.type, edits, path }];
    case 'union':
      return shape.members.flatMap(({ shape: member }) =>
        member.kind === 'class' ? classesIn(member).map(alternative) : objectsIn(member, NO_EDITS, path),
      );
    case 'collection':
      return shape.slots
        ? shape.slots.flatMap((slot, at) =>
            objectsIn(slot, descend(edits, `${at}`, true), join(path, `${at}`)),
          )
        : objectsIn(shape.element, descend(edits, '0', true), join(path, EVERY));
    case 'record':
      return objectsIn(shape.entries, edits, path);
    case 'promise':
      return objectsIn(shape.element, edits, path);
    default:
      return [];
  }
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
