// How well one member of a union, or one subclass, suits the edits that are asked of it.
import { passesAll } from '../../constraints/judge';
import { isDrawable } from '../../gen/gen';
import { conforms } from '../../model/conforms';
import { realClassOf, supertypesOf } from '../../model/stand-in';
import type { TypeNode } from '../../model/type-tree';
import { descend, type Edit, EVERY, isIndex, keysOf, winnerIn } from '../../overrides/edits';
import { recipeOf } from '../../overrides/recipe';
import type { Plan } from '../../plan/class-plan';
import type { PropertyPlan } from '../../plan/property-plan';
import { classesIn, type Shape, shapeAt } from '../../plan/shape';
import { elementOf } from '../../plan/unwrap';
import type { Class } from '../../support/values';
import { isRecoverable } from '../failures';
import type { Run } from '../run';

/** One of the things that a place may hold. */
export interface Member {
  readonly shape: Shape;
  readonly node?: TypeNode;
  /** Set where a discriminator lists it: the property that tells it from the others, and its value there. */
  readonly tag?: { readonly name: string; readonly value: unknown };
}

/** From worst to best. */
export const FIT = {
  /** A path leads nowhere. */
  noPlace: 0,
  /** A value is not of its place's type, or a required property is left out. */
  wrongType: 1,
  /** The result is of the member's type, but a validator refuses it, or what is left out was never there. */
  rightType: 2,
  full: 3,
} as const;

/** The worst fit of any edit. With no path among the edits, any object fits, and no scalar does. */
export function fitOf(run: Run, { shape, node, tag }: Member, edits: readonly Edit[]): number {
  const worst = (fitAt: (key: string, own: readonly Edit[]) => number): number =>
    Math.min(FIT.full, ...keysOf(edits).map((key) => fitAt(key, descend(edits, key))));
  const inner = (element: Shape, index: number): Member => ({
    shape: element,
    node: node && elementOf(node, index),
  });
  switch (shape.kind) {
    case 'class':
      return Math.max(
        ...classesIn(shape).map((type) =>
          worst((key, own) => {
            if (key === tag?.name) return tagFit(tag.value, own);
            return key === shape.subtypes?.property ? FIT.full : propertyFit(run, type, key, own);
          }),
        ),
      );
    case 'collection':
      return worst((key, own) => {
        const element = shapeBelow(run, shape, key);
        return element ? placeFit(run, inner(element, isIndex(key) ? Number(key) : 0), own) : FIT.noPlace;
      });
    case 'record':
      return fitOf(run, { shape: shape.entries, node }, edits);
    case 'promise':
      return fitOf(run, inner(shape.element, 0), edits);
    case 'union':
      return Math.max(...shape.members.map((member) => fitOf(run, member, edits)));
    case 'reference':
      return FIT.full;
    default:
      return shape.type === Object ? FIT.full : FIT.noPlace;
  }
}

/** Those that an object with these edits could be of. */
export function membersTaking<M extends Member>(
  run: Run,
  members: readonly M[],
  edits: readonly Edit[],
): M[] {
  return members.filter((member) => fitOf(run, member, edits) >= FIT.rightType);
}

/** A look at a property of a class of which no object has been made. */
export function propertyOf(run: Run, type: Class, name: string): PropertyPlan | undefined {
  const plan = planIfReadable(run, type);
  const model = plan?.model.properties.get(name);
  return model && plan?.propertyWithoutInstance(model);
}

/** The error comes again, with its path, if the class turns out to be needed. */
export function planIfReadable(run: Run, type: Class): Plan | undefined {
  try {
    return run.plan(type);
  } catch (error) {
    if (isRecoverable(error)) return undefined;
    throw error;
  }
}

/** The shape of a property, or of an element; undefined where there is no such place. */
export function shapeBelow(run: Run, shape: Shape, key: string): Shape | undefined {
  if (shape.kind === 'class') return propertyOf(run, shape.type, key)?.shape;
  if (shape.kind !== 'collection') return undefined;
  if (shape.type !== Map && key !== EVERY && !(isIndex(key) && Number(key) < shape.items.max))
    return undefined;
  const index = isIndex(key) ? Number(key) : 0;
  return shapeAt(shape, index, Math.max(index + 1, shape.slots?.length ?? 0));
}

/** On `club: Club | ObjectId`, where a schema has an id made, a path such as `club.name` asks for the object. */
export function planForPaths(run: Run, property: PropertyPlan, edits: readonly Edit[]): PropertyPlan {
  if (property.item.kind !== 'value') return property;
  const paths = edits.slice(winnerIn(edits) + 1).filter(({ key }) => key !== undefined);
  const leadsNowhere = paths.length > 0 && fitOf(run, property, paths) === FIT.noPlace;
  return leadsNowhere ? property.variantForPaths() : property;
}

function tagFit(value: unknown, edits: readonly Edit[]): number {
  const action = edits[winnerIn(edits)]?.action;
  const isOther = action?.kind === 'set' && !isDrawable(action.value) && action.value !== value;
  return isOther ? FIT.wrongType : FIT.full;
}

function propertyFit(run: Run, type: Class, name: string, edits: readonly Edit[]): number {
  const property = propertyOf(run, type, name);
  const at = winnerIn(edits);
  const action = edits[at]?.action;
  const isLeftOut = action?.kind === 'omit' && keysOf(edits.slice(at + 1)).length === 0;
  if (!property) {
    const plan = planIfReadable(run, type);
    if (!plan) return FIT.noPlace;
    // A getter may stand for a constructor's parameter.
    if (name in plan.model.prototype) return FIT.rightType;
    return isLeftOut && isUntagged(plan) ? FIT.rightType : FIT.noPlace;
  }
  if (isLeftOut) return property.isOptional && property.blank !== 'null' ? FIT.full : FIT.wrongType;
  if (property.isNever)
    return action?.kind === 'set' && action.value === undefined ? FIT.full : FIT.wrongType;
  const node = property.model.descriptionBy('declaration')?.type;
  return placeFit(run, { shape: planForPaths(run, property, edits).shape, node }, edits);
}

/**
 * Only its keys tell such an object from the other members, so `without('mail')` may mean the one that has no mail.
 * Where there is a tag or a class, `without('lives')` means a cat that lacks them.
 */
function isUntagged({ model: { node } }: Plan): boolean {
  const isTag = (type: TypeNode): boolean => type.kind === 'literal' && type.value !== undefined;
  return node?.kind === 'object' && !node.fields.some(({ type }) => isTag(type));
}

/** How one property or element takes the value that it is given, or the edits that go into it. */
function placeFit(run: Run, place: Member, edits: readonly Edit[]): number {
  const { shape, node } = place;
  const action = edits[winnerIn(edits)]?.action;
  if (!action) return keysOf(edits).length === 0 ? FIT.full : fitOf(run, place, edits);
  if (action.kind !== 'set') return FIT.full;
  const { value } = action;
  const built = recipeOf(value)?.type;
  if (built && shape.kind === 'class')
    return supertypesOf(built).includes(realClassOf(shape.type)) ? FIT.full : FIT.wrongType;
  if (isDrawable(value)) return FIT.full;
  const listed = shape.kind === 'value' && shape.checks.length > 0 ? shape.values : undefined;
  if (node && !conforms(value, node)) return FIT.wrongType;
  if (value == null) return node ? FIT.full : FIT.rightType;
  if (listed?.includes(value) === false) return FIT.wrongType;
  return passesAll(shape.checks, value) ? FIT.full : FIT.rightType;
}
