/// <reference types="mocha" />
import { mock } from 'node:test';
import type { Runner } from '../scenario';

export const runner = (): Runner => ({
  describe,
  it,
  retried: (title, body) => it(title, body).retries(1),
  beforeAll: before,
  beforeEach,
  afterEach,
  fakeTimers() {
    mock.timers.enable({ apis: ['Date'], now: Date.now() + 86_400_000 });
    return () => mock.timers.reset();
  },
});
