import { AsyncLocalStorage } from 'node:async_hooks';
import { locateAmbientWith, sharedState } from '../random/ambient';
import type { Journal } from './journal';

/** What a runner's set-up file knows. */
export interface Tracker {
  /** The journal of what is running: a test, a suite's hook, or a file that is being loaded. */
  current(): Journal | undefined;
  /** Whether a journal belongs to a single test. */
  isOfTest(journal: Journal): boolean;
}

interface Tracking {
  tracker?: Tracker;
  storage?: AsyncLocalStorage<{ journal: Journal | undefined }>;
}

const tracking = sharedState('tracking', (): Tracking => ({}));

export function currentJournal(): Journal | undefined {
  return tracking.storage?.getStore()?.journal ?? tracking.tracker?.current();
}

/** The running test's journal, where a set-up file keeps one. */
export function trackedTest(): Journal | undefined {
  const journal = currentJournal();
  return journal && tracking.tracker?.isOfTest(journal) ? journal : undefined;
}

export function track(tracker: Tracker): void {
  tracking.tracker = tracker;
  locateAmbientWith(currentJournal);
}

/**
 * Runs code, and all that it starts, under a journal, so that tests which run at the same time stay apart.
 * @param run Calls `leave` when it is over: a server that it started may go on to serve other tests.
 */
export function under<T>(journal: Journal, run: (leave: () => void) => T): T {
  if (!tracking.storage) {
    // Once in use it slows every promise down, so tests that run one by one do without it.
    tracking.storage = new AsyncLocalStorage();
    locateAmbientWith(currentJournal);
  }
  const store: { journal: Journal | undefined } = { journal };
  return tracking.storage.run(store, run, () => (store.journal = undefined));
}
