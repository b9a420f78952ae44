// The values to try in the place of a valid one, in one group for each way in which a schema may refuse it.
import { passesAll } from '../../constraints/judge';
import { isSolved, validatorOf } from '../../constraints/registry';
import { ABSENT, type Run } from '../../engine/run';
import type { Check } from '../../model/check';
import { NO_EDITS } from '../../overrides/edits';
import type { Shape } from '../../plan/shape';
import { shapeOfNode } from '../../plan/solve-shape';
import { type Bag, isPlainObject } from '../../support/values';
import { MALFORMED, type Miss, NOT_ALLOWED, otherTypesThan, smallChangesOf } from '../near-misses';
import { fieldsOf, hasRule, type Spot } from './spots';
import { valuesOfVariant, withinLimits } from './variants';

export interface Group {
  readonly misses: Iterable<Miss>;
  /** Set where they aim at the user's own rules, which may have several things to say. */
  readonly isForRules?: boolean;
}

const MISSING: Miss = { label: 'is missing', value: undefined };
const REDRAWS = 3;

export function* groupsAt(spot: Spot): Iterable<Group> {
  const { shape, value, field, chosenAs, sample } = spot;
  if (field && !field.model.validation.optional) yield { misses: [MISSING] };
  if (!chosenAs)
    yield {
      misses: otherTypesThan(value).filter(
        (miss) => miss.value !== undefined && !isOfSameType(miss.value, value),
      ),
    };
  yield* groupsOfChecks(sample.run, shape, value);
  if (shape.kind === 'value' && (shape.values ?? shape.isNarrow) && !chosenAs) {
    const label = shape.values ? NOT_ALLOWED : MALFORMED;
    yield { misses: smallChangesOf(value).map((miss) => ({ ...miss, label })) };
  }
  if (shape.kind === 'collection' && shape.slots && Array.isArray(value)) {
    yield { misses: [{ label: 'lacks an element', value: value.slice(0, shape.items.min - 1) }] };
    yield { misses: [{ label: 'has an element too many', value: [...(value as unknown[]), 'text'] }] };
  }
  if (isPlainObject(value)) yield { misses: withUnknownKeys(value) };
  if (spot.isUnderRule || hasRule(field ?? shape) || shape.kind === 'class')
    yield { misses: missesOfRules(spot), isForRules: true };
}

function isOfSameType(a: unknown, b: unknown): boolean {
  return Array.isArray(a) ? Array.isArray(b) : isPlainObject(a) && isPlainObject(b);
}

function withUnknownKeys(object: Bag): Miss[] {
  const value = Object.values(object).at(0) ?? 'text';
  return ['unknownKey', '!', ''].map((key) => ({
    label: 'has an unknown key',
    value: { ...object, [key]: value },
  }));
}

function* groupsOfChecks(run: Run, shape: Shape, valid: unknown): Iterable<Group> {
  const checks = shape.kind === 'union' ? [] : shape.checks.filter(isSolved);
  for (const check of checks) {
    const others = checks.filter((other) => other !== check);
    const breaks = ({ value }: Miss): boolean => check.test(value, {}) === false;
    const changes = function* (): Iterable<Miss> {
      yield* smallChangesOf(valid).filter(breaks);
    };
    const variants = validatorOf(check)?.breaks?.(check.args) ?? [];
    if (variants.length === 0) yield { misses: changes() };
    for (const variant of variants) {
      const misses = function* (): Iterable<Miss> {
        let isBroken = false;
        // Where the other checks leave no room for the step, they break with it.
        for (const kept of others.length > 0 ? [others, []] : [[]]) {
          for (const value of isBroken ? [] : valuesOfVariant(run, shape, variant, kept, valid)) {
            const miss = { label: variant.label, value };
            if (breaks(miss)) yield ((isBroken = true), miss);
          }
        }
        if (!isBroken) yield* changes();
      };
      yield { misses: misses() };
    }
  }
}

/** A text has some thirty small changes, and each costs a validation of the whole input. */
function someChangesOf(value: unknown, stride: number): Miss[] {
  const all = smallChangesOf(value);
  return typeof value === 'string' ? all.filter((_, index) => (all.length - 1 - index) % stride === 0) : all;
}

/** Values that pass the built-in checks, so that only a rule can refuse them. */
function* missesOfRules(spot: Spot): Iterable<Miss> {
  const { shape, value, field, sample, isUnderRule } = spot;
  const { run } = sample;
  if (shape.kind === 'class' && isPlainObject(value)) yield* missesOfObject(spot, value);
  const own = (field ?? shape).checks;
  if (!isUnderRule && !hasRule({ checks: own })) return;
  if (field?.isOptional) yield MISSING;
  for (const check of own) yield* beyondSuggestions(run, check);
  const listed = shape.kind === 'value' ? shape.values : undefined;
  const draw = (): unknown => withinLimits(() => (shape.kind === 'value' ? shape.draw(run) : ABSENT));
  const others = listed ?? [
    ...Array.from({ length: REDRAWS }, draw),
    ...(typeof value === 'string' ? [' ', '<b>!</b>'] : []),
  ];
  const near = [
    ...(listed ? [] : someChangesOf(value, hasRule({ checks: own }) ? 4 : 16)),
    ...others.map((each) => ({ label: NOT_ALLOWED, value: each })),
  ];
  const solved = shape.checks.filter(isSolved);
  for (const miss of near) {
    if (miss.value !== ABSENT && passesAll(solved, miss.value))
      yield typeof miss.value === 'string' ? { ...miss, label: NOT_ALLOWED } : miss;
  }
}

/** For a rule across fields: all the optional ones left out, and each one added that the rule keeps out. */
function* missesOfObject({ shape, sample, isUnderRule }: Spot, object: Bag): Iterable<Miss> {
  const fields = fieldsOf(sample, shape.type);
  if (!isUnderRule && !fields.some(({ checks }) => checks.some(({ isTolerated }) => isTolerated))) return;
  const required = fields.filter(({ model }) => !model.validation.optional).map(({ name }) => name);
  const bare = Object.entries(object).filter(([name]) => required.includes(name));
  yield { label: 'has no optional field', value: Object.fromEntries(bare) };
  for (const { name, shape: own } of fields.filter((field) => object[field.name] == null)) {
    const value = withinLimits(() => sample.run.produce(own, NO_EDITS));
    if (value !== ABSENT) yield { label: 'has a field too many', value: { ...object, [name]: value } };
  }
}

/** What breaks the checks that follow a transform, spelt as its input. */
function* beyondSuggestions(run: Run, check: Check): Iterable<Miss> {
  for (const { type, spell } of check.suggest?.() ?? []) {
    const shape = shapeOfNode(type);
    const valid = withinLimits(() => run.produce(shape, NO_EDITS));
    const spelt = (value: unknown): unknown => {
      try {
        return spell(value);
      } catch {
        // A codec's encoder need not take an invalid value.
        return undefined;
      }
    };
    if (valid === ABSENT || spelt(valid) == null || check.test(spelt(valid), {}) !== true) continue;
    for (const { misses } of groupsOfChecks(run, shape, valid)) {
      const [miss] = misses;
      const value = miss && spelt(miss.value);
      if (value !== undefined) yield { label: miss.label, value };
    }
    return;
  }
}
