// What the user asks of one place in a graph. Whatever makes a value, or chooses a union's member, a subclass or a
// constructor's argument, asks here, so that they all go by one order of precedence.
import { realClassOf } from '../../model/stand-in';
import type { Supply } from '../../overrides/customizations';
import { type Edit, NO_EDITS, type Override, RANK, winnerIn } from '../../overrides/edits';
import type { PropertyPlan } from '../../plan/property-plan';
import type { Shape } from '../../plan/shape';
import type { Class } from '../../support/values';
import type { Run } from '../run';
import { isBusy } from './suspension';
import { isBox } from '../../plan/box';

export interface Demand {
  readonly source: 'path' | 'type' | 'rule' | 'fill' | 'registration';
  /** What is asked of the place itself. */
  readonly override: Override;
  /** What is asked of its children: the edits that go on into the value. */
  readonly inner: readonly Edit[];
  readonly rank: number;
  /** The edit, rule, generator or registration that asks. */
  readonly by: object;
}

/** An object that is being made, or that might be. */
export interface Owner {
  readonly plan: { readonly type: Class };
  readonly edits: readonly Edit[];
}

/**
 * The first source that gives a place its value; undefined where none does.
 * @param edits Those of the builders and of `customize` that have reached the place.
 * @param property Given with its `owner`, where the place is a property and not an element or an argument.
 */
export function demandAt(
  run: Run,
  shape: Shape,
  edits: readonly Edit[],
  property?: PropertyPlan,
  owner?: Owner,
): Demand | undefined {
  return (
    byOverride(run, shape, edits) ??
    (property && owner && (byItemType(run, property, edits) ?? byRuleOrFill(run, property, owner, edits))) ??
    byRegistration(run, property?.item ?? shape, edits)
  );
}

/** The usual case, and a quick way to tell that only a `@Fill` can ask anything of a place. */
export function asksNothing(run: Run, edits: readonly Edit[]): boolean {
  return edits.length === 0 && run.typeEdits.length === 0 && run.customizations.isBare;
}

/** The literal, the generator or the builder that a demand gives. */
export function sourceOf({ override }: Demand): unknown {
  return override.kind === 'set' ? override.value : undefined;
}

/** A path or a type, from a builder or from `customize`. The higher rank wins, and at the same rank the path. */
function byOverride(run: Run, shape: Shape, edits: readonly Edit[]): Demand | undefined {
  if (edits.length === 0 && run.typeEdits.length === 0) return undefined;
  const at = winnerIn(edits);
  const typed = byType(run, shape, edits);
  if (at < 0 || (typed && typed.rank > edits[at].rank)) return typed;
  const by = edits[at];
  const inner = at === edits.length - 1 ? NO_EDITS : edits.slice(at + 1);
  return { source: 'path', override: by.action as Override, inner, rank: by.rank, by };
}

function byType(run: Run, shape: Shape, edits: readonly Edit[]): Demand | undefined {
  if (run.typeEdits.length === 0) return undefined;
  const by = findByType(shape, (type) => typeEditFor(run, type));
  if (by?.action.kind !== 'type') return undefined;
  const { rank } = by;
  const inner = edits.filter((edit) => edit.rank >= rank);
  return { source: 'type', override: by.action.override, inner, rank, by };
}

/** An override of the elements' type outranks a rule for the whole collection. */
function byItemType(run: Run, { shape, item }: PropertyPlan, edits: readonly Edit[]): Demand | undefined {
  return item === shape ? undefined : byType(run, item, edits);
}

function byRuleOrFill(
  run: Run,
  property: PropertyPlan,
  owner: Owner,
  inner: readonly Edit[],
): Demand | undefined {
  const rule = run.customizations.ruleFor(owner.plan.type, property);
  if ((!rule && !property.fill) || isWaived(owner, property) || isBox(owner.plan.type)) return undefined;
  if (rule) return supplied('rule', rule, inner, RANK.rule);
  return supplied('fill', { value: property.model.fill }, inner, RANK.fill);
}

function byRegistration(run: Run, shape: Shape, inner: readonly Edit[]): Demand | undefined {
  const { customizations } = run;
  if (!customizations.hasRegistrations()) return undefined;
  const registration = findByType(shape, (type) => customizations.registrationOf(type));
  return registration && !isBusy(registration)
    ? supplied('registration', registration, inner, RANK.implied)
    : undefined;
}

function supplied(source: Demand['source'], by: Supply, inner: readonly Edit[], rank: number): Demand {
  return { source, override: { kind: 'set', value: by.value }, inner, rank, by };
}

function isWaived({ edits }: Owner, { name }: PropertyPlan): boolean {
  return edits.some(
    ({ key, action, rank }) =>
      key === undefined && action.kind === 'waiver' && action.name === name && rank <= RANK.rule,
  );
}

/** Schemas and an alias are asked for first. What is given for `String` doesn't suit a literal, an enum or a template. */
function findByType<T>(shape: Shape, find: (type: Class) => T | undefined): T | undefined {
  for (const schema of shape.knownAs ?? []) {
    const found = find(schema);
    if (found) return found;
  }
  const isNarrow = shape.kind === 'value' && shape.isNarrow === true;
  return (shape.alias && find(shape.alias)) ?? (isNarrow ? undefined : find(shape.type));
}

/** The type override that applies to a type: the strongest, and of those the latest. */
function typeEditFor(run: Run, type: Class): Edit | undefined {
  let found: Edit | undefined;
  for (const edit of run.typeEdits) {
    if (edit.action.kind !== 'type' || isBusy(edit)) continue;
    if (edit.action.type !== type && edit.action.type !== realClassOf(type)) continue;
    if (!found || edit.rank >= found.rank) found = edit;
  }
  return found;
}
