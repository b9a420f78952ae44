// Values of any shape beyond its ordinary ones: each part of it is varied in the ways that suit its type.
import { kindOfType } from '../constraints/builtins';
import { passesAll } from '../constraints/judge';
import { ABSENT, type Run } from '../engine/run';
import { fromShape } from '../engine/values/value';
import { fromFactory, SIMPLE_ARGUMENTS } from '../engine/objects/value-objects';
import { FixtureError } from '../errors';
import { nodeBehind } from '../model/stand-in';
import { type Edit, editAt, NO_EDITS, RANK } from '../overrides/edits';
import type { Plan } from '../plan/class-plan';
import type { ClassShape, CollectionShape, Shape } from '../plan/shape';
import { shapeOfType } from '../plan/solve-shape';
import type { Class } from '../support/values';
import { fewScalars, scalars, type Subject } from './scalars';
import { atMost, drawing, ordinary, sized, type Strategy } from './strategy';

export interface Search extends Subject {
  readonly planOf: (type: Class) => Plan;
  /** Values for a place whose type nothing tells. */
  readonly ofAnyType: (shape: Shape) => Strategy[] | undefined;
}

const SIZES = [2, 1, 3, 4];
const LARGEST_SIZE = 32;
const MIXED_TRIES = 60;

/** The same search, in which every place keeps to its own type. */
export function closed({ property, clues, planOf }: Search): Search {
  return { property, clues, planOf, ofAnyType: () => undefined };
}

export function strategiesFor(search: Search, shape: Shape): Strategy[] {
  const open = search.ofAnyType(shape);
  if (open) return open;
  switch (shape.kind) {
    case 'value':
    case 'unsolved':
      return scalars(search, shape, kindOfType(shape.type));
    case 'union':
      return [
        ...shape.members.map((member) => ordinary(member.shape)),
        ...shape.members.flatMap((member) => strategiesFor(search, member.shape)),
      ];
    case 'collection':
    case 'record':
      return [...resized(search, shape), ...varied(search, shape)];
    case 'class':
      return [...valueObjects(search, shape), ...withOtherFields(search, shape)];
    case 'reference':
      return [ordinary(shape.target())];
    default:
      return [];
  }
}

/** A shape's ordinary values, and a handful of plain ones. */
export function fewFor(search: Search, shape: Shape): Strategy[] {
  const own = atMost(4, ordinary(shape));
  if (shape.kind === 'value' && !shape.values)
    return [own, ...fewScalars(search, shape, kindOfType(shape.type))];
  if (shape.kind === 'union') return shape.members.flatMap((member) => fewFor(search, member.shape));
  if (shape.kind !== 'collection' || shape.slots) return [own];
  return fewFor(search, shape.element).map((element) => drawing(element.tries, assembled(shape, [element])));
}

/** The sizes that the validator mentions, and those of pairs, triples and the like. */
export function sizesOf({ clues }: Search): number[] {
  const mentioned = clues.literals.filter((literal) => typeof literal === 'number');
  return [...new Set([...mentioned, ...SIZES])].filter(
    (size) => Number.isInteger(size) && size > 0 && size <= LARGEST_SIZE,
  );
}

export function resized(search: Search, shape: Shape): Strategy[] {
  const few = fewFor(search, shape);
  return sizesOf(search).flatMap((size) => few.map((each) => sized(size, each)));
}

/** A tuple's positions, a list's element, or the value and the key of a map or a record. */
function partsOf(shape: CollectionShape): readonly Shape[] {
  return (
    shape.slots ?? (shape.type === Map ? [shape.element, shape.key ?? shapeOfType(String)] : [shape.element])
  );
}

type Parts = readonly (Strategy | undefined)[];

export function varied(search: Search, shape: Shape): Strategy[] {
  const collection = shape.kind === 'record' ? shape.entries : shape;
  if (collection.kind !== 'collection') return [];
  return combinations(search, partsOf(collection), (parts) => assembled(shape, parts));
}

