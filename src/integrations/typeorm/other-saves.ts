// Two fixtures with one seed make equal objects, and TypeORM leaves no mark on one that it saves. To tell the saved
// one from its twin, `save`, `insert` and `upsert` are wrapped: they note the objects that they are given, and do as before.
import { sharedState } from '../../random/ambient';
import { isFromFixture } from '../../support/made-up';
import { type Bag, isObject } from '../../support/values';

type Method = (this: unknown, ...args: unknown[]) => unknown;

const handedOver = sharedState('handed-to-typeorm', () => new WeakSet<object>());

/** Repositories and Active Record entities save through these methods too. */
export function watchOtherSaves(): void {
  const manager = managerPrototype();
  if (!manager || handedOver.has(manager)) return;
  handedOver.add(manager);
  for (const name of ['save', 'insert', 'upsert']) {
    const original = manager[name] as Method;
    manager[name] = function (this: unknown, ...args: unknown[]): unknown {
      note(args);
      return original.apply(this, args);
    };
  }
}

/** Whether an object from a fixture went through TypeORM's own methods, or was held by one that did. */
export function wasHandedToTypeorm(entity: object): boolean {
  return handedOver.has(entity);
}

function managerPrototype(): Bag | undefined {
  try {
    return (require('typeorm') as typeof import('typeorm')).EntityManager.prototype as unknown as Bag;
  } catch {
    // Then no save is seen, and `persist` throws where it can't tell.
    return undefined;
  }
}

/** A cascade may reach whatever an entity holds. No getter is run, since a lazy relation's would query. */
function note(args: readonly unknown[]): void {
  const reached = new Set(args.flat().filter(isObject));
  const given = new Set(reached);
  for (const object of reached) {
    if (isFromFixture(object)) handedOver.add(object);
    else if (!given.has(object)) continue;
    for (const { value } of Object.values(Object.getOwnPropertyDescriptors(object)))
      for (const held of [value as unknown].flat()) if (isObject(held)) reached.add(held);
  }
}
