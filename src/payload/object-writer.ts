// Writes one object's JSON, and mends it where the server would refuse it.
import { heldValue } from '../constraints/judge';
import { isRecoverable } from '../engine/failures';
import type { Frame } from '../engine/frame';
import type { Run } from '../engine/run';
import type { Violation } from '../engine/finishing/validate';
import { FixtureError, within } from '../errors';
import type { ClassModel } from '../model/class-model';
import type { PropertyModel } from '../model/property-model';
import { type Bag, type Class, isObject } from '../support/values';
import { arrivalOf, noteArrival, REJECTED } from './arrival';
import { Blame, firstStep, isSpare } from './blame';
import { isDeletedKey } from './deleted-keys';
import type { ObjectDraft, PayloadDraft, Slot, Trial } from './draft';
import { conversionThrew, noInput, notInQuery } from './failures';
import { InputSearch, plainInputOf } from './inputs';
import { refusalsOf } from './pipe';
import { queryParserOf, UNSENDABLE } from './query-parsers';
import { roundTripOf } from './round-trip';
import { isRefusedWithout, sentFieldsOf, sentKeyOf } from './sent-keys';
import { isTransformed, optionsOf, receive, targetOf } from './server';

export class ObjectWriter implements ObjectDraft {
  readonly json: Bag = {};
  readonly model: ClassModel;
  readonly frame: Frame | undefined;
  readonly isQuery: boolean;
  hasFailed = false;
  /** What the server made of the JSON in the last trial. */
  arrived: Bag | undefined;
  private readonly run: Run;
  private readonly properties: readonly PropertyModel[];
  /** Each key's ordinary JSON form, which in a query string is not what is sent. */
  private readonly encoded: Bag;
  private copy: Bag | undefined;
  private blame: Blame | undefined;

  /** @param level Set where its keys travel in a query string: 0 for the root. */
  constructor(
    readonly payload: PayloadDraft,
    readonly object: Bag,
    readonly trial: Exclude<Trial, 'root'>,
    readonly level?: number,
  ) {
    const run = (this.run = payload.run);
    this.frame = run.frames?.get(object);
    this.model = (this.frame?.plan ?? run.plan(object.constructor as Class)).model;
    this.properties = this.frame
      ? roundTripOf(run, this.frame).properties
      : [...this.model.properties.values()];
    this.isQuery = level !== undefined;
    this.encoded = this.isQuery ? {} : this.json;
  }

  get received(): Bag {
    if (this.copy) return this.copy;
    const source = this.arrived ?? this.object;
    // To inherit from the object serves for accessors too, but takes many times as long as a copy.
    const hasOnlyFields = this.properties.every(
      ({ access, storage }) => access === 'field' && !storage.holder,
    );
    return (this.copy = hasOnlyFields
      ? Object.assign(Object.create(Object.getPrototypeOf(source) as object) as Bag, source)
      : (Object.create(source) as Bag));
  }

  write(): Bag {
    for (const property of this.properties) this.writeProperty(property);
    for (const name of sentFieldsOf(this, this.properties))
      this.put(name, this.payload.encode(this.object[name], { trial: 'never' }));
    for (const property of this.doubtful()) this.fit(property);
    if (this.trial === 'alone') this.mend();
    return this.json;
  }

  /** Puts the JSON through the server's steps. Throws where `plainToInstance` does. */
  faults(): Violation[] {
    try {
      this.arrived = receive(this.run, this.model.type, this.json, !this.isQuery);
    } catch (cause) {
      if (this.payload.hasRejectedValue) return [];
      throw cause instanceof FixtureError ? cause : conversionThrew(this.model, cause);
    }
    this.copy = undefined;
    return this.newViolations(refusalsOf(this.run, this.arrived, this.object));
  }

  isFixed({ name }: PropertyModel): boolean {
    return this.trial === 'never' || this.frame?.isPinned(name) === true;
  }

  encodeValue(property: PropertyModel, value: unknown, trial: Trial = this.trial, level?: number): unknown {
    if (!isObject(value)) return this.payload.encode(value, { trial: 'never' });
    const target = targetOf(property, optionsOf(this.run));
    const isValidated = property.validation.nested && (target !== undefined || isTransformed(property));
    const slot: Slot = {
      trial: isValidated && !this.isSupplied(property, value) ? trial : 'never',
      subtypes: property.subtypes,
      takesBytes: target === (Buffer as unknown),
      level,
    };
    try {
      return this.payload.encode(value, slot);
    } catch (error) {
      // A transform may build by hand an object that `plainToInstance` alone can't give.
      if (slot.trial !== 'alone' || !isTransformed(property) || !isRecoverable(error)) throw error;
      return this.payload.encode(value, { ...slot, trial: 'never' });
    }
  }

