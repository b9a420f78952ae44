// Makes a value of one member of a union.
import { descend, type Edit, isDerivationOf, keysOf, type Override, winnerIn } from '../../overrides/edits';
import { minDepthOf } from '../../plan/min-depth';
import { isRecoverable } from '../failures';
import type { Run } from '../run';
import { choiceAmong, narrowed } from './choice';
import { type Member, shapeBelow } from './fit';
import { listsValues, tagPathsOf, underivableTag } from './tags';

/** @param union Stands for the members where their list is a new one each time. */
export function ofMembers(
  run: Run,
  members: readonly Member[],
  edits: readonly Edit[],
  union: object = members,
): unknown {
  const choice = choiceAmong(run, members, edits, union);
  let left = narrowed(choice.members, [
    ({ shape }) => !run.isAllTooDeep(shape),
    ({ shape }) => !run.isAtMaxDepth() || minDepthOf(shape, (type) => run.plan(type)) === 0,
  ]);
  if (edits.length > 0) refuseDerivedTag(run, left, edits);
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
  const depths = members.map(({ shape }) => minDepthOf(shape, (type) => run.plan(type)));
  return members.filter((_, index) => depths[index] === Math.min(...depths));
}

function isDerivedFurtherUp(run: Run, edits: readonly Edit[], override: Override): boolean {
  return !edits.some((edit) => isDerivationOf(edit, override)) && run.frame !== undefined;
}

/** A derived tag is known only once a member is made. An object further up can make its property again; no other can. */
function refuseDerivedTag(run: Run, members: readonly Member[], edits: readonly Edit[]): void {
  for (const key of keysOf(edits)) {
    const own = descend(edits, key);
    const override = own[winnerIn(own)]?.action;
    if (override?.kind !== 'derived' || isDerivedFurtherUp(run, edits, override)) continue;
    const shapes = members.map(({ shape }) => shape);
    const isTag = tagPathsOf(run, shapes, edits, true).some(([name]) => name === key);
    if (isTag && shapes.every((shape) => listsValues(shapeBelow(run, shape, key)))) throw underivableTag(key);
  }
}
