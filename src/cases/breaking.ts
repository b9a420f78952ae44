// Finds the value that breaks one constraint of a property, and as few others as can be.
import { MISSING } from '../constraints/common';
import { heldValue, NESTED, THREW } from '../constraints/judge';
import { validatorOf } from '../constraints/registry';
import { type Edit, editAt, NO_EDITS } from '../overrides/edits';
import type { PropertyPlan } from '../plan/property-plan';
import { keyOfViolation, violationsAt, violationsOf } from '../engine/finishing/validate';
import { withValidation } from '../model/property-model';
import type { Check } from '../model/check';
import { promiseOf } from '../support/promises';
import { isObject } from '../support/values';
import { applies, enabling } from './conditions';
import { genericMisses, variantMisses } from './misses';
import type { Miss } from './near-misses';
import type { Site, Sample, Sampler } from './sites';

/** A sample with one constraint broken. */
export interface Breach {
  readonly sample: Sample;
  /** From the sample's object. */
  readonly path: string;
  readonly constraint: string;
  /** Undefined for `@ValidateNested`. */
  readonly check: Check | undefined;
  readonly label: string;
  /** How many other constraints break with it. */
  readonly others: number;
}

/** A condition may hold in few objects, and a rule across properties may be hard to break in some. */
const SAMPLES = 12;

/** Breaks the constraints of one property at one site. */
export class Breaker {
  constructor(
    private readonly sampler: Sampler,
    private readonly site: Site,
    private readonly property: PropertyPlan,
  ) {}

  /** @param check Undefined for `@ValidateNested`. */
  breaches(check: Check | undefined): Breach[] {
    if (!this.property.isWritable || check?.unverified) return [];
    const found = (check ? variantMisses(this.property, check) : []).flatMap(
      (misses) => this.attempt(check, misses) ?? [],
    );
    if (found.length === 0 || found.every(({ others }) => others > 0)) {
      const generic = this.attempt(check, (sample) => genericMisses(sample, this.property, check));
      if (generic && found.every(({ others }) => generic.others < others)) found.splice(0, Infinity, generic);
    }
    return found;
  }

  /** Leaving it out, where that breaks a constraint as cleanly as the breaches already found. */
  missing(found: readonly Breach[]): Breach | undefined {
    const { model } = this.property;
    if (model.validation.optional || found.some(({ label }) => label === MISSING.label)) return undefined;
    const broken = model.validation.checks.filter(
      (check) => !check.each && validatorOf(check) && check.test(undefined, {}) === false,
    );
    const isAsClean = ({ name }: Check): boolean =>
      found.every((each) => each.constraint !== name || each.others >= broken.length - 1);
    const check =
      broken.find((each) => each.name === 'isNotEmpty' && isAsClean(each)) ?? broken.findLast(isAsClean);
    const breach = check && this.attempt(check, () => [{ label: MISSING.label, value: undefined }]);
    const rivals = found.filter(({ constraint }) => constraint === breach?.constraint);
    return breach && rivals.every(({ others }) => others >= breach.others) ? breach : undefined;
  }

  private attempt(check: Check | undefined, misses: (sample: Sample) => Iterable<Miss>): Breach | undefined {
    const { model } = this.property;
    const dependsOnObject =
      model.validation.conditions.length > 0 ||
      model.validation.checks.some((each) => each.when ?? !validatorOf(each));
    let best: Breach | undefined;
    for (let left = dependsOnObject ? SAMPLES : 1; left > 0 && best?.others !== 0; left--) {
      const sample = this.sampleFor(check);
      if (!sample) continue;
      const breach = this.bestOf(sample, check, misses(sample));
      if (breach && breach.others < (best?.others ?? Infinity)) best = breach;
      if (best && left < SAMPLES - 1) break;
    }
    return best && best.others > 0 ? (this.followed(best, check) ?? best) : best;
  }

