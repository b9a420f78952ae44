/// <reference types="jest" />
import type { Runner } from '../scenario';

export function runner(): Runner {
  jest.retryTimes(1);
  return {
    describe,
    it,
    retried: it,
    concurrent: it.concurrent,
    beforeAll,
    beforeEach,
    afterEach,
    fakeTimers() {
      jest.useFakeTimers().advanceTimersByTime(86_400_000);
      return () => jest.useRealTimers();
    },
  };
}
