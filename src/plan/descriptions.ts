// Gathers what every source says of a property's type, in the order in which they are believed.
import { kindOfValue, TYPE_OF_KIND } from '../constraints/builtins';
import { largeTables } from '../constraints/on-demand';
import type { Domain } from '../constraints/domain';
import { domainOf, validatorOf } from '../constraints/registry';
import { FixtureError } from '../errors';
import type { Check } from '../model/check';
import { type Description, ranked } from '../model/description';
import type { PropertyModel } from '../model/property-model';
import { arrayOf, nodeOfClass, nodeOfValues, type TypeNode, unionOf, UNKNOWN } from '../model/type-tree';
import { classOf } from '../support/values';
import { withDocumentation } from './documented';
import { isVague, membersOf, type Unwrapped, unwrap } from './unwrap';

/** A description, taken apart. */
export interface TypeCandidate extends Description, Unwrapped {}

export interface TypeCandidates {
  /** Best first. */
  readonly all: readonly TypeCandidate[];
  /** Why the declared type can't be had, as when a module throws while it loads. */
  readonly failure?: FixtureError;
}

export function candidateOf(description: Description): TypeCandidate {
  return { ...description, ...unwrap(description.type) };
}

/** @param initial What the constructor leaves in the property. */
export function typeCandidatesOf(property: PropertyModel, initial: unknown): TypeCandidates {
  const { checks, idleChecks } = property.validation;
  const descriptions = [...property.descriptions];
  if (property.storage.column) descriptions.push(largeTables().describeColumn(property.storage.column));
  if (idleChecks.length > 0) descriptions.push(describeIdle(idleChecks));

  const all: TypeCandidate[] = [];
  let failure: FixtureError | undefined;
  for (const description of ranked(descriptions)) {
    try {
      const candidate = candidateOf(withDocumentation(description, property));
      membersOf(candidate.item);
      all.push(candidate);
    } catch (error) {
      if (!(error instanceof FixtureError)) throw error;
      if (description.source !== 'documentation' || isUntold(property, all)) failure ??= error;
    }
  }
  if (property.emitted === 'value' && all.every(({ item }) => isVague(item))) {
    const custom = checks.filter((check) => !validatorOf(check));
    all.push(...custom.flatMap((check) => check.describe?.() ?? []).map(candidateOf));
  }
  if (initial != null) all.push(candidateOf(describeValue(initial)));
  return { all: withConversionPlaced(property, all), failure };
}

/** Whether no better source, and no validator, says more than that the property holds some object. */
function isUntold({ validation }: PropertyModel, better: readonly TypeCandidate[]): boolean {
  const isOpen = ({ kinds = [], values }: Domain): boolean =>
    !values && kinds.every((kind) => kind === 'object' || kind === 'array');
  return (
    validation.checks.every((check) => isOpen(domainOf([check]))) && better.every(({ item }) => isVague(item))
  );
}

/** `@Type` outranks the declared type, except where that is narrower, or is something else altogether. */
function withConversionPlaced(
  property: PropertyModel,
  candidates: readonly TypeCandidate[],
): readonly TypeCandidate[] {
  const [first] = candidates;
  if (first?.source !== 'conversion' || first.item.kind !== 'class' || property.subtypes) return candidates;
  const converted = first.item.type;
  const declared = candidates.find(
    ({ source, item }) => (source === 'declaration' || source === 'reflection') && !isVague(item),
  );
  if (!declared) return candidates;
  const members = membersOf(declared.item);
  const classes = members.filter((member) => member.kind === 'class');
  const narrower = classes.filter(
    ({ type, applied }) => type.prototype instanceof converted || (type === converted && applied),
  );
  const others = candidates.filter((candidate) => candidate !== declared);
  if (narrower.length > 0) return [{ ...declared, item: unwrap(unionOf(narrower)).item }, ...others];

  // The server validates an object of the converted class, and a class may well implement an interface.
  const mayFit =
    classes.some(({ type }) => type === converted || converted.prototype instanceof type) ||
    members.some(({ kind }) => kind === 'object' || (kind === 'class' && property.validation.nested));
  return mayFit || declared.source !== 'declaration' ? candidates : [declared, ...others];
}

function describeIdle(checks: readonly Check[]): Description {
  const each = checks.filter((check) => check.each);
  const { kinds: [kind] = [], values } = domainOf(each.length > 0 ? each : checks);
  const item = values?.length
    ? nodeOfValues(values)
    : kind && kind !== 'array'
      ? nodeOfClass(TYPE_OF_KIND[kind])
      : UNKNOWN;
  const type = arrayOf(item, Number(each.length > 0 || kind === 'array'));
  return { source: 'idleValidators', label: 'validators of another group', type };
}

function describeValue(value: unknown): Description {
  const isArray = Array.isArray(value);
  const type = isArray ? arrayOf(nodeOfValue(value[0])) : nodeOfValue(value);
  return { source: 'initialiser', label: 'initialiser', type, isItemOnly: !isArray };
}

function nodeOfValue(value: unknown): TypeNode {
  if (value == null) return UNKNOWN;
  if (Array.isArray(value)) return nodeOfValue(value[0]);
  return nodeOfClass(
    typeof value === 'function' ? Function : (classOf(value) ?? TYPE_OF_KIND[kindOfValue(value)]),
  );
}
