// Whether validators leave room for a type at all.
import { kindOfType, kindOfValue } from '../constraints/builtins';
import type { Kind } from '../constraints/domain';
import type { Class } from '../support/values';
import { classOfNode, isContainer, membersOf, type Resolved } from './unwrap';

/** What the validators demand of one value. */
export interface Demands {
  readonly kinds: readonly Kind[] | undefined;
  /** The values that they list; none where they list none. */
  readonly listed: readonly unknown[];
  readonly instanceOf: readonly Class[];
  /** `@ValidateNested` takes objects alone. */
  readonly isNested: boolean;
}

/** Whether some value of a type may meet the demands. `never` has no value, but that is not their doing. */
export function fits(node: Resolved, demands: Demands): boolean {
  const members = membersOf(node);
  return members.length === 0 || members.some((member) => memberFits(member, demands));
}

function memberFits(member: Resolved, { kinds, listed, instanceOf, isNested }: Demands): boolean {
  const type = classOfNode(member);
  if (!type) return true;
  const kind = kindOfType(type);
  if (
    !instanceOf.every(
      (base) => type === base || type.prototype === base.prototype || type.prototype instanceof base,
    )
  )
    return false;
  if (listed.length > 0 && !listed.some((value) => value == null || kindOfValue(value) === kind))
    return false;
  if (!kinds) return !isNested || kind === 'object' || kind === 'date' || isContainer(member);
  return kinds.includes(kind) || (kind === 'date' && kinds.includes('object'));
}
