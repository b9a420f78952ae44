import { afterEach, beforeAll, beforeEach, describe, it, vi } from 'vitest';
import type { Runner } from '../scenario';

export const runner = (): Runner => ({
  describe,
  it,
  retried: (title, body) => it(title, { retry: 1 }, body),
  concurrent: it.concurrent,
  beforeAll,
  beforeEach,
  afterEach,
  fakeTimers() {
    vi.useFakeTimers().advanceTimersByTime(86_400_000);
    return () => vi.useRealTimers();
  },
});
