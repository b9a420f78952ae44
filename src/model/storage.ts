// What an ORM says about a class and its properties, in words that suit any ORM.
import type { Class } from '../support/values';
import type { Sql } from './sql';

/** What a `@Check` says about one column. */
export type Limit =
  | { readonly kind: 'only' | 'except'; readonly values: readonly unknown[] }
  | {
      readonly kind: 'min' | 'max';
      readonly of: 'value' | 'length';
      readonly bound: number;
      readonly open: boolean;
    };

/** A family of databases whose column types agree. */
export type Dialect = 'postgres' | 'mysql' | 'sqlite' | 'mssql';

const DIALECTS: readonly (readonly [Dialect, RegExp])[] = [
  ['postgres', /postgres|cockroachdb/],
  ['mysql', /mysql|mariadb/],
  ['sqlite', /sqlite|sqljs|capacitor|cordova|expo|nativescript|react-native/],
  ['mssql', /mssql/],
];

/** @param database A value of the `database` option. */
export function dialectOf(database: string | undefined): Dialect | undefined {
  return DIALECTS.find(([, names]) => names.test(database ?? ''))?.[0];
}

/** The user's own code between a property's value and its column's. Either way may throw. */
export interface Transformer {
  to(value: unknown): unknown;
  from(stored: unknown): unknown;
}

export interface Column {
  /** Undefined where the database is not known. */
  readonly dialect?: Dialect;
  /** The database type in lower case, such as `varchar`. */
  readonly type: string;
  readonly length?: number;
  readonly precision?: number;
  readonly scale?: number;
  readonly unsigned: boolean;
  readonly collation?: string;
  readonly values?: readonly unknown[];
  readonly array: boolean;
  readonly nullable: boolean;
  /** Whether it gets a value, and not null, where its property is `undefined`. */
  readonly hasDefault: boolean;
  readonly limits: readonly Limit[];
  /** What a second ORM makes of the same property. Its limits hold too. */
  readonly twin?: Column;
  /** Set where it is generated, or part of a primary or unique key. */
  readonly key: boolean;
  /** The GeoJSON type that a spatial column holds. */
  readonly feature?: string;
  /** Set where a transformer stands between the property and the column. */
  readonly transformed: boolean;
  /** That transformer, where it can be called without a connection. */
  readonly transformer?: Transformer;
  /**
   * `counter` is a key that the database counts up; `unset` has a meaning that a made-up value would spoil;
   * `foreignKey` may hold the key of no row, which is not saved.
   */
  readonly role?: 'counter' | 'version' | 'unset' | 'foreignKey';
}

export interface Relation {
  readonly target: Class;
  readonly many: boolean;
  /** Whether it is one-to-one. */
  readonly single: boolean;
  /** Whether this side's table holds the foreign key. */
  readonly owning: boolean;
  readonly required: boolean;
  readonly lazy: boolean;
  /** Whether the ORM loads it with every object of its class. */
  readonly eager: boolean;
  /** The property of the target that points back. */
  readonly inverse: string | undefined;
  /** Set where it holds the object that its own is made for, and isn't left out as the inverse side. */
  readonly holdsOwner?: boolean;
  /** This class's properties that repeat a property of the target. */
  readonly keys: readonly { readonly own: string; readonly referenced: string }[];
}

/** Properties whose values, taken together, occur once in a table. */
export interface UniqueKey {
  readonly table: Class;
  readonly paths: readonly string[];
  readonly primary: boolean;
}

/** One of the conditions, joined by AND, that a `@Check` consists of. */
export interface TableCheck {
  /** The whole `@Check`, as it is written. */
  readonly text: string;
  readonly condition: Sql;
  /** Those of the condition's columns. */
  readonly paths: readonly string[];
}

/** How to reach a value that an ORM keeps behind a getter or inside a wrapper. */
export interface Holder {
  /** Never makes the ORM query. */
  read(object: object): unknown;
  /** Absent where an assignment does it. */
  write?(object: object, value: unknown): void;
  /** Makes it a plain property, which any code can read without a query, until the function returned is called. */
  shield?(object: object): () => void;
  /** Set where objects have no property of its name, so that no payload has it. */
  readonly isHidden?: boolean;
}

/** How a property is stored. */
export interface Storage {
  column?: Column;
  relation?: Relation;
  /** Whether it holds an object whose columns are in this class's table. */
  embedded?: boolean;
  /** Set on a foreign key, or on another copy of a related row's key: the relation that decides its value. */
  follows?: string;
  holder?: Holder;
  /** Set where the ORM gives every object a collection for it, which is empty where the relation is left out. */
  isAlwaysSet?: boolean;
}
