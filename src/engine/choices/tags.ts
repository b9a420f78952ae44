// A tag is a property that several members of a union have, each with another type. Its value decides the member.
import { isDeepStrictEqual } from 'node:util';
import { type FixtureError, invalidOption } from '../../errors';
import { descend, type Edit, NO_EDITS } from '../../overrides/edits';
import type { PropertyPlan } from '../../plan/property-plan';
import type { Class } from '../../support/values';
import type { Run } from '../run';
import { propertyOf } from './fit';

/** A tag may lie inside a property, as `meta.kind` does. */
const MOST_STEPS = 3;

/**
 * The paths to the tags of some classes.
 * @param edits Where given, only the paths that these take are looked at.
 */
export function tagPathsOf(
  run: Run,
  types: readonly Class[],
  edits?: readonly Edit[],
  steps = MOST_STEPS,
): string[][] {
  return sharedNames(run, types).flatMap((name) => {
    const own = edits && descend(edits, name);
    if (own === NO_EDITS) return [];
    const properties = types.flatMap((type) => propertyOf(run, type, name) ?? []);
    if (properties.every((each) => isAlike(each, properties[0]))) return [];
    const held = properties.flatMap(({ shape }) => (shape.kind === 'class' ? [shape.type] : []));
    const inner = steps > 1 ? tagPathsOf(run, [...new Set(held)], own, steps - 1) : [];
    return [[name], ...inner.map((path) => [name, ...path])];
  });
}

/** The names that two or more have, but for those that are declared with the very same type in all. */
function sharedNames(run: Run, types: readonly Class[]): string[] {
  const declared = new Map<string, Set<unknown>>();
  for (const type of types) {
    for (const property of run.plan(type).model.properties.values()) {
      const node = property.descriptionBy('declaration')?.type ?? property;
      declared.set(property.name, (declared.get(property.name) ?? new Set()).add(node));
    }
  }
  return [...declared].filter(([, nodes]) => nodes.size > 1).map(([name]) => name);
}

function isAlike(a: PropertyPlan, b: PropertyPlan): boolean {
  if (a.shape.type !== b.shape.type || a.item.type !== b.item.type) return false;
  if (a.item.kind !== 'value' || b.item.kind !== 'value') return true;
  // Narrow types that list no values are templates, such as `cat_${string}`.
  const isTemplate = (a.item.isNarrow || b.item.isNarrow) && !a.item.values;
  return isTemplate
    ? a.item.alias === b.item.alias && !!a.item.alias
    : isDeepStrictEqual(a.item.values, b.item.values);
}

export function underivableTag(name: string): FixtureError {
  return invalidOption(
    `"${name}" tells the members of a union apart, and can't be derived here: the member is chosen first.`,
    'Set it with .with(path, value), which takes a generator too. Or derive the whole object that has it.',
  );
}
