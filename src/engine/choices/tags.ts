// A tag is a place that several members of a union have, each with another type. Its value decides the member.
import { isDeepStrictEqual } from 'node:util';
import { type FixtureError, invalidOption } from '../../errors';
import { descend, type Edit, EVERY, isIndex, keysOf } from '../../overrides/edits';
import { itemOf, type Shape } from '../../plan/shape';
import type { Class } from '../../support/values';
import type { Run } from '../run';
import { planIfReadable, shapeBelow } from './fit';

/** A tag may lie inside a property or an element, as `meta.kind` does. */
const MOST_STEPS = 3;

/**
 * The paths to the tags of some members.
 * @param isEditedOnly Whether to look only along the paths of the edits.
 */
export function tagPathsOf(
  run: Run,
  members: readonly Shape[],
  edits: readonly Edit[],
  isEditedOnly: boolean,
  steps = MOST_STEPS,
): string[][] {
  if (steps === 0 || (isEditedOnly && edits.every(({ key }) => key === undefined))) return [];
  const seen = new Set<Class>();
  const holders = members.filter(
    ({ kind, type }) => kind === 'collection' || (kind === 'class' && !seen.has(type) && seen.add(type)),
  );
  if (holders.length < 2) return [];
  return (isEditedOnly ? keysOf(edits) : sharedKeys(run, holders, edits)).flatMap((key) => {
    const own = descend(edits, key, isIndex(key));
    const shapes = holders.flatMap((shape) => shapeBelow(run, shape, key) ?? []);
    const inner = tagPathsOf(run, shapes, own, isEditedOnly, steps - 1).map((path) => [key, ...path]);
    return shapes.every((shape) => isAlike(shape, shapes[0])) ? inner : [[key], ...inner];
  });
}

/** The keys that two or more have, but for properties that are declared with the very same type and no validator. */
function sharedKeys(run: Run, holders: readonly Shape[], edits: readonly Edit[]): string[] {
  const kinds = new Map<string, Set<unknown>>();
  const add = (key: string, kind: unknown): unknown =>
    kinds.set(key, (kinds.get(key) ?? new Set()).add(kind));
  for (const shape of holders) {
    if (shape.kind === 'collection') {
      const listed = shape.slots?.map((_, index) => String(index)) ?? [EVERY];
      for (const key of [...listed, ...keysOf(edits).filter(isIndex)]) add(key, shape);
      continue;
    }
    for (const property of planIfReadable(run, shape.type)?.model.properties.values() ?? []) {
      const isBare = property.validation.checks.length === 0;
      add(property.name, (isBare && property.descriptionBy('declaration')?.type) || property);
    }
  }
  return [...kinds].filter(([, each]) => each.size > 1).map(([key]) => key);
}

function isAlike(first: Shape, second: Shape): boolean {
  const [a, b] = [itemOf(first), itemOf(second)];
  if (first.type !== second.type || a.type !== b.type) return false;
  if (a.kind !== 'value' || b.kind !== 'value') return true;
  // A narrow type that lists no values is a template, such as `cat_${string}`.
  if ((a.isNarrow || b.isNarrow) && !a.values) return a.alias !== undefined && a.alias === b.alias;
  const [ours, theirs] = [a, b].map(({ values, checks }) => [
    values,
    checks.map(({ name, args }) => [name, args]),
  ]);
  return isDeepStrictEqual(ours, theirs);
}

export function listsValues(shape: Shape | undefined): boolean {
  return shape?.kind === 'value' && shape.values !== undefined;
}

export function underivableTag(name: string): FixtureError {
  return invalidOption(
    `"${name}" tells the members of a union apart, and can't be derived here: the member is chosen first.`,
    'Set it with .with(path, value), which takes a generator too. Or derive the whole object that has it.',
  );
}
