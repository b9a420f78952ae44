// Runs one registered class-validator constraint, and finds out whether it can be run at all.
import { isDeclaredAsync } from '../../support/promises';
import { type Bag, type Class, isThenable } from '../../support/values';
import { messageOf } from '../../support/words';
import type { Check, Condition } from '../../model/check';
import type { Description } from '../../model/description';
import type { KnownClasses } from '../reader';
import { typesNamedBy } from './named-types';

interface ValidatorInstance {
  validate(value: unknown, context: object): unknown;
  defaultMessage?(context: object): unknown;
}

export interface StoredConstraint {
  readonly target: Class<ValidatorInstance>;
  readonly name?: string;
  readonly async?: boolean;
  readonly instance: ValidatorInstance;
}

export interface StoredValidation {
  readonly type: string;
  readonly name?: string;
  readonly target: unknown;
  readonly propertyName: string;
  readonly constraintCls?: Class;
  readonly constraints?: readonly unknown[];
  readonly each?: boolean;
  readonly validateIf?: Condition;
  readonly message?: unknown;
}

const ASYNC = 'it is asynchronous';
const PARTLY_ASYNC = 'it is asynchronous for some values';
const NEEDS_SERVICE = 'it needs an injected service';
/** The body of the class that `registerDecorator` puts around a validator object. */
const WRAPPER = /\{\s*return [\w$]+\.validate\([\w$]+,\s*[\w$]+\);?\s*\}$/;

