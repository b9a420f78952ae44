// For each way in which a schema refuses a value at each path, an otherwise valid input with that fault.
import type { FixtureState } from '../../engine/fixture-state';
import { editAt } from '../../overrides/edits';
import type { Recipe } from '../../overrides/recipe';
import { MOST_PARAMETERS, parametersOf } from '../../payload/query-parsers';
import { throughJson } from '../../readers/schemas/spellings';
import { type Issue, THREW } from '../../readers/schemas/verdict';
import { leftOutOfQuery, parsedQuery } from '../../schemas/query';
import { isPlainObject } from '../../support/values';
import { Labels } from '../labels';
import type { Miss } from '../near-misses';
import type { InvalidCase, Payload } from '../types';
import { deepCopy, withValueAt } from '../../schemas/copies';
import { type Group, groupsAt } from './misses';
import { keyOfIssue, type Sample, Samples } from './samples';
import { type Spot, spotsOf } from './spots';

type Paths = readonly (readonly string[])[];

interface Breach extends Miss {
  readonly input: unknown;
  /** The one that the case is about comes first. */
  readonly faults: readonly Issue[];
}

/** A message that quotes the value would otherwise give a case for each value. */
const MOST_OF_ONE_CODE = 2;

export function invalidCases(state: FixtureState, recipe: Recipe): InvalidCase<unknown>[] {
  const samples = new Samples(state, recipe, true);
  const labels = new Labels();
  const queries = new Map<Sample, Paths | undefined>();
  const said = new Set<string>();
  const cases: InvalidCase<unknown>[] = [];
  for (const spot of spotsOf(samples)) {
    for (const group of groupsAt(spot)) {
      const found = group.isForRules
        ? eachBreach(samples, spot, group, said)
        : cleanestBreach(samples, spot, group);
      for (const { label, input, faults } of found) {
        const [fault] = faults;
        said.add(sayingOf(spot, fault));
        if (!queries.has(spot.sample)) queries.set(spot.sample, fieldsLeftOut(samples, spot.sample));
        cases.push({
          label: labels.of(spot.steps.join('.'), spot.choices, `${label} (${fault.code})`),
          path: fault.path.join('.'),
          constraint: fault.code,
          value: deepCopy(input),
          payload: payloadWith(samples, input, faults),
          query: queryWith(samples, spot.sample, queries.get(spot.sample), input, faults),
        });
      }
    }
  }
  return cases;
}

function sayingOf({ choices }: Spot, issue: Issue): string {
  return `${choices.join()} ${keyOfIssue(issue)} ${issue.message}`;
}

function breachOf(samples: Samples, { steps }: Spot, miss: Miss, input: unknown): Breach | undefined {
  const faults = samples.faultsOf(input);
  // Code that throws answers with a server error, not with a refusal.
  if (faults.length === 0 || faults.some(({ code }) => code === THREW)) return undefined;
  const isElsewhere = ({ path }: Issue): number => Number(path.join('.') !== steps.join('.'));
  return { ...miss, input, faults: faults.toSorted((a, b) => isElsewhere(a) - isElsewhere(b)) };
}

function* breachesOf(samples: Samples, spot: Spot, { misses }: Group): Iterable<Breach> {
  for (const miss of misses) {
    const breach = breachOf(samples, spot, miss, withValueAt(spot.sample.input, spot.steps, miss.value));
    if (breach) yield breach;
  }
}

/** The one with the fewest faults, where there is any. */
function cleanestBreach(samples: Samples, spot: Spot, group: Group): Breach[] {
  let best: Breach | undefined;
  for (const breach of breachesOf(samples, spot, group)) {
    if (breach.faults.length < (best?.faults.length ?? Infinity)) best = breach;
    if (best?.faults.length === 1) break;
  }
  return best ? [followed(samples, spot, best) ?? best] : [];
}

/** Other fields may have to follow the broken value, as a confirmation follows its password. */
function followed(samples: Samples, spot: Spot, breach: Breach): Breach | undefined {
  const isHere = ({ path }: Issue): boolean => spot.steps.every((step, index) => path[index] === step);
  if (
    breach.faults.length === 1 ||
    breach.faults.every(isHere) ||
    !spot.isUnderRule ||
    breach.value === undefined
  )
    return undefined;
  const sample = samples.sample([...spot.edits, editAt(spot.steps, { kind: 'set', value: breach.value })]);
  const found = sample && breachOf(samples, spot, breach, sample.input);
  return found && found.faults.length < breach.faults.length ? found : undefined;
}

/** One for each thing that the user's rules say, and that no earlier case has made them say. */
function* eachBreach(
  samples: Samples,
  spot: Spot,
  group: Group,
  said: ReadonlySet<string>,
): Iterable<Breach> {
  const codes: string[] = [];
  const all = [...breachesOf(samples, spot, group)].sort((a, b) => a.faults.length - b.faults.length);
  for (const breach of all) {
    const [fault] = breach.faults;
    const isWorn = codes.filter((code) => code === keyOfIssue(fault)).length >= MOST_OF_ONE_CODE;
    if (isWorn || said.has(sayingOf(spot, fault))) continue;
    codes.push(keyOfIssue(fault));
    yield breach;
  }
}

/** Whether the schema finds the fault in what it is sent, and nothing wrong at any other path. */
function isCarried(samples: Samples, sent: unknown, faults: readonly Issue[]): boolean {
  const found = samples.faultsOf(sent);
  const paths = faults.map(({ path }) => path.join('.'));
  return (
    found.some((each) => keyOfIssue(each) === keyOfIssue(faults[0])) &&
    found.every(({ path }) => paths.includes(path.join('.')))
  );
}

function payloadWith(samples: Samples, input: unknown, faults: readonly Issue[]): Payload | undefined {
  const json = throughJson(input);
  return json === input || isCarried(samples, json, faults) ? (deepCopy(json) as Payload) : undefined;
}

/** Undefined where no query string carries the valid sample. */
function fieldsLeftOut(samples: Samples, sample: Sample): Paths | undefined {
  const { run, input } = sample;
  if (!samples.isJson || !isPlainObject(input)) return undefined;
  const leftOut = leftOutOfQuery(run, sample, samples.judge);
  return samples.faultsOf(parsedQuery(run, input, leftOut)).length > 0 ? undefined : leftOut;
}

function queryWith(
  samples: Samples,
  { run }: Sample,
  leftOut: Paths | undefined,
  input: unknown,
  faults: readonly Issue[],
): string | undefined {
  if (!leftOut || !isPlainObject(input)) return undefined;
  const query = parsedQuery(run, input, leftOut);
  const parameters = parametersOf(query);
  return parameters.length <= MOST_PARAMETERS && isCarried(samples, query, faults)
    ? parameters.join('&')
    : undefined;
}
