import { FixtureError } from '../errors';
import { isDeclaredAsync } from '../support/promises';
import { isThenable } from '../support/values';
import { nameOf } from '../support/words';
import type { Job } from './run';

export function processNow(jobs: readonly Job[]): void {
  // Where it can be told beforehand, nothing is half done.
  const declared = jobs.find(({ process }) => isDeclaredAsync(process));
  if (declared) throw asyncRequired(declared);
  for (const job of jobs) {
    const result = job.process(job.object as never);
    if (!isThenable(result)) continue;
    result.then(undefined, () => undefined);
    throw asyncRequired(job);
  }
}

export async function processInTurn(jobs: readonly Job[]): Promise<void> {
  for (const { process, object } of jobs) await process(object as never);
}

function asyncRequired({ object }: Job): FixtureError {
  return new FixtureError('ASYNC_REQUIRED', `a processor of ${nameOf(object.constructor)} is asynchronous.`, {
    fix: 'Use await ….createAsync() or await ….createManyAsync(count).',
  });
}
