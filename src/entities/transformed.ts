// A value for a column with a transformer: what `transformer.to` makes of it has to fit the column.
import { TYPE_OF_KIND, kindOfValue } from '../constraints/builtins';
import { transformedTest, untransformed } from '../constraints/column-limits';
import { columnTypeOf } from '../constraints/column-types';
import type { NumberDomain } from '../constraints/domain';
import { brokenAt } from '../constraints/judge';
import { isSolved } from '../constraints/registry';
import { isRecoverable } from '../engine/failures';
import type { Frame } from '../engine/frame';
import { ABSENT, type Run, type ValueFor } from '../engine/run';
import { violationsOf } from '../engine/finishing/validate';
import { discard, fromShape } from '../engine/values/value';
import { FixtureError } from '../errors';
import { changed, PropertyModel, withValidation } from '../model/property-model';
import type { Column } from '../model/storage';
import { type Edit, editAt, NO_EDITS, RANK } from '../overrides/edits';
import { PropertyPlan } from '../plan/property-plan';
import type { Shape } from '../plan/shape';
import { shapeOf } from '../plan/solve-shape';
import { combined, keyOfName } from '../random/key';
import { once } from '../support/once';
import { isObject } from '../support/values';

const TRANSFORMED = keyOfName('(transformed)');
const TRIES_PER_SOURCE = 12;
/** Ever smaller values: the most digits of a number, and the most characters or elements. */
const SIZES = [
  [9, 128],
  [6, 48],
  [4, 24],
  [3, 15],
  [2, 8],
  [1, 3],
  [0, 1],
] as const;

type Source = (run: Run) => unknown;

/** What is worked out once for a property. */
interface Transformed {
  readonly fits: (value: unknown) => boolean | undefined;
  /** Values of the column, as the ORM would load them. */
  readonly loaded: readonly Source[];
  /** Whether only the transformer knows what the property holds. */
  readonly prefersLoaded: boolean;
  readonly smaller: readonly Source[];
}

const byProperty = new WeakMap<PropertyPlan, Transformed>();

export function transformedValue(
  run: Run,
  frame: Frame,
  property: PropertyPlan,
  edits: readonly Edit[],
  valueFor: ValueFor,
): unknown {
  let transformed = byProperty.get(property);
  if (!transformed) byProperty.set(property, (transformed = prepare(property)));
  const { fits, loaded, prefersLoaded, smaller } = transformed;
  const start = run.random.position();
  let first: unknown;
  let failure: FixtureError | undefined;
  try {
    first = valueFor(run, frame, property, edits);
    if (first == null || first === ABSENT || frame.isPinned(property.name)) return first;
  } catch (error) {
    if (!isRecoverable(error) || frame.isPinned(property.name)) throw error;
    failure = error;
  }
  const verdict = !failure && fits(first);
  const isChosen =
    run.customizations.registrationOf(property.item.type) !== undefined || isDefault(run, property);
  if (verdict && (isChosen || !prefersLoaded)) return first;

  // Where the transformer throws for every value, as it may without its configuration, a longer search is of no use.
  const sources = verdict === false ? [...loaded, ...smaller] : loaded;
  run.random.moveTo(combined(start, TRANSFORMED));
  const accepts = (value: unknown): boolean =>
    isValid(property, value) && fits(value) === true && violationsOf(run, value).length === 0;
  for (const source of sources) {
    const value = search(run, source, accepts);
    if (value === ABSENT) continue;
    discard(run, first);
    return value;
  }
  if (verdict !== false) return first;
  const { type } = property.model.storage.column as Column;
  throw (
    failure ?? new FixtureError('UNSATISFIABLE', `its transformer made no value that fits a ${type} column.`)
  );
}

function isDefault({ settings }: Run, { model, initial }: PropertyPlan): boolean {
  return settings.defaults === 'keep' && (model.defaultValue ?? initial) !== undefined;
}

function search(run: Run, source: Source, accepts: (value: unknown) => boolean): unknown {
  for (let tries = 0; tries < TRIES_PER_SOURCE; tries++) {
    try {
      const value = run.afterRefusals(tries, () => source(run));
      if (accepts(value)) return value;
    } catch (error) {
      // An error of ours says that the validators leave no value of this size. `from` may take the next value.
      if (error instanceof FixtureError) break;
    }
  }
  return ABSENT;
}

/** Whether it is of the property's type and passes its built-in validators. Custom ones have their turn later. */
function isValid({ model, name, shape, typing }: PropertyPlan, value: unknown): boolean {
  if (value == null) return false;
  const isOpen = typing.guessed || typing.origin.source === 'column' || shape.kind === 'union';
  const isOfType = isObject(value)
    ? value instanceof shape.type || (shape.kind === 'class' && typing.origin.source === 'declaration')
    : TYPE_OF_KIND[kindOfValue(value)] === shape.type;
  const checks = model.validation.checks.filter((check) => isSolved(check) && !check.when);
  const always = withValidation(model, { conditions: [] });
  return (isOpen || isOfType) && brokenAt(always, checks, { [name]: value }, false).length === 0;
}

function prepare(property: PropertyPlan): Transformed {
  const { model, typing, item } = property;
  const column = model.storage.column as Column;
  const known = columnTypeOf(column);
  const stored = new PropertyModel(model.name);
  stored.storage.column = untransformed(column);
  stored.prefersPlausible = model.prefersPlausible;
  const plan = new PropertyPlan(stored);
  // But for SQLite's, drivers load a decimal as a string.
  const isSpelled = known?.numeric === 'exact' && column.dialect !== 'sqlite' && !column.array;
  // A number may be a code for one of a few things.
  const codes = shapeOf(stored, plan.typing, { item: ({ number }) => between(number, 0, 9) });
  const loaded = [plan.shape, codes].map((shape): Source => (run) => {
    const value = fromShape(run, shape, NO_EDITS);
    return column.transformer?.from(isSpelled ? Number(value).toFixed(column.scale ?? 0) : value);
  });
  const free = changed(model, { storage: {} });
  const smaller = SIZES.map(([digits, length]): Source => {
    const small = once((): Shape =>
      shapeOf(free, typing, {
        outer: ({ items }) => items.size(0, length),
        item: ({ number, text }) => {
          between(number, -(10 ** digits), 10 ** digits);
          text.length(0, length);
        },
      }),
    );
    return (run) =>
      fromShape(run, small(), property.shape.kind === 'class' ? smallNumbers(run, digits) : NO_EDITS);
  });
  const isOpaque = item.kind === 'class' ? !item.isValidated : typing.origin.source === 'column';
  // JSON with made-up keys is not what a transformer expects.
  return {
    fits: transformedTest(column),
    loaded,
    prefersLoaded: isOpaque && known?.type !== Object,
    smaller,
  };
}

/** The solver doesn't reach into a class, so its numbers are overridden. */
function smallNumbers({ random }: Run, digits: number): Edit[] {
  const override = { kind: 'set', value: random.int(0, 10 ** digits - 1) } as const;
  return [editAt([], { kind: 'type', type: Number, override }, RANK.implied)];
}

function between(number: NumberDomain, min: number, max: number): void {
  number.atLeast(min);
  number.atMost(max);
}
