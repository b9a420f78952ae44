// Makes a value, and gives what a client would send for it: a body or a query string.
import { isRecoverable } from '../engine/failures';
import type { FixtureState } from '../engine/fixture-state';
import type { Run } from '../engine/run';
import { within } from '../errors';
import type { Sender } from '../model/class-model';
import { classOf, isObject, isPlainObject } from '../support/values';
import { nameOf } from '../support/words';
import { Encoder } from './encoder';
import { withoutLoneElements } from './other-values';
import { queryOf } from './query';

/** Rules across properties may hold before the transforms and not after; other values may get through. */
const ATTEMPTS = 3;

export function createPayload(state: FixtureState, source: unknown): unknown {
  return written(state, source, false, (run, value) => sent(run, value, payloadOf(run, value)));
}

export function createQuery(state: FixtureState, source: unknown): string {
  return written(state, source, true, (run, value) => queryOf(run, value, true));
}

function written<T>(
  state: FixtureState,
  source: unknown,
  isQuery: boolean,
  write: (run: Run, value: unknown) => T,
): T {
  const { settings } = state;
  const run = state.open(settings.circularReferences ? { ...settings, circularReferences: false } : settings);
  run.schemaForm = isQuery ? 'query' : 'json';
  for (let attempt = 1; ; attempt++) {
    run.frames = new Map();
    const adapted = isQuery && attempt > 1 ? withoutLoneElements(run.settings) : run.settings;
    // The last attempt takes any values, plausible or not.
    const value = run.scoped({ settings: adapted }, () =>
      run.afterRefusals(attempt === ATTEMPTS ? Infinity : 0, () => run.draw(source)),
    );
    try {
      return write(run, value);
    } catch (error) {
      if (attempt < ATTEMPTS && isRecoverable(error)) continue;
      const type = (isObject(value) && run.frames.get(value)?.plan.type) || classOf(value);
      throw within(nameOf(type ?? (Array.isArray(value) ? Array : Object)), error);
    }
  }
}

/** The JSON form of a value that a run has made, as class-transformer takes it. */
export function payloadOf(run: Run, value: unknown): unknown {
  return new Encoder(run).encode(value, { trial: 'root' });
}

/** The last step: what a client sends for that JSON. It differs where the class has a transport, such as GraphQL. */
export function sent<T>(run: Run, value: unknown, json: T): T {
  if (Array.isArray(value) && Array.isArray(json))
    return json.map((each: unknown, index) => sent(run, value[index], each)) as T;
  const type = classOf(value);
  if (!type || !isObject(value) || !isPlainObject(json)) return json;
  const sender: Sender = {
    modelOf: (each) => run.plan(each).model,
    isSetByUser: (object, name) => run.frames?.get(object)?.isPinned(name) ?? true,
  };
  return (run.plan(type).model.transport?.send(json, value, sender) ?? json) as T;
}
