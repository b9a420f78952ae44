// Turns a graph that a run has made, with its frames recorded, into JSON.
import { isRecoverable } from '../engine/failures';
import type { Run } from '../engine/run';
import { within } from '../errors';
import type { ClassModel } from '../model/class-model';
import type { PropertyModel } from '../model/property-model';
import type { Subtypes } from '../model/subtypes';
import { copiesOf, type Copy, knownCopies } from '../readers/class-transformer/copies';
import { resolvedValue } from '../support/promises';
import { type Bag, type Class, classOf, isDate, isObject } from '../support/values';
import { isSpare } from './blame';
import type { PayloadDraft, Slot } from './draft';
import { keyNotInQuery, notInQuery, twoCopies } from './failures';
import { ObjectWriter } from './object-writer';
import { queryParserOf, UNSENDABLE } from './query-parsers';
import { survivesRoundTrip } from './round-trip';
import { isTransformed } from './server';
import { bytesForBufferFrom } from './spellings';

export class Encoder implements PayloadDraft {
  readonly futile = new Set<PropertyModel>();
  readonly passing = new Set<PropertyModel>();
  hasRejectedValue = false;
  private readonly ancestors = new Set<object>();
  /** Whether the root that is being written holds an object that may not come back from JSON as it went in. */
  private needsTrial = false;
  /** The copies of class-transformer that its classes are decorated by. */
  private readonly copies = new Set<Copy>();

  constructor(readonly run: Run) {}

  encode(given: unknown, slot: Slot): unknown {
    const value = resolvedValue(given);
    if (!isObject(value)) return scalarOf(value);
    if (isDate(value)) return value.toJSON();
    if (this.ancestors.has(value)) return undefined;
    this.ancestors.add(value);
    try {
      return this.encodeObject(value, slot);
    } finally {
      this.ancestors.delete(value);
    }
  }

  private encodeObject(value: Bag, slot: Slot): unknown {
    if (Array.isArray(value) || value instanceof Set) {
      // A list that leads back to an object on the way, as an ORM's inverse side does, goes without it.
      const elements = [...value].filter((each) => !this.ancestors.has(each as object));
      return elements.map((each, index) => this.encodeAt(index, each, this.below(slot)) ?? null);
    }
    if (value instanceof Map) return this.recordOf(value, [...value], slot);
    const type = classOf(value);
    const json =
      type && this.isWrittenByProperty(value, type) ? this.instance(value, slot) : this.opaque(value, slot);
    if (slot.subtypes && type && isObject(json)) this.addDiscriminator(json, value, slot.subtypes);
    return json;
  }

  /** A class that only its source describes, and that has a JSON form of its own, is left to that. */
  private isWrittenByProperty(value: Bag, type: Class): boolean {
    const { model } = this.run.plan(type);
    if (!model.decorated && typeof value.toJSON === 'function') return false;
    return model.properties.size > 0 || Boolean(this.run.frames?.get(value)?.layout.properties.length);
  }

  private encodeAt(step: number | string, value: unknown, slot: Slot): unknown {
    try {
      return this.encode(value, slot);
    } catch (error) {
      throw within(typeof step === 'number' ? `[${step}]` : `.${step}`, error);
    }
  }

  private instance(object: Bag, { trial, level }: Slot): Bag {
    return trial === 'root' ? this.root(object) : this.writerOf(object, trial, level).write();
  }

  /** One trial of the whole graph is nearly always enough. Only where it fails is each object tried by itself. */
  private root(object: Bag): Bag {
    this.needsTrial = false;
    this.copies.clear();
    const writer = this.writerOf(object, 'withRoot');
    writer.write();
    if (this.copies.size > 1) throw twoCopies([...this.copies]);
    try {
      if (!this.needsTrial || isOnlyStored(writer.model) || writer.faults().length === 0) return writer.json;
    } catch (error) {
      if (!isRecoverable(error)) throw error;
    }
    return this.writerOf(object, 'alone').write();
  }

  private writerOf(object: Bag, trial: Exclude<Slot['trial'], 'root'>, level?: number): ObjectWriter {
    const writer = new ObjectWriter(this, object, trial, level);
    this.needsTrial ||= !writer.frame || !survivesRoundTrip(this.run, writer.frame);
    if (knownCopies().length > 1) for (const copy of copiesOf(writer.model.lineage)) this.copies.add(copy);
    return writer;
  }

  /** One that the user, or an invalid case, set to something else goes out as it is. */
  private addDiscriminator(json: Bag, object: Bag, { property, choices }: Subtypes): void {
    const name = choices.find((choice) => choice.type === classOf(object))?.name;
    const isChanged = this.run.frames?.get(object)?.isPinned(property) === true && object[property] !== name;
    if (name !== undefined && !isChanged) json[property] = name;
  }

  /** A plain object, or one of a class that has no known property. */
  private opaque(value: Bag, slot: Slot): unknown {
    if (Buffer.isBuffer(value)) return slot.takesBytes ? bytesForBufferFrom(value) : value.toString('base64');
    if (value instanceof ArrayBuffer) return [...new Uint8Array(value)];
    if (ArrayBuffer.isView(value)) return Array.from(value as unknown as Iterable<unknown>, scalarOf);
    if (value instanceof RegExp) return value.source;
    const json: unknown = typeof value.toJSON === 'function' ? value.toJSON() : value;
    return json === value ? this.recordOf(value, Object.entries(value), slot) : this.encode(json, slot);
  }

  private recordOf(owner: object, entries: [unknown, unknown][], slot: Slot): Bag {
    const encoded = entries.map(([key, value]) => [
      String(key),
      slot.level === undefined
        ? this.encodeAt(String(key), value, slot)
        : this.queryField(owner, String(key), value, slot),
    ]);
    return Object.fromEntries(encoded.filter(([, value]) => value !== undefined)) as Bag;
  }

  /** One entry of a plain object or a map, as it arrives from a query string. */
  private queryField(owner: object, name: string, value: unknown, slot: Slot): unknown {
    const parser = queryParserOf(this.run);
    const level = (slot.level ?? 0) + 1;
    try {
      const json = this.encodeAt(name, value, this.below(slot));
      if (json !== undefined && !parser.takesKey(name)) throw keyNotInQuery(name);
      const input = parser.carry(json, level);
      if (input === UNSENDABLE) throw notInQuery(parser, name, json, level);
      return input;
    } catch (error) {
      if (isRecoverable(error) && isSpare(this.run.frames?.get(owner), name, value)) return undefined;
      throw error;
    }
  }

  /** The slot of an element or an entry. */
  private below(slot: Slot): Slot {
    if (slot.level === undefined) return slot;
    return { ...slot, level: queryParserOf(this.run).nests ? slot.level + 1 : undefined };
  }
}

/** The payload of an entity or a document with no validator and no transform goes to its ORM, and not through a pipe. */
function isOnlyStored({ hasValidators, properties, finish }: ClassModel): boolean {
  if (hasValidators) return false;
  const all = [...properties.values()];
  const isStored = finish !== undefined || all.some(({ storage }) => storage.column ?? storage.relation);
  return isStored && !all.some(isTransformed);
}

function scalarOf(value: unknown): unknown {
  if (typeof value === 'number') return Number.isFinite(value) ? value + 0 : null;
  if (typeof value === 'bigint') return String(value);
  return typeof value === 'function' || typeof value === 'symbol' ? undefined : value;
}
