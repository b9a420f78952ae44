import { MISSING } from '../constraints/common';
import { elementsOf, heldValue, NESTED, THREW, validatedValue } from '../constraints/judge';
import { validatorOf } from '../constraints/registry';
import type { Variant } from '../constraints/validator';
import { type Edit, editAt, NO_EDITS } from '../engine/edits';
import type { PropertyPlan } from '../engine/property-plan';
import { ABSENT } from '../engine/run';
import { strategiesOf } from '../engine/search/candidates';
import { readsOf } from '../engine/search/reads';
import { type Violation, violationsAt, violationsOf } from '../engine/validate';
import { changed, type Check } from '../metadata/model';
import { promiseOf } from '../support/promises';
import { isObject } from '../support/values';
import { applies, enabling } from './conditions';
import { editsOf, type Miss, strangersTo } from './near-misses';
import type { Site, Specimen, Survey } from './sites';
import { inFrame, isAboutItem, variantMaker, withFirst } from './variants';

/** A specimen with one constraint broken. */
export interface Breach {
  readonly specimen: Specimen;
  /** From the specimen's object. */
  readonly path: string;
  readonly constraint: string;
  readonly label: string;
  /** How many other constraints break with it. */
  readonly others: number;
}

/** A condition may hold in few objects, and a rule across properties may be hard to break in some. */
const SPECIMENS = 12;
const VARIANT_DRAWS = 8;
const MOST_SEARCHED = 150;

/** Breaks the constraints of one property at one site. */
export class Breaker {
  constructor(
    private readonly survey: Survey,
    private readonly site: Site,
    private readonly property: PropertyPlan,
  ) {}

  /** @param check Undefined for `@ValidateNested`. */
  breaches(check: Check | undefined): Breach[] {
    if (!this.property.isWritable || check?.unverified) return [];
    const variants = (check && validatorOf(check)?.breaks?.(check.args)) ?? [];
    const found = variants.flatMap((variant) => this.attempt(check, this.missesOf(variant, check)) ?? []);
    if (found.length === 0 || found.every(({ others }) => others > 0)) {
      const generic = this.attempt(check, (specimen) => this.genericMisses(specimen, check));
      if (generic && found.every(({ others }) => generic.others < others)) found.splice(0, Infinity, generic);
    }
    return found;
  }

