// Makes a value, and gives what a client would send for it: a body or a query string.
import { isRecoverable } from '../engine/failures';
import type { FixtureState } from '../engine/fixture-state';
import type { Run } from '../engine/run';
import { within } from '../errors';
import type { Sender } from '../model/class-model';
import { NO_EDITS } from '../overrides/edits';
import { recipeOf } from '../overrides/recipe';
import { type Bag, classOf, isObject, isPlainObject } from '../support/values';
import { nameOf } from '../support/words';
import { Encoder } from './encoder';
import { holdsForEveryValue } from './failures';
import { queryFieldsOf, queryStringOf } from './query';
import { MOST_PARAMETERS, parametersOf, withQuerySizes } from './query-parsers';
import { MOST_BODY_BYTES, MOST_QUERY_BYTES, type Sized, withinSize } from './size';

/** Rules across properties may hold before the transforms and not after; other values may get through. */
const ATTEMPTS = 3;

/** One kind of request. */
interface Format<T> {
  readonly isQuery: boolean;
  readonly mostBytes: number;
  write(run: Run, value: unknown): Sized<T>;
}

const BODY: Format<unknown> = {
  isQuery: false,
  mostBytes: MOST_BODY_BYTES,
  write(run, value) {
    const request = sent(run, value, payloadOf(run, value));
    return { request, bytes: Buffer.byteLength(JSON.stringify(request) ?? '') };
  },
};

const QUERY: Format<Bag> = {
  isQuery: true,
  mostBytes: MOST_QUERY_BYTES,
  write(run, value) {
    const request = queryFieldsOf(run, value, true);
    const parameters = parametersOf(request);
    // Too many short parameters count as too long a query string.
    const share = (parameters.length / MOST_PARAMETERS) * MOST_QUERY_BYTES;
    return { request, bytes: Math.max(parameters.join('&').length, share) };
  },
};

export function createPayload(state: FixtureState, source: unknown): unknown {
  return requestOf(state, source, BODY);
}

export function createQuery(state: FixtureState, source: unknown): string {
  return queryStringOf(requestOf(state, source, QUERY));
}

function requestOf<T>(state: FixtureState, source: unknown, format: Format<T>): T {
  const { settings } = state;
  const run = state.open(settings.circularReferences ? { ...settings, circularReferences: false } : settings);
  run.schemaForm = format.isQuery ? 'query' : 'json';
  // Another fixture's builder brings its own options.
  const recipe = recipeOf(source);
  return withinSize(run, recipe?.settings ?? settings, format.mostBytes, (limits) => {
    if (!limits) return written(run, () => run.draw(source), format);
    const limited = recipe && { ...recipe, settings: { ...recipe.settings, ...limits } };
    const draw = (): unknown => (limited ? run.follow(limited, NO_EDITS) : run.draw(source));
    return run.scoped({ settings: { ...run.settings, ...limits } }, () => written(run, draw, format));
  });
}

function written<T>(run: Run, draw: () => unknown, format: Format<T>): Sized<T> {
  for (let attempt = 1; ; attempt++) {
    run.frames = new Map();
    run.finishing = 'later';
    const adapted = format.isQuery && attempt > 1 ? withQuerySizes(run.settings) : run.settings;
    // The last attempt takes any values, plausible or not.
    const value = run.scoped({ settings: adapted }, () =>
      run.afterRefusals(attempt === ATTEMPTS ? Infinity : 0, draw),
    );
    try {
      return format.write(run, value);
    } catch (error) {
      if (attempt < ATTEMPTS && isRecoverable(error) && !holdsForEveryValue(error)) continue;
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
