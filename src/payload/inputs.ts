// Finds the input that the server turns into a valid value of one property.
import { elementsOf, heldValue } from '../constraints/judge';
import { ABSENT } from '../engine/run';
import type { PropertyModel } from '../model/property-model';
import { orAbsent } from '../search/strategy';
import { type Bag, classOf, isObject } from '../support/values';
import { arrivalOf, isSameKind, isSameValue, isValidArrival, REJECTED } from './arrival';
import type { ObjectDraft } from './draft';
import { otherValues, repeatedValues } from './other-values';
import { QS_ARRAY_LIMIT, queryParserOf, UNSENDABLE } from './query-parsers';
import { isRefusedWithout } from './sent-keys';
import { isTransformed, receiveOne, sendOne } from './server';
import { spellingsOf } from './spellings';

/** An input, `undefined` for none, and what it becomes. */
export interface Candidate {
  readonly input: unknown;
  readonly arrived: unknown;
}

export class InputSearch {
  private readonly value: unknown;
  /** The spellings of the object's own value that arrive as something else. */
  private readonly inexact: Candidate[] = [];

  /** @param encoded The ordinary JSON form of the object's own value. */
  constructor(
    private readonly draft: ObjectDraft,
    private readonly property: PropertyModel,
    private readonly key: string,
    private readonly encoded: unknown,
  ) {
    this.value = heldValue(property, draft.object);
  }

  /** At best a spelling of the object's own value, then one of another value, at worst none. */
  find(): Candidate | undefined {
    const { draft, property } = this;
    return this.own() ?? (draft.isFixed(property) ? undefined : (this.other() ?? this.none()));
  }

  /** A spelling of the object's own value. */
  own(): Candidate | undefined {
    const { draft, property } = this;
    const found = this.exact() ?? this.underAlias();
    if (found) return found;
    const isFixed = draft.isFixed(property);
    return this.inexact.find((each) => (isFixed || this.isKept(each)) && this.isValid(each));
  }

  /** A spelling that arrives as the very value. */
  private exact(): Candidate | undefined {
    const { draft, property, value } = this;
    for (const candidate of this.candidatesFor(value, this.encoded)) {
      if (candidate.arrived === REJECTED) continue;
      // The value itself is valid, unless the server has changed something that its rules read.
      const needsCheck = draft.hasFailed || isObject(value);
      if (this.isAsGood(candidate) || isSameValue(draft, property, candidate.arrived, value)) {
        if (!needsCheck || this.isValid(candidate)) return candidate;
        continue;
      }
      this.inexact.push(candidate);
      if (candidate.input === value && isNormalised(candidate)) break;
    }
    // An initialiser may give what a query string can't say, such as an empty array.
    const absent = draft.isQuery ? this.tried(undefined) : undefined;
    return absent && isSameValue(draft, property, absent.arrived, value) && this.isValid(absent)
      ? absent
      : undefined;
  }

  /** Nobody asked for the very contents of generated instances, and to compare them takes as long as to write them. */
  private isAsGood({ arrived }: Candidate): boolean {
    const { draft, property, value } = this;
    const first = elementsOf(value)?.[0] ?? value;
    const isGenerated =
      classOf(first) !== undefined && draft.payload.run.frames?.has(first as object) === true;
    return isGenerated && !draft.isFixed(property) && isSameKind(arrived, value);
  }

  /** A transform such as `({ obj }) => obj.user_id` takes its input from a key of its own, which is then sent too. */
  private underAlias(): Candidate | undefined {
    const { json, model } = this.draft;
    const input = json[this.key];
    if (input === undefined || !isTransformed(this.property)) return undefined;
    if (this.inexact.some(({ arrived }) => arrived != null)) return undefined;
    for (const name of this.keysRead()) {
      if (name in json || model.properties.has(name)) continue;
      const arrived = this.transformed({ ...json, [name]: input });
      if (arrived === undefined) continue;
      json[name] = input;
      return { input, arrived };
    }
    return undefined;
  }

  private other(): Candidate | undefined {
    const { draft, property } = this;
    const { futile } = draft.payload;
    const absent = this.value == null || this.isSwitchedOff() ? this.tried(undefined) : undefined;
    if (absent && this.isValid(absent)) return absent;
    const found = this.among(repeatedValues(draft, property));
    if (found || futile.has(property)) return found;
    const other = this.among(otherValues(draft, property, this.key));
    if (!other && (property.validation.optional || !isTransformed(property))) futile.add(property);
    return other;
  }

  private among(values: Iterable<unknown>): Candidate | undefined {
    for (const value of values) {
      const encoded = orAbsent(() => plainInputOf(this.draft, this.property, value));
      for (const candidate of encoded === ABSENT ? [] : this.candidatesFor(value, encoded)) {
        if (this.isKept(candidate) && this.isValid(candidate)) return candidate;
      }
    }
    return undefined;
  }

