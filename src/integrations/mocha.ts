import 'reflect-metadata';
import { followLoading, followRun } from './mocha-replay';

export { Suite, TestCase, TestWithCases, TestWithFixture } from './mocha-suites';

// `--require` loads this before mocha defines its globals. A spec file that wants only the decorators comes later.
if (!('describe' in globalThis) && !('suite' in globalThis)) followLoading();

/** Root hooks, which mocha picks up from `--require class-fixture/mocha`: a failing test prints how to replay it. */
export const mochaHooks: { beforeAll(this: unknown): void } = {
  beforeAll() {
    followRun(this);
  },
};
