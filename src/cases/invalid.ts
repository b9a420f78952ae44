import { THREW } from '../constraints/judge';
import { isRecoverable } from '../engine/failures';
import type { Recipe } from '../overrides/recipe';
import type { FixtureState } from '../engine/fixture-state';
import { type Violation, violationsOf } from '../engine/validate';
import { type Bag, classOf, isObject } from '../support/values';
import { type Breach, Breaker, constraintsOf, keyOf } from './breaking';
import { payloadOf } from '../payload/create-payload';
import { Labels, pathAt, Sampler } from './sites';
import type { InvalidCase, Payload } from './types';
import { receive } from '../payload/conversion';

export function invalidCases(state: FixtureState, recipe: Recipe): InvalidCase<unknown>[] {
  const sampler = Sampler.of(state, recipe);
  const labels = new Labels();
  const cases: InvalidCase<unknown>[] = [];
  for (const [site, { layout }] of sampler.sites((property) => property.model.validation.nested)) {
    for (const property of layout.properties) {
      const breaker = new Breaker(sampler, site, property);
      const breaches = constraintsOf(property).flatMap((check) => breaker.breaches(check));
      const missing = breaker.missing(breaches);
      for (const breach of missing ? [missing, ...breaches] : breaches) {
        const fault = { path: pathAt(site, breach.path), constraint: breach.constraint };
        const { run, root } = breach.sample;
        // A condition further up may switch the whole site off.
        if (!violationsOf(run, root).some((each) => keyOf(each) === keyOf(fault))) continue;
        const label = labels.of(site, pathAt(site, property.name), `${breach.label} (${fault.constraint})`);
        cases.push({ label, ...fault, value: root, payload: payloadWith(breach, fault) });
      }
    }
  }
  return cases;
}

/** The JSON form, if the server still finds the fault in it. */
function payloadWith({ sample, path }: Breach, fault: Violation): Payload | undefined {
  const { run, root, object } = sample;
  const carries = (): Payload | undefined => {
    let json: unknown;
    try {
      json = payloadOf(run, root);
    } catch (error) {
      if (isRecoverable(error)) return undefined;
      throw error;
    }
    const found = violationsAfter(json);
    const isThere =
      found.some((each) => keyOf(each) === keyOf(fault)) && !found.some((each) => each.constraint === THREW);
    return isThere && isObject(json) ? json : undefined;
  };
  const violationsAfter = (json: unknown): Violation[] => {
    let received: Bag;
    try {
      received = receive(run, classOf(root) ?? Object, json);
    } catch {
      // A transform that throws on the fault answers with a server error, not with this constraint.
      return [];
    }
    return violationsOf(run, received);
  };

  const payload = carries();
  if (payload || path.includes('.') || path in object) return payload;
  // The server fills a missing key from the initialiser, but not a null one.
  object[path] = null;
  const withNull = carries();
  delete object[path];
  return withNull;
}
