// Plausible numbers: a word's range inside the constraints, which widens when its values are taken.
import type { Draw } from '../../gen/scope';
import { once } from '../../support/once';
import type { Domain, NumberDomain } from '../domain';
import { passesAll } from '../judge';
import { solve } from '../solve';
import { solveNumber } from '../solve-number';
import { datesAsNumbers } from './dates';
import { NUMBERS } from './lookup';
import type { NumberMeaning, Plausible, Subject } from './meaning';
import { wordsFor } from './names';
import { MOST_REFUSALS, mostlyPasses, orElse, textJudge } from './preference';
import { ANY_NUMBER, LOWER_ENDS, UPPER_ENDS } from './words';

type Range = NumberMeaning['range'];

/** The range grows tenfold after this many refusals. */
const REFUSALS_PER_STEP = 3;
/** Wide enough that two fixtures seldom give one table the same key. */
const KEY_RANGE: Range = [1, 999_999];
/** More places would show the error of a binary fraction. */
const MOST_WRITTEN = 8;

/** For a number, a bigint, or a string that spells a number. */
export function plausibleNumber(subject: Subject, domain: Domain): Plausible | undefined {
  const ranged = inRange(subject, domain);
  const dates = datesAsNumbers(subject, domain);
  if (!dates) return ranged;
  const isText = textJudge(subject, domain);
  const accepts = (value: number | string): boolean =>
    allows(domain.number, Number(value)) &&
    (typeof value === 'string'
      ? isText(value)
      : !domain.excluded.includes(value) && passesAll(subject.checks, value));
  const date = dates.draws
    .map((draw): Draw<number | string> => (subject.type === String ? (scope) => String(draw(scope)) : draw))
    .find((draw) => mostlyPasses(draw, accepts));
  if (!date) return ranged;
  const fallback = ranged?.draw ?? subject.ordinary;
  const draw = orElse(date, accepts, fallback);
  return {
    plausibleBy: dates.by,
    draw: (scope) => (scope.refusals < REFUSALS_PER_STEP ? draw(scope) : fallback(scope)),
  };
}

function allows({ min, max, minIsOpen, maxIsOpen, divisors }: NumberDomain, value: number): boolean {
  const isInside = (minIsOpen ? value > min : value >= min) && (maxIsOpen ? value < max : value <= max);
  return isInside && divisors.every((divisor) => value % divisor === 0);
}

function inRange(subject: Subject, domain: Domain): Plausible | undefined {
  const match =
    domain.text.formats.map(({ name }) => NUMBERS.byFormat(name)).find(Boolean) ?? NUMBERS.byName(subject);
  const meaning = match?.meaning ?? ANY_NUMBER;
  const wanted = meaning.isOpaque && subject.property.storage.column?.key ? KEY_RANGE : meaning.range;
  const range = halved(nearest(wanted, domain.number), wordsFor(subject));
  const isFraction = range[1] - range[0] <= 1 && wanted[0] < wanted[1];
  const places = meaning.places ?? (isFraction || (!match && domain.number.prefersDecimals) ? 2 : 0);

  const steps = Array.from({ length: MOST_REFUSALS / REFUSALS_PER_STEP }, (_, step) =>
    once(() => drawIn(subject, widened(range, step, domain.number), places)),
  );
  // A range may hold no valid number at all, as under `@IsDivisibleBy(1000)`.
  const first = steps.findIndex((step) => step() !== undefined);
  if (first < 0) return undefined;
  const usual = steps[first]() as Draw<unknown>;
  return {
    plausibleBy: match?.by ?? 'a small number',
    draw: (scope) => {
      if (scope.refusals < REFUSALS_PER_STEP) return usual(scope);
      const step = steps.at(first + Math.floor(scope.refusals / REFUSALS_PER_STEP));
      return (step?.() ?? subject.ordinary)(scope);
    },
  };
}

/** The part of a range that is allowed. Where that is none or only an end of it, as wide a range beside the bound. */
function nearest([min, max]: Range, allowed: NumberDomain): Range {
  const [low, high] = [Math.max(min, allowed.min), Math.min(max, allowed.max)];
  const width = max - min;
  if (low < high || (low === high && width === 0)) return [low, high];
  if (allowed.min >= max) return [allowed.min, Math.min(allowed.min + width, allowed.max)];
  const lowest = allowed.max > 1 ? 1 : allowed.max > 0 ? 0 : -Infinity;
  return [Math.max(allowed.max - width, allowed.min, lowest), allowed.max];
}

function halved([min, max]: Range, words: readonly string[]): Range {
  const middle = max - min >= 2 ? Math.floor((min + max) / 2) : (min + max) / 2;
  if (words.some((word) => LOWER_ENDS.includes(word))) return [min, middle];
  return words.some((word) => UPPER_ENDS.includes(word)) ? [middle, max] : [min, max];
}

/** It grows upwards, unless no positive number is allowed. */
function widened([min, max]: Range, step: number, allowed: NumberDomain): Range {
  const more = (max - min + 1) * (10 ** step - 1);
  return allowed.max > 0 ? [min, max + more] : [min - more, max];
}

function drawIn(subject: Subject, [min, max]: Range, places: number): Draw<unknown> | undefined {
  const domain = subject.domain();
  const { number } = domain;
  // A decimal column gives its values back with all of its places.
  const written = number.prefersDecimals && Number.isFinite(number.scale) ? number.scale : undefined;
  number.atLeast(min);
  number.atMost(max);
  number.prefersDecimals = false;
  if (places > 0) number.places(places);
  const solved = solveNumber(number);
  // An inexact solution may leave the range.
  if (!solved?.exact) return undefined;
  if (subject.type !== String) return solve(domain, subject.type, subject.checks)?.draw;

  const accepts = textJudge(subject, domain);
  const mayNeedPoint = domain.text.formats.some(({ name }) => name === 'isDecimal');
  const spelt = [written ?? Math.min(places, number.scale), 0, ...(mayNeedPoint ? [2] : [])]
    .map(
      (digits): Draw<string> =>
        (scope) =>
          solved.draw(scope).toFixed(Math.min(digits, MOST_WRITTEN)),
    )
    .find((draw) => mostlyPasses(draw, accepts));
  return spelt && orElse(spelt, accepts, subject.ordinary);
}
