// For each constraint at each path, an otherwise valid object that breaks it.
import { NESTED } from '../constraints/judge';
import { runLibrarySteps } from '../engine/finishing/library-steps';
import type { FixtureState } from '../engine/fixture-state';
import { keyOfViolation, violationsOf } from '../engine/finishing/validate';
import type { Recipe } from '../overrides/recipe';
import type { PropertyPlan } from '../plan/property-plan';
import { reportsNestedFaultsBelow } from '../readers/class-validator';
import { Breaker, constraintsOf } from './breaking';
import { Labels } from './labels';
import { requestsFor } from './requests';
import { pathAt, Sampler } from './sites';
import type { InvalidCase } from './types';

export function invalidCases(state: FixtureState, recipe: Recipe): InvalidCase<unknown>[] {
  const sampler = Sampler.of(state, recipe);
  const labels = new Labels();
  const cases: InvalidCase<unknown>[] = [];
  for (const [site, { layout }] of sampler.sites(isNested)) {
    for (const property of layout.properties) {
      const breaker = new Breaker(sampler, site, property);
      const breaches = constraintsOf(property).flatMap((check) => breaker.breaches(check));
      const missing = breaker.missing(breaches);
      for (const breach of missing ? [missing, ...breaches] : breaches) {
        const { constraint, check, sample } = breach;
        const path = pathAt(site, breach.path);
        // A condition further up may switch the whole site off.
        const faults = violationsOf(sample.run, sample.root).map(keyOfViolation);
        if (!faults.includes(keyOfViolation({ path, constraint }))) continue;
        cases.push({
          label: labels.of(pathAt(site, property.name), site.choices, `${breach.label} (${constraint})`),
          path: constraint === NESTED && reportsNestedFaultsBelow() ? `${path}.${property.name}` : path,
          constraint,
          ...(check?.library && { library: check.library }),
          value: sample.root,
          ...requestsFor(site, property, breach),
        });
        runLibrarySteps(sample.run);
      }
    }
  }
  return cases;
}

function isNested({ model: { validation } }: PropertyPlan): boolean {
  return validation.nested || validation.nestedBy.length > 0;
}
