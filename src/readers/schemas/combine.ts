// Adds checks and rules to a part, and intersects two parts.
import type { Check } from '../../model/check';
import { once } from '../../support/once';
import {
  anyOf,
  type Form,
  isAnything,
  type Later,
  listedValues,
  NOTHING,
  type ObjectForm,
  oneOfValues,
  type Part,
  type Rule,
  typeOfPart,
} from './part';
import { mayAccept } from './verdict';

/** Changes each member of a union, or else the part itself. */
export function eachMember(part: Part, change: (member: Part) => Part): Part {
  const { form } = part;
  if (form.kind !== 'union') return change(part);
  return { ...part, form: { kind: 'union', members: form.members.map((each) => eachMember(each, change)) } };
}

export function withChecks(part: Part, checks: readonly Check[]): Part {
  return { ...part, checks: [...part.checks, ...checks] };
}

/** For the rule of a schema around the part's own. Its judges say all that the inner ones do. */
export function withRule(part: Part, rule: Rule): Part {
  // A rule that was kept on a union as a whole stays there.
  if (part.rule) return withRuleOnWhole(part, rule);
  const ruled = eachMember(part, (member) => {
    const { form } = member;
    if (form.kind !== 'object' || form.fields.size === 0 || member.rule)
      return { ...member, rule: around(member.rule, rule) };
    return { ...member, form: { ...form, rule: around(form.rule, rule) } };
  });
  return withAbsenceJudged(ruled, rule);
}

/** For a schema whose input may be of another type than the part: the search then replaces the whole value. */
export function withRuleOnWhole(part: Part, rule: Rule): Part {
  return withAbsenceJudged({ ...part, rule: around(part.rule, rule) }, rule);
}

function withAbsenceJudged(part: Part, { judges }: Rule): Part {
  const takes = (nothing: null | undefined): boolean => judges.every((judge) => mayAccept(judge, nothing));
  return {
    ...part,
    isOptional: part.isOptional && takes(undefined),
    isNullable: part.isNullable && takes(null),
  };
}

function around(inner: Rule | undefined, outer: Rule): Rule {
  return { ...(bothRules(inner, outer) as Rule), judges: outer.judges };
}

function bothRules(a: Rule | undefined, b: Rule | undefined): Rule | undefined {
  if (!a || !b) return a ?? b;
  return {
    judges: [...a.judges, ...b.judges],
    refinements: [...a.refinements, ...b.refinements],
    suggestions: [...b.suggestions, ...a.suggestions],
  };
}

/** The values that two parts have in common. It may hold more than those, so it needs a rule to judge them. */
export function both(a: Part, b: Part): Part {
  const takes = (key: 'isOptional' | 'isNullable'): boolean =>
    (a[key] || b[key]) && (a[key] || isAnything(a)) && (b[key] || isAnything(b));
  const said = {
    knownAs: [...a.knownAs, ...b.knownAs],
    rule: bothRules(a.rule, b.rule),
    docs: a.docs || b.docs ? { ...b.docs, ...a.docs } : undefined,
    isOptional: takes('isOptional'),
    isNullable: takes('isNullable'),
  };
  const [union, other] = a.form.kind === 'union' ? [a, b] : [b, a];
  if (union.form.kind === 'union') {
    const bare = { ...other, knownAs: [], rule: undefined };
    const members = anyOf(union.form.members.map((member) => both(member, bare)));
    return { ...members, ...said, rule: bothRules(said.rule, members.rule) };
  }
  const form = commonForm(a, b);
  // What is registered for one side of an object lacks the fields of the other.
  const knownAs = form.kind === 'object' && !isAnything(a) && !isAnything(b) ? [] : said.knownAs;
  return { ...said, knownAs, form, checks: [...a.checks, ...b.checks] };
}

function bothLater(a: Later, b: Later | undefined): Later {
  return b && b !== a ? once(() => (a() === b() ? a() : both(a(), b()))) : a;
}

function commonForm(first: Part, second: Part): Form {
  const [a, b] = [first.form, second.form];
  if (isAnything(first) || a === b) return b;
  if (isAnything(second)) return a;
  const [listed, others] = [listedValues(first), listedValues(second)];
  if (listed ?? others) {
    const type = typeOfPart(listed ? second : first);
    const isShared = (value: unknown): boolean =>
      listed && others ? others.includes(value) : (value as object).constructor === type;
    return oneOfValues((listed ?? others ?? []).filter(isShared)).form;
  }
  if (typeOfPart(first) !== typeOfPart(second)) return NOTHING.form;
  if (a.kind === 'object') return commonObject(a, b);
  if (b.kind === 'object') return commonObject(b, a);
  if ('element' in a && 'element' in b) return { ...a, element: bothLater(a.element, b.element) };
  return b.kind === 'tuple' || (b.kind === 'leaf' && 'pattern' in b.node) ? b : a;
}

function commonObject(a: ObjectForm, b: Form): Form {
  if (b.kind !== 'object') return { ...a, isOpen: true };
  const fields = new Map([...a.fields, ...b.fields]);
  for (const [name, field] of a.fields) fields.set(name, bothLater(field, b.fields.get(name)));
  return { kind: 'object', fields, isOpen: a.isOpen || b.isOpen, rule: bothRules(a.rule, b.rule) };
}
