import { heldValue } from '../constraints/judge';
import type { Relation } from '../model/storage';
import { resolvedValue } from '../support/promises';
import { type Bag, isObject } from '../support/values';
import { type Edit, editAt, NO_EDITS, RANK, winnerIn } from '../overrides/edits';
import { recipeOf } from '../overrides/recipe';
import { valueIn } from '../engine/objects/assign';
import { isDeclaredLoaded, isFilledBelowRoot } from '../plan/absence';
import { setHidden } from '../support/hidden';
import { asKeyOf, isSameKey } from '../support/keys';
import { copyKeys, declaredClassOf, noteCopy } from './foreign-keys';
import { hostOf, ownerBehind } from './owners';
import { withoutRepeats } from './related-rows';
import type { Frame } from '../engine/frame';
import type { PropertyPlan } from '../plan/property-plan';
import { demandAt } from '../engine/sources/demand';
import { wrappedFor } from '../engine/sources/precedence';
import { ABSENT, type Run, type ValueFor } from '../engine/run';

/** A property of the related object, and the value that it must have. */
type KeyValue = readonly [referenced: string, value: unknown];

/** What a relation holds so far, or stands for where it is left out as the inverse side. */
export function relatedTo(frame: Frame, property: PropertyPlan): unknown {
  const held = resolvedValue(heldValue(property.model, frame.object));
  return held === undefined && !property.model.storage.relation?.many ? ownerBehind(frame, property) : held;
}

/** Decides whether a relation is filled, and makes its foreign keys agree. */
export function relationValue(
  run: Run,
  frame: Frame,
  property: PropertyPlan,
  edits: readonly Edit[],
  valueFor: ValueFor,
): unknown {
  const relation = property.model.storage.relation as Relation;
  const owner = edits.length === 0 ? ownerBehind(frame, property) : undefined;
  const demands = demandsOn(frame, property, owner);
  const ancestor = edits.length === 0 ? ancestorFor(run, frame, property, owner, demands) : undefined;
  const mayLeaveOut =
    property.model.validation.optional || property.model.validation.checks.length === 0 || property.canOmit;

  if (
    !ancestor &&
    !owner &&
    mayLeaveOut &&
    edits.length + demands.length === 0 &&
    endsChain(run, frame, relation)
  ) {
    copyKeys(frame, property, frame.object);
    return ABSENT;
  }
  let value: unknown = ABSENT;
  if (ancestor) {
    value = wrappedFor(run, property, ancestor);
  } else if (owner && mayLeaveOut && loadsOwner(property)) {
    // As a hidden property, it closes no cycle for JSON.
    value = wrappedFor(run, property, owner);
    setHidden(frame.object, property.name, value);
  } else if (edits.length > 0 || !mayLeaveOut || (!owner && isWanted(run, frame, property, demands))) {
    // What stands before an override is void, but a builder's new row can still take the key that is demanded.
    const winner = edits[winnerIn(edits)]?.action;
    const implied = impliedBy(run, relation, demands);
    const isBuilt = winner?.kind === 'set' && recipeOf(winner.value) !== undefined;
    value = valueFor(run, frame, property, isBuilt ? [...edits, ...implied] : [...implied, ...edits]);
    if (relation.many) value = withoutRepeats(run, property, edits, value);
    // Validators demand an object on the inverse side, so a second one stands for the owner's row.
    const holder = resolvedValue(value);
    if (owner && isObject(holder)) {
      for (const [own, key] of demands)
        noteCopy(frame, { holder, own, related: owner, referenced: own, value: key });
    }
  }
  copyKeys(frame, property, value === ABSENT ? (relation.many ? undefined : owner) : resolvedValue(value));
  const needsCollection = property.model.storage.isAlwaysSet && valueIn(frame, property) === undefined;
  return value === ABSENT && needsCollection ? [] : value;
}

