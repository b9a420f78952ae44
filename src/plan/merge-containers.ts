// The first half of `mergeTypes`: which promise and which collections are around a property's item.
import type { Domain } from '../constraints/domain';
import { domainOf, validatorOf } from '../constraints/registry';
import type { Check } from '../model/check';
import type { PropertyModel } from '../model/property-model';
import { nodeOfClass, UNKNOWN } from '../model/type-tree';
import { type Claim, claimOf } from './descriptions';
import { fits } from './fitting';
import { type Container, isContainer, isVague, membersOf, spineOf } from './spine';

const ARRAY: Container = { kind: 'array', element: UNKNOWN };

const isArray = ({ kind }: Container): boolean => kind === 'array' || kind === 'tuple';
const isSpecific = ({ containers, item }: Claim): boolean => containers.length > 0 || !isVague(item);

/** What the compiler says, which knows best whether there is a collection. */
function declaredIn(claims: readonly Claim[]): Claim | undefined {
  return claims.find((claim) => ['declaration', 'reflection'].includes(claim.source) && isSpecific(claim));
}

/** Of a union such as `string | string[]`, the collection, where the validators speak of one. */
export function towardsCollection(
  claim: Claim,
  property: PropertyModel,
  outer: Domain,
  each: readonly Check[],
): Claim {
  const isWanted =
    outer.kinds?.includes('array') ?? (property.validation.nestedEach || each.some(isValidator));
  if (!isWanted || claim.containers.length > 0 || claim.item.kind !== 'union') return claim;
  const { kinds, values: listed = [], instanceOf } = domainOf(each);
  const demands = { kinds, listed, instanceOf, isNested: property.validation.nested };
  const collections = membersOf(claim.item).filter(isContainer);
  const type = collections.find((member) => fits(spineOf(member).item, demands)) ?? collections.at(0);
  return type ? { ...claimOf({ ...claim, type }), isPromise: claim.isPromise } : claim;
}

const isValidator = (check: Check): boolean => check.origin !== 'column';

/** @param outer What the validators allow of the property as a whole. */
export function outerContainer(
  property: PropertyModel,
  claims: readonly Claim[],
  outer: Domain,
  each: readonly Check[],
): Container | undefined {
  if (outer.values) return undefined;
  const declared = declaredIn(claims);
  const own = declared?.containers.at(0);
  if (outer.kinds?.includes('array')) {
    const documented = claims.find(({ source }) => source === 'documentation')?.containers.at(0);
    return [own, documented].find((container) => container && isArray(container)) ?? ARRAY;
  }

  const required = outer.instanceOf.map(nodeOfClass).find(isContainer);
  // A declared class may be an ORM's own collection, and then only the mapping tells what is in it.
  const others = claims.filter(({ source }) => !declared || source === 'mapping');
  const byName = others
    .flatMap(({ containers, isItemOnly }) =>
      containers.slice(0, 1).filter((it) => isItemOnly || !isArray(it)),
    )
    .at(0);
  const named = required && required.kind !== own?.kind ? required : (own ?? byName);
  if (outer.kinds) return outer.kinds.includes('object') && named && !isArray(named) ? named : undefined;
  if (outer.instanceOf.length > 0 && !required) return undefined;
  if (named) return named;

  const told = others.find((claim) => !claim.isItemOnly && isSpecific(claim));
  if (told?.containers.length) return told.containers[0];
  // `each` also takes a single value, so a source that names one is believed.
  return !declared && !told && (property.validation.nestedEach || each.some(isValidator)) ? ARRAY : undefined;
}

/** @param item What the validators allow of each element of the outer collection. */
export function innerContainers(
  claims: readonly Claim[],
  item: Domain,
  checks: readonly Check[],
): Container[] {
  const declared = claims.find((claim) => claim.source === 'declaration' && !isVague(claim.item));
  const takesArrays =
    item.kinds?.includes('array') ?? (!item.values && (declared !== undefined || !checks.some(validatorOf)));
  if (!takesArrays) return [];
  const deepest = (declared ? [declared] : claims)
    .map(({ containers }) => containers.slice(1))
    .reduce((a, b) => (b.length > a.length ? b : a), []);
  return deepest.length === 0 && item.kinds?.[0] === 'array' ? [ARRAY] : deepest;
}

export function isPromised(
  { validation, storage }: PropertyModel,
  claims: readonly Claim[],
  outer: Domain,
  own: readonly Check[],
): boolean {
  const isWanted =
    claims.some(({ isPromise, source }) => isPromise && ['declaration', 'reflection'].includes(source)) ||
    storage.relation?.lazy === true ||
    (validation.awaited && !declaredIn(claims));
  return (
    isWanted && (validation.awaited || own.every((check) => !validatorOf(check)?.kinds && !outer.values))
  );
}
