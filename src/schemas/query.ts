// A schema's input as the parameters of a query string, in which every value arrives as a text.
import { isDeepStrictEqual } from 'node:util';
import type { Run } from '../engine/run';
import { FixtureError, invalidOption } from '../errors';
import { QS_ARRAY_LIMIT, queryParserOf, UNSENDABLE } from '../payload/query-parsers';
import { throughJson } from '../readers/schemas/spellings';
import type { Judge } from '../readers/schemas/verdict';
import { valueAt } from '../support/value-at';
import { type Bag, isObject, isPlainObject } from '../support/values';
import { show } from '../support/words';
import { errorPathOf, type Outcome } from './attempts';
import type { Made } from './blame';
import { withValueAt } from './copies';

type Path = readonly string[];

export const QUERY_ADVICE =
  "A query string carries only texts, so let the schema convert this one, as z.coerce.number() does. Nested objects need queryParser: 'extended'.";

const UNSENDABLE_ADVICE = `Send it in a body. A query string holds no null, and nothing empty. Only with queryParser: 'extended' does it hold objects, and then no array of over ${QS_ARRAY_LIMIT} elements.`;

/** What the server's parser makes of an input, without some of its fields and without those that can't be written. */
export function parsedQuery(run: Run, input: Bag, leftOut: readonly Path[]): Bag {
  const parser = queryParserOf(run);
  const kept = without(throughJson(input), leftOut);
  const entries = Object.entries(kept as Bag).map(([name, value]) => [name, parser.carry(value, 1)] as const);
  return Object.fromEntries(entries.filter(([name, value]) => value !== UNSENDABLE && parser.takesKey(name)));
}

function without(json: unknown, paths: readonly Path[]): unknown {
  return paths.reduce(
    (rest, path) => (valueAt(rest, path) === undefined ? rest : withValueAt(rest, path, undefined)),
    json,
  );
}

/** The optional fields that a query string can't hold, or that the schema refuses as texts. */
export function leftOutOfQuery(run: Run, { input, frames }: Made, judge: Judge): Path[] {
  const isSpare = (path: Path): boolean => {
    const frame = frames?.get(valueAt(input, path.slice(0, -1)) as object);
    const name = path[path.length - 1];
    return frame?.layout.byName.get(name)?.model.validation.optional === true && !frame.isUsers(name);
  };
  const parser = queryParserOf(run);
  const json = throughJson(input);
  const isCarried = (from: unknown, path: Path): boolean =>
    parser.carry(valueAt(from, path), path.length) !== UNSENDABLE;
  // The innermost fields go first, so that one `null` doesn't cost the whole object around it.
  const unsendableIn = (outer: Path): Path[] => {
    const value = valueAt(json, outer);
    return Object.keys(isObject(value) ? value : {}).flatMap((key) => {
      const path = [...outer, key];
      if (isCarried(json, path)) return [];
      const inner = unsendableIn(path);
      return isCarried(without(json, inner), path) || !isSpare(path) ? inner : [path];
    });
  };
  const unsendable = parser.nests ? unsendableIn([]) : [];
  const issues = judge.now(parsedQuery(run, input as Bag, unsendable))?.issues ?? [];
  const refused = issues.flatMap(({ path }) =>
    path
      .map((_, end) => path.slice(0, end + 1))
      .filter(isSpare)
      .slice(-1),
  );
  return [...unsendable, ...refused];
}

export function asQuery(run: Run, made: Made, judge: Judge): Bag {
  if (isPlainObject(made.input)) return parsedQuery(run, made.input, leftOutOfQuery(run, made, judge));
  throw invalidOption(`createQuery needs a schema of objects, but this one takes ${show(made.input)}.`);
}

/** Throws where a valid value of the user's doesn't arrive as it was set. */
export function checkArrival(run: Run, { input, frames, sent, verdict }: Outcome, judge: Judge): void {
  for (const path of pathsSetIn(input, frames)) {
    const value = valueAt(input, path);
    const meant = judge.now(withValueAt(sent, path, throughJson(value)));
    const arrives = (): boolean =>
      verdict.issues.length === 0 && isDeepStrictEqual(meant?.output, verdict.output);
    if (valueAt(sent, path) !== undefined && (meant?.issues.length !== 0 || arrives())) continue;
    throw new FixtureError(
      'UNSATISFIABLE',
      `${show(value)} doesn't arrive as it is through a query string.`,
      {
        path: errorPathOf(path),
        fix:
          queryParserOf(run).carry(throughJson(value), path.length) === UNSENDABLE
            ? UNSENDABLE_ADVICE
            : 'Let the schema read it from a text, as z.coerce.number() and z.stringbool() do.',
      },
    );
  }
}

function pathsSetIn(value: unknown, frames: Made['frames']): Path[] {
  const frame = isObject(value) ? frames?.get(value) : undefined;
  const isMade = (inner: unknown): boolean => isObject(inner) && frames?.has(inner) === true;
  return Object.entries(isObject(value) ? value : {}).flatMap(([key, inner]) => {
    if (inner === undefined || (frame && !frame.isUsers(key))) return [];
    const isPartial = [inner].flat().some(isMade);
    return isPartial ? pathsSetIn(inner, frames).map((path) => [key, ...path]) : [[key]];
  });
}
