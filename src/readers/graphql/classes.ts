// What @nestjs/graphql and type-graphql both know, in one form.
import type { Class } from '../../support/values';

export const LIBRARY = 'GraphQL';

export interface GraphqlField {
  readonly name: string;
  /** Its name in the schema. */
  readonly schemaName: string;
  /** A class, a scalar, an enum's object, or a union's symbol. */
  readonly type: unknown;
  /** How many lists are around that. */
  readonly depth: number;
  readonly nullable?: boolean | 'items' | 'itemsAndList';
  readonly defaultValue?: unknown;
}

export const isNullable = ({ nullable }: GraphqlField): boolean =>
  nullable === true || nullable === 'itemsAndList';

/** The user's function that tells which object type a value of a union or an interface is. */
export type ResolveType = (value: unknown) => unknown;

/** What one class's own decorators say, without those of its bases. */
export interface GraphqlClass {
  readonly fields: readonly GraphqlField[];
  readonly isNest?: boolean;
  /** Its name as an object type; undefined where it is none. */
  readonly objectName?: string;
  /** Whether it is an input type, or holds arguments. */
  readonly isInput: boolean;
  readonly isOneOf?: boolean;
  readonly isInterface: boolean;
  readonly interfaces: readonly Class[];
  readonly resolveType?: ResolveType;
}

export interface Store {
  /** Undefined for a class that has none of the library's decorators. */
  classOf(type: Class): GraphqlClass | undefined;
  unionOf(id: symbol): { readonly types: readonly Class[]; readonly resolveType?: ResolveType } | undefined;
}

/** `implements` takes a class, a list, or a function that returns either. */
export function interfacesIn(option: unknown): Class[] {
  const isLazy = typeof option === 'function' && option.prototype === undefined;
  return [isLazy ? (option as () => unknown)() : (option ?? [])].flat() as Class[];
}