/** An eager relation is loaded on the inverse side too. */
function loadsOwner({ model }: PropertyPlan): boolean {
  const { relation, holder } = model.storage;
  const isPlainField = !holder && model.access === 'field' && !model.validation.nested;
  return isPlainField && relation?.eager === true && isDeclaredLoaded(model);
}

/** A chain of rows that each require another of their table can only end in one whose key points at itself. */
function endsChain(run: Run, frame: Frame, { required, target, keys }: Relation): boolean {
  const isSupplied =
    isOverridden(run, target) || run.customizations.registrationOf(target)?.value instanceof target;
  return (
    required && keys.length > 0 && frame.object instanceof target && !isSupplied && run.isTooDeep(target)
  );
}

/** The keys that are decided already: by the user, by the owner, or by a relation that shares a column. */
function demandsOn(frame: Frame, property: PropertyPlan, owner: Bag | undefined): KeyValue[] {
  const { keys, many } = property.model.storage.relation as Relation;
  return (many ? [] : keys).flatMap(({ own, referenced }): KeyValue[] => {
    if (frame.isPinned(own)) return [[referenced, frame.object[own]]];
    if (owner) return [[referenced, owner[referenced]]];
    for (const other of frame.layout.properties) {
      const shared = other !== property && other.model.storage.relation?.keys.find((key) => key.own === own);
      const related = shared && relatedTo(frame, other);
      if (shared && isObject(related)) return [[referenced, related[shared.referenced]]];
    }
    return [];
  });
}

function impliedBy(run: Run, { target }: Relation, demands: readonly KeyValue[]): Edit[] {
  const frozen = run.customizations.registrationOf(target)?.value;
  // A path would make a copy of a frozen object that has the key already.
  if (frozen instanceof target && meets(frozen as Bag, demands)) return [];
  return demands
    .filter(([, key]) => key != null)
    .map(([referenced, key]) => {
      const plan = run.plan(target);
      const model = plan.model.properties.get(referenced);
      const value = asKeyOf(model && declaredClassOf(plan.propertyWithoutInstance(model)), key);
      return editAt([referenced], { kind: 'set', value }, RANK.implied);
    });
}

function meets(object: Bag, demands: readonly KeyValue[]): boolean {
  return demands.every(([referenced, value]) => isSameKey(object[referenced], value));
}

/** Under `circularReferences`, the object under construction that a relation resolves to. */
function ancestorFor(
  run: Run,
  frame: Frame,
  property: PropertyPlan,
  owner: Bag | undefined,
  demands: readonly KeyValue[],
): Bag | undefined {
  const { target, required, single, holdsOwner } = property.model.storage.relation as Relation;
  if (property.model.validation.nested) return undefined;
  if (!run.settings.circularReferences) return holdsOwner ? owner : undefined;
  if (owner) return owner;
  const demand = demandAt(run, property.shape, NO_EDITS, property, frame);
  const isSupplied = isOverridden(run, target) || (demand && demand.source !== 'registration');
  // Siblings can't share the target of a one-to-one, so that takes an ancestor only to end a recursion.
  if (!required || isSupplied || (single && !run.isTooDeep(target))) return undefined;
  const ancestor = frame.nearest(target) as Bag | undefined;
  return ancestor && meets(ancestor, demands) ? ancestor : undefined;
}

function isWanted(run: Run, frame: Frame, { model }: PropertyPlan, demands: readonly KeyValue[]): boolean {
  const { keys, many, target } = model.storage.relation as Relation;
  if (demands.some(([, value]) => value == null)) return false;
  if (!many && keys.length > 0 && keys.every(({ own }) => frame.isPinned(own))) return true;
  return isFilledBelowRoot(model) || hostOf(frame)[0].depth === 0 || isOverridden(run, target);
}

function isOverridden(run: Run, target: Relation['target']): boolean {
  return run.typeEdits.some(({ action }) => action.kind === 'type' && action.type === target);
}