  /** Leaving it out, where that breaks a constraint as cleanly as the breaches already found. */
  missing(found: readonly Breach[]): Breach | undefined {
    const { model } = this.property;
    if (model.optional || found.some(({ label }) => label === MISSING.label)) return undefined;
    const broken = model.checks.filter(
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

  private missesOf(variant: Variant, check: Check | undefined): (specimen: Specimen) => Iterable<Miss> {
    const { property } = this;
    const aboutItem = isAboutItem(property, check);
    const make = variantMaker(property, variant, aboutItem, check);
    return function* (specimen) {
      const valid = validatedValue(property.model, specimen.object);
      for (let draw = 0; draw < VARIANT_DRAWS; draw++) {
        const value = make(specimen);
        if (value === ABSENT) return;
        yield {
          label: aboutItem ? `has an element that ${variant.label}` : variant.label,
          value: aboutItem ? withFirst(valid, value) : value,
        };
      }
    };
  }

  private *genericMisses(specimen: Specimen, check: Check | undefined): Iterable<Miss> {
    const { property } = this;
    const valid = validatedValue(property.model, specimen.object);
    const elements = elementsOf(valid);
    const aboutItem = elements !== undefined && (check?.each ?? true);
    const lift = ({ label, value }: Miss): Miss =>
      aboutItem
        ? { label: `has an element that ${label}`, value: withFirst(valid, value) }
        : { label, value };
    const subject = aboutItem ? elements[0] : valid;
    if (check) {
      yield* editsOf(subject).map(lift);
      yield* this.missesOf(
        { label: typeof subject === 'string' ? 'is malformed' : 'is not allowed', narrow: () => undefined },
        check,
      )(specimen);
    }
    if (check && !validatorOf(check)) yield* this.searched(specimen);
    yield* strangersTo(subject).map(lift);
    if (aboutItem) yield* strangersTo(valid);
  }

  /** For a custom validator: the other properties' values, and all that a search would try. */
  private *searched(specimen: Specimen): Iterable<Miss> {
    const { run, object } = specimen;
    const label = 'is not allowed';
    const frame = run.frames?.get(object);
    if (!frame) return;
    for (const other of readsOf(frame, this.property).byChecks) {
      if (object[other.name] != null)
        yield* [{ label, value: object[other.name] }, ...editsOf(object[other.name])];
    }
    for (const { make } of strategiesOf(run, frame, this.property).slice(0, MOST_SEARCHED)) {
      const value = inFrame(specimen, this.property, make);
      if (value !== ABSENT) yield { label, value };
    }
  }

  private attempt(
    check: Check | undefined,
    misses: (specimen: Specimen) => Iterable<Miss>,
  ): Breach | undefined {
    const { model } = this.property;
    const dependsOnObject =
      model.conditions.length > 0 || model.checks.some((each) => each.when ?? !validatorOf(each));
    let best: Breach | undefined;
    for (let left = dependsOnObject ? SPECIMENS : 1; left > 0 && best?.others !== 0; left--) {
      const specimen = this.specimenFor(check);
      if (!specimen) continue;
      const breach = this.bestOf(specimen, check, misses(specimen));
      if (breach && breach.others < (best?.others ?? Infinity)) best = breach;
      if (best && left < SPECIMENS - 1) break;
    }
    return best && best.others > 0 ? (this.followed(best, check) ?? best) : best;
  }

  /** A specimen in which the check applies, if need be by pinning what its conditions read. */
  private specimenFor(check: Check | undefined, edits: readonly Edit[] = NO_EDITS): Specimen | undefined {
    const { survey, site, property } = this;
    let specimen = survey.specimen(site, edits);
    if (!specimen || applies(property, check, specimen.object)) return specimen;
    const enablers = enabling(specimen.run.frames?.get(specimen.object), site.steps, property, check);
    specimen = enablers.length > 0 ? survey.specimen(site, [...enablers, ...edits]) : undefined;
    return specimen && applies(property, check, specimen.object) ? specimen : undefined;
  }

  private bestOf(specimen: Specimen, check: Check | undefined, misses: Iterable<Miss>): Breach | undefined {
    const { run, object } = specimen;
    const { name } = this.property;
    const valid = heldValue(this.property.model, object);
    const known = new Set(
      violationsOf(run, object)
        .filter(({ path }) => path !== name)
        .map(keyOf),
    );
    let best: (Breach & Miss) | undefined;
    for (const miss of misses) {
      const found = this.assign(specimen, miss.value) ? this.judge(specimen, check, known) : undefined;
      if (found && found.others < (best?.others ?? Infinity)) best = { ...found, ...miss };
      if (best?.others === 0) break;
      this.assign(specimen, valid, false);
    }
    if (best) this.assign(specimen, best.value);
    return best;
  }

  /** Other properties may have to follow the broken value, as a confirmation follows its password. */
  private followed(breach: Breach, check: Check | undefined): Breach | undefined {
    const { name } = this.property;
    const { run, object } = breach.specimen;
    if (violationsOf(run, object).every(({ path }) => path.split('.')[0] === name)) return undefined;
    const specimen = this.specimenFor(check, [
      editAt([...this.site.steps, name], { kind: 'set', value: object[name] }),
    ]);
    const found = specimen && this.judge(specimen, check, new Set());
    return found && found.others < breach.others ? { ...found, label: breach.label } : undefined;
  }

  private judge(
    specimen: Specimen,
    check: Check | undefined,
    known: ReadonlySet<string>,
  ): Omit<Breach, 'label'> | undefined {
    const { name } = this.property;
    const constraint = check?.name ?? NESTED;
    const violations = violationsOf(specimen.run, specimen.object).filter((each) => !known.has(keyOf(each)));
    if (violations.some((each) => each.constraint === THREW)) return undefined;
    const isHere = (path: string): boolean => path === name || (!check && path.startsWith(`${name}.`));
    const hit = violations.find((each) => each.constraint === constraint && isHere(each.path));
    if (!hit || (check && !this.fails(check, specimen))) return undefined;
    return { specimen, ...hit, others: new Set(violations.map(keyOf)).size - 1 };
  }

  /** Two checks may share a name, as two `@Matches` do. */
  private fails(check: Check, { run, object }: Specimen): boolean {
    const model = changed(this.property.model, {
      checks: [check],
      nested: false,
    });
    return violationsAt(run, model, object).length > 0;
  }

  private assign({ object, run }: Specimen, value: unknown, wraps = true): boolean {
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

export function keyOf({ path, constraint }: Violation): string {
  return `${path}:${constraint}`;
}

/** Each constraint of a property, with `undefined` for `@ValidateNested`. */
export function constraintsOf({ model }: PropertyPlan): (Check | undefined)[] {
  // Decorators apply from the bottom up, and read better from the top down.
  return [...model.checks.toReversed(), ...(model.nested ? [undefined] : [])];
}
