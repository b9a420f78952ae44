// The members of `gen`: all that these modules export. `index.ts` loads them.
export * from './choices';
export * from './collections';
export * from './dates';
export * from './identifiers';
export * from './lazy';
export * from './numbers';
export * from './shapes';
export * from './sources';
export * from './strings';
export * from './stub';
