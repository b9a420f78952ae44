// The properties through which a class leads to other objects, found without solving any constraint.
import { domainOf } from '../constraints/registry';
import { FixtureError } from '../errors';
import type { PropertyModel } from '../model/property-model';
import type { TypeNode } from '../model/type-tree';
import type { Class } from '../support/values';
import type { Plan } from './class-plan';
import { mergeTypes } from './merge-types';
import { isMadeByPlan } from './solve-item';
import { classOfNode, membersOf, unwrap } from './unwrap';

export interface Link {
  readonly property: PropertyModel;
  readonly types: readonly Class[];
  /** How many collections are around the objects, and the sizes that the outermost may have. */
  readonly dimensions: number;
  readonly min: number;
  readonly max: number;
}

const LINKS = Symbol('links');
const SCALARS: readonly unknown[] = [String, Number, Boolean, Date];

export function linksOf(plan: Plan): readonly Link[] {
  if (!plan.derived.has(LINKS)) {
    const { properties, parameters } = plan.model;
    plan.derived.set(LINKS, [...properties.values(), ...parameters].flatMap(linkOf));
  }
  return plan.derived.get(LINKS) as Link[];
}

function linkOf(property: PropertyModel): Link[] {
  const isScalar = ({ type }: { type: TypeNode }): boolean => 'type' in type && SCALARS.includes(type.type);
  if (property.descriptions.length > 0 && property.descriptions.every(isScalar)) return [];
  const { node, outerChecks } = mergeTypes(property, property.validation.checks);
  const found = objectsIn(node, property, []);
  if (found.length === 0) return [];
  const { min, max } = domainOf(outerChecks).items;
  const types = property.subtypes?.choices.map((choice) => choice.type) ?? found.map(({ type }) => type);
  return [{ property, types, dimensions: Math.max(...found.map(({ dimensions }) => dimensions)), min, max }];
}

function objectsIn(
  node: TypeNode,
  property: PropertyModel,
  trail: readonly TypeNode[],
): { type: Class; dimensions: number }[] {
  try {
    const { containers, item } = unwrap(node);
    const inside = membersOf(item).flatMap((member) => {
      if (trail.includes(member)) return [];
      if ('element' in member || member.kind === 'tuple') {
        const inner =
          member.kind === 'record' ? ({ kind: 'array', element: member.element } as const) : member;
        return objectsIn(inner, property, [...trail, member]);
      }
      const type = classOfNode(member);
      return type && isMadeByPlan(type, property) ? [{ type, dimensions: 0 }] : [];
    });
    return inside.map(({ type, dimensions }) => ({ type, dimensions: dimensions + containers.length }));
  } catch (error) {
    // The same error comes again, with its path, if the type turns out to be needed.
    if (error instanceof FixtureError) return [];
    throw error;
  }
}
