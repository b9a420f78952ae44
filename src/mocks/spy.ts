// Makes a spy, whose default result comes back after a reset.
import { inspect } from 'node:util';
import type { Call } from '../engine/calls/callable';
import { invalidOption } from '../errors';
import { RUNNERS_SPY, type SpyMaker } from '../support/spies';
import { show } from '../support/words';

type Implementation = (...args: unknown[]) => unknown;

/** Jest's and Vitest's, and sinon's. */
interface Resettable extends Implementation {
  getMockImplementation?(): unknown;
  mockImplementation?(call: Implementation): unknown;
  mockName?(name: string): unknown;
  readonly defaultBehavior?: { isPresent(): boolean } | null;
  callsFake?(call: Implementation): unknown;
}

const ofNodeTest: SpyMaker = (call) => (require('node:test') as typeof import('node:test')).mock.fn(call);

/**
 * @param name What a failed assertion calls it.
 * @param members What it has beside a spy's own members. These come first.
 */
export function spyOn(
  respond: (call: Call) => unknown,
  name: string,
  given: SpyMaker | undefined,
  members?: object,
): Implementation {
  let current: Omit<Call, 'args'> = { isNew: false, entry: enter };
  // No arrow function, since a spy may take `new` only where its implementation does.
  const implementation: Implementation = function (...args) {
    return respond({ ...current, args });
  };
  const make = given ?? (Reflect.get(globalThis, RUNNERS_SPY) as SpyMaker | undefined) ?? ofNodeTest;
  const spy = make(implementation) as Resettable;
  if (typeof spy !== 'function')
    throw invalidOption(
      `The option spy gave ${show(spy)}, not a function.`,
      'Return the spy: spy: (call) => sinon.stub().callsFake(call)',
    );
  spy.mockName?.(name);

  function invoke(self: unknown, args: unknown[], call: typeof current): unknown {
    if (spy.getMockImplementation && !spy.getMockImplementation()) spy.mockImplementation?.(implementation);
    else if (spy.callsFake && !spy.defaultBehavior?.isPresent()) spy.callsFake(implementation);
    current = call;
    return Reflect.apply(spy, self, args);
  }
  function enter(_: unknown, self: unknown, args: unknown[]): unknown {
    return invoke(self, args, { isNew: false, entry: enter });
  }
  const proxy: ProxyHandler<Implementation> = {
    apply: enter,
    construct: (_, args: unknown[]) => invoke(undefined, args, { isNew: true, entry: enter }) as object,
  };
  // Node prints the target of a proxy.
  if (members) Object.defineProperty(spy, inspect.custom, { value: Reflect.get(members, inspect.custom) });
  return new Proxy(spy, members ? { ...proxy, ...inFront(members) } : proxy);
}

function inFront(members: object): ProxyHandler<Implementation> {
  const holder = (spy: object, key: string | symbol): object => {
    const isFixed = Object.getOwnPropertyDescriptor(spy, key)?.configurable === false;
    return Object.hasOwn(members, key) && !isFixed ? members : spy;
  };
  return {
    get: (spy, key): unknown => Reflect.get(holder(spy, key), key),
    set: (spy, key, value) => Reflect.set(holder(spy, key), key, value),
    has: (spy, key) => key in holder(spy, key),
  };
}
