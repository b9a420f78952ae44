import { AS_GEN, isDrawable } from '../gen/gen';
import { once } from '../support/once';
import { isObject } from '../support/values';
import type { Edit } from './edits';
import { AS_RECIPE, type Recipe, type Run } from './run';

const patching = once(() => require('./patch') as typeof import('./patch'));

export function recipeOf(value: unknown): Recipe | undefined {
  return isObject(value) && AS_RECIPE in value ? (value[AS_RECIPE] as () => Recipe)() : undefined;
}

/** What a value position stands for: a draw from a `Gen` or a `Builder`, or else the value itself. */
export function supply(run: Run, value: unknown, edits: readonly Edit[]): unknown {
  const recipe = recipeOf(value);
  if (recipe) return run.follow(recipe, edits);
  if (edits.length > 0) return patching().supplyPatched(run, value, edits);
  return isDrawable(value) ? value[AS_GEN]().draw(run) : value;
}

/** Like `supply`, for what must land whatever the limits say. */
export function force(run: Run, value: unknown, edits: readonly Edit[]): unknown {
  if (!isObject(value) && edits.length === 0) return value;
  const { isForced } = run;
  run.isForced = true;
  try {
    return supply(run, value, edits);
  } finally {
    run.isForced = isForced;
  }
}

/** On the override or registration itself, so that it also holds for a call that the user's callback makes. */
const BUSY = Symbol.for('class-fixture.busy');

export function isBusy(source: object): boolean {
  return (source as { [BUSY]?: boolean })[BUSY] === true;
}

/** Runs `make` with an override or a registration switched off, so that it can't recur inside itself. */
export function suspending<T>(run: Run, source: object, make: () => T): T {
  const token: { [BUSY]?: boolean } = source;
  const [wasBusy, wasSupplying] = [token[BUSY], run.isSupplying];
  token[BUSY] = run.isSupplying = true;
  try {
    return make();
  } finally {
    token[BUSY] = wasBusy;
    run.isSupplying = wasSupplying;
  }
}

/** Keeps a place free where the winning edit is a derivation. True if it did. */
export function reserveVacancy(
  run: Run,
  winner: Edit | undefined,
  assign: (value: unknown) => void,
  name?: string,
): boolean {
  if (winner?.action.kind !== 'derived') return false;
  (run.vacancies ??= []).push({ override: winner.action, assign, frame: run.frame, name });
  return true;
}
