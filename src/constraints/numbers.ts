import type { Domain } from './domain';
import { type Validators, type Variant, validator } from './validator';

/** Narrows to the number nearest a bound that the other constraints allow. */
function nearest(label: string, end: 'least' | 'greatest', narrow?: (domain: Domain) => void): Variant {
  return {
    label,
    narrow: (domain) => {
      domain.onlyKinds(['number']);
      domain.number.end = end;
      narrow?.(domain);
    },
  };
}

const below = (bound: number, open: boolean): Variant =>
  nearest(open ? `is below ${bound}` : `is not above ${bound}`, 'greatest', ({ number }) =>
    number.atMost(bound, open),
  );
const above = (bound: number, open: boolean): Variant =>
  nearest(open ? `is above ${bound}` : `is not below ${bound}`, 'least', ({ number }) =>
    number.atLeast(bound, open),
  );

export const LEAST = nearest('is at its minimum', 'least');
export const GREATEST = nearest('is at its maximum', 'greatest');

export const NUMBER_VALIDATORS: Validators = {
  isInt: {
    kinds: ['number'],
    meet: ({ number }) => number.places(0),
    breaks: () => [withPlaces(1, 'is a fraction')],
  },
  isNumber: validator<[{ maxDecimalPlaces?: number }?]>({
    kinds: ['number'],
    meet: ({ number }, [options]) => {
      if (options?.maxDecimalPlaces !== undefined) number.places(options.maxDecimalPlaces);
    },
    breaks: ([options]) =>
      options?.maxDecimalPlaces === undefined
        ? []
        : [
            withPlaces(
              options.maxDecimalPlaces + 1,
              `has more than ${options.maxDecimalPlaces} decimal places`,
            ),
          ],
  }),
  min: validator<[number]>({
    kinds: ['number'],
    meet: ({ number }, [min]) => number.atLeast(min),
    breaks: ([min]) => [below(min, true)],
    edges: () => [LEAST],
  }),
  max: validator<[number]>({
    kinds: ['number'],
    meet: ({ number }, [max]) => number.atMost(max),
    breaks: ([max]) => [above(max, true)],
    edges: () => [GREATEST],
  }),
  // These three are for the rules of schema libraries.
  isAbove: validator<[number]>({
    kinds: ['number'],
    meet: ({ number }, [bound]) => number.atLeast(bound, true),
    breaks: ([bound]) => [below(bound, false)],
    edges: () => [LEAST],
  }),
  isBelow: validator<[number]>({
    kinds: ['number'],
    meet: ({ number }, [bound]) => number.atMost(bound, true),
    breaks: ([bound]) => [above(bound, false)],
    edges: () => [GREATEST],
  }),
  isMultipleOf: validator<[number]>({
    kinds: ['number'],
    meet: ({ number }, [divisor]) => number.divisors.push(Math.abs(divisor)),
    breaks: ([divisor]) => [withPlaces(divisor < 0.1 ? 6 : 3, `is no multiple of ${divisor}`)],
  }),
  isPositive: {
    kinds: ['number'],
    meet: ({ number }) => number.atLeast(0, true),
    breaks: () => [below(0, false)],
    edges: () => [LEAST],
  },
  isNegative: {
    kinds: ['number'],
    meet: ({ number }) => number.atMost(0, true),
    breaks: () => [above(0, false)],
    edges: () => [GREATEST],
  },
  isDivisibleBy: validator<[number]>({
    kinds: ['number'],
    // The validator package drops a divisor's fraction.
    meet: ({ number }, [divisor]) => number.divisors.push(Math.abs(Math.trunc(divisor))),
  }),
};

function withPlaces(scale: number, label: string): Variant {
  return {
    label,
    narrow: (domain) => {
      domain.onlyKinds(['number']);
      domain.number.places(scale);
    },
  };
}
