// Values that are made from those of other properties, for a rule that compares them.
import { DAY, YEAR } from '../support/time';
import { isDate } from '../support/values';
import { atTime } from '../engine/values/distinct';
import type { PropertyPlan } from '../plan/property-plan';
import type { ItemShape } from '../plan/shape';
import type { Run } from '../engine/run';
import { always, drawing, type Strategy } from './strategy';

/** Values between those that the user pinned, for a chain of rules that is held at both ends. */
export function betweenStrategies(pinned: readonly unknown[]): Strategy[] {
  const between = (values: number[], make: (value: number) => unknown): Strategy[] => {
    const [min, max] = [Math.ceil(Math.min(...values)), Math.floor(Math.max(...values))];
    return min < max && Number.isSafeInteger(max - min)
      ? [drawing(20, ({ random }) => make(random.int(min, max)))]
      : [];
  };
  const instants = pinned.filter(isDate).map((date) => date.getTime());
  return [
    ...between(
      pinned.filter((value) => typeof value === 'number'),
      Number,
    ),
    ...between(instants, (time) => new Date(time)),
  ];
}

/** Values made from those of other properties: the same, beside it, or their sum. */
export function relativeStrategies({ item }: PropertyPlan, others: readonly unknown[]): Strategy[] {
  const strategies = others
    .filter((other) => other != null)
    .flatMap((other): Strategy[] => {
      if (typeof other === 'number') {
        const steps = [1000, 10, 1].map((most) =>
          drawing(6, ({ random }) => other + random.int(-most, most)),
        );
        return [
          ...steps,
          always(other),
          drawing(4, ({ random }) => Math.round(other * random.float())),
          always(String(other)),
        ];
      }
      const time = timeOf(other);
      if (Number.isNaN(time)) {
        const size = (other as { length?: unknown }).length;
        return [always(other), ...(typeof size === 'number' ? [always(size)] : [])];
      }
      const spans = [30 * DAY, 3 * DAY, DAY / 24, YEAR, 40 * YEAR];
      const beside = spans.map((span) =>
        drawing(6, (run) => momentFor(run, item, other, time + run.random.int(-span, span))),
      );
      return [...beside, always(other)];
    });
  const amounts = others.filter((other) => typeof other === 'number');
  if (amounts.length < 2) return strategies;
  const sum = amounts.reduce((a, b) => a + b);
  const totals = [sum, amounts.reduce((a, b) => a * b), ...amounts.map((amount) => 2 * amount - sum)];
  return [...totals.map(always), ...strategies];
}

/** The instant of a date, or of a string in ISO form; NaN for anything else. */
export function timeOf(value: unknown): number {
  if (isDate(value)) return value.getTime();
  return typeof value === 'string' && /^\d{4}-\d\d-\d\d($|T.*Z$)/.test(value) ? Date.parse(value) : NaN;
}

/** An instant as a date, or as a string in the item's own form, or else in that of a value like it. */
export function momentFor(run: Run, item: ItemShape, like: unknown, time: number): unknown {
  const drawn = item.kind === 'value' ? atTime(run, time, () => item.draw(run)) : undefined;
  if (typeof drawn === 'string' && /^\d{4}-\d\d/.test(drawn)) return drawn;
  return item.type === String && typeof like === 'string'
    ? new Date(time).toISOString().slice(0, like.length)
    : new Date(time);
}
