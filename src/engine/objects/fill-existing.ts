// `fixture.fill(object)`: an object that exists already is finished as if its values had been given to a builder.
import { elementsOf } from '../../constraints/judge';
import { within } from '../../errors';
import { realClassOf } from '../../model/stand-in';
import { editAt, merged, NO_EDITS } from '../../overrides/edits';
import { collectionIn, shapeAt, itemOf, type Shape } from '../../plan/shape';
import { resolvedValue } from '../../support/promises';
import { type Bag, type Class, classOf, isObject, isPlainObject } from '../../support/values';
import { valueIn } from './assign';
import { enterFrame, finishObject, frameFor } from './instance';
import type { Run } from '../run';
import { withTag } from '../choices/subtypes';
import { membersTaking } from '../choices/fit';

/** @param seen The objects that have had their turn: a graph may lead back to itself. */
export function fillExisting(run: Run, type: Class, object: Bag, seen: Set<object>, given = NO_EDITS): void {
  seen.add(object);
  const layout = run.plan(type).layoutOfOther(object);
  const isSet = (name: string): boolean => {
    const property = layout.byName.get(name);
    return (property ? valueIn({ object }, property) : object[name]) !== undefined;
  };
  const edits = merged(run.customizations.editsFor(type), given).filter(({ key, action }) =>
    key === undefined ? action.kind !== 'argument' : !isSet(key),
  );
  const frame = frameFor(run, type, edits);
  frame.object = object;
  frame.layout = layout;
  frame.isExisting = true;
  for (const name of Object.keys(object)) if (isSet(name)) frame.pin(name);
  enterFrame(run, frame, () => {
    for (const property of layout.properties) {
      if (!property.isWritable || !isSet(property.name)) continue;
      frame.pin(property.name);
      frame.current = property;
      run.random.branch(frame.key, property.key);
      fillInside(run, valueIn(frame, property), property.shape, `.${property.name}`, seen);
    }
    return finishObject(run, frame, true, run.derivations?.length ?? 0);
  });
}

/** Goes on into the objects that a value holds. */
function fillInside(run: Run, held: unknown, declared: Shape, path: string, seen: Set<object>): void {
  const value = resolvedValue(held);
  if (typeof value !== 'object' || value === null || seen.has(value)) return;
  const shape = shapeFor(run, value, declared);
  const elements = elementsOf(value);
  if (elements || shape.kind === 'record') {
    seen.add(value);
    const collection = shape.kind === 'record' ? shape.entries : collectionIn(shape);
    const start = run.random.position();
    Object.entries(elements ?? value).forEach(([key, element], index, { length }) => {
      run.random.branchAt(start, index);
      const inner = collection ? shapeAt(collection, index, length) : shape;
      fillInside(run, element, inner, `${path}[${key}]`, seen);
    });
    return;
  }
  const item = itemOf(shape);
  const type = typeToFill(value, item);
  if (!type || !isObject(value) || !Object.isExtensible(value)) return;
  try {
    const subtypes = item.kind === 'class' ? item.subtypes : undefined;
    fillExisting(run, type, value, seen, subtypes && withTag(run, subtypes, type, NO_EDITS));
  } catch (error) {
    throw within(path, error);
  }
}

/** The declared type knows an interface's fields and a generic's arguments, and an instance knows its subclass. */
function typeToFill(value: object, shape: Shape): Class | undefined {
  const own = classOf(value);
  if (shape.kind !== 'class') return shape.kind === 'union' ? own : undefined;
  return value instanceof shape.type && (!own || own === realClassOf(shape.type)) ? shape.type : own;
}

/** Of a union, a member that an unfinished value may be of. */
function shapeFor(run: Run, value: object, shape: Shape): Shape {
  if (shape.kind === 'promise') return shapeFor(run, value, shape.element);
  if (shape.kind === 'reference') return shapeFor(run, value, shape.target());
  if (shape.kind !== 'union') return shape;
  const alike = shape.members.filter(({ shape: { kind, type } }) =>
    kind === 'record' ? isPlainObject(value) : value instanceof type,
  );
  // What it holds may be unfinished too, so only its scalars count.
  const edits = Object.entries(value).flatMap(([key, each]) =>
    each === undefined
      ? []
      : [editAt([key], Object(each) === each ? { kind: 'visit' } : { kind: 'set', value: each })],
  );
  const fitting = membersTaking(run, alike, edits);
  return fitting.length > 0 ? run.random.pick(fitting).shape : shape;
}
