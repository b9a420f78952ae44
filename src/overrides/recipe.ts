import type { Settings } from '../plan/settings';
import { type Class, isObject } from '../support/values';
import type { Customizations } from './customizations';
import type { Edit } from './edits';

/** What a builder stands for. */
export interface Recipe {
  readonly type: Class;
  /** With its templates not yet put in. */
  readonly edits: readonly Edit[];
  readonly customizations: Customizations;
  readonly settings: Settings;
}

export const AS_RECIPE: unique symbol = Symbol.for('class-fixture.asRecipe');

export function recipeOf(value: unknown): Recipe | undefined {
  return isObject(value) && AS_RECIPE in value ? (value[AS_RECIPE] as () => Recipe)() : undefined;
}
