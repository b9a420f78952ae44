export { at } from './at';
export { lens, optional, prism, type Setter } from './kinds';
export type { Lens, Optional, Prism } from './optic';
export type { CheckedPath, OpticAt } from './path';
