import 'reflect-metadata';
import { invalidOption } from '../errors';
import { RUNNERS_SPY, type SpyMaker } from '../support/spies';
import { type Bag } from '../support/values';
import { type Block, type CircusEvent, type Hook, JestReplay, type Test } from './jest-replay';

interface CircusState {
  readonly rootDescribeBlock: Block;
  readonly currentlyRunningTest: Test;
}

interface JestGlobals {
  readonly jest: { readonly fn: SpyMaker };
  readonly expect: { getState(): Bag };
  readonly beforeAll: (hook: () => void) => void;
  readonly beforeEach: (hook: () => void) => void;
  readonly afterAll: (hook: () => void) => void;
}

const globals = globalThis as unknown as Record<symbol, unknown>;
const stateKey = Object.getOwnPropertySymbols(globalThis).find(
  ({ description }) => description === 'JEST_STATE_SYMBOL',
);
if (!stateKey) {
  throw invalidOption(
    "class-fixture/jest was loaded where Jest's test framework (jest-circus) is not running.",
    "List it under setupFilesAfterEnv, not setupFiles:\n  setupFilesAfterEnv: ['class-fixture/jest']",
  );
}

// Jest answers this name itself, also where `injectGlobals` is off.
const jestGlobals = require('@jest/globals') as JestGlobals;
globals[RUNNERS_SPY] = jestGlobals.jest.fn;
const replay = new JestReplay(() => jestGlobals.expect.getState());
const handlers = globals[Symbol.for('EVENT_HANDLERS')];
if (Array.isArray(handlers)) handlers.push((event: CircusEvent) => replay.handle(event));
else relayFromHooks(globals[stateKey] as CircusState);

/** Jest 29 keeps its events to itself, so hooks in every block stand in for them. */
function relayFromHooks(state: CircusState): void {
  const root = state.rootDescribeBlock;
  const hook = (type: string, parent: Block, event: () => CircusEvent): Hook => ({
    type,
    parent,
    fn: () => replay.handle(event()),
    asyncError: new Error(),
  });
  const instrument = (block: Block): void => {
    for (const child of block.children) {
      if (child.type === 'test' && child.concurrent) replay.hintInside(child);
      if (child.type !== 'describeBlock') continue;
      const enter = (): CircusEvent => ({ name: 'run_describe_start', describeBlock: child });
      child.hooks.unshift(hook('beforeAll', child, enter), hook('afterAll', child, enter));
      instrument(child);
    }
  };
  jestGlobals.beforeAll(() => {
    replay.handle({ name: 'run_describe_start', describeBlock: root });
    instrument(root);
    root.hooks.push(hook('afterEach', root, () => ({ name: 'test_done', test: state.currentlyRunningTest })));
  });
  jestGlobals.beforeEach(() => replay.handle({ name: 'test_started', test: state.currentlyRunningTest }));
  jestGlobals.afterAll(() => replay.handle({ name: 'run_describe_start', describeBlock: root }));
}
