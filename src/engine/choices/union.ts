// Makes a value of one member of a union.
import { invalidOption } from '../../errors';
import { descend, type Edit, keysOf, winnerIn } from '../../overrides/edits';
import { heightOf } from '../../plan/height';
import { isRecoverable } from '../failures';
import type { Run } from '../run';
import { choiceAmong, narrowed } from './choice';
import { type Member, propertyOf } from './fit';
import { tagPathsOf } from './tags';

export function ofMembers(run: Run, members: readonly Member[], edits: readonly Edit[]): unknown {
  const choice = choiceAmong(run, members, edits);
  let left = narrowed(choice.members, [
    ({ shape }) => !run.isAllTooDeep(shape),
    ({ shape }) => !run.isAtMaxDepth() || heightOf(shape, (type) => run.plan(type)) === 0,
  ]);
  if (edits.length > 0) refuseDerivedTag(run, members, left, edits);
  if (run.room() < 1 || run.isAllTooDeep(left[0].shape)) left = lowest(run, left);
  for (;;) {
    const member = run.random.pick(left);
    try {
      return run.produce(member.shape, choice.editsFor(member));
    } catch (error) {
      // Whether a value can be made must not hang on which member came up.
      left = left.filter((other) => other !== member);
      if (left.length === 0 || !isRecoverable(error)) throw error;
    }
  }
}

/** The members that end a graph soonest. */
function lowest(run: Run, members: readonly Member[]): Member[] {
  const heights = members.map(({ shape }) => heightOf(shape, (type) => run.plan(type)));
  return members.filter((_, index) => heights[index] === Math.min(...heights));
}

/** A derived tag is known only once a member is made. An object further up can make its property again; no other can. */
function refuseDerivedTag(
  run: Run,
  members: readonly Member[],
  left: readonly Member[],
  edits: readonly Edit[],
): void {
  const item = run.frame?.current?.item;
  const canBeRemade = item?.kind === 'union' && item.members === members;
  const types = left.flatMap(({ shape }) => (shape.kind === 'class' ? [shape.type] : []));
  for (const key of keysOf(edits)) {
    const own = descend(edits, key);
    const override = own[winnerIn(own)]?.action;
    if (override?.kind !== 'derived') continue;
    if (canBeRemade && !edits.some(({ action }) => action.kind === 'derivation' && action.of === override))
      continue;
    const listsValues = types.every((type) => {
      const shape = propertyOf(run, type, key)?.shape;
      return shape?.kind === 'value' && shape.values !== undefined;
    });
    if (listsValues && tagPathsOf(run, types, edits).some(([name]) => name === key))
      throw invalidOption(
        `"${key}" tells the members of a union apart, and can't be derived here: the member is chosen first.`,
        'Set it with .with(path, value), which takes a generator too. Or derive the whole object that has it.',
      );
  }
}
