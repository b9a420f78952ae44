// What a fixture can tell about a class, beside making it. These are loaded together, at the first use of one.
export { edgeCases } from '../cases/edges';
export { invalidCases } from '../cases/invalid';
export { explain } from '../explain/explain';
