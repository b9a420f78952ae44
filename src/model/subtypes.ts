import type { Class } from '../support/values';

/** The classes that may stand in a place, told apart by the value of one property. */
export interface Subtypes {
  readonly property: string;
  /** Whether an instance has that property even where its class doesn't declare it. */
  readonly keepsProperty: boolean;
  readonly choices: readonly { readonly name: unknown; readonly type: Class }[];
}
