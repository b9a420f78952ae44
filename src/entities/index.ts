// The finishing steps of ORM entities. They are loaded together, when the first entity is made.
export { alignKeys } from './align-keys';
export { relationValue } from './relations';
export { transformedValue } from './transformed';
export { completeEntity } from './unique';
