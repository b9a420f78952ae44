// What a mock knows of a library beyond its types. Add one only where no rule over the types can tell the result.
import type { Call, Callable, Owner } from '../../engine/calls/callable';
import type { Member, Members } from '../../model/members';
import type { TypeNode } from '../../model/type-tree';
import type { Edit } from '../../overrides/edits';
import type { Bag } from '../../support/values';

/** Leaves a call or a field to the next library, and at last to its type. */
export const PASS = Symbol('pass');

export interface MockedOwner extends Owner {
  readonly node: TypeNode;
  readonly members: Members;
  readonly value: Bag;
  make(node: TypeNode, name: string, edits?: readonly Edit[]): unknown;
  /** A new mock of a type, whether or not that is a service. */
  another(node: TypeNode, name: string): MockedOwner;
  /** Adds the members that it lacks. */
  add(members: Members): void;
}

export interface MethodCall extends Call {
  readonly owner: MockedOwner;
  /** Empty where the mock itself is called. */
  readonly method: string;
  /** The package that declares the method. */
  readonly library: string | undefined;
  readonly callable: Callable;
}

export interface Library {
  call(call: MethodCall): unknown;
  field?(owner: MockedOwner, member: Member): unknown;
}

/** The package that declares one of a mock's members. */
export function libraryOf({ members }: MockedOwner, member: string): string | undefined {
  return members.fields.find(({ name }) => name === member)?.library;
}

const kept = new WeakMap<object, Map<unknown, unknown>>();

/** Makes a value once for an owner and a key. */
export function keptFor<T>(owner: object, key: unknown, make: () => T): T {
  const values = kept.get(owner) ?? new Map<unknown, unknown>();
  kept.set(owner, values);
  if (!values.has(key)) values.set(key, make());
  return values.get(key) as T;
}
