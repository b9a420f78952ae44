// What class-transformer says: how a property gets from JSON into an instance, and back.
import type { Class } from '../support/values';

export interface Visibility {
  readonly name?: string;
  readonly groups?: readonly string[];
  readonly since?: number;
  readonly until?: number;
}

export interface Transform extends Visibility {
  readonly inbound: boolean;
  readonly outbound: boolean;
  readonly apply: (parameters: {
    value: unknown;
    key: string;
    obj: object;
    type: number;
    options: object;
  }) => unknown;
}

export interface Conversion {
  /** The class that `@Type` converts to. */
  convertsTo?: Class;
  /** Set where `@Type`'s function picks the class from the object's other values. */
  typeFor?: (object: object) => Class | undefined;
  /** That function as the user wrote it, whose source shows the values that it looks for. */
  typeFunction?: (context: object) => unknown;
  readonly transforms: Transform[];
  /** An `@Expose` that is only for the way out still gives the property its other name. */
  exposed?: Visibility & { readonly inbound: boolean };
  /** Whether it is dropped on the way in. */
  excluded?: boolean;
}
