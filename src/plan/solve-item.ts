// Plans the leaves of a type: a scalar, a built-in object, or an instance of a class.
import { builtinDraw, kindOfType } from '../constraints/builtins';
import { largeTables } from '../constraints/on-demand';
import type { Domain } from '../constraints/domain';
import { domainOf, isSolved } from '../constraints/registry';
import { narrowBySchema } from '../constraints/schema';
import { solve } from '../constraints/solve';
import { narrowByArguments } from '../constraints/unverified';
import { FixtureError } from '../errors';
import type { PropertyModel } from '../model/property-model';
import { realClassOf } from '../model/stand-in';
import type { Class } from '../support/values';
import { conflict, type Narrow, type Place, unsolved } from './place';
import type { ItemShape } from './shape';
import { classOfNode, type Resolved, valuesOf } from './unwrap';
import { schemaOf } from '../support/schemas';

export function isUserClass(type: Class): boolean {
  return kindOfType(type) === 'object' && !builtinDraw(type) && !schemaOf(type);
}

/** A discriminator's base may be plain `Object`. */
export function isMadeByPlan(type: Class, property: PropertyModel | undefined): boolean {
  return isUserClass(type) || (type === Object && property?.subtypes !== undefined);
}

/** @param mayLeaveType Whether validators that no value of the type meets may have one outside it. */
export function solveItem(node: Resolved, place: Place, mayLeaveType = true): ItemShape {
  const { property } = place;
  const type = classOfNode(node) ?? String;
  const checks = place.checks.filter(isSolved);
  if (node.kind === 'class' && schemaOf(type))
    return { kind: 'value', type, checks, isSchema: true, draw: (scope) => scope.make(type) };
  const column = property?.storage.column;
  const domainWith = (preferences: readonly Narrow[]): Domain => {
    const domain = domainOf(checks);
    for (const narrow of place.narrow) narrow(domain);
    if (column) largeTables().narrowByColumn(domain, column, type);
    for (const prefer of preferences) prefer(domain);
    return domain;
  };
  const domain = domainWith([]);
  if (domain.kinds?.length === 0) return conflict(type, checks);
  if (isMadeByPlan(type, property) && !domain.values) {
    const real = realClassOf(type);
    const subtypes = property?.subtypes;
    const isAllowed = domain.instanceOf.every((base) => real === base || real.prototype instanceof base);
    if (!isAllowed && !subtypes) return conflict(type, checks);
    return { kind: 'class', type, checks, subtypes, isValidated: property?.validation.nested === true };
  }

  // What nothing enforces is given up where the validators leave no room for it: documentation first, the type last.
  const byType = typePreferences(node, place);
  const documented = documentedPreferences(node, place);
  const isConstrained = checks.length + place.narrow.length > 0 || column !== undefined;
  const tiers = [
    ...(documented.length > 0 ? [[...byType, ...documented]] : []),
    byType,
    ...(byType.length > 0 && mayLeaveType && isConstrained ? [[]] : []),
  ];
  try {
    for (const preferences of tiers) {
      const solved = solve(preferences.length > 0 ? domainWith(preferences) : domain, type, checks);
      if (!solved) continue;
      const solution =
        column && !solved.values
          ? { draw: largeTables().roundedForColumn(solved.draw, column, checks) }
          : solved;
      const shape = { kind: 'value', type, checks, isNarrow: isNarrow(node, place) } as const;
      if (!property?.prefersPlausible) return { ...shape, ...solution };
      const isElement = !place.isOutermost;
      const subject = {
        property,
        name: property.declaredName ?? property.name,
        isElement,
        type,
        checks,
        domain: () => domainWith(preferences),
      };
      return { ...shape, ...largeTables().preferPlausible(solution, subject) };
    }
    return checks.length > 0
      ? conflict(type, checks)
      : unsolved(type, { code: 'UNSATISFIABLE', reason: 'no value of its type was found.' });
  } catch (error) {
    if (!(error instanceof FixtureError)) throw error;
    return unsolved(type, error, checks);
  }
}

function typePreferences(node: Resolved, place: Place): Narrow[] {
  const pattern = node.kind === 'primitive' ? node.pattern : undefined;
  const values = valuesOf(node) ?? (pattern ? undefined : place.values);
  if (values) return [(domain) => domain.onlyValues(values)];
  if (!pattern) return [];
  const matches = (value: unknown): boolean => typeof value === 'string' && pattern.test(value);
  return [
    (domain) =>
      domain.values ? domain.onlyValues(domain.values.filter(matches)) : domain.text.patterns.push(pattern),
  ];
}

function isNarrow(node: Resolved, { property }: Place): boolean {
  if (property && !property.descriptionBy('declaration')) return false;
  return node.kind === 'primitive' ? node.pattern !== undefined : valuesOf(node) !== undefined;
}

function documentedPreferences(node: Resolved, { property, checks }: Place): Narrow[] {
  const schemas = [property?.schema, node.schema].filter((schema) => schema !== undefined);
  return [
    ...schemas.map(
      (schema): Narrow =>
        (domain) =>
          narrowBySchema(domain, schema),
    ),
    ...checks
      .filter((check) => check.unverified)
      .map(
        (check): Narrow =>
          (domain) =>
            narrowByArguments(domain, check),
      ),
  ];
}
