import type { DateBound } from './domain';
import { type Validators, type Variant, validator } from './validator';

/** A bound that is a function moves on between making a value and validating it. */
const MOVING_MARGIN = 3_600_000;

export function timeOf(bound: DateBound): number {
  return (typeof bound === 'function' ? bound() : bound).getTime();
}

function beside(label: string, bound: DateBound, fixedStep: number, direction: number): Variant {
  return {
    label,
    narrow: (domain) => {
      const step = typeof bound === 'function' ? MOVING_MARGIN : fixedStep;
      domain.onlyValues([new Date(timeOf(bound) + step * direction)]);
    },
  };
}

export const DATE_VALIDATORS: Validators = {
  isDate: { kinds: ['date'] },
  minDate: validator<[DateBound]>({
    kinds: ['date'],
    meet: ({ date }, [bound]) => date.notBefore.push(bound),
    breaks: ([bound]) => [beside('is too early', bound, 1, -1)],
    edges: ([bound]) => [beside('is at its earliest', bound, 0, 1)],
  }),
  maxDate: validator<[DateBound]>({
    kinds: ['date'],
    meet: ({ date }, [bound]) => date.notAfter.push(bound),
    breaks: ([bound]) => [beside('is too late', bound, 1, 1)],
    edges: ([bound]) => [beside('is at its latest', bound, 0, -1)],
  }),
};
