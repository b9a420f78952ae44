import { emailAddress } from '../../gen/email';
import type { Draw } from '../../gen/scope';

export interface CommonFormat {
  /** Lower-case words, separated by spaces, that a validator or a property of this kind is named with. */
  readonly name: string;
  readonly draw: Draw<string>;
}

export const COMMON_FORMATS: readonly CommonFormat[] = [
  { name: 'email', draw: (scope) => emailAddress(scope.random) },
];
