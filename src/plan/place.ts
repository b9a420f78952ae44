// A place is a position inside a property's type, with the constraints that reach it.
import type { Domain } from '../constraints/domain';
import type { Check } from '../model/check';
import type { PropertyModel } from '../model/property-model';
import type { TypeNode } from '../model/type-tree';
import type { Class } from '../support/values';
import { show } from '../support/words';
import type { UnsolvedShape } from './shape';

export type Narrow = (domain: Domain) => void;

export interface Place {
  /** Undefined where the property's column, documentation and `@ValidateNested` don't reach: inside a record. */
  readonly property: PropertyModel | undefined;
  /** On the value here, and on each of its elements. */
  readonly checks: readonly Check[];
  readonly eachChecks: readonly Check[];
  readonly narrow: readonly Narrow[];
  readonly narrowEach: readonly Narrow[];
  /** The values that the item should keep to. */
  readonly values: readonly unknown[] | undefined;
  /** Whether no collection is around it. */
  readonly isOutermost: boolean;
  /** The types that are being planned around it. */
  readonly trail: readonly TypeNode[];
}

/** A place that no constraint reaches. */
export function freePlace(trail: readonly TypeNode[] = []): Place {
  return {
    property: undefined,
    checks: [],
    eachChecks: [],
    narrow: [],
    narrowEach: [],
    values: undefined,
    isOutermost: false,
    trail,
  };
}

export function describeCheck({ name, args, each, origin, label }: Check): string {
  if (label !== undefined) return label;
  const shown = (name === 'isEnum' ? args.slice(0, 1) : args).filter((argument) => argument !== undefined);
  const prefix = each && origin !== 'column' ? 'each ' : '';
  return `${prefix}${name}${shown.length > 0 ? `(${shown.map(show).join(', ')})` : ''}`;
}

export function unsolved(
  type: Class,
  error: UnsolvedShape['error'],
  checks: readonly Check[] = [],
): UnsolvedShape {
  return { kind: 'unsolved', type, checks, error };
}

export function conflict(type: Class, checks: readonly Check[]): UnsolvedShape {
  const all = checks.map(describeCheck).sort().join(', ');
  return unsolved(type, { code: 'UNSATISFIABLE', reason: `no value meets all of ${all}.` }, checks);
}
