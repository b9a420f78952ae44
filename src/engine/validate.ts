import { brokenAt, elementsOf, isValidated, NESTED, THREW, validatedValue } from '../constraints/judge';
import { LIMITS } from '../support/limits';
import type { PropertyModel } from '../model/property-model';
import { classOf, isObject } from '../support/values';
import type { Run } from './run';

export interface Violation {
  /** Dotted, from the value that was asked about. */
  readonly path: string;
  readonly constraint: string;
}

const join = (path: string, key: unknown): string => (path ? `${path}.${String(key)}` : String(key));

/**
 * What class-validator reports for a value, from its own validators and by its own steps. `validateSync` itself
 * won't do: it calls the validators that return promises or need services, and leaks their rejections.
 */
export function violationsOf(run: Run, value: unknown, path = '', depth = 0): Violation[] {
  if (!isObject(value)) return [];
  if (depth > 2 * LIMITS.nesting) return [{ path, constraint: THREW }];
  const elements = elementsOf(value);
  if (elements) {
    const keys = value instanceof Map ? [...value.keys()] : elements.map((_, index) => index);
    return elements.flatMap((element, index) =>
      element === undefined || isObject(element)
        ? violationsOf(run, element, join(path, keys[index]), depth + 1)
        : [{ path: join(path, keys[index]), constraint: NESTED }],
    );
  }
  const type = classOf(value);
  if (!type) return [];
  const { properties } = run.plan(type).model;
  return [...properties.values()].flatMap((property) => violationsAt(run, property, value, path, depth));
}

export function violationsAt(
  run: Run,
  property: PropertyModel,
  object: object,
  path = '',
  depth = 0,
): Violation[] {
  const here = join(path, property.name);
  const broken = brokenAt(property, property.validation.checks, object);
  const own = broken.map((constraint) => ({ path: here, constraint }));
  if (!property.validation.nested || broken.includes(THREW)) return own;
  const value = validatedValue(property, object);
  if (!isValidated(property, object, value)) return own;
  // An element that is no object is reported at its index.
  const kept = elementsOf(value) ? own.filter(({ constraint }) => constraint !== NESTED) : own;
  return [...kept, ...violationsOf(run, value, here, depth + 1)];
}
