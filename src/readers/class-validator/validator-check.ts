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
}

const ASYNC = 'it is asynchronous';
const NEEDS_SERVICE = 'it needs an injected service';
/** The body of the class that `registerDecorator` puts around a validator object. */
const WRAPPER = /\{\s*return [\w$]+\.validate\([\w$]+,\s*[\w$]+\);?\s*\}$/;

/** How each of class-validator's own default messages begins. */
const LIBRARY_MESSAGE =
  /^(each value in |All |m..imal allowed date for )*\$property('s| must| should| contains| is | has )/;

/** Kept per validator class, so that one found unrunnable is not called again for another property. */
const unrunnable = new WeakMap<object, string>();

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
      this.wrapper && !constraint.async && LIBRARY_MESSAGE.test(this.message()) && !this.actsAsCustom();
    this.origin = isLibrary ? 'library' : 'custom';
  }

  get unverified(): string | undefined {
    return unrunnable.get(this.constraint.target);
  }

  test(value: unknown, object: object): boolean | undefined {
    if (this.unverified) return true;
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

  message(): string {
    try {
      const message = (this.wrapper ?? this.constraint.instance).defaultMessage?.(this.context('', {}));
      return typeof message === 'string' ? message : '';
    } catch {
      // A message is only a source of hints, and one that needs a real value gives none.
      return '';
    }
  }

  describe(): Description[] {
    return typesNamedBy(this, this.classes);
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
    if (this.valueErrors.has(message)) return false;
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
      if (isThenable(verdict)) this.setAside(verdict);
      return probe.wasRead || isThenable(verdict);
    } catch {
      return true;
    }
  }

  private setAside(verdict: PromiseLike<unknown>): void {
    verdict.then(undefined, () => undefined);
    unrunnable.set(this.constraint.target, ASYNC);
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