  encodeNested(property: PropertyModel, value: unknown): unknown {
    const { level, trial } = this;
    const nests = level !== undefined && queryParserOf(this.run).nests;
    return this.encodeValue(property, value, trial, nests ? level + 1 : undefined);
  }

  carry(input: unknown): unknown {
    return this.level === undefined ? input : queryParserOf(this.run).carry(input, this.level + 1);
  }

  newViolations(violations: readonly Violation[]): Violation[] {
    if (violations.length === 0) return [];
    const blame = (this.blame ??= new Blame(this.run, this.model, this.object));
    return violations.filter((violation) => blame.isNew(violation));
  }

  /** Whether a value is an object that the user gave, and not one that the fixture made. */
  private isSupplied({ name }: PropertyModel, value: unknown): boolean {
    const first: unknown = Array.isArray(value) ? value[0] : value;
    return this.frame?.isPinned(name) === true && isObject(first) && !this.run.frames?.has(first);
  }

  private keyOf(property: PropertyModel): string | undefined {
    const key = sentKeyOf(this, property);
    return key === undefined || !this.isQuery || queryParserOf(this.run).takesKey(key) ? key : undefined;
  }

  private writeProperty(property: PropertyModel): void {
    const key = this.keyOf(property);
    if (key === undefined) return;
    try {
      const value = heldValue(property, this.object);
      const encoded = plainInputOf(this, property, value);
      if (this.isQuery) this.encoded[key] = encoded;
      this.put(key, encoded);
      if (!isTransformed(property) && this.isSupplied(property, value)) this.excuse(property);
    } catch (error) {
      if (isRecoverable(error) && this.isSpareInQuery(property)) return;
      const mayOmit = property.validation.optional && !isRefusedWithout(this, property, undefined);
      if (!isRecoverable(error) || !mayOmit || this.isFixed(property))
        throw within(`.${property.name}`, error);
    }
  }

  private isSpareInQuery({ name }: PropertyModel): boolean {
    return this.isQuery && isSpare(this.frame, name, this.object[name]);
  }

  private put(key: string, value: unknown): void {
    const input = this.carry(value);
    if (input === undefined || input === UNSENDABLE || isDeletedKey(key)) delete this.json[key];
    else this.json[key] = input;
  }

  /** The properties whose input is looked for before any trial. */
  private doubtful(): readonly PropertyModel[] {
    if (this.isQuery) return this.properties;
    if (!this.frame || this.trial === 'never') return this.properties.filter(isTransformed);
    return roundTripOf(this.run, this.frame).doubtful;
  }

  private fit(property: PropertyModel): void {
    const key = this.keyOf(property);
    if (key === undefined) return;
    const encoded = this.encoded[key];
    // To convert the objects below at each level would repeat the work of the root's trial many times over.
    const holdsUntried =
      this.trial === 'withRoot' && property.validation.nested && [encoded].flat().some(isObject);
    if (holdsUntried && this.payload.passing.has(property) && !this.isFixed(property)) return;
    const search = new InputSearch(this, property, key, encoded);
    const found = holdsUntried ? search.own() : search.find();
    if (holdsUntried && found?.input === encoded) this.payload.passing.add(property);
    noteArrival(this, property, found ? found.arrived : heldValue(property, this.object));
    if (found) return this.put(key, found.input);
    if (this.carry(encoded) === UNSENDABLE && !(this.trial === 'never' && this.isSpareInQuery(property)))
      throw notInQuery(queryParserOf(this.run), property.name, encoded, (this.level ?? 0) + 1);
    if (this.frame?.isPinned(property.name)) this.excuse(property);
  }

  /** What the user set goes out even where the server throws on it. */
  private excuse(property: PropertyModel): void {
    this.payload.hasRejectedValue ||= this.isRejectedAt(property);
  }

  private isRejectedAt(property: PropertyModel): boolean {
    const key = this.keyOf(property);
    return key !== undefined && arrivalOf(this, property, key, this.json[key]) === REJECTED;
  }

  private mend(): void {
    const faults = this.faultsOnceConverted();
    if (faults.length === 0) return;
    this.hasFailed = true;
    const failing = new Set(faults.map(firstStep));
    for (const property of this.properties) if (failing.has(property.name)) this.fit(property);
    const [fault] = this.faults();
    if (fault) throw noInput(this, fault);
  }

  /** Where `plainToInstance` throws, the properties that it throws on get other inputs first. */
  private faultsOnceConverted(): Violation[] {
    try {
      return this.faults();
    } catch (error) {
      const rejected = this.properties.filter((each) => !isTransformed(each) && this.isRejectedAt(each));
      if (rejected.length === 0) throw error;
      for (const property of rejected) this.fit(property);
      return this.faults();
    }
  }
}
