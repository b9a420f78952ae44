import { elementsOf } from '../constraints/judge';
import { GREATEST, LEAST } from '../constraints/numbers';
import { validatorOf } from '../constraints/registry';
import { exactly, type Variant } from '../constraints/validator';
import { type Edit, editAt } from '../overrides/edits';
import type { PropertyPlan } from '../plan/property-plan';
import { ABSENT } from '../engine/run';
import { type Recipe } from '../overrides/recipe';
import type { FixtureState } from '../engine/fixture-state';
import { columnTypeOf } from '../constraints/column';
import { violationsOf } from '../engine/validate';
import type { Check } from '../model/check';
import { isDate } from '../support/values';
import { nameOf, show } from '../support/words';
import { keyOf } from './breaking';
import { isPinned, Labels, pathAt, type Site, sitesIn, type Sample, stepsInto, Sampler } from './sites';
import type { EdgeCase } from './types';
import { isAboutItem, variantMaker } from './variants';

/** A custom validator or a rule across properties may reject one draw at an edge and take the next. */
const TRIES = 6;

export function edgeCases(state: FixtureState, recipe: Recipe): EdgeCase<unknown>[] {
  const sampler = Sampler.of(state, recipe);
  const labels = new Labels();
  const cases: EdgeCase<unknown>[] = [];
  let allowed: ReadonlySet<string> | undefined;
  for (const [site, sample] of sampler.sites((property) => !property.model.storage.relation)) {
    // What the user pinned may be invalid, and is not second-guessed.
    const usersFaults = (allowed ??= new Set(violationsOf(sample.run, sample.root).map(keyOf)));
    const add = (
      at: Site,
      path: string,
      what: string,
      edits: () => Edit[] | undefined,
    ): Sample | undefined => {
      for (let tries = 0; tries < TRIES; tries++) {
        const given = edits();
        const made = given && sampler.sample(at, given);
        if (!made) return undefined;
        if (!violationsOf(made.run, made.root).every((each) => usersFaults.has(keyOf(each)))) continue;
        cases.push({ label: labels.of(site, path, what), path, value: made.root });
        return made;
      }
      return undefined;
    };

    for (const property of sample.layout.properties) {
      if (!property.isWritable || property.model.storage.follows || isPinned(sample, property)) continue;
      const steps = [...site.steps, property.name];
      const seen = new Set<unknown>();
      for (const { variant, check } of variantsOf(property)) {
        const aboutItem = isAboutItem(property, check);
        const at = aboutItem ? [...site.steps, ...stepsInto(property)] : steps;
        const make = variantMaker(property, variant, aboutItem);
        let value: unknown;
        const made = add(site, at.join('.'), variant.label, () => {
          value = make(sample);
          return value === ABSENT || seen.has(identityOf(value, variant))
            ? undefined
            : [editAt(at, { kind: 'set', value })];
        });
        if (made) seen.add(identityOf(value, variant));
      }
      for (const child of property.model.subtypes ? sitesIn(site, property) : []) {
        add(
          child,
          pathAt(child),
          `is of the subtype ${nameOf(child.types[child.types.length - 1])}`,
          () => [],
        );
      }
      if (!property.isOptional && !(property.canOmit && property.model.validation.conditions.length > 0))
        continue;
      const made = add(site, steps.join('.'), 'is absent', () => [
        editAt(steps, { kind: 'set', value: undefined }),
      ]);
      // Deleting would uncover whatever the prototype has under that name.
      if (made && !(property.name in Object.getPrototypeOf(made.object))) delete made.object[property.name];
    }
  }
  return cases;
}

/** Two constraints may share an edge. */
function identityOf(value: unknown, { label }: Variant): unknown {
  if (typeof value === 'string') return label;
  return isDate(value) ? value.getTime() : elementsOf(value) ? `size ${elementsOf(value)?.length}` : value;
}

function variantsOf(property: PropertyPlan): { variant: Variant; check?: Check }[] {
  const { model, item } = property;
  const ofChecks = model.validation.checks
    .toReversed()
    .flatMap((check) =>
      (validatorOf(check)?.edges?.(check.args) ?? []).map((variant) => ({ variant, check })),
    );
  const listed = item.kind === 'value' && item.values && item.values.length > 1 ? item.values : [];
  const others = [...listed.map((value) => exactly(`is ${show(value)}`, value)), ...declaredEdges(property)];
  return [...ofChecks, ...others.map((variant) => ({ variant }))];
}

/** The limits of a column. */
function declaredEdges({ model, item }: PropertyPlan): Variant[] {
  const { column } = model.storage;
  if (!column || column.role || item.kind !== 'value' || item.values) return [];
  const { length, precision } = column;
  if (item.type === Number) return columnTypeOf(column)?.bits || precision ? [LEAST, GREATEST] : [];
  if (item.type !== String || length === undefined) return [];
  return [{ label: 'fills its column', narrow: ({ text }) => text.length(length, length) }];
}
