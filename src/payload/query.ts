// Turns an object that a run has made, with its frames recorded, into a query string.
import { heldValue } from '../constraints/judge';
import type { Run } from '../engine/run';
import { invalidOption, within } from '../errors';
import { PropertyModel } from '../model/property-model';
import { type Bag, classOf, isObject, isPlainObject } from '../support/values';
import { show } from '../support/words';
import { isSameValue } from './arrival';
import { isSetByUser } from './blame';
import { Encoder } from './encoder';
import { arrivesChanged, tooManyParameters } from './failures';
import { ObjectWriter } from './object-writer';
import { MOST_PARAMETERS, parametersOf } from './query-parsers';

/**
 * What the server is to parse from the query string of a value.
 * @param isExact Whether it is an error that a value of the user's arrives as something else.
 */
export function queryFieldsOf(run: Run, value: unknown, isExact: boolean): Bag {
  const type = classOf(value);
  const isInstance = type !== undefined && (run.frames?.has(value as Bag) || run.plan(type).model.decorated);
  return isInstance ? ofInstance(run, value as Bag, isExact) : ofPlainObject(run, value);
}

export function queryStringOf(fields: Bag): string {
  const parameters = parametersOf(fields);
  if (parameters.length > MOST_PARAMETERS) throw tooManyParameters(parameters.length);
  return parameters.join('&');
}

function ofInstance(run: Run, object: Bag, isExact: boolean): Bag {
  const writer = new ObjectWriter(new Encoder(run), object, 'alone', 0);
  writer.write();
  if (!isExact || !writer.frame) return writer.json;
  // A trial excuses a transform that throws on a value of the user's.
  writer.payload.hasRejectedValue = false;
  writer.faults();
  checkSetValues(writer, writer.arrived as Bag);
  return writer.json;
}

/** Throws where a value that the user set in an object, or in one inside it, arrives as something else. */
function checkSetValues(writer: ObjectWriter, received: Bag): void {
  const { frame, model, object } = writer;
  for (const name of frame?.pinned ?? []) {
    if (!frame || !isSetByUser(frame, name)) continue;
    const property = model.properties.get(name) ?? new PropertyModel(name);
    const [meant, arrived] = [object, received].map((each) => heldValue(property, each));
    if (!arrivesAsSet(writer, property, meant, arrived, `.${name}`))
      throw arrivesChanged(writer, property, arrived);
  }
}

function arrivesAsSet(
  writer: ObjectWriter,
  property: PropertyModel,
  meant: unknown,
  arrived: unknown,
  path: string,
): boolean {
  const { payload } = writer;
  if (isSameValue(writer, property, arrived, meant)) return true;
  if (!isObject(meant) || !isObject(arrived) || Array.isArray(meant) !== Array.isArray(arrived)) return false;
  if (payload.run.frames?.has(meant)) {
    // Only a part of an object that the fixture made is the user's, and the rest may have had to change.
    try {
      checkSetValues(new ObjectWriter(payload, meant, 'alone', 0), arrived);
      return true;
    } catch (error) {
      throw within(path, error);
    }
  }
  const holdsAt = (key: string | number, step: string): boolean =>
    arrivesAsSet(writer, property, meant[key], arrived[key], path + step);
  if (Array.isArray(meant))
    return meant.length === arrived.length && meant.every((_, index) => holdsAt(index, `[${index}]`));
  // `@Type` makes an instance of a plain object.
  return isPlainObject(meant) && Object.keys(meant).every((key) => holdsAt(key, `.${key}`));
}

/** Nothing converts or validates an object that has no class, so each value just goes out as a text. */
function ofPlainObject(run: Run, value: unknown): Bag {
  const fields = new Encoder(run).encode(value, { trial: 'never', level: 0 });
  if (isPlainObject(fields)) return fields;
  throw invalidOption(`createQuery needs a source of objects, but this one gave ${show(value)}.`);
}
