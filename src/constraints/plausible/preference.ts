// How a plausible value gives way: to the constraints, and to the engine's refusals of values that are taken.
import type { Draw, Scope } from '../../gen/scope';
import { passesAll } from '../judge';
import { firstAccepted, trial } from '../solve';
import type { Domain } from '../domain';
import { admits } from '../text/admits';
import type { Subject } from './meaning';

export type Accepts<T> = (value: T) => boolean;

/** After this many refusals any valid value will do. The engine tries at least 30 times before it gives up. */
export const MOST_REFUSALS = 18;
const TRIALS = 6;
const TRIES = 8;

export function wantsAnyValue({ refusals, evenOdds }: Scope): boolean {
  return refusals >= MOST_REFUSALS || evenOdds;
}

/** Whether enough of a draw's values pass to make it worth trying. The answer is the same on every call. */
export function mostlyPasses<T>(draw: Draw<T>, accepts: Accepts<T>): boolean {
  return trial(draw, accepts, TRIALS) >= TRIALS / 2;
}

/** A value of `draw` that passes, or else one of `fallback`. */
export function orElse<T>(draw: Draw<T>, accepts: Accepts<T>, fallback: Draw<unknown>): Draw<unknown> {
  return firstAccepted(draw, accepts, TRIES, fallback);
}

/** Judges a string that the solver didn't make. A format that only a schema or a column names is not judged. */
export function textJudge({ checks }: Subject, { text, excluded }: Domain): Accepts<string> {
  return (value) => admits(text, value) && !excluded.includes(value) && passesAll(checks, value);
}
