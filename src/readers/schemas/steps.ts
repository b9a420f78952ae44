// A schema is a type followed by steps: checks, refinements, transforms and further schemas. The steps up to the
// first transform say what the input is. The later ones say what it has to become, and suggest inputs to a search.
import type { Check } from '../../model/check';
import { isDate } from '../../support/values';
import { both, eachMember, withChecks, withRule, withRuleOnWhole } from './combine';
import {
  ANYTHING,
  instanceOf,
  isAnything,
  oneOfValues,
  type Part,
  type Refinement,
  type Suggestion,
  typeOfPart,
} from './part';
import { spellingsOf } from './spellings';
import { type Judge, mayAccept, type Verdict } from './verdict';

export type Step =
  | {
      readonly kind: 'check';
      /** Its checks for values of one type. Undefined where the solver has none, so that it takes a search. */
      readonly checksFor: (type: unknown) => readonly Check[] | undefined;
      /** The type that it is meant for, should nothing else tell. */
      readonly usualType: unknown;
      readonly refinement: Refinement;
    }
  | { readonly kind: 'refinement'; readonly refinement: Refinement }
  /** A change that leaves most valid values as they are, such as trimming. */
  | { readonly kind: 'tidy' }
  | { readonly kind: 'transform'; readonly source?: unknown; readonly undo?: (output: unknown) => unknown }
  | { readonly kind: 'schema'; readonly part: Part };

export const TIDY: Step = { kind: 'tidy' };
/** For a type that has values which its schema refuses, as a union has whose members must not overlap. */
export const JUDGED: Step = { kind: 'refinement', refinement: { run: () => [] } };

export function refining(run: Refinement['run'], source?: unknown): Step {
  return { kind: 'refinement', refinement: { run, source } };
}

/** @param judge Judges the type with all its steps. */
export function afterSteps(type: Part, steps: readonly Step[], judge: Judge): Part {
  const stages = [type];
  const refinements: Refinement[] = [];
  let undo: Suggestion['spell'] | undefined;
  let needsJudge = false;
  for (const [index, step] of steps.entries()) {
    const last = stages.length - 1;
    const refine = (refinement: Refinement): void => {
      refinements.push({ ...refinement, isAfterTransform: last > 0 });
      needsJudge = true;
    };
    if (step.kind === 'refinement') {
      refine(step.refinement);
    } else if (step.kind === 'check') {
      const stage = isAnything(stages[last]) ? both(stages[last], instanceOf(step.usualType)) : stages[last];
      stages[last] = eachMember(stage, (member) => {
        const checks = step.checksFor(typeOfPart(member));
        if (!checks) refine(step.refinement);
        return withChecks(member, checks ?? []);
      });
    } else if (step.kind === 'transform') {
      refine({ run: () => [], source: step.source });
      stages.push(ANYTHING);
      undo ??= step.undo;
    } else if (step.kind === 'schema') {
      stages[last] = both(stages[last], step.part);
      needsJudge = true;
    } else {
      needsJudge ||= index < steps.length - 1;
    }
  }
  if (!needsJudge) return stages[0];

  const [input, ...rest] = stages;
  const later = rest.filter((stage) => !isAnything(stage));
  const rule = { judges: [judge], refinements, suggestions: suggestionsFor(input, later, undo) };
  if (rest.length === 0)
    return withRule(input, isAnything(input) ? { ...rule, suggestions: instancesFor(judge) } : rule);
  // With `preprocess`, what comes after is most often taken as it is, too.
  if (isAnything(input) && later.length > 0) return withRuleOnWhole(asGuide(input, later[0]), rule);
  const meant =
    later.length === 0 && typeOfPart(input) === String ? textThatIsMeant(input, judge) : undefined;
  if (!meant) return withRule(input, rule);
  return withRule(input, {
    ...rule,
    judges: [judge, meant.judge],
    suggestions: [...meant.suggestions, ...rule.suggestions],
  });
}

function suggestionsFor(
  input: Part,
  later: readonly Part[],
  undo: Suggestion['spell'] | undefined,
): Suggestion[] {
  const all = later.length > 0 ? later.reduce(both, { ...input, rule: undefined, knownAs: [] }) : undefined;
  const stages = later.toReversed();
  return [
    ...(undo ? stages.map((part) => ({ part, spell: undo })) : []),
    ...(all ? [{ part: all, spell: (value: unknown) => value }] : []),
    ...stages.flatMap(spellingsOf),
  ];
}

/** For a custom type that takes no plain data, as zod 3's `instanceof` does, which hides its class. */
function instancesFor(judge: Judge): Suggestion[] {
  if (['text', 1, {}, []].some((sample) => mayAccept(judge, sample))) return [];
  const types = [Date, Buffer, File, URL, RegExp, Error, ArrayBuffer, Function, BigInt];
  return types.map((type) => ({ part: instanceOf(type), spell: (value) => value }));
}

/** The checks of a later stage guide the first draw, but the input need not pass them. */
function asGuide(input: Part, stage: Part): Part {
  const guide = eachMember(stage, (member) => ({
    ...member,
    form: member.form.kind === 'leaf' ? { ...member.form, isCoerced: true } : member.form,
    checks: member.checks.map((check) => ({ ...check, isTolerated: true })),
  }));
  return { ...guide, knownAs: [...input.knownAs, ...stage.knownAs] };
}

const TEXT_SAMPLES: readonly (readonly [text: string, part: Part])[] = [
  ['2024-05-15T10:20:30.000Z', instanceOf(Date)],
  ['12', oneOfValues(Array.from({ length: 100 }, (_, index) => index + 1))],
];

/** `transform(Number)` accepts any text, but makes NaN of most. Then only a text that it can read will do. */
function textThatIsMeant(input: Part, judge: Judge): { judge: Judge; suggestions: Suggestion[] } | undefined {
  const isUnreadable = (verdict: Verdict | undefined): boolean =>
    Number.isNaN(isDate(verdict?.output) ? verdict.output.getTime() : verdict?.output);
  const isPlain = input.checks.every(({ solvedAs }) => solvedAs === 'minLength');
  if (!isPlain || input.rule || input.form.kind !== 'leaf' || !isUnreadable(judge.now('abc-def')))
    return undefined;
  const samples = isDate(judge.now('abc-def')?.output) ? TEXT_SAMPLES : TEXT_SAMPLES.toReversed();
  const [, part] =
    samples.find(([text]) => {
      const verdict = judge.now(text);
      return verdict?.issues.length === 0 && !isUnreadable(verdict);
    }) ?? [];
  const issues = [{ path: [], code: 'custom', message: 'its transform makes no number or date of it' }];
  const now = (value: unknown): Verdict => ({
    issues: value != null && isUnreadable(judge.now(value)) ? issues : [],
  });
  return part && { judge: { ...judge, now }, suggestions: spellingsOf(part) };
}
