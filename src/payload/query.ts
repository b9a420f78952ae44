// Turns an object that a run has made, with its frames recorded, into a query string.
import { stringify } from 'node:querystring';
import { heldValue } from '../constraints/judge';
import type { Run } from '../engine/run';
import { invalidOption } from '../errors';
import { PropertyModel } from '../model/property-model';
import { type Bag, classOf, isObject } from '../support/values';
import { show } from '../support/words';
import { isSameValue } from './arrival';
import { isSetByUser } from './blame';
import { Encoder } from './encoder';
import { arrivesChanged, notInQuery } from './failures';
import { ObjectWriter } from './object-writer';
import { throughQuery, UNSENDABLE } from './spellings';

/** @param isExact Whether it is an error that a value of the user's arrives as something else. */
export function queryOf(run: Run, value: unknown, isExact: boolean): string {
  const type = classOf(value);
  const isInstance = type !== undefined && (run.frames?.has(value as Bag) || run.plan(type).model.decorated);
  const keys = isInstance ? ofInstance(run, value as Bag, isExact) : ofPlainObject(run, value);
  return stringify(keys as Record<string, string | string[]>);
}

function ofInstance(run: Run, object: Bag, isExact: boolean): Bag {
  const writer = new ObjectWriter(new Encoder(run), object, 'alone', true);
  writer.write();
  const { frame, model } = writer;
  if (!isExact || !frame) return writer.json;
  // A trial excuses a transform that throws on a value of the user's.
  writer.payload.hasRejectedValue = false;
  writer.faults();
  for (const name of frame.pinned ?? []) {
    const property = model.properties.get(name) ?? new PropertyModel(name);
    const [meant, arrived] = [object, writer.arrived as Bag].map((each) => heldValue(property, each));
    if (isSetByUser(frame, name) && !isSameValue(writer, property, arrived, meant))
      throw arrivesChanged(writer, property, arrived);
  }
  return writer.json;
}

/** Nothing converts or validates an object that has no class, so each value just goes out as a text. */
function ofPlainObject(run: Run, value: unknown): Bag {
  const json = new Encoder(run).encode(value, { trial: 'root' });
  if (!isObject(json) || Array.isArray(json))
    throw invalidOption(`createQuery needs a source of objects, but this one gave ${show(value)}.`);
  const frame = run.frames?.get(value as Bag);
  const entries = Object.entries(json).flatMap(([name, each]) => {
    const input = throughQuery(each);
    if (input !== UNSENDABLE) return [[name, input]];
    const isSpare = frame?.layout.byName.get(name)?.isOptional || (Array.isArray(each) && each.length === 0);
    if (isSpare && frame && !frame.isUsers(name)) return [];
    throw notInQuery({ name }, each);
  });
  return Object.fromEntries(entries) as Bag;
}
