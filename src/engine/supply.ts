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
  const drawn = isDrawable(value) ? value[AS_GEN]().draw(run) : value;
  return edits.length === 0 ? drawn : patching().patch(run, drawn, edits);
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

/** Runs `make` with an override or a registration switched off, so that it can't recur inside itself. */
export function suspending<T>(run: Run, token: object, make: () => T): T {
  const { busy } = run;
  run.busy = [...busy, token];
  try {
    return make();
  } finally {
    run.busy = busy;
  }
}

/** Keeps a place free where the winning edit is a derivation. True if it did. */
export function reserveVacancy(
  run: Run,
  winner: Edit | undefined,
  assign: (value: unknown) => void,
): boolean {
  if (winner?.action.kind !== 'derived') return false;
  (run.vacancies ??= []).push({ override: winner.action, assign });
  return true;
}
