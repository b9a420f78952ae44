// A value class, such as a decimal, an id or a URL, has no decorators, and is made from one simple argument.
import { uuidV4 } from '../../gen/uuid';
import { isDeclaredAsync } from '../../support/promises';
import { type Bag, type Class, isThenable } from '../../support/values';
import type { Run } from '../run';

export const SIMPLE_ARGUMENTS: readonly ((run: Run) => unknown)[] = [
  ({ random }) => random.int(1, 1_000_000),
  ({ random }) => String(random.int(1, 1_000_000)),
  ({ random }) => uuidV4(random),
  ({ random }) => uuidV4(random).replaceAll('-', '').slice(0, 24),
  ({ now }) => new Date(now),
];

const FACTORIES = ['from', 'of', 'parse', 'fromString', 'fromNumber', 'create'];

/** For a class whose constructor is guarded: an instance from the first static method that takes the argument. */
export function fromFactory(type: Class, argument: unknown): Bag | undefined {
  for (const name of FACTORIES) {
    const factory = (type as unknown as Bag)[name];
    if (typeof factory !== 'function' || isDeclaredAsync(factory)) continue;
    try {
      const made: unknown = factory.call(type, argument);
      if (made instanceof type) return made as Bag;
      if (isThenable(made)) made.then(undefined, () => undefined);
    } catch {
      // Another method, or another kind of argument, may suit it.
    }
  }
  return undefined;
}
