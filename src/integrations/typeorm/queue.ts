import { AsyncLocalStorage } from 'node:async_hooks';

const lastCalls = new WeakMap<object, Promise<unknown>>();
const inside = new AsyncLocalStorage<true>();
let running = 0;

/**
 * Runs the calls on one manager one after the other. Side by side, each would find a shared entity unsaved and
 * insert it, and on a single connection their transactions would mix.
 */
export function inTurn(manager: object, work: () => Promise<void>): Promise<void> {
  // A listener's own call would wait for the call that runs the listener.
  if (inside.getStore()) return work();
  const call = (lastCalls.get(manager) ?? Promise.resolve()).then(async () => {
    running++;
    try {
      await inside.run(true, work);
    } finally {
      // While it is enabled, it slows every promise in the process.
      if (--running === 0) inside.disable();
    }
  });
  lastCalls.set(
    manager,
    call.catch(() => undefined),
  );
  return call;
}
