// What a fixture can tell about a class or a schema, beside making it. These are loaded together, at the first use of one.
import { edgeCases as edgeCasesOfClass } from '../cases/edges';
import { invalidCases as invalidCasesOfClass } from '../cases/invalid';
import type { EdgeCase, Explanation, InvalidCase } from '../cases/types';
import type { FixtureState } from '../engine/fixture-state';
import { explain as explainClass } from '../explain/explain';
import type { Recipe } from '../overrides/recipe';
import { ExplanationTable } from '../explain/table';
import { schemaOf } from '../support/schemas';
import { lazily } from '../support/once';
import { nameOf } from '../support/words';

const schemaCases = lazily(() => require('../cases/schemas') as typeof import('../cases/schemas'));

export function invalidCases(state: FixtureState, recipe: Recipe): InvalidCase<unknown>[] {
  return (schemaOf(recipe.type) ? schemaCases().invalidCases : invalidCasesOfClass)(state, recipe);
}

export function edgeCases(state: FixtureState, recipe: Recipe): EdgeCase<unknown>[] {
  return (schemaOf(recipe.type) ? schemaCases().edgeCases : edgeCasesOfClass)(state, recipe);
}

export function explain(state: FixtureState, recipe: Recipe): Explanation {
  if (!schemaOf(recipe.type)) return explainClass(state, recipe);
  const { properties, objects, notes } = explainClass(state, schemaCases().explainedRecipeOf(recipe));
  return new ExplanationTable(nameOf(recipe.type), properties, [], objects, notes);
}
