// Chooses the member of a union that a value is made of.
import { invalidOption } from '../../errors';
import { isDrawable } from '../../gen/gen';
import { conforms } from '../../model/conforms';
import type { TypeNode } from '../../model/type-tree';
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
} from '../../overrides/edits';
import { heightOf } from '../../plan/height';
import { classesIn, shapeAt, type Shape } from '../../plan/shape';
import { elementOf } from '../../plan/spine';
import type { Class } from '../../support/values';
import { isRecoverable } from '../failures';
import type { Run } from '../run';

type Member = { readonly node?: TypeNode; readonly shape: Shape };

export function ofMembers(run: Run, members: readonly Member[], given: readonly Edit[]): unknown {
  const edits = withTagsDrawn(run, members, given);
  const visits = edits.flatMap(({ key, action }) =>
    key === undefined && action.kind === 'visit' ? [action] : [],
  );
  const ranks = [...new Set(edits.flatMap(({ key, rank }) => (key === undefined ? [] : [rank])))].reverse();
  let choices = narrowed(members, [
    // The stronger edits have their say first: a builder may ask for another member than `customize` does.
    ...ranks.map(
      (least) => (member: Member) =>
        takes(
          run,
          member,
          edits.filter(({ rank }) => rank >= least),
        ),
    ),
    ({ node, shape }) =>
      visits.some(
        ({ member, subtype }) => (node && member === node) || classesIn(shape).includes(subtype as Class),
      ),
    // A callback, or an empty partial, is meant for an object.
    (member) => edits.length > 0 && takes(run, member, edits),
    // `customize` on a base class may set a tag that only one of them takes.
    ({ shape }) => shape.kind !== 'class' || takes(run, { shape }, run.customizations.editsFor(shape.type)),
    ({ shape }) => !run.isAllTooDeep(shape),
    ({ shape }) => !run.isAtMaxDepth() || heightOf(shape, (type) => run.plan(type)) === 0,
  ]);
  refuseDerivedTag(run, members, choices, edits);
  if (run.room() < 1 || run.isAllTooDeep(choices[0].shape)) choices = lowest(run, choices);
  for (;;) {
    const choice = run.random.pick(choices);
    const isForOthers = (edit: Edit): boolean =>
      edit.key !== undefined &&
      edit.rank < ranks[0] &&
      !takes(run, choice, [edit]) &&
      membersTaking(run, members, [edit]).length > 0;
    try {
      return run.produce(choice.shape, ranks.length > 1 ? edits.filter((edit) => !isForOthers(edit)) : edits);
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
  return keysOf(edits).reduce(
    (all, key) => (typesAt(run, members, key).length > 1 ? withTagDrawn(run, key, all) : all),
    edits,
  );
}

/** The class to make instead of a member of a union whose tag has got the value of another member's. */
export function memberTagged(
  run: Run,
  union: Shape,
  made: Class,
  tag: string,
  value: unknown,
): Class | undefined {
  const members = union.kind === 'union' ? union.members.filter(({ shape }) => shape.kind === 'class') : [];
  if (!members.some(({ shape }) => shape.type === made)) return undefined;
  const fitting = membersTaking(run, members, [editAt([tag], { kind: 'set', value })]).map(
    ({ shape }) => shape.type,
  );
  return fitting.includes(made) ? undefined : fitting.at(0);
}

/** A derived tag is known only once a member is made. An object further up can make its property again; no other can. */
function refuseDerivedTag(
  run: Run,
  members: readonly Member[],
  choices: readonly Member[],
  edits: readonly Edit[],
): void {
  const item = run.frame?.current?.item;
  const canBeRemade = item?.kind === 'union' && item.members === members;
  for (const key of keysOf(edits)) {
    const own = descend(edits, key);
    const override = own[winnerIn(own)]?.action;
    if (override?.kind !== 'derived') continue;
    if (canBeRemade && !edits.some(({ action }) => action.kind === 'derivation' && action.of === override))
      continue;
    const types = typesAt(run, choices, key);
    if (types.length > 1 && types.every((type) => type?.kind === 'literal'))
      throw invalidOption(
        `"${key}" tells the members of a union apart, and can't be derived here: the member is chosen first.`,
        'Set it with .with(path, value), which takes a generator too. Or derive the whole object that has it.',
      );
  }
}

function typesAt(run: Run, members: readonly Member[], key: string): (TypeNode | undefined)[] {
  return [
    ...new Set(members.map(({ shape }) => (shape.kind === 'class' ? typeAt(run, shape, key) : undefined))),
  ];
}

function typeAt(run: Run, { type }: Shape, key: string): TypeNode | undefined {
  return run.plan(type).model.properties.get(key)?.descriptionBy('declaration')?.type;
}

/** Those that an object with these edits could be of. */
export function membersTaking(run: Run, members: readonly Member[], edits: readonly Edit[]): Member[] {
  return members.filter((member) => takes(run, member, edits));
}

/** Whether a member has every place that the edits name, and their values are of its types. */
function takes(run: Run, { shape, node }: Member, edits: readonly Edit[]): boolean {
  const keys = keysOf(edits);
  const inner = (element: Shape, index: number): Member => ({
    shape: element,
    node: node && elementOf(node, index),
  });
  switch (shape.kind) {
    case 'class':
      return keys.every((key) => propertyTakes(run, shape, key, descend(edits, key)));
    case 'collection':
      return keys.every((key) => {
        if (shape.type !== Map && key !== EVERY && !(isIndex(key) && Number(key) < shape.items.max))
          return false;
        const index = isIndex(key) ? Number(key) : 0;
        const element = shapeAt(shape, index, Math.max(index + 1, shape.slots?.length ?? 0));
        return placeTakes(run, inner(element, index), descend(edits, key));
      });
    case 'record':
      return takes(run, { shape: shape.entries, node }, edits);
    case 'promise':
      return takes(run, inner(shape.element, 0), edits);
    case 'union':
      return shape.members.some((member) => takes(run, member, edits));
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
  return placeTakes(
    run,
    { shape: plan.propertyWithoutInstance(model).shape, node: typeAt(run, shape, key) },
    edits,
  );
}

/** Whether one property or element takes the value that it is given, or the edits that go into it. */
function placeTakes(run: Run, place: Member, edits: readonly Edit[]): boolean {
  const { shape, node } = place;
  const action = edits[winnerIn(edits)]?.action;
  if (!action) return keysOf(edits).length === 0 || takes(run, place, edits);
  if (action.kind !== 'set' || isDrawable(action.value)) return true;
  const listed = shape.kind === 'value' && shape.checks.length > 0 ? shape.values : undefined;
  return (!node || conforms(action.value, node)) && listed?.includes(action.value) !== false;
}
