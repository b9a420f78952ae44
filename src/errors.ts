import { offeringTypes } from './support/types-offer';

export type FixtureErrorCode =
  | 'NO_METADATA'
  | 'UNKNOWN_PROPERTY'
  | 'UNKNOWN_TEMPLATE'
  | 'UNSATISFIABLE'
  | 'EXHAUSTED'
  | 'CONSTRUCTION'
  | 'ASYNC_REQUIRED'
  | 'INVALID_OPTION'
  | 'LIMIT';

export interface FixtureErrorDetails {
  readonly path?: string;
  readonly fix?: string;
  readonly cause?: unknown;
}

const BRAND = Symbol.for('class-fixture.FixtureError');
const LONGEST_SHOWN_PATH = 200;

export class FixtureError extends Error {
  override readonly name = 'FixtureError';
  readonly code: FixtureErrorCode;
  /** Where it went wrong, such as `Order.items[0].sku`. Empty where no object was being made. */
  readonly path: string;
  /** What went wrong, without the path and the fix. */
  readonly reason: string;
  /** What to do about it, most often with a line to paste. */
  readonly fix: string | undefined;
  /** What the user's code threw, where it did; otherwise the reason. */
  declare readonly cause: unknown;

  constructor(code: FixtureErrorCode, reason: string, details: FixtureErrorDetails = {}) {
    const { path = '', cause } = details;
    const fix = code === 'NO_METADATA' ? offeringTypes(details.fix) : details.fix;
    const shown = path.length > LONGEST_SHOWN_PATH ? `${path.slice(0, LONGEST_SHOWN_PATH)}…` : path;
    super(`${path ? `Cannot create ${shown}: ` : ''}${reason}${fix ? `\n${fix}` : ''}`, {
      cause: cause ?? reason,
    });
    this.code = code;
    this.path = path;
    this.reason = reason;
    this.fix = fix;
  }

  // A runner that resets its module registry loads this class more than once.
  static override [Symbol.hasInstance](value: unknown): boolean {
    if (this !== FixtureError) return Function.prototype[Symbol.hasInstance].call(this, value);
    return typeof value === 'object' && value !== null && BRAND in value;
  }
}
Object.defineProperty(FixtureError.prototype, BRAND, { value: true });

/**
 * Puts one more step (`Order`, `.items`, `[0]`) in front of an error's path. Paths are built as an error
 * travels outwards, so that a successful call pays nothing for them. Other errors pass unchanged.
 */
export function within(step: string, error: unknown): unknown {
  if (!(error instanceof FixtureError)) return error;
  // A path that already starts at a class comes from a call that the user's own callback made.
  const path = step + error.path.replace(/^[^.[(]+/, '');
  return new FixtureError(error.code, error.reason, { path, fix: error.fix, cause: error.cause });
}

export function invalidOption(reason: string, fix?: string): FixtureError {
  return new FixtureError('INVALID_OPTION', reason, { fix });
}
