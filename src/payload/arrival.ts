// Tries one input for one property: what it becomes on the server, and whether that will do.
import { elementsOf } from '../constraints/judge';
import type { PropertyModel } from '../model/property-model';
import { orAbsent } from '../search/strategy';
import { resolvedValue } from '../support/promises';
import { type Bag, classOf, isDate, isObject } from '../support/values';
import type { ObjectDraft } from './draft';
import { refusalsAt } from './pipe';
import { delivered, emittedClassOf, isTransformed, optionsOf, receive, receiveOne } from './server';

/** Stands for what arrives where the conversion throws. */
export const REJECTED: unique symbol = Symbol('rejected');

/** Whether `receiveOne` does all that `plainToInstance` would do to a property. */
export function isConvertedAlone(property: PropertyModel): boolean {
  const emitted = emittedClassOf(property);
  const isRebuilt = emitted === Set || emitted === Map || emitted?.prototype instanceof Array;
  return !isRebuilt && !property.subtypes && !property.conversion.typeFor && property.access === 'field';
}

/** @param input `undefined` where the key is not sent. */
export function arrivalOf(draft: ObjectDraft, property: PropertyModel, key: string, input: unknown): unknown {
  const { run } = draft.payload;
  const { model, isQuery } = draft;
  const json = { ...draft.json, [key]: input };
  if (input === undefined) delete json[key];
  try {
    const needsWhole = isTransformed(property)
      ? property.subtypes !== undefined
      : draft.hasFailed || !isConvertedAlone(property);
    if (needsWhole) return receive(run, model.type, json, !isQuery)[property.name];
    const given = model.transport && !isQuery ? delivered(run, model.type, { [key]: input })[key] : input;
    if (given !== undefined) return receiveOne(run, property, given, json);
    return arrivalOfNothing(draft, property, json);
  } catch {
    return REJECTED;
  }
}

/** A missing key leaves the initialiser, unless the property is exposed: then its transforms run all the same. */
function arrivalOfNothing(
  { payload: { run }, frame }: ObjectDraft,
  property: PropertyModel,
  json: Bag,
): unknown {
  const initial = frame?.layout.byName.get(property.name)?.initial;
  const { exposeDefaultValues, exposeUnsetFields } = optionsOf(run);
  if (!property.conversion.exposed?.inbound || exposeDefaultValues) return initial;
  const arrived = receiveOne(run, property, undefined, json);
  return arrived === undefined && exposeUnsetFields === false ? initial : arrived;
}

/** Puts a value into the object as the server will have it, where rules across properties see it. */
export function noteArrival({ received }: ObjectDraft, { name }: PropertyModel, value: unknown): void {
  Object.defineProperty(received, name, { value, enumerable: true, configurable: true, writable: true });
}

export function isValidArrival(draft: ObjectDraft, property: PropertyModel, arrived: unknown): boolean {
  if (arrived === REJECTED) return false;
  noteArrival(draft, property, arrived);
  return draft.newViolations(refusalsAt(draft.payload.run, property, draft.received)).length === 0;
}

/** Whether what arrived is the value that was meant: of its type, and with its contents. */
export function isSameValue(
  draft: ObjectDraft,
  property: PropertyModel,
  arrived: unknown,
  meant: unknown,
): boolean {
  const value = resolvedValue(meant);
  if (!isObject(value) || !isObject(arrived)) return arrived === value || Object.is(arrived, value);
  const textOf = (each: unknown): string =>
    JSON.stringify(orAbsent(() => draft.encodeValue(property, each, 'never')));
  return isSameKind(arrived, value) && textOf(arrived) === textOf(value);
}

/** Whether two objects are of one class, or are collections of one size whose first elements are. */
export function isSameKind(arrived: unknown, value: unknown): boolean {
  const [left, right] = [elementsOf(arrived), elementsOf(value)];
  return (
    typeOf(arrived) === typeOf(value) &&
    left?.length === right?.length &&
    typeOf(left?.[0]) === typeOf(right?.[0])
  );
}

function typeOf(value: unknown): unknown {
  return isDate(value) ? 'date' : (classOf(value) ?? typeof value);
}
