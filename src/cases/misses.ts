// The values to try in the place of a valid one, so as to break one of its constraints.
import { elementsOf, validatedValue, verdictOn } from '../constraints/judge';
import { validatorOf } from '../constraints/registry';
import type { Variant } from '../constraints/validator';
import { ABSENT } from '../engine/run';
import { fromShape } from '../engine/values/value';
import type { Check } from '../model/check';
import { NO_EDITS } from '../overrides/edits';
import type { PropertyPlan } from '../plan/property-plan';
import { strategiesOf } from '../search/candidates';
import { readsOf } from '../search/reads';
import { once } from '../support/once';
import { smallChangesOf, MALFORMED, type Miss, NOT_ALLOWED, otherTypesThan } from './near-misses';
import type { Sample } from './sites';
import { inFrame, isAboutItem, variantMaker, withFirst } from './variants';

export type Misses = (sample: Sample) => Iterable<Miss>;

const VARIANT_DRAWS = 8;
const MOST_SEARCHED = 150;

/** For each way in which a built-in validator says that it is broken, the values that take that step. */
export function variantMisses(property: PropertyPlan, check: Check): Misses[] {
  const others = property.model.validation.checks.filter(
    (other) => other !== check && other.each === check.each,
  );
  // Where the other constraints leave no room for the step, one of them breaks with it, or else all may.
  const givenUp = [[], ...others.map((other) => [other]), ...(others.length > 1 ? [others] : [])];
  return (validatorOf(check)?.breaks?.(check.args) ?? []).map((variant) =>
    drawn(
      property,
      variant,
      givenUp.map((checks) => [check, ...checks]),
    ),
  );
}

/** @param choices Sets of checks that a value need not meet, the one to break first. The first that leaves room is used. */
function drawn(property: PropertyPlan, variant: Variant, choices: readonly Check[][]): Misses {
  const [[check]] = choices;
  const aboutItem = isAboutItem(property, check);
  const makers = choices.map((without) => once(() => variantMaker(property, variant, aboutItem, without)));
  return function* (sample) {
    const valid = validatedValue(property.model, sample.object);
    for (const maker of makers) {
      let isBroken = false;
      for (let draw = 0; draw < VARIANT_DRAWS; draw++) {
        const value = maker()(sample);
        if (value === ABSENT) break;
        const miss = { label: variant.label, value };
        yield aboutItem ? asElement(miss, valid) : miss;
        isBroken ||= verdictOn(check, value, sample.object) === false;
      }
      if (isBroken) return;
    }
  };
}

function asElement({ label, value }: Miss, collection: unknown): Miss {
  return { label: `has an element that ${label}`, value: withFirst(collection, value) };
}

/**
 * What may break any constraint: small changes of the valid value, values that only the others allow, other types.
 * @param check Undefined for `@ValidateNested`.
 */
export function* genericMisses(
  sample: Sample,
  property: PropertyPlan,
  check: Check | undefined,
): Iterable<Miss> {
  const valid = validIn(sample, property);
  const elements = elementsOf(valid);
  const aboutItem = elements !== undefined && (check?.each ?? true);
  const placed = (miss: Miss): Miss => (aboutItem ? asElement(miss, valid) : miss);
  const subject = aboutItem ? elements[0] : valid;
  if (check) {
    const label = typeof subject === 'string' ? labelOfText(check) : NOT_ALLOWED;
    yield* smallChangesOf(subject).map((miss) =>
      placed(miss.label === MALFORMED ? { ...miss, label } : miss),
    );
    yield* drawn(property, { label, narrow: () => undefined }, [[check]])(sample);
    if (!validatorOf(check)) yield* searched(sample, property);
  }
  yield* otherTypesThan(subject).map(placed);
  if (aboutItem) yield* otherTypesThan(valid);
}

/** A value to start from. Where a default or a plausible name left the property blank, one is made. */
function validIn(sample: Sample, property: PropertyPlan): unknown {
  const held = validatedValue(property.model, sample.object);
  const isBlank = held == null || held === '' || elementsOf(held)?.length === 0;
  if (!isBlank || !(property.whyUnset ?? sample.run.settings.defaults === 'keep')) return held;
  const made = inFrame(sample, property, (run) => fromShape(run, property.shape, NO_EDITS));
  return made === ABSENT ? held : made;
}

/** What is wrong with a text that breaks a validator which is not about its format. */
const TEXT_FAULTS: Readonly<Record<string, string | undefined>> = {
  minLength: 'is too short',
  maxLength: 'is too long',
  isLength: 'has the wrong length',
  isByteLength: 'has the wrong length',
  isIn: NOT_ALLOWED,
  isEnum: NOT_ALLOWED,
  equals: NOT_ALLOWED,
};

function labelOfText(check: Check): string {
  return (validatorOf(check) && TEXT_FAULTS[check.solvedAs ?? check.name]) ?? MALFORMED;
}

/** For a custom validator: the other properties' values, and all that a search would try. */
function* searched(sample: Sample, property: PropertyPlan): Iterable<Miss> {
  const { run, object } = sample;
  const frame = run.frames?.get(object);
  if (!frame) return;
  for (const { name } of readsOf(frame, property).byChecks) {
    if (object[name] != null)
      yield* [{ label: NOT_ALLOWED, value: object[name] }, ...smallChangesOf(object[name])];
  }
  for (const { make } of strategiesOf(run, frame, property).slice(0, MOST_SEARCHED)) {
    const value = run.afterRefusals(Infinity, () => inFrame(sample, property, make));
    if (value !== ABSENT) yield { label: NOT_ALLOWED, value };
  }
}
