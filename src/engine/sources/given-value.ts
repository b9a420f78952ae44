// Values that come from the user: literals, generators and builders.
import { AS_GEN, isDrawable } from '../../gen/gen';
import type { Edit } from '../../overrides/edits';
import { recipeOf } from '../../overrides/recipe';
import { supplyPatched } from './patch';
import type { Run } from '../run';

export function supply(run: Run, value: unknown, edits: readonly Edit[]): unknown {
  const recipe = recipeOf(value);
  if (recipe) return run.follow(recipe, edits);
  if (edits.length > 0) return supplyPatched(run, value, edits);
  return isDrawable(value) ? value[AS_GEN]().draw(run) : value;
}
