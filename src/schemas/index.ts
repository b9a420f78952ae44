// All that makes values from schemas. It is loaded when the first one is met.
export { fromBox } from './box';
export { fromSchema } from './make';