/** First the parts of one type vary alike while the others stay ordinary; then all vary at random. */
function combinations(
  search: Search,
  parts: readonly Shape[],
  assemble: (parts: Parts) => Strategy['make'],
): Strategy[] {
  const groups = parts.map((part) => (part.kind === 'value' && !part.values ? part.type : part));
  const alike = [...new Set(groups)].flatMap((group) => {
    const part = parts[groups.indexOf(group)];
    const isListed = part.kind === 'value' && part.values;
    return (isListed ? [] : strategiesFor(search, part)).map((strategy) =>
      drawing(strategy.tries, assemble(groups.map((each) => (each === group ? strategy : undefined)))),
    );
  });
  if (parts.length < 2) return alike;
  const few = parts.map((part) => fewFor(search, part));
  const mixed = drawing(MIXED_TRIES, (run, edits) =>
    assemble(few.map((each) => run.random.pick(each)))(run, edits),
  );
  return [...alike, mixed];
}

/** No registration is for this class, so none takes the place of a value that is being tried. */
class Candidate {}

/** Makes a collection or a record whose parts, in the order of `partsOf`, come from strategies. */
function assembled(shape: Shape, parts: Parts): Strategy['make'] {
  return (run, edits = NO_EDITS) => {
    const replaced = <T>(index: number, own: T): Shape | T => {
      const part = parts[index];
      return part ? { kind: 'value', type: Candidate, checks: [], draw: () => valueOf(run, part) } : own;
    };
    const changed = (collection: CollectionShape): CollectionShape => ({
      ...collection,
      element: replaced(0, collection.element),
      key: replaced(1, collection.key),
      slots: collection.slots?.map((slot, index) => replaced(index, slot)),
    });
    if (shape.kind === 'record') return fromShape(run, { ...shape, entries: changed(shape.entries) }, edits);
    return fromShape(run, shape.kind === 'collection' ? changed(shape) : shape, edits);
  };
}

function valueOf(run: Run, { make }: Strategy): unknown {
  const value = make(run);
  if (value === ABSENT) throw new FixtureError('UNSATISFIABLE', 'a part of it has no value.');
  return value;
}

/** Objects with other values in the fields that the validator reads. What the user sets there stays. */
function withOtherFields(search: Search, shape: ClassShape): Strategy[] {
  const names = Object.keys(search.clues.fields);
  if (names.length === 0 || shape.subtypes) return [];
  const plan = search.planOf(shape.type);
  const fields = [...plan.model.properties.values()]
    .filter(({ name, storage }) => names.includes(name) && !storage.column)
    .map((model) => plan.propertyWithoutInstance(model))
    .filter((field) => field.direct && !field.isCheckedAtEnd);
  const assemble =
    (parts: Parts): Strategy['make'] =>
    (run, edits = NO_EDITS) => {
      const own = fields.flatMap((field, index): Edit[] => {
        const part = parts[index];
        if (!part || run.customizations.ruleFor(plan.type, field)) return [];
        const value = valueOf(run, part);
        return passesAll(field.checks, value)
          ? [editAt([field.name], { kind: 'set', value }, RANK.implied)]
          : [];
      });
      return fromShape(run, shape, [...own, ...edits]);
    };
  return combinations(
    closed(search),
    fields.map((field) => field.shape),
    assemble,
  );
}

/** A class with no metadata, such as a decimal, from each kind of simple argument. */
function valueObjects({ planOf }: Search, { type }: ClassShape): Strategy[] {
  const { decorated, isDeclared } = planOf(type).model;
  if (decorated || nodeBehind(type) || (isDeclared && type.length !== 1)) return [];
  const small = ({ random }: Run): number => random.int(1, 10);
  const negative = (run: Run): number => -small(run);
  const fraction = ({ random }: Run): number => random.int(1, 99) / 100;
  return [...SIMPLE_ARGUMENTS, small, negative, fraction].map((argument) =>
    drawing(3, (run) => {
      const value = argument(run);
      try {
        return Reflect.construct(type, [value]) as unknown;
      } catch {
        return fromFactory(type, value) ?? ABSENT;
      }
    }),
  );
}
