// A function of a declared type, inside data. Its results are made when they are first asked for, since a fluent
// interface leads to more of itself without end.
import { classFor } from '../../model/stand-in';
import type { TypeNode } from '../../model/type-tree';
import { type Edit, editAt, NO_EDITS } from '../../overrides/edits';
import type { FunctionShape } from '../../plan/shape';
import { shapeOfType } from '../../plan/solve-shape';
import { once } from '../../support/once';
import { type Bag, type Class, isObject } from '../../support/values';
import { nameOf } from '../../support/words';
import { ABSENT, type Run } from '../run';
import { Callable } from './callable';

/** The function that each object holds the properties of. */
const functions = new WeakMap<object, unknown>();

export function stubOf(run: Run, { node, properties }: FunctionShape, edits: readonly Edit[]): unknown {
  const { frame } = run;
  const later = run.fork();
  const make = (result: TypeNode, given: readonly Edit[]): unknown => {
    const value = later.fork().produce(shapeOfType(classFor(result)), given);
    return value === ABSENT ? undefined : value;
  };
  const owner = {
    path: frame ? nameOf(frame.plan.type) : '',
    self: () => frame && (functions.get(frame.object) ?? frame.object),
    make: (result: TypeNode) => make(result, NO_EDITS),
    complete: (result: TypeNode, _: string, given: unknown) => make(result, editsSetting(given)),
  };
  const callable = new Callable(node, owner, frame?.current?.name ?? '');
  // Only a function that is written with `function` can be called with `new`, and is then taken for a class.
  const isConstructor = node.isConstructor === true;
  const stub: (...args: unknown[]) => unknown = isConstructor
    ? function (...args) {
        return callable.call({ args, isNew: new.target !== undefined, entry: stub });
      }
    : (...args) => callable.call({ args, isNew: false, entry: stub });
  if (!properties) return stub;
  const maker = edits.length > 0 ? run : run.fork();
  const held = once(() => {
    const object = maker.produce(properties.shape, edits) as Bag;
    functions.set(object, stub);
    return object;
  });
  if (maker === run) held();
  for (const name of properties.names)
    Object.defineProperty(stub, name, {
      get: () => held()[name],
      set: (value: unknown) => {
        held()[name] = value;
      },
      enumerable: true,
      configurable: true,
    });
  return stub;
}

/** The edits that give an object the fields of another, as they are. */
export function editsSetting(given: unknown): Edit[] {
  return Object.entries(isObject(given) ? given : {}).flatMap(([name, value]) =>
    value === undefined ? [] : editAt([name], { kind: 'set', value }),
  );
}

interface Subscriber {
  next(value: unknown): void;
  complete(): void;
}

/** An `Observable` that emits one value to each subscriber, and completes. */
export function observableOf(run: Run, type: Class, emits: TypeNode, edits: readonly Edit[]): unknown {
  const maker = edits.length > 0 ? run : run.fork();
  const emitted = once(() => maker.produce(shapeOfType(classFor(emits)), edits));
  if (maker === run) emitted();
  const subscribe = (subscriber: Subscriber): void => {
    subscriber.next(emitted() === ABSENT ? undefined : emitted());
    subscriber.complete();
  };
  return Reflect.construct(type, [subscribe]);
}
