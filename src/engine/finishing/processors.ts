import { FixtureError } from '../../errors';
import { isDeclaredAsync } from '../../support/promises';
import { isThenable } from '../../support/values';
import { nameOf } from '../../support/words';
import type { PendingProcessor } from '../run';

export function processNow(processors: readonly PendingProcessor[]): void {
  // Where it can be told beforehand, nothing is half done.
  const declared = processors.find(({ process }) => isDeclaredAsync(process));
  if (declared) throw asyncRequired(declared);
  for (const processor of processors) {
    const result = processor.process(processor.object as never);
    if (!isThenable(result)) continue;
    result.then(undefined, () => undefined);
    throw asyncRequired(processor);
  }
}

export async function processInTurn(processors: readonly PendingProcessor[]): Promise<void> {
  for (const { process, object } of processors) await process(object as never);
}

function asyncRequired({ object }: PendingProcessor): FixtureError {
  return new FixtureError('ASYNC_REQUIRED', `a processor of ${nameOf(object.constructor)} is asynchronous.`, {
    fix: 'Use await ….createAsync() or await ….createManyAsync(count).',
  });
}
