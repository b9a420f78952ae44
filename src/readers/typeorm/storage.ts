import type { Transformer } from '../../model/storage';
import type { Bag, Class } from '../../support/values';
import type { Selector } from '../orm/names';

interface Targeted {
  readonly target: unknown;
}

interface Member extends Targeted {
  readonly propertyName: string;
}

export interface StoredColumn extends Member {
  readonly mode: string;
  readonly options: {
    readonly type?: string | Class;
    readonly name?: string;
    readonly length?: string | number;
    readonly precision?: number | null;
    readonly scale?: number;
    readonly unsigned?: boolean;
    readonly zerofill?: boolean;
    readonly enum?: object;
    readonly array?: boolean;
    readonly nullable?: boolean;
    readonly primary?: boolean;
    readonly transformer?: Transformer | readonly Transformer[];
    readonly default?: unknown;
    readonly collation?: string;
    readonly asExpression?: string;
    readonly spatialFeatureType?: string;
  };
}

export interface StoredRelation extends Member {
  readonly relationType: 'one-to-one' | 'one-to-many' | 'many-to-one' | 'many-to-many';
  readonly type: string | (() => unknown);
  readonly inverseSideProperty?: Selector;
  readonly isLazy: boolean;
  readonly isTreeParent?: boolean;
  readonly isTreeChildren?: boolean;
  readonly options: { readonly nullable?: boolean; readonly primary?: boolean; readonly eager?: boolean };
}

export interface StoredKey extends Targeted {
  readonly columns?: string[] | ((properties: Bag) => unknown);
  readonly unique?: boolean;
}

export interface TypeormStorage {
  readonly tables: (Targeted & { readonly name?: string; readonly type: string })[];
  readonly columns: StoredColumn[];
  readonly generations: (Member & { readonly strategy: string })[];
  readonly relations: StoredRelation[];
  readonly joinColumns: (Member & { readonly name?: string; readonly referencedColumnName?: string })[];
  readonly relationIds: (Member & { readonly relation: Selector })[];
  readonly embeddeds: (Member & {
    readonly isArray: boolean;
    readonly prefix?: string | boolean;
    readonly type: () => Class;
  })[];
  readonly uniques: StoredKey[];
  readonly indices: StoredKey[];
  readonly checks: (Targeted & { readonly expression: string })[];
  readonly inheritances: (Targeted & {
    readonly column?: { readonly name?: string; readonly enum?: object };
  })[];
  readonly discriminatorValues: (Targeted & { readonly value: unknown })[];
  /** Since 0.3.23. */
  readonly foreignKeys?: (Targeted & { readonly propertyName?: string; readonly columnNames?: string[] })[];
}

/** TypeORM keeps its decorators' arguments on the global object, so it need not be loaded. */
export function typeormStorage(): TypeormStorage | undefined {
  return (globalThis as { typeormMetadataArgsStorage?: TypeormStorage }).typeormMetadataArgsStorage;
}
