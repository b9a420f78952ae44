// A strategy is one way to come up with values for a search to try.
import { isRecoverable } from '../engine/failures';
import { ABSENT, type Run } from '../engine/run';
import { discard, fromShape } from '../engine/values/value';
import { type Edit, NO_EDITS } from '../overrides/edits';
import type { Settings } from '../plan/settings';
import type { Shape } from '../plan/shape';

export interface Strategy {
  readonly tries: number;
  /**
   * Gives `ABSENT` where it has no value.
   * @param edits The user's paths into the value. Only what makes an object or a collection follows them.
   */
  readonly make: (run: Run, edits?: readonly Edit[]) => unknown;
  /** Where set, a value that fails it is passed over. */
  readonly accepts?: (value: unknown) => boolean;
}

export const always = (value: unknown): Strategy => ({ tries: 1, make: () => value });
export const drawing = (tries: number, make: Strategy['make']): Strategy => ({ tries, make });

/** The values that a shape gives anyway. */
export function ordinary(shape: Shape): Strategy {
  if (shape.kind === 'unsolved') return always(ABSENT);
  if (shape.kind === 'value' && !shape.box)
    return drawing(shape.values ? Math.min(200, 8 * shape.values.length) : 40, shape.draw);
  return drawing(30, (run, edits = NO_EDITS) =>
    fromShape(run, edits.length === 0 ? anyMemberOf(run, shape) : shape, edits),
  );
}

/** Once the budget is spent, a union only gives its smallest member, such as the empty list that was just refused. */
function anyMemberOf(run: Run, shape: Shape): Shape {
  if (shape.kind !== 'union' || run.room() >= 1 || run.customizations.editsFor(shape.type).length > 0)
    return shape;
  const open = shape.members.filter((member) => !run.isAllTooDeep(member.shape));
  return open.length > 0 ? { ...shape, members: [run.random.pick(open)] } : shape;
}

export function atMost(tries: number, strategy: Strategy): Strategy {
  return { ...strategy, tries: Math.min(strategy.tries, tries) };
}

/** With every collection in its values of one size, as far as their limits allow. */
export function sized(size: number, strategy: Strategy): Strategy {
  return withSettings({ collectionSizeRange: [size, size] }, strategy);
}

export function withSettings(changes: Partial<Settings>, strategy: Strategy): Strategy {
  const make: Strategy['make'] = (run, edits) =>
    run.scoped({ settings: { ...run.settings, ...changes } }, () => strategy.make(run, edits));
  return { ...strategy, make };
}

export function* valuesOf(run: Run, strategies: readonly Strategy[]): Iterable<unknown> {
  for (const { tries, make, accepts } of strategies) {
    for (let left = tries; left > 0; left--) {
      const value = valueBy(run, make);
      if (value === ABSENT) break;
      if (accepts?.(value) === false) discard(run, value);
      else yield value;
    }
  }
}

/** Plausible values have had their turn by now, and the strategies for dates need a date to be the clock's instant. */
export function valueBy(run: Run, make: Strategy['make']): unknown {
  return orAbsent(() => run.afterRefusals(Infinity, () => make(run)));
}

export function orAbsent(make: () => unknown): unknown {
  try {
    return make();
  } catch (error) {
    if (isRecoverable(error)) return ABSENT;
    throw error;
  }
}
