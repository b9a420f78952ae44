// Reads the storage of type-graphql, which is on the global object.
import { globals, type TypeGraphqlField, typeGraphqlFields } from './storage';
import { type GraphqlField, interfacesIn, type Store } from './classes';

export const typeGraphqlStore: Store = {
  classOf(type) {
    const storage = globals.TypeGraphQLMetadataStorage;
    if (!storage) return undefined;
    const [object, input, args, face] = [
      storage.objectTypes,
      storage.inputTypes,
      storage.argumentTypes,
      storage.interfaceTypes,
    ].map((list) => list.find(({ target }) => target === type));
    // A build adds the fields that only a resolver class has, which are no properties. Those lack this key.
    const fields = typeGraphqlFields(type).filter((each) => 'simple' in each);
    if (fields.length === 0 && !(object ?? input ?? args ?? face)) return undefined;
    return {
      // The library ignores the option `name` in an input type.
      fields: fields.map((field) => fieldOf(input ? { ...field, schemaName: field.name } : field)),
      objectName: object?.name,
      isInput: (input ?? args) !== undefined,
      isInterface: face !== undefined,
      interfaces: interfacesIn((object ?? face)?.interfaceClasses),
      resolveType: face?.resolveType,
    };
  },

  unionOf(id) {
    const union = globals.TypeGraphQLMetadataStorage?.unions.find(({ symbol }) => symbol === id);
    return union && { types: union.getClassTypes(), resolveType: union.resolveType };
  },
};

function fieldOf({ name, schemaName, getType, typeOptions: options }: TypeGraphqlField): GraphqlField {
  // The function notes its lists in the options.
  const type = getType();
  const depth = options.array ? (options.arrayDepth ?? 1) : 0;
  return { name, schemaName, type, depth, nullable: options.nullable, defaultValue: options.defaultValue };
}
