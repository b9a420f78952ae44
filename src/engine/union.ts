// Chooses the member of a union that a value is made of.
import { isDrawable } from '../gen/gen';
import { conforms } from '../model/conforms';
import type { TypeNode } from '../model/type-tree';
import {
  descend,
  type Edit,
  editAt,
  EVERY,
  isIndex,
  keysOf,
  merged,
  NO_EDITS,
  winnerIn,
} from '../overrides/edits';
import { heightOf } from '../plan/height';
import { classesIn, type Shape } from '../plan/shape';
import type { Class } from '../support/values';
import { isRecoverable } from './failures';
import type { Run } from './run';

type Member = { readonly node?: TypeNode; readonly shape: Shape };

export function ofMembers(run: Run, members: readonly Member[], given: readonly Edit[]): unknown {
  const edits = withTagsDrawn(run, members, given);
  const visits = edits.flatMap(({ key, action }) =>
    key === undefined && action.kind === 'visit' ? [action] : [],
  );
  let choices = narrowed(members, [
    ({ shape }) => keysOf(edits).length > 0 && takes(run, shape, edits),
    ({ node, shape }) =>
      visits.some(
        ({ member, subtype }) => (node && member === node) || classesIn(shape).includes(subtype as Class),
      ),
    // A callback, or an empty partial, is meant for an object.
    ({ shape }) => edits.length > 0 && takes(run, shape, edits),
    // `customize` on a base class may set a tag that only one of them takes.
    ({ shape }) => shape.kind !== 'class' || takes(run, shape, run.customizations.editsFor(shape.type)),
    ({ shape }) => !run.isAllTooDeep(shape),
  ]);
  if (run.room() < 1 || run.isAllTooDeep(choices[0].shape)) choices = lowest(run, choices);
  for (;;) {
    const choice = run.random.pick(choices);
    try {
      return run.produce(choice.shape, edits);
    } catch (error) {
      // Whether a value can be made must not hang on which member came up.
      choices = choices.filter((other) => other !== choice);
      if (choices.length === 0 || !isRecoverable(error)) throw error;
    }
  }
}

/** The members that end a graph soonest. */
function lowest(run: Run, members: readonly Member[]): Member[] {
  const heights = members.map(({ shape }) => heightOf(shape, (type) => run.plan(type)));
  return members.filter((_, index) => heights[index] === Math.min(...heights));
}

/** Each test narrows the choice, unless it would leave none. */
export function narrowed<T>(all: readonly T[], tests: readonly ((choice: T) => boolean)[]): readonly T[] {
  return tests.reduce((choices, test) => (choices.some(test) ? choices.filter(test) : choices), all);
}

/** The value of a tag decides the member, so a generator of it is drawn from first. */
export function withTagDrawn(
  run: Run,
  tag: string,
  edits: readonly Edit[],
  weaker: readonly Edit[] = NO_EDITS,
): readonly Edit[] {
  const onTag = descend(merged(weaker, edits), tag);
  const winner = onTag[winnerIn(onTag)] as Edit | undefined;
  if (winner?.action.kind !== 'set' || !isDrawable(winner.action.value)) return edits;
  return merged(edits, [
    editAt([tag], { kind: 'set', value: run.force(winner.action.value, NO_EDITS) }, winner.rank),
  ]);
}

/** A tag is any property whose type is not the same in all members. */
function withTagsDrawn(run: Run, members: readonly Member[], edits: readonly Edit[]): readonly Edit[] {
  const typesAt = (key: string): Set<TypeNode | undefined> =>
    new Set(members.map(({ shape }) => (shape.kind === 'class' ? typeAt(run, shape, key) : undefined)));
  return keysOf(edits).reduce(
    (all, key) => (typesAt(key).size > 1 ? withTagDrawn(run, key, all) : all),
    edits,
  );
}

function typeAt(run: Run, { type }: Shape, key: string): TypeNode | undefined {
  return run.plan(type).model.properties.get(key)?.descriptionBy('declaration')?.type;
}

/** Whether a member has every place that the edits name, and their values are of its types. */
function takes(run: Run, shape: Shape, edits: readonly Edit[]): boolean {
  const keys = keysOf(edits);
  switch (shape.kind) {
    case 'class':
      return keys.every((key) => propertyTakes(run, shape, key, descend(edits, key)));
    case 'collection':
      return shape.type === Map || keys.every((key) => key === EVERY || isIndex(key));
    case 'promise':
      return takes(run, shape.element, edits);
    case 'record':
    case 'reference':
      return true;
    default:
      return shape.type === Object;
  }
}

function propertyTakes(run: Run, shape: Shape, key: string, edits: readonly Edit[]): boolean {
  const plan = run.plan(shape.type);
  const model = plan.model.properties.get(key);
  if (!model) return false;
  const action = edits[winnerIn(edits)]?.action;
  const { shape: inner, checks } = plan.propertyWithoutInstance(model);
  if (!action) return keysOf(edits).length === 0 || takesInside(run, inner, edits);
  if (action.kind !== 'set' || isDrawable(action.value)) return true;
  const declared = typeAt(run, shape, key);
  const listed = inner.kind === 'value' && checks.length > 0 ? inner.values : undefined;
  return (!declared || conforms(action.value, declared)) && listed?.includes(action.value) !== false;
}

function takesInside(run: Run, shape: Shape, edits: readonly Edit[]): boolean {
  return shape.kind === 'union'
    ? shape.members.some((member) => takes(run, member.shape, edits))
    : takes(run, shape, edits);
}
