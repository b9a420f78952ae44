import { isRecoverable } from '../engine/failures';
import type { Run } from '../engine/run';
import type { FixtureState } from '../engine/fixture-state';
import { within } from '../errors';
import { resolvedValue } from '../support/promises';
import { type Bag, classOf, isDate, isObject } from '../support/values';
import { nameOf } from '../support/words';
import { type Encode, PayloadWriter } from './payload-writer';

/** Rules across properties may hold before the transforms and not after; other values may get through. */
const ATTEMPTS = 3;

export function createPayload(state: FixtureState, source: unknown): unknown {
  const { settings } = state;
  const run = state.open(settings.circularReferences ? { ...settings, circularReferences: false } : settings);
  for (let attempt = 1; ; attempt++) {
    run.frames = new Map();
    const value = run.draw(source);
    try {
      return payloadOf(run, value);
    } catch (error) {
      if (attempt === ATTEMPTS || !isRecoverable(error)) throw within(nameOf(classOf(value) ?? Array), error);
    }
  }
}

/** The JSON form of a value that a run has made, with its frames recorded. */
export function payloadOf(run: Run, root: unknown): unknown {
  const ancestors = new Set<object>();
  const encode: Encode = (given, mayRepair, discriminator) => {
    const value = resolvedValue(given);
    if (!isObject(value)) return scalarOf(value);
    if (isDate(value)) return value.toJSON();
    if (ancestors.has(value)) return undefined;
    ancestors.add(value);
    try {
      const inner = (child: unknown, step: string): unknown => {
        try {
          return encode(child, mayRepair, discriminator);
        } catch (error) {
          throw within(step, error);
        }
      };
      if (Array.isArray(value) || value instanceof Set)
        return [...value].map((each, index) => inner(each, `[${index}]`) ?? null);
      if (value instanceof Map) return recordOf([...value], inner);
      const type = classOf(value);
      const plan = type && run.plan(type);
      if (!plan?.model.properties.size && !run.frames?.get(value)?.layout.properties.length)
        return opaque(value, inner);
      const json = new PayloadWriter(run, value, encode, mayRepair).write();
      const name = discriminator?.choices.find((choice) => choice.type === type)?.name;
      if (discriminator && name !== undefined && !isChanged(value, discriminator.property, name))
        json[discriminator.property] = name;
      return json;
    } finally {
      ancestors.delete(value);
    }
  };
  /** A discriminator that the user, or an invalid case, set to something else goes out as it is. */
  const isChanged = (object: Bag, property: string, name: unknown): boolean =>
    run.frames?.get(object)?.isPinned(property) === true && object[property] !== name;
  return encode(root, true);
}

function scalarOf(value: unknown): unknown {
  if (typeof value === 'number') return Number.isFinite(value) ? value + 0 : null;
  if (typeof value === 'bigint') return String(value);
  return typeof value === 'function' || typeof value === 'symbol' ? undefined : value;
}

type Inner = (child: unknown, step: string) => unknown;

function recordOf(entries: [unknown, unknown][], inner: Inner): Bag {
  const encoded = entries.map(([key, value]) => [String(key), inner(value, `.${String(key)}`)]);
  return Object.fromEntries(encoded.filter(([, value]) => value !== undefined)) as Bag;
}

/** A plain object, or one of a class that has no decorated property. */
function opaque(value: Bag, inner: Inner): unknown {
  if (Buffer.isBuffer(value)) return value.toString('base64');
  if (value instanceof ArrayBuffer) return [...new Uint8Array(value)];
  if (ArrayBuffer.isView(value)) return Array.from(value as unknown as Iterable<unknown>, scalarOf);
  if (value instanceof RegExp) return value.source;
  const json: unknown = typeof value.toJSON === 'function' ? value.toJSON() : value;
  return json === value ? recordOf(Object.entries(value), inner) : inner(json, '');
}
