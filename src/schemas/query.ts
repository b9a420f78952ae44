// A schema's input as the parameters of a query string, in which every value arrives as a text.
import { isDeepStrictEqual } from 'node:util';
import type { Run } from '../engine/run';
import { FixtureError, invalidOption } from '../errors';
import { throughQuery, UNSENDABLE } from '../payload/spellings';
import { throughJson } from '../readers/schemas/spellings';
import type { Judge } from '../readers/schemas/verdict';
import { type Bag, isPlainObject } from '../support/values';
import { show } from '../support/words';
import type { Outcome } from './attempts';
import type { Made } from './blame';

export const QUERY_ADVICE =
  'A query string carries only texts, so let the schema convert this one, as z.coerce.number() does. For nested objects, set queryParser.';

/** What the server's parser makes of each parameter. One that can't be written is left out. */
export function parsedQuery(run: Run, json: Bag): Bag {
  const entries = Object.entries(json).map(([name, value]) => [name, throughQuery(value)] as const);
  return Object.fromEntries(entries.filter(([, value]) => value !== UNSENDABLE));
}

/** The parameters of an input, less the optional ones that the schema refuses as texts. */
export function asQuery(run: Run, { input, frames }: Pick<Made, 'input' | 'frames'>, judge: Judge): Bag {
  const json = throughJson(input);
  if (!isPlainObject(json))
    throw invalidOption(`createQuery needs a schema of objects, but this one takes ${show(input)}.`);
  const query = parsedQuery(run, json);
  const frame = frames?.get(input as Bag);
  for (const { path } of judge.now(query)?.issues ?? []) {
    if (frame?.layout.byName.get(path[0])?.isOptional && !frame.isUsers(path[0])) delete query[path[0]];
  }
  return query;
}

/** Throws where a valid value of the user's doesn't arrive as it was set. */
export function checkArrival({ input, frames, sent, verdict }: Outcome, judge: Judge): void {
  const frame = frames?.get(input as Bag);
  const names = [...(frame?.pinned ?? [])].filter((name) => frame?.isUsers(name) && (input as Bag)[name] !== undefined);
  for (const name of names) {
    const meant = judge.now({ ...(sent as Bag), [name]: throughJson((input as Bag)[name]) });
    const isValid = meant?.issues.length === 0;
    const [wanted, arrived] = [meant, verdict].map((each) => (each?.output as Bag | undefined)?.[name]);
    const isChanged = isValid && (verdict.issues.length > 0 || !isDeepStrictEqual(wanted, arrived));
    if (name in (sent as Bag) && !isChanged) continue;
    throw new FixtureError('UNSATISFIABLE', `${show((input as Bag)[name])} doesn't arrive as it is through a query string.`, {
      path: `.${name}`,
      fix: 'Let the schema read it from a text, as z.coerce.number() and z.stringbool() do.',
    });
  }
}
