// The reader for GraphQL types that are written as classes, with @nestjs/graphql or type-graphql.
import { largeReaders } from '../on-demand';
import type { Reader } from '../reader';
import { decoratorCount, isNestType, objectTypes, objectTypeCount } from './storage';

export const graphqlReader: Reader = {
  read(model) {
    if (model.lineage.some((type) => decoratorCount(type) > 0 || isNestType(type)))
      largeReaders().readGraphqlClass(model);
  },

  version(type) {
    const count = decoratorCount(type);
    // Any new object type counts, since it may implement the interface of a field.
    return count === 0 ? 0 : count + objectTypeCount();
  },

  classes: objectTypes,
  classesVersion: objectTypeCount,
};
