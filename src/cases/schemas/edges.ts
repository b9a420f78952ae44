// Valid inputs of a schema at each bound, with each member of a union or an enum, and with each optional field absent.
import { validatorOf } from '../../constraints/registry';
import type { FixtureState } from '../../engine/fixture-state';
import { editAt } from '../../overrides/edits';
import type { Recipe } from '../../overrides/recipe';
import { blameFor } from '../../schemas/blame';
import { show } from '../../support/words';
import { Labels } from '../labels';
import { listsNull } from '../places';
import type { EdgeCase } from '../types';
import { deepCopy, withValueAt } from '../../schemas/copies';
import { Samples } from './samples';
import { type Spot, spotsOf } from './spots';
import { valuesOfVariant } from './variants';

interface Edge {
  readonly what: string;
  /** To try in turn. */
  readonly values: Iterable<unknown>;
  /** Set where it says by itself which member of a union it is of. */
  readonly namesMember?: boolean;
}

const MOST_REMAKES = 2;

export function edgeCases(state: FixtureState, recipe: Recipe): EdgeCase<unknown>[] {
  const samples = new Samples(state, recipe, false);
  const labels = new Labels();
  const cases: EdgeCase<unknown>[] = [];
  for (const spot of spotsOf(samples)) {
    const { steps, sample, chosenAs } = spot;
    const blame = blameFor(sample.run, sample, steps);
    if (blame === 'user') continue;
    const seen = new Set<string>();
    for (const { what, values, namesMember } of blame === 'shared' ? memberAt(spot) : edgesAt(spot)) {
      const found = seen.has(what) ? undefined : firstValid(samples, spot, values);
      if (!found) continue;
      seen.add(what);
      const path = steps.join('.');
      const choices = chosenAs && namesMember ? spot.choices.slice(0, -1) : spot.choices;
      cases.push({ label: labels.of(path, choices, what), path, value: deepCopy(found.input) });
    }
  }
  return cases;
}

function memberAt({ chosenAs, choices, value }: Spot): Edge[] {
  return chosenAs ? [{ what: `is of the type ${choices.at(-1)}`, values: [value], namesMember: true }] : [];
}

function* edgesAt(spot: Spot): Iterable<Edge> {
  const { shape, sample, value, node, field, chosenAs } = spot;
  const exactly = (each: unknown): Edge => ({ what: `is ${show(each)}`, values: [each], namesMember: true });
  const listed = shape.kind === 'value' ? shape.values : undefined;
  if (listed && (listed.length > 1 || chosenAs)) yield* listed.map(exactly);
  else yield* memberAt(spot);

  const checks = listed || shape.kind === 'union' ? [] : shape.checks;
  const variants = checks.flatMap((check) => validatorOf(check)?.edges?.(check.args) ?? []);
  for (const variant of variants)
    yield { what: variant.label, values: valuesOfVariant(sample.run, shape, variant, checks, value) };
  if (shape.kind === 'collection' && shape.type === Array && shape.items.min === 0)
    yield { what: 'is empty', values: [[]] };
  if (listsNull(node) && !chosenAs) yield exactly(null);
  if (field?.model.validation.optional) yield { what: 'is absent', values: [undefined] };
}

/** Where a rule across fields refuses a value in the sample, the other fields are made again around it. */
function firstValid(samples: Samples, spot: Spot, values: Iterable<unknown>): { input: unknown } | undefined {
  let remakes = 0;
  for (const value of values) {
    const input = withValueAt(spot.sample.input, spot.steps, value);
    if (samples.faultsOf(input).length === 0) return { input };
    if (!spot.isUnderRule || ++remakes > MOST_REMAKES) continue;
    const action = value === undefined ? ({ kind: 'omit' } as const) : ({ kind: 'set', value } as const);
    const remade = samples.sample([...spot.edits, editAt(spot.steps, action)]);
    if (remade && samples.faultsOf(remade.input).length === 0) return remade;
  }
  return undefined;
}
