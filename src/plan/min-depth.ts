// How many levels of objects a value needs at the least. That tells a cycle that has to be cut from one that
// ends by itself, and which member of a union ends it soonest.
import { FixtureError } from '../errors';
import type { Class } from '../support/values';
import type { Plan } from './class-plan';
import { linksOf } from './links';
import { classesIn, neededIn, type Shape } from './shape';

const MIN_DEPTH = Symbol('minDepth');

/** `Infinity` where every value requires another of its kind. */
export function minDepthOf(
  shape: Shape,
  planOf: (type: Class) => Plan,
  trail: readonly Class[] = [],
): number {
  const of = (inner: Shape): number => minDepthOf(inner, planOf, trail);
  switch (shape.kind) {
    case 'class':
      return Math.min(...classesIn(shape).map((type) => minDepthOfClass(type, planOf, trail)));
    case 'union':
      return Math.min(...shape.members.map((member) => of(member.shape)));
    case 'collection':
      return Math.max(0, ...neededIn(shape).map(of));
    case 'promise':
      return of(shape.element);
    case 'reference':
      return trail.includes(shape.type)
        ? Infinity
        : 1 + minDepthOf(shape.target(), planOf, [...trail, shape.type]);
    default:
      return 0;
  }
}

function minDepthOfClass(type: Class, planOf: (type: Class) => Plan, trail: readonly Class[]): number {
  if (trail.includes(type)) return Infinity;
  let plan: Plan;
  try {
    plan = planOf(type);
  } catch (error) {
    // The same error comes again, with its path, if the class turns out to be needed.
    if (error instanceof FixtureError) return 1;
    throw error;
  }
  if (plan.derived.has(MIN_DEPTH)) return plan.derived.get(MIN_DEPTH) as number;
  let depth = 1;
  for (const link of linksOf(plan)) {
    const { shape, canOmit, isDeclaredRequired } = plan.propertyWithoutInstance(link.property);
    if (isDeclaredRequired || !canOmit)
      depth = Math.max(depth, 1 + minDepthOf(shape, planOf, [...trail, type]));
    if (depth === Infinity) break;
  }
  // Inside another class, the result hangs on which classes are around it.
  if (trail.length === 0) plan.derived.set(MIN_DEPTH, depth);
  return depth;
}