/** How each of class-validator's own default messages begins. */
const LIBRARY_MESSAGE =
  /^(each value in |All |m..imal allowed date for )*\$property('s| must| should| contains| is | has )/;

/** Kept per validator class, so that one found unrunnable is not called again for another property. */
const unrunnable = new WeakMap<object, string>();

/**
 * Per decorator: whether its first call ended without a promise, which that of an `async` function never does. If
 * so it is called for every value, also once it has returned a promise for some.
 */
const answersAtOnce = new WeakMap<StoredValidation, boolean>();
const hasPromised = new WeakSet<StoredValidation>();

/** The first value that a validator gets. Any check of it ends the call, before a promise can be returned. */
const UNTOUCHABLE: object = new Proxy(
  {},
  {
    get: () => {
      throw new TypeError('This value only shows whether a validator is asynchronous.');
    },
  },
);

/** Runs a registered class-validator constraint as `validate` would. */
export class ValidatorCheck implements Check {
  readonly name: string;
  readonly args: readonly unknown[];
  readonly each: boolean;
  readonly origin: 'library' | 'custom';
  readonly when: Condition | undefined;
  /** A wrapper has no state, so class-validator's container, a linear search, need not be asked for it. */
  private readonly wrapper: ValidatorInstance | undefined;
  private readonly valueErrors = new Set<string>();

  constructor(
    private readonly stored: StoredValidation,
    private readonly constraint: StoredConstraint,
    private readonly ownerName: string,
    private readonly classes: KnownClasses,
  ) {
    this.name = constraint.name || stored.type;
    this.args = Array.isArray(stored.constraints) ? stored.constraints : [];
    this.each = Boolean(stored.each);
    this.when = stored.validateIf;
    const prototype = constraint.target.prototype as ValidatorInstance & Bag;
    const validate: unknown = (prototype as Bag).validate;
    if (constraint.async || isDeclaredAsync(validate)) unrunnable.set(constraint.target, ASYNC);
    this.wrapper = WRAPPER.test(String(validate)) && constraint.target.length === 0 ? prototype : undefined;
    const isLibrary =
      this.wrapper &&
      !constraint.async &&
      LIBRARY_MESSAGE.test(this.defaultMessage()) &&
      !this.actsAsCustom();
    this.origin = isLibrary ? 'library' : 'custom';
  }

  get unverified(): string | undefined {
    const promised = this.judgesSome ? PARTLY_ASYNC : ASYNC;
    return unrunnable.get(this.constraint.target) ?? (hasPromised.has(this.stored) ? promised : undefined);
  }

  get judgesSome(): boolean {
    return answersAtOnce.get(this.stored) !== false && !unrunnable.has(this.constraint.target);
  }

  test(value: unknown, object: object): boolean | undefined {
    if (this.origin === 'custom' && !answersAtOnce.has(this.stored)) {
      this.run(UNTOUCHABLE, UNTOUCHABLE);
      answersAtOnce.set(this.stored, !hasPromised.has(this.stored));
    }
    return this.run(value, object);
  }

  message(): string {
    const { message } = this.stored;
    return [this.defaultMessage(), typeof message === 'string' ? message : ''].filter(Boolean).join('\n');
  }

  /** A wrapper keeps the user's function in a closure. */
  source(): string {
    return this.wrapper ? '' : String((this.constraint.target.prototype as Bag).validate);
  }

  describe(): Description[] {
    return typesNamedBy(this, this.stored.target as Class, this.classes);
  }

  private run(value: unknown, object: object): boolean | undefined {
    if (this.origin === 'custom' && !this.judgesSome) return true;
    let instance: ValidatorInstance | undefined;
    try {
      instance = this.wrapper ?? this.constraint.instance;
      return this.call(instance, value, object);
    } catch (error) {
      if (instance && !this.lacksService(instance, value, error)) return undefined;
      unrunnable.set(this.constraint.target, NEEDS_SERVICE);
      return true;
    }
  }

  private defaultMessage(): string {
    try {
      const message = (this.wrapper ?? this.constraint.instance).defaultMessage?.(this.context('', {}));
      return typeof message === 'string' ? message : '';
    } catch {
      // A message is only a source of hints, and one that needs a real value gives none.
      return '';
    }
  }

  private call(instance: ValidatorInstance, value: unknown, object: object): boolean {
    // With `each`, class-validator passes the element, but the whole collection as `args.value`.
    const whole =
      this.each && object !== value ? ((object as Bag)[this.stored.propertyName] ?? value) : value;
    const verdict = instance.validate(value, this.context(whole, object));
    if (!isThenable(verdict)) return Boolean(verdict);
    this.setAside(verdict);
    return true;
  }

  private context(value: unknown, object: object): object {
    const { propertyName: property, constraints } = this.stored;
    return { targetName: this.ownerName, property, object, value, constraints };
  }

  /** Tells a validator that misses a dependency from one that stumbles over the value or the object. */
  private lacksService(instance: ValidatorInstance, value: unknown, error: unknown): boolean {
    const message = messageOf(error);
    if (value == null || !/of (undefined|null)|(undefined|null) is not/.test(message)) return false;
    const fields = instance as unknown as Bag;
    const member = /reading '(.+)'/.exec(message)?.[1];
    const uses = [
      ...`${String(this.constraint.target)} ${String(fields.validate)}`.matchAll(
        /this\.([\w$]+)\s*\.([\w$]+)/g,
      ),
    ];
    if (uses.some(([, field, used]) => used === member && fields[field] === undefined)) return true;
    if (this.constraint.target.length > 0 && Object.values(fields).includes(undefined)) return true;
    if (value === UNTOUCHABLE || this.valueErrors.has(message)) return false;
    this.valueErrors.add(message);
    // A service in a closure shows by the same error coming before anything has been looked at.
    const probe = new Probe();
    try {
      this.call(instance, probe.value, probe.value);
      return false;
    } catch (again) {
      return messageOf(again) === message && !probe.wasRead;
    }
  }

  /** No built-in validator looks at the object, or returns a promise. */
  private actsAsCustom(): boolean {
    const probe = new Probe();
    try {
      const verdict = this.wrapper?.validate(undefined, this.context(undefined, probe.value));
      if (!isThenable(verdict)) return probe.wasRead;
      this.setAside(verdict);
      if (!answersAtOnce.has(this.stored)) answersAtOnce.set(this.stored, false);
      return true;
    } catch {
      return true;
    }
  }

  private setAside(verdict: PromiseLike<unknown>): void {
    verdict.then(undefined, () => undefined);
    hasPromised.add(this.stored);
  }
}

/** A value that has every member, and notes whether one was asked for. */
class Probe {
  wasRead = false;
  readonly value: object = new Proxy(
    {},
    {
      get: (_, key) => {
        this.wasRead = true;
        return key === Symbol.toPrimitive ? (): string => '1' : key === 'then' ? undefined : this.value;
      },
    },
  );
}
