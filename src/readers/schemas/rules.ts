// A schema's own validation as checks of the user's own, which search/ meets.
import type { Check, Refusal } from '../../model/check';
import type { TypeNode } from '../../model/type-tree';
import { once } from '../../support/once';
import type { Bag } from '../../support/values';
import { checkMakerFor } from '../other-checks';
import { askedOfText, issuesOf, messagesOf, namesReadBy } from './probes';
import type { Part, Rule } from './part';
import type { Issue } from './verdict';

/** What the checks of one tree have in common. */
export interface Medium {
  /** What a value has become when it reaches the schema. */
  readonly carry: (value: unknown) => unknown;
  readonly nodeOf: (part: Part) => TypeNode;
}

const NAME = 'refinement';
const checkOf = checkMakerFor('schema');

/** An asynchronous schema can't be asked during a search, but those of its refinements that answer at once can. */
function issuesAgainst({ judges, refinements }: Rule, value: unknown): readonly Issue[] {
  for (const judge of judges) {
    const issues =
      judge.now(value)?.issues ??
      refinements.flatMap((each) => (each.isAfterTransform ? [] : issuesOf(each, value)));
    if (issues.length > 0) return issues;
  }
  return [];
}

function cluesIn(rule: Rule): Pick<Check, 'name' | 'args' | 'message' | 'source'> {
  const source = rule.refinements
    .flatMap((each) => (typeof each.source === 'function' ? String(each.source) : []))
    .join('\n');
  const compared = [...source.matchAll(/(?:[<>%]|[<>=]=)\s*(-?\d+(?:\.\d+)?)\b/g)].map(([, digits]) =>
    Number(digits),
  );
  const args = rule.refinements.flatMap((each) => each.args ?? []).filter((each) => each !== undefined);
  return {
    name: NAME,
    args: [...args, ...compared],
    message: once(() => messagesOf(rule)),
    source: () => source,
  };
}

/** The check on one value. Whether the value may be missing was settled when the part was read. */
export function valueCheck(rule: Rule, { carry, nodeOf }: Medium): Check {
  const issues = (value: unknown): readonly Issue[] =>
    value == null ? [] : issuesAgainst(rule, carry(value));
  return checkOf({
    ...cluesIn(rule),
    label: NAME,
    test: (value) => issues(value).length === 0,
    refusalOf: (value) => issues(value).at(0),
    patterns: () => askedOfText(rule.refinements),
    suggest: () => rule.suggestions.map(({ part, spell }) => ({ type: nodeOf(part), spell })),
  });
}

interface Judged {
  readonly input: Bag;
  readonly issues: readonly Issue[];
  /** The fields that the refinements look at. */
  readonly read: () => readonly string[];
}

/**
 * The check on each field for a rule across fields. An issue counts against the field that its path starts with, and
 * one with no such path against all the fields that the refinements read.
 */
export function fieldChecks(
  rule: Rule,
  fields: ReadonlyMap<string, Part>,
  { carry }: Medium,
): Map<string, Check> {
  const names = [...fields.keys()];
  let last: Judged | undefined;
  // Each field asks about the same object in turn, and one validation answers them all.
  const judged = (object: object): Judged => {
    const input = inputFrom(object, fields);
    if (last && names.every((name) => Object.is(last?.input[name], input[name]))) return last;
    const read = once(() => namesReadBy(rule.refinements, input, names));
    return (last = { input, issues: issuesAgainst(rule, carry(input)), read });
  };
  const refusalAt = (name: string, value: unknown, object: object): Refusal | undefined => {
    const { issues, read } = judged(object);
    const issue = issues.find(({ path }) => (fields.has(path[0]) ? path[0] === name : read().includes(name)));
    if (!issue) return undefined;
    const own = value === undefined ? undefined : fields.get(name)?.judge?.now(carry(value))?.issues.at(0);
    if (own) return own;
    // The search watches which properties a check reads, to learn which of them it may change.
    for (const other of read()) Reflect.get(object, other);
    // A copy would work out the message, which is slow and seldom needed.
    return Object.create(issue, { isAcrossFields: { value: true } }) as Refusal;
  };
  const clues = cluesIn(rule);
  const checkOn = (name: string): Check =>
    checkOf({
      ...clues,
      label: 'rule across fields',
      // No invalid case is owed for each of the fields.
      isTolerated: true,
      test: (value, object) => !refusalAt(name, value, object),
      refusalOf: (value, object) => refusalAt(name, value, object),
    });
  return new Map(names.map((name) => [name, checkOn(name)]));
}

/** The object as it will be once it is finished. Descriptors are read so as not to count as a look at each field. */
function inputFrom(object: object, fields: ReadonlyMap<string, Part>): Bag {
  const input: Bag = {};
  for (const name of Object.keys(object)) {
    const value: unknown = Object.getOwnPropertyDescriptor(object, name)?.value;
    if (value !== undefined) input[name] = value;
  }
  for (const [name, { isNullable, isOptional }] of fields)
    if (isNullable && !isOptional) input[name] ??= null;
  return input;
}
