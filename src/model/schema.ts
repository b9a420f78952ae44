/** What API documentation says. It guides the choice of values, and gives way to validators. */
export interface Schema {
  /** Set where a compiler plugin wrote it, and no decorator. */
  readonly isInferred?: boolean;
  readonly integer?: boolean;
  readonly format?: string;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly exclusiveMinimum?: boolean | number;
  readonly exclusiveMaximum?: boolean | number;
  readonly multipleOf?: number;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly pattern?: string | RegExp;
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly uniqueItems?: boolean;
  readonly readOnly?: boolean;
  readonly default?: unknown;
  readonly examples?: readonly unknown[];
}
