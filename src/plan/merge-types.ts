// Merges what the sources say of a property's type into one tree.
import { TYPE_OF_KIND } from '../constraints/builtins';
import { domainOf } from '../constraints/registry';
import type { FixtureError } from '../errors';
import type { Check } from '../model/check';
import type { Origin } from '../model/description';
import type { PropertyModel } from '../model/property-model';
import { nodeOfClass, resolved, type TypeNode, UNKNOWN } from '../model/type-tree';
import type { Class } from '../support/values';
import { type TypeCandidate, typeCandidatesOf } from './descriptions';
import { type Demands, fits } from './fitting';
import { innerContainers, isPromised, outerContainer, towardsCollection } from './merge-containers';
import {
  classOfNode,
  classOfValues,
  type Container,
  isContainer,
  isVague,
  present,
  type Resolved,
  valuesOf,
} from './unwrap';

/** What all the sources, taken together, say that a property holds. */
export interface MergedType {
  readonly node: TypeNode;
  /** The collections around the item, outermost first. */
  readonly containers: readonly Class[];
  /** The source that told the item's type. */
  readonly origin: Origin;
  /** Set where nothing narrows the item's type, so that any value will do. */
  readonly guessed: boolean;
  /** Values that a source other than a validator lists. */
  readonly values: readonly unknown[] | undefined;
  /** Why the declared type can't be had, where no other source makes up for it. */
  readonly failure: FixtureError | undefined;
  /** The checks on the collection as a whole, and those on the item. */
  readonly outerChecks: readonly Check[];
  readonly itemChecks: readonly Check[];
}

const BY_VALIDATORS: Origin = { source: 'validators', label: 'validators' };
const GUESS: Origin = { source: 'guess', label: 'guess' };

/**
 * The validators come first: a description that they leave no room for is passed over. Of the rest, the best
 * in the order of `SOURCES` decides, and a weaker one only fills in what that leaves open.
 * @param initial What the constructor leaves in the property.
 */
export function mergeTypes(property: PropertyModel, checks: readonly Check[], initial?: unknown): MergedType {
  if (property.isExact) return exactType(property, checks);
  const own = checks.filter((check) => !check.each);
  const each = checks.filter((check) => check.each);
  const outer = domainOf(own);
  const { all, failure } = typeCandidatesOf(property, initial);
  const candidates = all.map((candidate) => towardsCollection(candidate, property, outer, each));

  const container = outerContainer(property, candidates, outer, each);
  const itemChecks = container ? each : checks;
  const domain = !container && each.length === 0 ? outer : domainOf(itemChecks);
  const containers = container ? [container, ...innerContainers(candidates, domain, itemChecks)] : [];
  const [item, origin] = itemOf(property, candidates, {
    kinds: containers.length > 1 ? undefined : domain.kinds,
    listed: domain.values ?? (container ? outer.items.required : []),
    instanceOf: domain.instanceOf.filter((type) => !isContainer(nodeOfClass(type))),
    isNested: property.validation.nested,
  });

  const isTupleKept = candidates.some(
    (candidate) => candidate.item === item && candidate.containers.at(-1)?.kind === 'tuple',
  );
  const node = containers.reduceRight((inner: Resolved, at) => around(inner, at, isTupleKept), item);
  const isNamedElsewhere =
    ['fill', 'mapping', 'conversion', 'reflection'].includes(origin.source) || domain.values !== undefined;
  return {
    node: isPromised(property, candidates, outer, own) ? { kind: 'promise', element: node } : node,
    containers: containers.map((at) => classOfNode(at) as Class),
    origin,
    guessed: origin === GUESS,
    values: listedBy(candidates, containers.length),
    failure: isNamedElsewhere ? undefined : failure,
    outerChecks: container ? own : [],
    itemChecks,
  };
}

/** A schema's field has one description, and nothing to merge it with. */
function exactType(property: PropertyModel, checks: readonly Check[]): MergedType {
  const { all, failure } = typeCandidatesOf(property, undefined);
  const { type, source, label } = property.descriptions[0];
  const containers = (all.at(0)?.containers ?? []).map((at) => classOfNode(at) as Class);
  const isCollection = containers.length > 0;
  return {
    node: failure ? UNKNOWN : type,
    containers,
    origin: { source, label },
    guessed: all.at(0)?.item.kind === 'unknown',
    values: undefined,
    failure,
    outerChecks: isCollection ? checks : [],
    itemChecks: isCollection ? [] : checks,
  };
}

/** A container that holds the item already stays the node that it is, so that its name still leads to it. */
function around(inner: Resolved, container: Container, isTupleKept: boolean): Container {
  if (container.kind === 'tuple') return isTupleKept ? container : { kind: 'array', element: inner };
  return present(container.element) === inner ? container : { ...container, name: undefined, element: inner };
}

function listedBy(candidates: readonly TypeCandidate[], depth: number): unknown[] | undefined {
  return candidates
    .filter(({ containers }) => containers.length <= depth)
    .map(({ item }) => valuesOf(item))
    .find((values) => values !== undefined);
}

function itemOf(
  property: PropertyModel,
  candidates: readonly TypeCandidate[],
  demands: Demands,
): [Resolved, Origin] {
  const node = (type: Class): Resolved => resolved(nodeOfClass(type));
  const best = candidates.find(({ item }) => !isVague(item) && fits(item, demands));
  if (best) return [best.item, { source: best.source, label: best.label }];
  const required = demands.instanceOf.map(node).find((each) => !isVague(each) && fits(each, demands));
  if (required) return [required, { source: 'validators', label: '@IsInstance' }];

  const { listed, kinds: [kind] = [], isNested } = demands;
  if (property.subtypes && listed.length === 0 && fits(node(Object), demands))
    return [node(Object), { source: 'conversion', label: '@Type' }];
  const byValidators = classOfValues(listed) ?? (kind && kind !== 'array' ? TYPE_OF_KIND[kind] : undefined);
  if (byValidators) return [node(byValidators), BY_VALIDATORS];
  const record = candidates.find(
    ({ item, source }) => classOfNode(item) === Object && source !== 'reflection',
  );
  if (record) return [node(Object), { source: record.source, label: record.label }];
  const isCallback = candidates.some(
    ({ item, source }) => source === 'reflection' && classOfNode(item) === Function,
  );
  return [node(isNested ? Object : isCallback ? Function : String), GUESS];
}
