// Runs the user's own `validate` functions as Mongoose would.
import type { Check } from '../../model/check';
import { safeTest } from '../../pattern';
import { isDeclaredAsync } from '../../support/promises';
import { type Bag, isObject, isThenable } from '../../support/values';
import { valueAt } from '../../support/value-at';
import { isDocument } from './library';
import { LIBRARY } from './path';
import { REFUSED } from './scalars';
import { IS_DOCUMENT } from './storage';

const ASYNC = 'it is asynchronous';

type Validate = (this: object, value: unknown, properties?: Bag) => unknown;

/** The values that a validator is run on, given the value that a check is asked about. */
export type Subjects = (value: unknown, object: object) => unknown[];

const isValidator = (value: unknown): boolean => typeof value === 'function' || value instanceof RegExp;

/** `validate` takes a function or a regex, either with a message after it, an object, or a list of objects. */
export function validatorsIn(option: unknown): Bag[] {
  const list: unknown[] = Array.isArray(option) ? option : [option];
  const [first, message, type] = list;
  if (isValidator(first)) return [{ ...(isObject(message) ? message : { message, type }), validator: first }];
  return list.filter(isObject).filter(({ validator }) => isValidator(validator));
}

/** An object with the few members of a new document that validators and setters tend to ask for. */
export function asDocument(object: object): object {
  const members: Bag = {
    isNew: true,
    get: (path: string) => valueAt(object, path.split('.')),
    isModified: (path?: string) => path === undefined || valueAt(object, path.split('.')) !== undefined,
  };
  // `Document`'s own members throw until the object has become one.
  const isUnfinished = IS_DOCUMENT in object && !isDocument(object);
  const get = (target: object, key: string): unknown =>
    Object.hasOwn(members, key) && (!(key in target) || isUnfinished)
      ? members[key]
      : Reflect.get(target, key);
  return new Proxy(object, { get });
}

export class CustomCheck implements Check {
  readonly name: string;
  readonly library = LIBRARY;
  readonly origin = 'custom';
  readonly args: readonly unknown[];
  unverified: string | undefined;

  constructor(
    private readonly stored: Bag,
    private readonly path: string,
    readonly each: boolean,
    private readonly subjects: Subjects,
  ) {
    const { type, validator } = stored;
    this.name = typeof type === 'string' ? type : 'user defined';
    this.args = validator instanceof RegExp ? [validator] : [];
    if (isDeclaredAsync(validator)) this.unverified = ASYNC;
  }

  test(value: unknown, object: object): boolean {
    // Mongoose runs no validator on a missing value, nor on one that it can't cast.
    return this.subjects(value, object).every(
      (each) => each === undefined || each === REFUSED || this.passes(each, object),
    );
  }

  message(): string {
    const message = this.stored.message ?? this.stored.msg;
    try {
      const text: unknown = typeof message === 'function' ? message({ value: '', path: this.path }) : message;
      return typeof text === 'string' ? text : '';
    } catch {
      // A message is only a source of hints, and one that needs a real value gives none.
      return '';
    }
  }

  private passes(value: unknown, object: object): boolean {
    const { validator } = this.stored;
    if (this.unverified) return true;
    if (validator instanceof RegExp) return safeTest(validator, String(value)) === true;
    try {
      // A library's function takes a second argument for its own options, so it gets none unless it asks.
      const length = typeof value === 'string' && { length: value.length };
      const rest = this.stored.propsParameter ? [{ ...this.stored, path: this.path, value, ...length }] : [];
      const verdict = (validator as Validate).call(asDocument(object), value, ...rest);
      if (!isThenable(verdict)) return verdict === undefined || Boolean(verdict);
      // Only a promise is told to keep quiet: a query would be sent by a call of its `then`.
      if (!('exec' in verdict)) verdict.then(undefined, () => undefined);
      this.unverified = ASYNC;
      return true;
    } catch {
      // To Mongoose, throwing is one way to refuse a value.
      return false;
    }
  }
}
