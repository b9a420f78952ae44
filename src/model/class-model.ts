import type { Bag, Class } from '../support/values';
import { PropertyModel } from './property-model';
import type { Ordering, UniqueKey } from './storage';
import type { TypeNode } from './type-tree';

/** The options of a fixture that change what is read. */
export interface ReadOptions {
  readonly groups: readonly string[];
  readonly validation: ValidationOptions | undefined;
  /** TypeORM's name for the kind of database. */
  readonly database: string | undefined;
  readonly values: 'random' | 'plausible';
}

/** What the server tells class-validator, but for the groups. */
export interface ValidationOptions {
  readonly whitelist?: boolean;
  readonly forbidNonWhitelisted?: boolean;
  readonly forbidUnknownValues?: boolean;
  readonly always?: boolean;
  readonly strictGroups?: boolean;
  readonly skipMissingProperties?: boolean;
  readonly skipNullProperties?: boolean;
  readonly skipUndefinedProperties?: boolean;
}

/** All that the readers found out about one class. */
export class ClassModel {
  readonly properties = new Map<string, PropertyModel>();
  parameters: readonly PropertyModel[] = [];
  readonly uniqueKeys: UniqueKey[] = [];
  readonly orderings: Ordering[] = [];
  /** Set by `@Expose()` or `@Exclude()` on the class. */
  strategy: 'exposeAll' | 'excludeAll' | undefined;
  /** Whether any decorator was seen, also one that validation groups filter out. */
  decorated = false;
  /** Whether all its fields are known, from its source or from a schema that spells it out. */
  isDeclared = false;
  isAbstract = false;

  /**
   * @param lineage The class and its bases, nearest first.
   * @param node Set where a stand-in is read: the interface, or the generic class with its type arguments.
   */
  constructor(
    readonly type: Class,
    readonly lineage: readonly Class[],
    readonly options: ReadOptions,
    readonly node?: TypeNode,
  ) {}

  get prototype(): Bag {
    return this.type.prototype as Bag;
  }

  /** The model of a property that has a decorator. It is added if it is new. */
  property(name: string): PropertyModel {
    let property = this.properties.get(name);
    if (!property) this.properties.set(name, (property = new PropertyModel(name)));
    this.decorated = true;
    return property;
  }
}
