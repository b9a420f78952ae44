import type { Frame } from '../engine/frame';
import type { Plan } from '../plan/class-plan';
import { ABSENT, type Run } from '../engine/run';
import { orAbsent, strategiesOf, valuesOf } from '../search/candidates';
import { readsOf } from '../search/reads';
import { type Violation, violationsAt } from '../engine/validate';
import { commonFormats } from '../constraints/text';
import type { PropertyModel } from '../model/property-model';
import type { Bag } from '../support/values';
import { receive, receiveOne, sendOne, spellingsOf, type TransformOptions } from './conversion';

/** The object whose payload is being written. */
export interface PayloadDraft {
  readonly run: Run;
  readonly plan: Plan;
  readonly frame: Frame | undefined;
  readonly object: Bag;
  readonly json: Bag;
  readonly options: TransformOptions;
  /** What the server made of the payload, when it was last tried as a whole. */
  readonly received: Bag | undefined;
  isFixed(property: PropertyModel): boolean;
  encodeValue(property: PropertyModel, value: unknown): unknown;
  newViolations(violations: readonly Violation[]): Violation[];
}

export const NO_INPUT: unique symbol = Symbol('no input');

const THREW = Symbol('threw');
const MOST_OTHER_VALUES = 300;
/** Without a transform, another value seldom fares better. */
const MOST_UNTRANSFORMED = 3;

/** The searches that failed within one payload, which the other objects of the class needn't repeat. */
const futile = new WeakMap<Run, Set<PropertyModel>>();

/**
 * The input that the server turns into a valid value: at best the object's own, then another, at worst none.
 * `undefined` means that the key is not sent.
 */
export function inputFor(draft: PayloadDraft, property: PropertyModel, key: string): unknown {
  const { object, json } = draft;
  const isFixed = draft.isFixed(property);
  const arrival = (input: unknown): unknown => arrivalOf(draft, property, { ...json, [key]: input }, input);
  const isValid = (arrived: unknown): boolean => {
    if (arrived === THREW) return false;
    const shadow = Object.create(draft.received ?? object, {
      [property.name]: { value: arrived, enumerable: true },
    }) as Bag;
    return draft.newViolations(violationsAt(draft.run, property, shadow)).length === 0;
  };

  const value = object[property.name];
  const wanted = JSON.stringify(json[key]);
  let fallback: unknown = NO_INPUT;
  for (const input of inputsOf(draft, property, value, json[key])) {
    const arrived = arrival(input);
    if (!isValid(arrived)) continue;
    if (
      typeof arrived === typeof value &&
      JSON.stringify(orAbsent(() => draft.encodeValue(property, arrived))) === wanted
    )
      return input;
    if (fallback === NO_INPUT && (arrived != null || isFixed)) fallback = input;
  }
  if (fallback !== NO_INPUT || isFixed) return fallback;
  if (value == null && isValid(arrival(undefined))) return undefined;

  const isFutile = property.validation.optional && futile.get(draft.run)?.has(property);
  for (const other of isFutile ? [] : otherValues(draft, property)) {
    const encoded = orAbsent(() => draft.encodeValue(property, other));
    for (const input of encoded === ABSENT ? [] : inputsOf(draft, property, other, encoded)) {
      const arrived = arrival(input);
      if (arrived != null && isValid(arrived)) return input;
    }
  }
  futile.set(draft.run, (futile.get(draft.run) ?? new Set()).add(property));
  // `@ValidateNested` passes a missing object, but one that is declared required should not vanish.
  if (
    property.validation.nested &&
    !property.validation.optional &&
    property.validation.conditions.length === 0
  )
    return NO_INPUT;
  if (isValid(arrival(undefined))) return undefined;
  // A missing key leaves the initialiser, which may be invalid; null replaces it.
  return isValid(arrival(null)) ? null : NO_INPUT;
}

/** A transform such as `({ obj }) => obj.user_id` takes its input from a key of its own. True if it was given that. */
export function sendUnderAlias(
  { run, json, plan }: PayloadDraft,
  property: PropertyModel,
  key: string,
): boolean {
  const lacking: string[] = [];
  const get = (target: Bag, name: string | symbol): unknown => {
    if (typeof name === 'string' && !(name in target) && !plan.model.properties.has(name)) lacking.push(name);
    return Reflect.get(target, name);
  };
  const isLost = (from: Bag): boolean => {
    try {
      return receiveOne(run, property, json[key], from) === undefined;
    } catch {
      return true;
    }
  };
  if (json[key] === undefined || !isLost(new Proxy(json, { get }))) return false;
  const alias = lacking.find((name) => !isLost({ ...json, [name]: json[key] }));
  if (alias !== undefined) json[alias] = json[key];
  return alias !== undefined;
}

function arrivalOf({ run, plan }: PayloadDraft, property: PropertyModel, json: Bag, input: unknown): unknown {
  try {
    if (property.conversion.transforms.length === 0 || property.subtypes)
      return receive(run, plan.model.type, withoutBlanks(json))[property.name];
    // A transform only runs for a missing key where the property is exposed.
    return input === undefined && !property.conversion.exposed
      ? undefined
      : receiveOne(run, property, input, json);
  } catch {
    return THREW;
  }
}

function withoutBlanks(json: Bag): Bag {
  return Object.fromEntries(Object.entries(json).filter(([, value]) => value !== undefined));
}

function* inputsOf(
  draft: PayloadDraft,
  property: PropertyModel,
  value: unknown,
  encoded: unknown,
): Iterable<unknown> {
  if (property.conversion.transforms.length === 0) return yield encoded;
  yield* spellingsOf(value, encoded);
  let sent: unknown;
  try {
    sent = draft.encodeValue(property, sendOne(property, value, draft.object, draft.options));
  } catch {
    // Many a transform is only written for the way in.
    return;
  }
  if (sent !== undefined) yield sent;
}

function* otherValues(
  { run, frame, object, received }: PayloadDraft,
  property: PropertyModel,
): Iterable<unknown> {
  const planned = frame?.layout.byName.get(property.name);
  if (!frame || !planned) return;
  // A confirmation has to repeat what the other property became.
  for (const { name } of readsOf(frame, planned).byChecks) {
    if (object[name] === object[property.name] && received) yield received[name];
  }
  const isTransformed = property.conversion.transforms.length > 0;
  // A transform may decode any kind of text into the property's type.
  const texts = isTransformed ? commonFormats().map(({ draw }) => ({ tries: 1, make: draw })) : [];
  let left = isTransformed ? MOST_OTHER_VALUES : MOST_UNTRANSFORMED;
  const values = valuesOf(run, strategiesOf(run, frame, planned))[Symbol.iterator]();
  while (left-- > 0) {
    frame.current = planned;
    const next = run.inFrame(frame, () => values.next());
    if (next.done) break;
    yield next.value;
  }
  yield* valuesOf(run, texts);
}
