import { elementsOf } from '../constraints/judge';
import type { Relation } from '../metadata/model';
import { resolvedValue } from '../support/promises';
import { type Bag, isObject } from '../support/values';
import { type Edit, editAt, RANK } from './edits';
import type { Frame } from './frame';
import type { PropertyPlan } from './property-plan';
import { ABSENT, type Run } from './run';

type ValueFor = (run: Run, frame: Frame, property: PropertyPlan, edits: readonly Edit[]) => unknown;

/** The object that this one is being made for, if a relation points back to it. */
export function ownerBehind({ parent }: Frame, property: PropertyPlan): Bag | undefined {
  const leadsHere = parent?.current?.model.relation;
  return leadsHere?.inverse === property.name ? parent?.object : undefined;
}

/** Decides whether a TypeORM relation is filled, and makes its foreign keys agree. */
export function relationValue(
  run: Run,
  frame: Frame,
  property: PropertyPlan,
  edits: readonly Edit[],
  valueFor: ValueFor,
): unknown {
  const relation = property.model.relation as Relation;
  const given = relation.keys.filter(({ own }) => frame.isPinned(own) && !relation.many);
  const owner = edits.length === 0 ? ownerBehind(frame, property) : undefined;
  const mayLeaveOut = property.model.optional || property.model.checks.length === 0 || property.canOmit;

  if (!relation.owning) frame.keysAtBirth ??= new Map(Object.entries(frame.object));

  let value: unknown = ABSENT;
  if (owner && run.settings.circularReferences && !property.model.nested) {
    value = run.holding(property, owner);
  } else if (edits.length > 0 || !mayLeaveOut || (!owner && isWanted(run, frame, relation, given))) {
    // A key that the user set decides the key of the object that it points to.
    const implied = given
      .filter(({ own }) => frame.object[own] != null)
      .map(({ own, referenced }) =>
        editAt([referenced], { kind: 'set', value: frame.object[own] }, RANK.implied),
      );
    value = valueFor(run, frame, property, [...implied, ...edits]);
  }
  const related = value === ABSENT ? (relation.many ? undefined : owner) : resolvedValue(value);
  copyKeys(frame, relation, related);
  return value;
}

function isWanted(run: Run, frame: Frame, relation: Relation, given: Relation['keys']): boolean {
  if (given.length > 0) return given.every(({ own }) => frame.object[own] != null);
  const isOverridden = run.typeEdits.some(
    ({ action }) => action.kind === 'type' && action.type === relation.target,
  );
  return frame.depth === 0 || relation.required || isOverridden;
}

function copyKeys(frame: Frame, relation: Relation, related: unknown): void {
  for (const { own, referenced } of relation.keys) {
    const key = frame.layout.byName.get(own);
    if (!key?.isWritable || frame.isPinned(own)) continue;
    if (isObject(related) && !(related instanceof Promise)) {
      frame.object[own] =
        elementsOf(related)?.map((each) => (each as Bag)[referenced]) ?? related[referenced];
    } else if (key.canOmit) {
      frame.object[own] = undefined;
    }
  }
}

/** An object's key may change after its children copied it: by `derive`, or to keep it unique. */
export function refreshChildren(run: Run, frame: Frame): void {
  for (const { name, model } of frame.layout.properties) {
    const { relation } = model;
    if (!relation?.inverse || relation.owning) continue;
    const keys = run.plan(relation.target).model.properties.get(relation.inverse)?.relation;
    const value = resolvedValue(frame.object[name]);
    for (const { own, referenced } of keys && !keys.many ? keys.keys : []) {
      const stale = frame.keysAtBirth?.get(referenced);
      for (const child of elementsOf(value) ?? [value]) {
        if (isObject(child) && child[own] === stale && stale !== frame.object[referenced])
          child[own] = frame.object[referenced];
      }
    }
  }
}
