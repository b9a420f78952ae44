// What `explain` is to walk for a schema: the stand-in of its input.
import { constraintsOn } from '../../model/constrained';
import { classFor } from '../../model/stand-in';
import { editAt, merged, pathOf } from '../../overrides/edits';
import type { Recipe } from '../../overrides/recipe';
import { boxFor } from '../../plan/box';
import { holdsObjects } from '../../plan/shape';
import { present } from '../../plan/unwrap';
import { planOf } from '../../schemas/plan';

export function explainedRecipeOf(recipe: Recipe): Recipe {
  const { type, customizations } = recipe;
  const { node, shape } = planOf(type).input();
  const customised = (shape.knownAs ?? []).map((each) => customizations.editsFor(each));
  const edits = [...customised, customizations.expand(type, recipe.edits)].reduce(merged);
  if (holdsObjects(shape)) return { ...recipe, type: classFor(present(node)), edits };
  // There is a row for each property, so an input with no object in it is shown as the one property of a box.
  const box = boxFor(node, constraintsOn(node)?.checks ?? []);
  const inside = edits.map((edit) => editAt([box.name, ...pathOf(edit)], edit.action, edit.rank));
  return { ...recipe, type: box.type, edits: inside };
}
