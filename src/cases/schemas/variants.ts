// The values at, or just beyond, the edge of one check of a schema.
import { Domain } from '../../constraints/domain';
import { elementsOf } from '../../constraints/judge';
import { isSolved } from '../../constraints/registry';
import type { Variant } from '../../constraints/validator';
import { ABSENT, type Run } from '../../engine/run';
import { collectionOf } from '../../engine/values/collection';
import { FixtureError } from '../../errors';
import type { Check } from '../../model/check';
import { nodeOfClass, resolved } from '../../model/type-tree';
import { NO_EDITS } from '../../overrides/edits';
import { freePlace } from '../../plan/place';
import type { CollectionShape, Shape } from '../../plan/shape';
import { solveItem } from '../../plan/solve-item';
import { orAbsent } from '../../search/strategy';
import { settingsToFit } from '../sizes';

/** A case of a huge size is not worth its memory. */
const MOST_ELEMENTS = 10_000;
const DRAWS = 8;

/**
 * Some values of a variant.
 * @param kept The checks that they have to meet.
 * @param valid A valid value, whose elements are used again.
 */
export function* valuesOfVariant(
  run: Run,
  shape: Shape,
  variant: Variant,
  kept: readonly Check[],
  valid?: unknown,
): Iterable<unknown> {
  const alone = new Domain();
  variant.narrow(alone);
  if (alone.values) return yield* alone.values;
  const make =
    shape.kind === 'collection'
      ? resizing(shape, alone, valid)
      : drawing(shape, variant, kept.filter(isSolved));
  for (let left = make ? DRAWS : 0; left > 0; left--) {
    const value = withinLimits(() => make?.(run));
    if (value === ABSENT) return;
    yield value;
  }
}

/** `ABSENT` where no value can be made. */
export function withinLimits(make: () => unknown): unknown {
  try {
    return orAbsent(make);
  } catch (error) {
    if (error instanceof FixtureError && error.code === 'LIMIT') return ABSENT;
    throw error;
  }
}

type Make = (run: Run) => unknown;

function drawing({ kind, type }: Shape, { narrow }: Variant, checks: readonly Check[]): Make | undefined {
  if (kind !== 'value') return undefined;
  const solveAs = (as: typeof type, own: readonly Check[]): Make | undefined => {
    const solved = solveItem(resolved(nodeOfClass(as)), { ...freePlace(), checks: own, narrow: [narrow] });
    return solved.kind === 'value' ? solved.draw : undefined;
  };
  if (type !== (BigInt as unknown)) return solveAs(type, checks);
  // Only numbers are solved for one end of their range.
  const whole = {
    ...checks[0],
    name: 'int',
    solvedAs: 'isInt',
    args: [],
    origin: 'library',
    test: Number.isInteger,
  } as const;
  const number = solveAs(Number, [...checks, whole]);
  return number && ((run) => BigInt(number(run) as number));
}

function resizing(shape: CollectionShape, { items }: Domain, valid: unknown): Make | undefined {
  if (items.min > MOST_ELEMENTS || shape.slots) return undefined;
  const elements = (elementsOf(valid) ?? []).filter((each) => !items.forbidden.includes(each));
  if (items.max === Infinity) items.size(Math.max(shape.items.min, 1), shape.items.max);
  items.unique = shape.items.unique;
  // Many objects are dear to make, so those of a long list repeat.
  const repeats = !items.unique && items.min > 50 && elements.length > 0;
  const resized = { ...shape, items };
  return (run) => {
    const settings = settingsToFit(run, resized);
    const fitAsTheyAre = settings === run.settings;
    return run.scoped({ settings }, () => {
      if (!repeats) return collectionOf(run, resized, NO_EDITS);
      const pool = fitAsTheyAre ? elements : [run.produce(shape.element, NO_EDITS)];
      let next = 0;
      return collectionOf(run, resized, NO_EDITS, () => pool[next++ % pool.length]);
    });
  };
}