  private none(): Candidate | undefined {
    const { nested, optional, conditions } = this.property.validation;
    const lone = this.inexact.find(
      (each) => each.arrived != null && !this.isKept(each) && this.isValid(each),
    );
    if (lone) return lone;
    // `@ValidateNested` passes a missing object, but one that is declared required should not vanish.
    if (nested && !optional && conditions.length === 0) return undefined;
    // A missing key leaves the initialiser, which may be invalid; null replaces it.
    const absent = this.tried(undefined);
    if (this.isValid(absent)) return absent;
    const nulled = this.draft.isQuery ? undefined : this.tried(null);
    return nulled && this.isValid(nulled) ? nulled : undefined;
  }

  private *candidatesFor(value: unknown, encoded: unknown): Iterable<Candidate> {
    const seen = new Set<unknown>([UNSENDABLE]);
    for (const spelling of this.spellings(value, encoded)) {
      const input = this.draft.carry(spelling);
      if (!seen.has(input)) yield this.tried(input);
      seen.add(input);
    }
  }

  private *spellings(value: unknown, encoded: unknown): Iterable<unknown> {
    const { draft, property } = this;
    yield* isTransformed(property) ? spellingsOf(value, encoded) : [encoded];
    if (draft.isQuery) yield* this.querySpellings(value, encoded);
    if (!property.conversion.transforms.some(({ outbound }) => outbound)) return;
    let sent: unknown;
    try {
      sent = draft.encodeValue(property, sendOne(draft.payload.run, property, value, draft.object));
    } catch {
      // Many a transform is only written for the way in.
      return;
    }
    if (sent !== undefined) yield sent;
  }

  private *querySpellings(value: unknown, encoded: unknown): Iterable<unknown> {
    const { draft, property } = this;
    // `Boolean('false')` is true: only the empty text converts to false.
    if (encoded === false) yield '';
    if (Array.isArray(encoded) && encoded.includes(false))
      yield encoded.map((each: unknown) => (each === false ? '' : each));
    if (!isTransformed(property) || !isObject(encoded) || !queryParserOf(draft.payload.run).nests) return;
    const nested = orAbsent(() => draft.encodeNested(property, value));
    if (nested === ABSENT) return;
    // A transform may turn back the object that `qs` makes of a long array.
    const isLong = Array.isArray(nested) && nested.length > QS_ARRAY_LIMIT;
    yield isLong ? Object.fromEntries(nested.entries()) : nested;
  }

  private tried(input: unknown): Candidate {
    return { input, arrived: arrivalOf(this.draft, this.property, this.key, input) };
  }

  private isValid({ input, arrived }: Candidate): boolean {
    if (input == null && isRefusedWithout(this.draft, this.property, input)) return false;
    return isValidArrival(this.draft, this.property, arrived);
  }

  /** Whether something arrives; and an array for an array, as a query string turns a lone element into a text. */
  private isKept({ arrived }: Candidate): boolean {
    const needsArray = this.draft.isQuery && elementsOf(this.value) !== undefined;
    return arrived != null && (!needsArray || elementsOf(arrived) !== undefined);
  }

  /** Whether a transform drops every spelling after a look at another property, so that no other value will help. */
  private isSwitchedOff(): boolean {
    const isDropped = this.inexact.length > 0 && this.inexact.every(({ arrived }) => arrived == null);
    return isDropped && this.keysRead().some((name) => name !== this.key && name in this.draft.json);
  }

  /** The keys of the payload that the transforms look at. */
  private keysRead(): string[] {
    const names: string[] = [];
    const get = (target: Bag, name: string | symbol): unknown => {
      if (typeof name === 'string') names.push(name);
      return Reflect.get(target, name);
    };
    this.transformed(new Proxy(this.draft.json, { get }));
    return names;
  }

  private transformed(json: Bag): unknown {
    try {
      return receiveOne(this.draft.payload.run, this.property, this.draft.json[this.key], json);
    } catch {
      return undefined;
    }
  }
}

/** What is sent for a value at first. A transform may decode JSON text, so its spellings start from that form. */
export function plainInputOf(draft: ObjectDraft, property: PropertyModel, value: unknown): unknown {
  return draft.isQuery && !isTransformed(property)
    ? draft.encodeNested(property, value)
    : draft.encodeValue(property, value);
}

/** A transform that trims a text or changes its case gives the text itself back under no spelling. */
function isNormalised({ input, arrived }: Candidate): boolean {
  const plain = (text: string): string => text.trim().toLowerCase();
  return typeof input === 'string' && typeof arrived === 'string' && plain(input) === plain(arrived);
}
