// The first half of `mergeTypes`: which promise and which collections are around a property's item.
import type { Domain } from '../constraints/domain';
import { domainOf, validatorOf } from '../constraints/registry';
import type { Check } from '../model/check';
import type { PropertyModel } from '../model/property-model';
import { nodeOfClass, UNKNOWN } from '../model/type-tree';
import { type TypeCandidate, candidateOf } from './descriptions';
import { fits } from './fitting';
import { type Container, isContainer, isVague, membersOf, unwrap } from './unwrap';

const ARRAY: Container = { kind: 'array', element: UNKNOWN };

const isArray = ({ kind }: Container): boolean => kind === 'array' || kind === 'tuple';
const isSpecific = ({ containers, item }: TypeCandidate): boolean => containers.length > 0 || !isVague(item);

/** What the compiler says, which knows best whether there is a collection. */
function declaredIn(candidates: readonly TypeCandidate[]): TypeCandidate | undefined {
  return candidates.find(
    (candidate) => ['declaration', 'reflection'].includes(candidate.source) && isSpecific(candidate),
  );
}

/** Of a union such as `string | string[]`, the collection, where the validators speak of one. */
export function towardsCollection(
  candidate: TypeCandidate,
  property: PropertyModel,
  outer: Domain,
  each: readonly Check[],
): TypeCandidate {
  const isWanted =
    outer.kinds?.includes('array') ?? (property.validation.nestedEach || each.some(isValidator));
  if (!isWanted || candidate.containers.length > 0 || candidate.item.kind !== 'union') return candidate;
  const { kinds, values: listed = [], instanceOf } = domainOf(each);
  const demands = { kinds, listed, instanceOf, isNested: property.validation.nested };
  const collections = membersOf(candidate.item).filter(isContainer);
  const type = collections.find((member) => fits(unwrap(member).item, demands)) ?? collections.at(0);
  return type ? { ...candidateOf({ ...candidate, type }), isPromise: candidate.isPromise } : candidate;
}

const isValidator = (check: Check): boolean => check.origin !== 'column';

/** @param outer What the validators allow of the property as a whole. */
export function outerContainer(
  property: PropertyModel,
  candidates: readonly TypeCandidate[],
  outer: Domain,
  each: readonly Check[],
): Container | undefined {
  if (outer.values) return undefined;
  const declared = declaredIn(candidates);
  const own = declared?.containers.at(0);
  if (outer.kinds?.includes('array')) {
    const documented = candidates.find(({ source }) => source === 'documentation')?.containers.at(0);
    return [own, documented].find((container) => container && isArray(container)) ?? ARRAY;
  }

  const required = outer.instanceOf.map(nodeOfClass).find(isContainer);
  // A declared class may be an ORM's own collection, and then only the mapping tells what is in it.
  const others = candidates.filter(({ source }) => !declared || source === 'mapping');
  const byName = others
    .flatMap(({ containers, isItemOnly }) =>
      containers.slice(0, 1).filter((it) => isItemOnly || !isArray(it)),
    )
    .at(0);
  const named = required && required.kind !== own?.kind ? required : (own ?? byName);
  if (outer.kinds) return outer.kinds.includes('object') && named && !isArray(named) ? named : undefined;
  if (outer.instanceOf.length > 0 && !required) return undefined;
  if (named) return named;

  const told = others.find((candidate) => !candidate.isItemOnly && isSpecific(candidate));
  if (told?.containers.length) return told.containers[0];
  // `each` also takes a single value, so a source that names one is believed.
  return !declared && !told && (property.validation.nestedEach || each.some(isValidator)) ? ARRAY : undefined;
}

/** @param item What the validators allow of each element of the outer collection. */
export function innerContainers(
  candidates: readonly TypeCandidate[],
  item: Domain,
  checks: readonly Check[],
): Container[] {
  const declared = candidates.find(
    (candidate) => candidate.source === 'declaration' && !isVague(candidate.item),
  );
  const takesArrays =
    item.kinds?.includes('array') ?? (!item.values && (declared !== undefined || !checks.some(validatorOf)));
  if (!takesArrays) return [];
  const deepest = (declared ? [declared] : candidates)
    .map(({ containers }) => containers.slice(1))
    .reduce((a, b) => (b.length > a.length ? b : a), []);
  return deepest.length === 0 && item.kinds?.[0] === 'array' ? [ARRAY] : deepest;
}

export function isPromised(
  { validation, storage }: PropertyModel,
  candidates: readonly TypeCandidate[],
  outer: Domain,
  own: readonly Check[],
): boolean {
  const isWanted =
    candidates.some(({ isPromise, source }) => isPromise && ['declaration', 'reflection'].includes(source)) ||
    storage.relation?.lazy === true ||
    (validation.awaited && !declaredIn(candidates));
  return (
    isWanted && (validation.awaited || own.every((check) => !validatorOf(check)?.kinds && !outer.values))
  );
}
