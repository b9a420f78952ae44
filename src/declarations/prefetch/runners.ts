// Keeps a wait for the compiler from counting towards a test's time-out. mocha lets a running test's limit be raised.
// Jest and Vitest don't, so there a file's types are asked for before its first test.
import { exportAt, isUnderJest, loadedModules, vitest } from '../matching/modules';

type Hook = (work: () => unknown, timeout: number) => void;

const NO_LIMIT = 2 ** 31 - 1;
const JEST_HANDLERS = Symbol.for('EVENT_HANDLERS');

/** Has some work done once the test file has loaded. Outside Jest and Vitest it is never done. */
export function beforeTests(work: () => unknown): void {
  vitest.__vitest_index__?.beforeAll(work, 0);
  // Without isolation Vitest runs this module once for many test files, so class-fixture/vitest calls it too.
  Reflect.set(globalThis, Symbol.for('class-fixture.before-tests'), work);
  if (!isUnderJest()) return;
  // Jest's `setupFiles` run before its test framework is there. Version 30 has events; 29 has only hooks.
  whenDefined(JEST_HANDLERS, (handlers) =>
    (handlers as unknown[]).push(({ name }: { name: string }) => (name === 'run_start' ? work() : undefined)),
  );
  // Where the framework is there already, a test may be running, and then a hook can't be added.
  if (!('beforeAll' in globalThis))
    whenDefined(
      'beforeAll',
      (hook) => Reflect.get(globalThis, JEST_HANDLERS) ?? (hook as Hook)(work, NO_LIMIT),
    );
  else if (!Reflect.get(globalThis, JEST_HANDLERS)) void work();
}

function whenDefined(key: string | symbol, use: (value: unknown) => unknown): void {
  const value: unknown = Reflect.get(globalThis, key);
  if (value !== undefined) return void use(value);
  Object.defineProperty(globalThis, key, {
    configurable: true,
    set(given: unknown) {
      Object.defineProperty(globalThis, key, {
        value: given,
        writable: true,
        enumerable: true,
        configurable: true,
      });
      use(given);
    },
  });
}

/** A test or a hook of mocha's. */
interface Runnable {
  run: (this: Runnable, done: (...values: unknown[]) => unknown) => unknown;
  timeout(ms?: number): number;
}

const RUNNING = Symbol.for('class-fixture.running');

/** Gives a function that adds to the limit of the test or hook that mocha is running. Undefined under any other runner. */
export function mochaTimeouts(): ((ms: number) => void) | undefined {
  const mocha = loadedModules().find(({ script }) => /[\\/]mocha[\\/]lib[\\/]mocha\.c?js$/.test(script));
  const prototype = exportAt(mocha?.exports, ['Runnable', 'prototype']) as
    (Runnable & { [RUNNING]?: Runnable }) | undefined;
  if (!prototype) return undefined;
  if (!(RUNNING in prototype)) {
    const { run } = prototype;
    prototype[RUNNING] = undefined;
    prototype.run = function (done) {
      prototype[RUNNING] = this;
      return run.call(this, (...values) => {
        if (prototype[RUNNING] === this) prototype[RUNNING] = undefined;
        return done(...values);
      });
    };
  }
  return (ms) => {
    const running = prototype[RUNNING];
    if (running && running.timeout() > 0) running.timeout(running.timeout() + Math.ceil(ms));
  };
}
