// The bulk of the readers of ORMs and schema libraries. Import it through on-demand.ts.
export { readEntity as readMikroOrmEntity } from './mikro-orm/read';
export { readColumns } from './typeorm/columns';
export { readDefaults } from './typeorm/defaults';
export { readUniqueKeys } from './typeorm/keys';
export { readRelations } from './typeorm/relations';
