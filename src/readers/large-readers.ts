// The bulk of the readers of ORMs and schema libraries. Import it through on-demand.ts.
export { readClass as readGraphqlClass } from './graphql/read';
export { readEntity as readMikroOrmEntity } from './mikro-orm/read';
export { readClass as readMongooseClass, readPlain as readMongoosePlain } from './mongoose/read';
export { Components } from './swagger/components';
export { TreeWriter } from './swagger/tree-writer';
export { readTableChecks } from './typeorm/checks';
export { readColumns } from './typeorm/columns';
export { readDefaults } from './typeorm/defaults';
export { readUniqueKeys } from './typeorm/keys';
export { readRelations } from './typeorm/relations';
