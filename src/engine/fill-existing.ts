// `fixture.fill(object)`: an object that exists already is finished as if its values had been given to a builder.
import { elementsOf } from '../constraints/judge';
import { within } from '../errors';
import type { PropertyPlan } from '../plan/property-plan';
import { resolvedValue } from '../support/promises';
import { type Bag, type Class, classOf, isObject } from '../support/values';
import { valueIn } from './assign';
import type { Frame } from './frame';
import { finishObject, frameFor, inside } from './object';
import type { Run } from './run';

/** @param seen The objects that have had their turn: a graph may lead back to itself. */
export function fillExisting(run: Run, type: Class, object: Bag, seen: Set<object>): void {
  seen.add(object);
  const layout = run.plan(type).layoutOfOther(object);
  const isSet = (name: string): boolean => {
    const property = layout.byName.get(name);
    return (property ? valueIn({ object }, property) : object[name]) !== undefined;
  };
  const edits = run.customizations
    .editsFor(type)
    .filter(({ key, action }) => (key === undefined ? action.kind !== 'argument' : !isSet(key)));
  const frame = frameFor(run, type, edits);
  frame.object = object;
  frame.layout = layout;
  frame.isExisting = true;
  for (const name of Object.keys(object)) if (isSet(name)) frame.pin(name);
  inside(run, frame, () => {
    for (const property of layout.properties) {
      if (!property.isWritable || !isSet(property.name)) continue;
      frame.pin(property.name);
      frame.current = property;
      run.random.branch(frame.key, property.key);
      fillInside(run, frame, property, seen);
    }
    return finishObject(run, frame, true);
  });
}

function fillInside(run: Run, frame: Frame, property: PropertyPlan, seen: Set<object>): void {
  const visit = (held: unknown, path: string): void => {
    const value = resolvedValue(held);
    const start = run.random.position();
    elementsOf(value)?.forEach((element, index) => {
      run.random.branchAt(start, index);
      visit(element, `${path}[${index}]`);
    });
    if (!isObject(value) || elementsOf(value) || seen.has(value) || !Object.isExtensible(value)) return;
    const { item } = property;
    const type =
      classOf(value) ?? (item.kind === 'class' && value instanceof item.type ? item.type : undefined);
    if (!type || (item.kind !== 'class' && item.kind !== 'union')) return;
    try {
      fillExisting(run, type, value, seen);
    } catch (error) {
      throw within(path, error);
    }
  };
  visit(valueIn(frame, property), `.${property.name}`);
}
