import { heldValue } from '../constraints/judge';
import type { Frame } from '../engine/frame';
import { isRecoverable } from '../engine/failures';
import type { Plan } from '../plan/class-plan';
import type { Run } from '../engine/run';
import { type Violation, violationsOf } from '../engine/validate';
import { FixtureError, within } from '../errors';
import type { PropertyModel, Subtypes } from '../model/property-model';
import { type Bag, type Class, isObject, isUnsafeKey } from '../support/values';
import { messageOf, nameOf } from '../support/words';
import { inputFor, NO_INPUT, type PayloadDraft, sendUnderAlias } from './inputs';
import { valueAt } from '../support/value-at';
import { survivesRoundTrip } from './round-trip';
import { keyOf, receive, type TransformOptions } from './conversion';

/** @param mayRepair False for what the user supplied, or nothing validates: it goes out as it is. */
export type Encode = (value: unknown, mayRepair: boolean, discriminator?: Subtypes) => unknown;

/** One object on its way to JSON. Its children are written, and tried against their own classes, first. */
export class PayloadWriter implements PayloadDraft {
  readonly json: Bag = {};
  readonly plan: Plan;
  readonly frame: Frame | undefined;
  readonly options: TransformOptions;
  received: Bag | undefined;
  /** Set where a transform throws on a value of the user's, after which nothing more can be tried. */
  private hasRejectedValue = false;

  constructor(
    readonly run: Run,
    readonly object: Bag,
    private readonly encode: Encode,
    private readonly mayRepair: boolean,
  ) {
    this.frame = run.frames?.get(object);
    this.plan = this.frame?.plan ?? run.plan(object.constructor as Class);
    this.options = run.settings.transformOptions ?? {};
  }

  write(): Bag {
    const properties = this.frame?.layout.properties.map(({ model }) => model) ?? [
      ...this.plan.model.properties.values(),
    ];
    for (const property of properties) this.writeProperty(property);
    this.writeFields(properties);
    if (this.frame && survivesRoundTrip(this.run, this.frame)) return this.json;

    for (const property of properties)
      if (property.conversion.transforms.some(({ inbound }) => inbound)) this.fit(property);
    if (!this.mayRepair) return this.json;
    const failing = new Set(this.faults().map(({ path }) => path.split('.')[0]));
    if (failing.size === 0) return this.json;
    for (const property of properties) if (failing.has(property.name)) this.fit(property);
    const [fault] = this.faults();
    if (fault) throw this.failure(fault);
    return this.json;
  }

  /** Whether the property must go out as it is. */
  isFixed({ name }: PropertyModel): boolean {
    return !this.mayRepair || this.frame?.isPinned(name) === true;
  }

  encodeValue(property: PropertyModel, value: unknown): unknown {
    const {
      subtypes,
      validation: { nested },
      conversion: { convertsTo, transforms },
    } = property;
    const isConverted =
      convertsTo !== undefined || transforms.length > 0 || this.options.enableImplicitConversion === true;
    const first: unknown = Array.isArray(value) ? value[0] : value;
    const isUsers =
      this.frame?.isPinned(property.name) === true && isObject(first) && !this.run.frames?.has(first);
    return this.encode(value, this.mayRepair && nested && isConverted && !isUsers, subtypes);
  }

  /** The violations that are neither the user's doing, nor in the object to begin with. */
  newViolations(violations: readonly Violation[]): Violation[] {
    if (violations.length === 0) return [];
    const known = new Set(violationsOf(this.run, this.object).map(({ path }) => path));
    return violations.filter(({ path }) => !known.has(path) && !this.isUsers(path));
  }

  private isUsers(path: string): boolean {
    let at: unknown = this.object;
    let isPinned = false;
    for (const step of path.split('.')) {
      if (!isObject(at)) break;
      const frame = this.run.frames?.get(at);
      if (frame) isPinned = frame.isUsers(step);
      at = valueAt(at, [step]);
    }
    return isPinned;
  }

  private writeProperty(property: PropertyModel): void {
    const key = keyOf(this.plan.model, property, this.options);
    // class-transformer reads a property before it writes it, which makes TypeORM query for a lazy one.
    const isServers =
      (property.schema?.readOnly || property.storage.relation?.lazy) &&
      (property.validation.optional || property.validation.checks.length === 0);
    if (key === undefined || (isServers && !this.isFixed(property))) return;
    try {
      this.put(key, this.encodeValue(property, heldValue(property, this.object)));
    } catch (error) {
      const mayOmit = isRecoverable(error) && property.validation.optional && !this.isFixed(property);
      if (!mayOmit) throw within(`.${property.name}`, error);
    }
  }

  /** A field with no metadata goes out where the user set it, or where no validator says what belongs. */
  private writeFields(properties: readonly PropertyModel[]): void {
    const isOpen = !this.frame && properties.every(({ validation }) => validation.checks.length === 0);
    if (!isOpen && !this.frame?.pinned) return;
    for (const name of Object.keys(this.object)) {
      if (properties.some((property) => property.name === name)) continue;
      if (isOpen || this.frame?.isPinned(name)) this.put(name, this.encode(this.object[name], false));
    }
  }

  private put(key: string, value: unknown): void {
    if (value === undefined || (isUnsafeKey(key) && key !== 'prototype')) delete this.json[key];
    else this.json[key] = value;
  }

  private fit(property: PropertyModel): void {
    const key = keyOf(this.plan.model, property, this.options);
    if (key !== undefined && sendUnderAlias(this, property, key)) return;
    const input = key === undefined ? NO_INPUT : inputFor(this, property, key);
    if (key !== undefined && input !== NO_INPUT) this.put(key, input);
    else if (this.isFixed(property)) this.hasRejectedValue = true;
  }

  private faults(): Violation[] {
    let received: Bag;
    try {
      received = receive(this.run, this.plan.model.type, this.json);
    } catch (cause) {
      if (this.hasRejectedValue) return [];
      throw new FixtureError(
        'UNSATISFIABLE',
        `plainToInstance threw on every payload tried: ${messageOf(cause)}`,
        {
          cause,
          fix: `Give the property that its transform rejects a value:\n  fixture.customize(${nameOf(this.plan.type)}, (b) => b.with(...))`,
        },
      );
    }
    this.received = received;
    return this.newViolations(violationsOf(this.run, received));
  }

  private failure({ path, constraint }: Violation): FixtureError {
    const property = this.plan.model.properties.get(path.split('.')[0]) as PropertyModel;
    const type = this.frame?.layout.byName.get(property.name)?.item.type;
    const needsType =
      type &&
      ![String, Number, Boolean, Object, Function].includes(type as never) &&
      !property.conversion.convertsTo &&
      property.conversion.transforms.length === 0;
    const fix =
      property.subtypes?.keepsProperty === false && path.endsWith(`.${property.subtypes.property}`)
        ? 'class-transformer deletes the discriminator: set keepDiscriminatorProperty in @Type.'
        : keyOf(this.plan.model, property, this.options) === undefined
          ? 'The server drops this property, so no client can send it: expose it, or make it optional.'
          : needsType
            ? `JSON has no ${nameOf(type)}. Add @Type(() => ${nameOf(type)}), or pass the server's options:\n  new Fixture({ transformOptions: { enableImplicitConversion: true } })`
            : `Give it the input that a client would send:\n  fixture.rule((p) => p.owner === ${nameOf(this.plan.type)} && p.name === '${property.name}', ...)`;
    return new FixtureError('UNSATISFIABLE', `no JSON value passes "${constraint}" after plainToInstance.`, {
      path: `.${path}`,
      fix,
    });
  }
}
