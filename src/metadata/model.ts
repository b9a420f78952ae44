import type { Drawable } from '../gen/gen';
import type { Bag, Class } from '../support/values';

/** One rule about a value, with the real code that judges it. */
export interface Check {
  /** The key that class-validator reports. */
  readonly name: string;
  readonly args: readonly unknown[];
  readonly each: boolean;
  /** `library` has the marks of class-validator's own decorators; the name must still be a known one. */
  readonly origin: 'library' | 'custom' | 'column';
  /** A decorator's own `validateIf`. */
  readonly when?: Condition;
  /** Why it can't be run, once that is known. */
  readonly unverified?: string;
  /** Judges one value. `undefined` means that the validator threw. An unverified one passes all. */
  test(value: unknown, object: object): boolean | undefined;
  /** Its default message, which often names what it wants. */
  message(): string;
}

export type Condition = (object: object, value: unknown) => unknown;

/** What one source says about the type of a property, or of its elements. */
export interface TypeHint {
  readonly source: string;
  readonly type?: Class;
  /** How many arrays are around the type, where the source tells. */
  readonly arrays?: number;
  readonly values?: readonly unknown[];
}

/** What API documentation says. It guides the choice of values, and gives way to validators. */
export interface Schema {
  readonly source: string;
  /** Set where a compiler plugin wrote it, and no decorator. */
  readonly isInferred: boolean;
  readonly integer?: boolean;
  readonly format?: string;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly exclusiveMinimum?: boolean | number;
  readonly exclusiveMaximum?: boolean | number;
  readonly multipleOf?: number;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly pattern?: string | RegExp;
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly uniqueItems?: boolean;
  readonly required?: boolean;
  readonly readOnly?: boolean;
  readonly examples: readonly unknown[];
}

/** What a `@Check` says about one column. */
export type Limit =
  | { readonly kind: 'only' | 'except'; readonly values: readonly unknown[] }
  | {
      readonly kind: 'min' | 'max';
      readonly of: 'value' | 'length';
      readonly bound: number;
      readonly open: boolean;
    };

export interface Column {
  /** The database type in lower case, such as `varchar`. */
  readonly type: string;
  readonly length?: number;
  readonly precision?: number;
  readonly scale?: number;
  readonly unsigned: boolean;
  readonly values?: readonly unknown[];
  readonly array: boolean;
  readonly nullable: boolean;
  readonly limits: readonly Limit[];
  /** Set where it is generated, or part of a primary or unique key. */
  readonly key: boolean;
  /** The GeoJSON type that a spatial column holds. */
  readonly feature?: string;
  /** Set where a transformer stands between the property and the column. */
  readonly transformed: boolean;
  /** `counter` is a key that the database counts up; `unset` has a meaning that a made-up value would spoil. */
  readonly role?: 'counter' | 'version' | 'unset';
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
  /** The property of the target that points back. */
  readonly inverse: string | undefined;
  /** This class's properties that repeat a property of the target. */
  readonly keys: readonly { readonly own: string; readonly referenced: string }[];
}

export interface Subtypes {
  readonly property: string;
  readonly keepsProperty: boolean;
  readonly choices: readonly { readonly name: unknown; readonly type: Class }[];
}

export interface Visibility {
  readonly name?: string;
  readonly groups?: readonly string[];
  readonly since?: number;
  readonly until?: number;
}

export interface Transform extends Visibility {
  readonly inbound: boolean;
  readonly outbound: boolean;
  readonly apply: (parameters: {
    value: unknown;
    key: string;
    obj: object;
    type: number;
    options: object;
  }) => unknown;
}

export class PropertyModel {
  /** What the compiler emitted: nothing, `undefined` (a circular import), or a value. */
  emitted: 'nothing' | 'undefined' | 'value' = 'nothing';
  design: TypeHint | undefined;
  /** Hints that outrank the declared type, and those that only stand in for it. */
  readonly strongHints: TypeHint[] = [];
  readonly weakHints: TypeHint[] = [];
  access: 'field' | 'accessor' | 'getter' = 'field';

  readonly checks: Check[] = [];
  readonly conditions: Condition[] = [];
  /** Validators of other groups. They don't apply, but still tell what the property is for. */
  readonly idleChecks: Check[] = [];
  /** Whether validation is skipped for `undefined`, and for `null`. */
  optional = false;
  nullable = false;
  nested = false;
  nestedEach = false;
  awaited = false;

  filled = false;
  fill: Drawable<unknown> | undefined;
  schema: Schema | undefined;
  column: Column | undefined;
  relation: Relation | undefined;
  /** Whether it holds an object whose columns are in this class's table. */
  embedded = false;
  /** Set on a foreign-key or `@RelationId` property: the relation that decides its value. */
  follows: string | undefined;

  /** The class that `@Type` converts to. */
  convertsTo: Class | undefined;
  /** Set where `@Type`'s function picks the class from the object's other values. */
  typeFor: ((object: object) => Class | undefined) | undefined;
  subtypes: Subtypes | undefined;
  readonly transforms: Transform[] = [];
  exposed: Visibility | undefined;
  excluded = false;

  constructor(readonly name: string) {}
}

/** A view of a property's model with some fields replaced. */
export function changed(property: PropertyModel, fields: Partial<PropertyModel>): PropertyModel {
  return Object.assign(Object.create(property) as PropertyModel, fields);
}

/** Properties whose values, taken together, occur once in a table. */
export interface UniqueKey {
  readonly table: Class;
  readonly paths: readonly string[];
  readonly primary: boolean;
}

/** Two columns that a `@Check` compares, by their properties. */
export interface Ordering {
  readonly lesser: string;
  readonly greater: string;
  readonly strict: boolean;
}

export class ClassModel {
  readonly properties = new Map<string, PropertyModel>();
  parameters: readonly PropertyModel[] = [];
  readonly uniqueKeys: UniqueKey[] = [];
  readonly orderings: Ordering[] = [];
  /** Set by `@Expose()` or `@Exclude()` on the class. */
  strategy: 'exposeAll' | 'excludeAll' | undefined;
  /** Whether any decorator was seen, also one that validation groups filter out. */
  decorated = false;

  /** @param lineage The class and its bases, nearest first. */
  constructor(
    readonly type: Class,
    readonly lineage: readonly Class[],
    readonly groups: readonly string[],
  ) {}

  get prototype(): Bag {
    return this.type.prototype as Bag;
  }

  property(name: string): PropertyModel {
    let property = this.properties.get(name);
    if (!property) this.properties.set(name, (property = new PropertyModel(name)));
    this.decorated = true;
    return property;
  }
}

/** Knows one library's storage. */
export interface Reader {
  read(model: ClassModel): void;
  /** A number that grows when a decorator is applied to this very class. Asked on each call, so it is cheap. */
  stamp(type: Class): number;
  /** Every class that the library has seen. */
  classes?(): Iterable<unknown>;
}
