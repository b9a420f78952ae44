// Judges a whole graph by the steps that class-validator takes. `validateSync` itself won't do: it calls the
// validators that return promises or need services, and leaks their rejections.
import { brokenAt, elementsOf, isValidated, NESTED, THREW, validatedValue } from '../../constraints/judge';
import type { Check } from '../../model/check';
import type { PropertyModel } from '../../model/property-model';
import { LIMITS } from '../../support/limits';
import { classOf, isObject } from '../../support/values';
import type { Run } from '../run';

export interface Violation {
  /** Dotted, from the value that was asked about. */
  readonly path: string;
  readonly constraint: string;
}

/** The libraries whose rules count, as `Check.library` names them; undefined for all. */
export type Libraries = readonly string[] | undefined;

export const CLASS_VALIDATOR = 'class-validator';

export const joinPath = (path: string, key: unknown): string =>
  path ? `${path}.${String(key)}` : String(key);

export function keyOfViolation({ path, constraint }: Violation): string {
  return `${path}:${constraint}`;
}

/** What is wrong with an object, or with the objects in a collection. */
export function violationsOf(run: Run, value: unknown, only?: Libraries): Violation[] {
  const walk = new Walk(run);
  walk.inside(value, '', 0, only);
  return walk.found;
}

/** What is wrong with one property of an object, and with what is nested in it. */
export function violationsAt(
  run: Run,
  property: PropertyModel,
  object: object,
  only?: Libraries,
): Violation[] {
  const walk = new Walk(run);
  walk.at(property, object, '', 0, only);
  return walk.found;
}

class Walk {
  readonly found: Violation[] = [];

  constructor(private readonly run: Run) {}

  /** @param isNested Whether `@ValidateNested` leads here, which refuses an element that is no object. */
  inside(value: unknown, path: string, depth: number, only: Libraries, isNested = false): void {
    if (!isObject(value)) return;
    if (depth > 2 * LIMITS.nesting) return void this.found.push({ path, constraint: THREW });
    const keys = value instanceof Map ? [...value.keys()] : undefined;
    const elements = elementsOf(value);
    elements?.forEach((element, index) => {
      const here = joinPath(path, keys?.[index] ?? index);
      if (isObject(element)) this.inside(element, here, depth + 1, only, isNested);
      else if (isNested && !this.isSkipped(element)) this.found.push({ path: here, constraint: NESTED });
    });
    // Only its frame tells which schema a plain object was made for.
    const type = elements ? undefined : (classOf(value) ?? this.run.frames?.get(value)?.plan.type);
    if (!type) return;
    for (const property of this.run.plan(type).model.properties.values())
      this.at(property, value, path, depth, only);
  }

  at(property: PropertyModel, object: object, path: string, depth: number, only: Libraries): void {
    const { checks, nested, nestedBy } = property.validation;
    const counts = (library = CLASS_VALIDATOR): boolean => !only || only.includes(library);
    const isJudged = (check: Check): boolean => !check.isTolerated && counts(check.library);
    const broken = brokenAt(property, checks.every(isJudged) ? checks : checks.filter(isJudged), object);
    const descends = (nested || nestedBy.length > 0) && !broken.includes(THREW);
    if (broken.length === 0 && !descends) return;
    const here = joinPath(path, property.name);
    const value = descends ? validatedValue(property, object) : undefined;
    for (const constraint of broken) {
      // An element that is no object is reported at its index.
      if (constraint !== NESTED || (counts() && !elementsOf(value)))
        this.found.push({ path: here, constraint });
    }
    if (!descends) return;
    if (nested && counts() && isValidated(property, object, value))
      return this.inside(value, here, depth + 1, only, true);
    // Other libraries go on where class-validator stops, and only their rules count there.
    const others = nestedBy.filter((library) => counts(library));
    if (others.length > 0) this.inside(value, here, depth + 1, others);
  }

  private isSkipped(element: unknown): boolean {
    const { skipMissingProperties, skipNullProperties } = this.run.settings.validation ?? {};
    return (
      element === undefined || (element === null && Boolean(skipMissingProperties || skipNullProperties))
    );
  }
}
