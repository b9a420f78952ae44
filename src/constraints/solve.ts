import { FixtureError } from '../errors';
import { type Draw, Scope } from '../gen/scope';
import { checkLimit } from '../support/limits';
import type { Check } from '../model/check';
import { keyOfName } from '../random/key';
import { Random } from '../random/random';
import { type Class, isDate } from '../support/values';
import { builtinDraw, kindOfType, kindOfValue } from './builtins';
import type { Domain } from './domain';
import { passesAll } from './judge';
import { solveDate } from './solve-date';
import { solveBigint, solveNumber } from './solve-number';
import { textCandidates } from './text';
import { fileDraw } from './files';

export interface Solution {
  readonly draw: Draw<unknown>;
  /** All the values, where they are listed. */
  readonly values?: readonly unknown[];
}

interface Candidate {
  readonly draw: Draw<unknown>;
  readonly exact: boolean;
}

const TRIAL_KEY = keyOfName('trial');
/** Trials use a fixed clock, so that a plan is the same whenever it is made. */
export const TRIAL_CLOCK = Date.UTC(2024, 4, 15, 10, 20, 30, 456);
const EXACT_TRIALS = 4;
const TRIALS = 48;
/** Enough for the rarest candidate that trials let through, 1 in 48, to fail once in a billion draws. */
const TRIES = 1000;
const LONG = 10_000;

/**
 * How to make values of a type inside a domain, or undefined where there are none. Whatever the domain can't
 * express, the real validators decide: they try each candidate here, and each value of an inexact one.
 */
export function solve(domain: Domain, type: Class, checks: readonly Check[]): Solution | undefined {
  const excluded = new Set(domain.excluded);
  const accepts = (value: unknown): boolean => !excluded.has(value) && passesAll(checks, value);
  const kind = kindOfType(type);
  const listed =
    domain.values ??
    (kind === 'boolean' ? [false, true] : kind === 'number' ? fewIntegers(domain) : undefined);
  if (listed) return fromValues(listed.filter(accepts), type);

  const avoidsMore = domain.excluded.some((value) => value !== '' && value != null);
  let best: { draw: Draw<unknown>; passed: number } | undefined;
  for (const { draw, exact } of candidatesOf(domain, type)) {
    const isLong = domain.text.minLength > LONG && kind === 'string';
    const sure = isLong ? 1 : EXACT_TRIALS;
    if (exact && !avoidsMore && trial(draw, accepts, sure) === sure) return { draw };
    const passed = trial(draw, accepts, isLong ? 1 : TRIALS) * (isLong ? TRIALS : 1);
    if (passed > (best?.passed ?? 0)) best = { draw, passed };
    if (passed >= TRIALS / 4) break;
  }
  return best && { draw: filtered(best.draw, accepts) };
}

/** Where most of a small range is ruled out, drawing blindly would seldom find the rest. */
function fewIntegers({ number: { min, max, scale, end }, excluded }: Domain): number[] | undefined {
  const count = Math.floor(max) - Math.ceil(min) + 1;
  if (scale !== 0 || end || !(count > 0 && count <= 2 * excluded.length)) return undefined;
  return Array.from({ length: count }, (_, index) => Math.ceil(min) + index);
}

function fromValues(accepted: readonly unknown[], type: Class): Solution | undefined {
  if (accepted.length === 0) return undefined;
  // `@IsEmpty` allows nothing but blanks, of which leaving out is the plainest.
  const isBlank = accepted.includes(undefined) && accepted.every((value) => value == null || value === '');
  const present = accepted.filter((value) => value != null);
  const ofType = present.filter((value) => kindOfValue(value) === kindOfType(type));
  const values = isBlank ? [undefined] : ([ofType, present].find((list) => list.length > 0) ?? accepted);
  const positives = values.filter((value) => !(typeof value === 'number' && value < 0));
  if (positives.length === 0 || positives.length === values.length) {
    return { values, draw: (scope) => scope.random.pick(values) };
  }
  return {
    values,
    draw: (scope) => scope.random.pick(scope.settings.usePositiveNumbersOnly ? positives : values),
  };
}

function* candidatesOf(domain: Domain, type: Class): Iterable<Candidate> {
  const kind = kindOfType(type);
  if (domain.preferred?.type === type) yield { draw: domain.preferred.draw, exact: false };
  if (kind === 'string') {
    if (domain.text.minLength <= domain.text.maxLength) checkLimit('stringLength', domain.text.minLength);
    if (domain.spellsNumber) yield* numericText(domain);
    yield* textCandidates(domain.text);
  } else if (kind === 'number') {
    const candidate = solveNumber(domain.number);
    if (candidate) yield candidate;
  } else {
    const draw =
      kind === 'bigint'
        ? solveBigint(domain.number)
        : kind === 'date'
          ? solveDate(domain.date)
          : (fileDraw(type, domain) ?? builtinDraw(type, domain.text.maxLength));
    if (draw) yield { draw, exact: true };
  }
}

function* numericText(domain: Domain): Iterable<Candidate> {
  const number = solveNumber(domain.number);
  const places = domain.number.prefersDecimals ? Math.min(domain.number.scale, 6) : 0;
  if (number) yield { draw: (scope) => number.draw(scope).toFixed(places), exact: false };
}

/** A value that is the same on every call. */
export function trialValue(draw: Draw<unknown>): unknown {
  return draw(new Scope(new Random(TRIAL_KEY), TRIAL_CLOCK));
}

/** How many of some draws pass. */
export function trial<T>(draw: Draw<T>, accepts: (value: T) => boolean, count: number): number {
  const random = new Random(TRIAL_KEY);
  let passed = 0;
  try {
    for (let i = 0; i < count; i++) {
      const value = draw(new Scope(random, TRIAL_CLOCK));
      if (accepts(value) && !(isDate(value) && Number.isNaN(value.getTime()))) passed++;
    }
  } catch (error) {
    if (!(error instanceof FixtureError) || error.code === 'LIMIT') throw error;
  }
  return passed;
}

function filtered(draw: Draw<unknown>, accepts: (value: unknown) => boolean): Draw<unknown> {
  return firstAccepted(draw, accepts, TRIES, () => {
    throw new FixtureError('UNSATISFIABLE', `no value passed its validators in ${TRIES} tries.`);
  });
}

/** Draws until a value is accepted, and turns to the fallback after that many tries. */
export function firstAccepted<T>(
  draw: Draw<T>,
  accepts: (value: T) => boolean,
  tries: number,
  fallback: Draw<unknown>,
): Draw<unknown> {
  return (scope) => {
    for (let left = tries; left > 0; left--) {
      const value = draw(scope);
      if (accepts(value)) return value;
    }
    return fallback(scope);
  };
}
