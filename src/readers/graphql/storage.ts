// Where @nestjs/graphql and type-graphql keep their decorators' arguments. This is all that other programs pay for.
import type { Class } from '../../support/values';
import { AppendIndex } from '../append-index';
import type { GraphqlField, ResolveType } from './classes';

export interface NestOptions extends Pick<GraphqlField, 'nullable' | 'defaultValue'> {
  readonly name?: string;
  readonly isArray?: boolean;
  readonly arrayDepth?: number;
}

interface NestField {
  readonly name: string;
  readonly schemaName: string;
  readonly typeFn?: () => unknown;
  readonly options: NestOptions;
}

interface NestType {
  readonly name: string;
  readonly target: Class;
  readonly isAbstract?: boolean;
  readonly isOneOf?: boolean;
  readonly interfaces?: unknown;
  readonly resolveType?: ResolveType;
}

export interface NestClass extends Partial<
  Record<'objectType' | 'inputType' | 'argumentType' | 'interface', NestType>
> {
  readonly fields: { getAll(): NestField[] };
}

export interface TypeGraphqlField {
  readonly target: Class;
  readonly name: string;
  readonly schemaName: string;
  readonly getType: () => unknown;
  readonly typeOptions: Pick<GraphqlField, 'nullable' | 'defaultValue'> & {
    array?: boolean;
    arrayDepth?: number;
  };
}

interface TypeGraphqlType {
  readonly target: Class;
  readonly name: string;
  readonly isAbstract?: boolean;
  readonly interfaceClasses?: Class[];
  readonly resolveType?: ResolveType;
}

interface TypeGraphqlStorage extends Record<
  'objectTypes' | 'inputTypes' | 'argumentTypes' | 'interfaceTypes',
  TypeGraphqlType[]
> {
  readonly fields: TypeGraphqlField[];
  readonly unions: { symbol: symbol; getClassTypes: () => Class[]; resolveType?: ResolveType }[];
}

interface Globals {
  readonly TypeGraphQLMetadataStorage?: TypeGraphqlStorage;
  /** By class: what its decorators will do when a schema is built. Each function runs once at the most. */
  readonly GqlLazyMetadataStorageHost?: { readonly lazyMetadataByTarget?: Map<unknown, (() => void)[]> };
  readonly GqlTypeMetadataStorage?: {
    readonly unions: readonly { id: symbol; typesFn: () => Class[]; resolveType?: ResolveType }[];
    readonly metadataByTargetCollection?: {
      readonly all: { readonly objectType: NestType[] };
      get(type: Class): NestClass;
    };
  };
}

export const globals = globalThis as unknown as Globals;

/** The static method that Nest's CLI plugin adds. */
export const FACTORY = '_GRAPHQL_METADATA_FACTORY';

const index = new AppendIndex<TypeGraphqlField>();

export function typeGraphqlFields(type: Class): readonly TypeGraphqlField[] {
  const storage = globals.TypeGraphQLMetadataStorage;
  return storage ? index.of(storage.fields, type) : NONE;
}

const NONE = [] as const;

/** How many decorators of its members either library has seen. */
export function decoratorCount(type: Class): number {
  const lazy = globals.GqlLazyMetadataStorageHost?.lazyMetadataByTarget?.get(type);
  return (lazy?.length ?? 0) + typeGraphqlFields(type).length;
}

/** Whether Nest knows this very class as a type. */
export function isNestType(type: Class): boolean {
  return Reflect.hasOwnMetadata('graphql:class_type', type) || Object.hasOwn(type, FACTORY);
}

/** Those that can be in a schema. */
export function objectTypes(): Class[] {
  const stored = storedObjectTypes().flat();
  return [...new Set(stored.flatMap(({ target, isAbstract }) => (isAbstract ? [] : [target])))];
}

export function objectTypeCount(): number {
  const [nest, typeGraphql] = storedObjectTypes();
  return nest.length + typeGraphql.length;
}

/** One list for each library. */
function storedObjectTypes(): (readonly Pick<NestType, 'target' | 'isAbstract'>[])[] {
  return [
    globals.GqlTypeMetadataStorage?.metadataByTargetCollection?.all.objectType ?? NONE,
    globals.TypeGraphQLMetadataStorage?.objectTypes ?? NONE,
  ];
}
