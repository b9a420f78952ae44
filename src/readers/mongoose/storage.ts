// Where @nestjs/mongoose and typegoose keep their decorators' arguments. This is all that other programs pay for.
import type { TypeNode } from '../../model/type-tree';
import type { Bag, Class } from '../../support/values';

interface StoredProperty {
  readonly target: Class;
  readonly propertyKey: string | symbol;
  readonly options: unknown;
}

interface Storage {
  /** The latest first. */
  readonly properties: readonly StoredProperty[];
  readonly schemas: readonly { readonly target: Class; readonly options?: Bag }[];
  /** Since version 11. */
  readonly virtuals?: readonly { readonly target: Class; readonly name: string; readonly options?: Bag }[];
}

/** Every copy of the package shares this. */
export function nestStorage(): Storage | undefined {
  return (globalThis as { MongoTypeMetadataStorage?: Storage }).MongoTypeMetadataStorage;
}

export interface StoredProp {
  readonly options?: Bag;
  /** A member of `PropType`, under its name before version 9.6 too. */
  readonly propType?: number;
  readonly whatis?: number;
}

export function typegooseProperties(type: Class): Map<string | symbol, StoredProp> | undefined {
  return Reflect.getOwnMetadata('typegoose:properties', type.prototype as object) as
    Map<string | symbol, StoredProp> | undefined;
}

/** Whether either library has a decorator on this very class. */
export function isMongooseClass(type: Class): boolean {
  const { properties = [], schemas = [] } = nestStorage() ?? {};
  return (
    typegooseProperties(type) !== undefined ||
    Reflect.hasOwnMetadata('typegoose:options', type) ||
    [schemas, properties].some((list) => list.some(({ target }) => target === type))
  );
}

/** A method that Mongoose's `Document` has in every version. */
export const IS_DOCUMENT = '$__buildDoc';

/** The definition behind each node that stands for a subdocument with no class. */
export const plainDefinitions = new WeakMap<TypeNode, Bag>();
