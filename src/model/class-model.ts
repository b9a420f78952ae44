import type { Bag, Class } from '../support/values';
import { PropertyModel } from './property-model';
import type { TableCheck, UniqueKey } from './storage';
import type { Suppliers, TypeNode } from './type-tree';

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

/** A layer that converts a request before class-transformer sees it, as GraphQL does with variables. */
export interface Transport {
  /** What a client sends, given an object and the JSON form that class-transformer would take. */
  send(json: Bag, object: Bag, sender: Sender): Bag;
  /** What that JSON form has become when it reaches class-transformer: with its defaults, and a date as a `Date`. */
  revive(json: Bag, modelOf: ModelOf): Bag;
  /** Whether it refuses a request that has `null`, or nothing, in the place of a property's value. */
  refuses(name: string, nothing: null | undefined): boolean;
}

export type ModelOf = (type: Class) => ClassModel;

/** What a transport may ask of the run that made an object. */
export interface Sender {
  readonly modelOf: ModelOf;
  isSetByUser(object: object, name: string): boolean;
}

/** By each object that a finishing step has copied, the copy that stands in its place in the graph. */
export type Replacements = Map<object, object>;

/** Puts an object that has all its values into the form that its library wants. */
export type Finish = (
  object: Bag,
  context: {
    readonly replacements: Replacements;
    readonly isSetByUser: (name: string) => boolean;
    /** The object that holds it. Undefined for the root. */
    readonly owner: Bag | undefined;
  },
) => void;

/** All that the readers found out about one class. */
export class ClassModel {
  readonly properties = new Map<string, PropertyModel>();
  parameters: readonly PropertyModel[] = [];
  readonly uniqueKeys: UniqueKey[] = [];
  readonly tableChecks: TableCheck[] = [];
  /** Set by `@Expose()` or `@Exclude()` on the class. */
  strategy: 'exposeAll' | 'excludeAll' | undefined;
  transport: Transport | undefined;
  /** Makes a shallow copy of an instance, where its library keeps state that a plain one would share. */
  copy: ((original: object) => Bag) | undefined;
  /** Runs once the whole graph is made, on the outer objects first. A payload is written without it. */
  finish: Finish | undefined;
  /** Whether any decorator was seen, also one that validation groups filter out. */
  decorated = false;
  /** Whether all its fields are known, from its source or from a schema that spells it out. */
  isDeclared = false;
  isAbstract = false;
  suppliers: Suppliers | undefined;
  /** Whether it has a decorator of class-validator's, in any group. */
  hasValidators = false;
  /** The properties with a decorator of class-validator's that applies: all that a whitelist lets through. */
  readonly whitelisted = new Set<string>();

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

  /** Whether its objects are to have no key outside the whitelist. An entity keeps what its table needs. */
  get isClosed(): boolean {
    const { whitelist, forbidNonWhitelisted } = this.options.validation ?? {};
    if (!whitelist || !forbidNonWhitelisted || !this.hasValidators) return false;
    return ![...this.properties.values()].some(({ storage }) => storage.column ?? storage.relation);
  }

  /** Where values are plausible, lets the name of one of its properties or parameters suggest a value. */
  applyValuesOption(property: PropertyModel): PropertyModel {
    property.prefersPlausible = this.options.values === 'plausible';
    property.className = this.node?.name ?? this.type.name;
    return property;
  }

  /** The model of a property that has a decorator. It is added if it is new. */
  property(name: string): PropertyModel {
    let property = this.properties.get(name);
    if (!property) this.properties.set(name, (property = new PropertyModel(name)));
    this.decorated = true;
    return property;
  }
}
