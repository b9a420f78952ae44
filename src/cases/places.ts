// Walks a shape down to its values and objects: through collections, records, promises and each member of a union.
import { ABSENT, type Run } from '../engine/run';
import { concreteClassesOf } from '../engine/choices/subtypes';
import { admits, type TypeNode } from '../model/type-tree';
import { type Edit, editAt, NO_EDITS } from '../overrides/edits';
import type { PropertyPlan } from '../plan/property-plan';
import { classesIn, type ClassShape, type CollectionShape, type Shape } from '../plan/shape';
import { elementOf } from '../plan/unwrap';
import { memberName } from '../plan/type-name';
import { orAbsent } from '../search/strategy';
import type { Class } from '../support/values';
import { nameOf } from '../support/words';

/** A path in a graph, with what makes sure that the graph has a value of one shape there. */
export interface Place {
  readonly steps: readonly string[];
  readonly shape: Shape;
  /** Its declared type, where that is known. */
  readonly node: TypeNode | undefined;
  readonly edits: readonly Edit[];
  /** The subtypes and the members of unions that were chosen on the way, for labels. */
  readonly choices: readonly string[];
  /** Set where the last choice was made at this very path. */
  readonly chosenAs?: 'subtype' | 'type';
}

export function rootPlace(shape: Shape, node: TypeNode | undefined): Place {
  return { steps: [], shape, node, edits: NO_EDITS, choices: [] };
}

export function placeOf(owner: Pick<Place, 'steps' | 'edits' | 'choices'>, property: PropertyPlan): Place {
  const { steps, edits, choices } = owner;
  const node = property.model.descriptionBy('declaration')?.type;
  return { steps: [...steps, property.name], shape: property.shape, node, edits, choices };
}

/**
 * A place, and those inside it. It doesn't go into objects.
 * @param trail The recursive types that have been entered.
 */
export function* placesIn(run: Run, place: Place, trail: readonly Class[] = []): Iterable<Place> {
  const { shape } = place;
  const alternatives = shape.kind === 'class' ? alternativesOf(run, place, shape) : [];
  if (alternatives.length > 0) return yield* alternatives;
  yield place;
  if (shape.kind === 'reference' && trail.includes(shape.type)) return;
  const inner = shape.kind === 'reference' ? [...trail, shape.type] : trail;
  for (const child of childrenOf(run, place)) yield* placesIn(run, child, inner);
}

function childrenOf(run: Run, place: Place): Place[] {
  const { shape, steps } = place;
  switch (shape.kind) {
    case 'promise':
      return [{ ...place, shape: shape.element, node: nodeInside(place, 0), chosenAs: undefined }];
    case 'reference':
      return [{ ...place, shape: shape.target(), chosenAs: undefined }];
    case 'record':
      return elementsIn(run, place, shape.entries);
    case 'collection':
      return elementsIn(run, place, shape);
    case 'union':
      return shape.members.map(({ node, shape: member }) => ({
        steps,
        shape: member,
        node,
        edits: [...place.edits, editAt(steps, { kind: 'visit', member: node })],
        // A class with subtypes is named by each of those.
        choices:
          member.kind === 'class' && member.subtypes
            ? place.choices
            : [...place.choices, node.name ?? memberName(member)],
        chosenAs: 'type',
      }));
    default:
      return [];
  }
}

/** Each element of a tuple, and one element of any other collection. */
function elementsIn(run: Run, place: Place, collection: CollectionShape): Place[] {
  const shapes = (collection.slots ?? [collection.element]).slice(0, collection.items.max);
  return shapes.map((shape, index) => ({
    steps: [...place.steps, stepInto(run, collection, index)],
    shape,
    node: nodeInside(place, index),
    edits: place.edits,
    choices: place.choices,
  }));
}

/** An index, or a key of a map's type that is the same under any seed. */
export function stepInto(run: Run, { type, key }: CollectionShape, index = 0): string {
  if (type !== Map) return String(index);
  if (key?.kind === 'value' && key.values) return String(key.values[0]);
  if (key?.type === Number) return '0';
  const drawn = key && orAbsent(() => run.neutral().produce(key, NO_EDITS));
  return typeof drawn === 'string' && !isUuid(drawn) ? drawn : 'key';
}

/** A string that nothing constrains is a UUID, and any other would do as well. */
const isUuid = (text: string): boolean => /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/.test(text);

/** A type that can't be loaded has no elements to show. */
function nodeInside({ node }: Place, index: number): TypeNode | undefined {
  const element = node && orAbsent(() => elementOf(node, index));
  return element === ABSENT ? undefined : (element as TypeNode | undefined);
}

/** The subtypes that a discriminator lists, or the concrete classes of an abstract one. */
function alternativesOf(run: Run, place: Place, shape: ClassShape): Place[] {
  const isAbstract = !shape.subtypes && orAbsent(() => run.plan(shape.type).model.isAbstract) === true;
  const types = isAbstract ? concreteClassesOf(run, shape.type) : shape.subtypes ? classesIn(shape) : [];
  return types.map((subtype) => ({
    steps: place.steps,
    shape: { ...shape, type: subtype, subtypes: undefined },
    node: place.node,
    edits: [...place.edits, editAt(place.steps, { kind: 'visit', subtype })],
    choices: [...place.choices, nameOf(subtype)],
    chosenAs: 'subtype',
  }));
}

/** `any` admits `null` too, but says nothing of it. */
export function listsNull(node: TypeNode | undefined): boolean {
  return node?.kind === 'union' && admits(node, null) && !node.members.some(({ kind }) => kind === 'unknown');
}