  /** A sample in which the check applies, if need be by pinning what its conditions read. */
  private sampleFor(check: Check | undefined, edits: readonly Edit[] = NO_EDITS): Sample | undefined {
    const { sampler, site, property } = this;
    let sample = sampler.sample(site, edits);
    if (!sample || applies(property, check, sample.object)) return sample;
    const enablers = enabling(sample.run.frames?.get(sample.object), site.steps, property, check);
    sample = enablers.length > 0 ? sampler.sample(site, [...enablers, ...edits]) : undefined;
    return sample && applies(property, check, sample.object) ? sample : undefined;
  }

  private bestOf(sample: Sample, check: Check | undefined, misses: Iterable<Miss>): Breach | undefined {
    const { run, object } = sample;
    const { name } = this.property;
    const valid = heldValue(this.property.model, object);
    const known = new Set(
      violationsOf(run, object)
        .filter(({ path }) => path !== name)
        .map(keyOfViolation),
    );
    let best: (Breach & Miss) | undefined;
    for (const miss of misses) {
      const found = this.assign(sample, miss.value) ? this.judge(sample, check, known) : undefined;
      if (found && found.others < (best?.others ?? Infinity)) best = { ...found, ...miss };
      if (best?.others === 0) break;
      this.assign(sample, valid, false);
    }
    if (best) this.assign(sample, best.value);
    return best;
  }

  /** Other properties may have to follow the broken value, as a confirmation follows its password. */
  private followed(breach: Breach, check: Check | undefined): Breach | undefined {
    const { name } = this.property;
    const { run, object } = breach.sample;
    if (violationsOf(run, object).every(({ path }) => path.split('.')[0] === name)) return undefined;
    const sample = this.sampleFor(check, [
      editAt([...this.site.steps, name], { kind: 'set', value: object[name] }),
    ]);
    const found = sample && this.judge(sample, check, new Set());
    return found && found.others < breach.others ? { ...found, label: breach.label } : undefined;
  }

  private judge(
    sample: Sample,
    check: Check | undefined,
    known: ReadonlySet<string>,
  ): Omit<Breach, 'label'> | undefined {
    const { name } = this.property;
    const constraint = check?.name ?? NESTED;
    const violations = violationsOf(sample.run, sample.object).filter(
      (each) => !known.has(keyOfViolation(each)),
    );
    if (violations.some((each) => each.constraint === THREW)) return undefined;
    const isHere = (path: string): boolean => path === name || (!check && path.startsWith(`${name}.`));
    const hit = violations.find((each) => each.constraint === constraint && isHere(each.path));
    if (!hit || (check && !this.fails(check, sample))) return undefined;
    return { sample, check, ...hit, others: new Set(violations.map(keyOfViolation)).size - 1 };
  }

  /** Two checks may share a name, as two `@Matches` do. */
  private fails(check: Check, { run, object }: Sample): boolean {
    const model = withValidation(this.property.model, {
      checks: [check],
      nested: false,
      nestedBy: [],
    });
    return violationsAt(run, model, object).length > 0;
  }

  private assign({ object, run }: Sample, value: unknown, wraps = true): boolean {
    const { name, shape } = this.property;
    const isPromised =
      wraps && shape.kind === 'promise' && value != null && !(isObject(value) && value instanceof Promise);
    try {
      object[name] = isPromised ? promiseOf(value) : value;
    } catch {
      // A setter that refuses the value keeps the object valid.
      return false;
    }
    if (value === undefined) delete object[name];
    if (wraps) run.frames?.get(object)?.pin(name);
    return true;
  }
}

/** Each constraint of a property, with `undefined` for `@ValidateNested`. */
export function constraintsOf({ model }: PropertyPlan): (Check | undefined)[] {
  // Decorators apply from the bottom up, and read better from the top down.
  const checks = model.validation.checks.filter((check) => !check.isTolerated);
  return [...checks.toReversed(), ...(model.validation.nested ? [undefined] : [])];
}
