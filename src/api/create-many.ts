import { processInTurn } from '../engine/finishing/processors';
import type { FixtureState } from '../engine/fixture-state';
import { checkLimit } from '../support/limits';
import { countOf } from './options';
import { endless } from '../support/endless';
import { lazily } from '../support/once';

// Loaded when first used: most test files only ever call `create`.
export const payloads = lazily(
  () => require('../payload/create-payload') as typeof import('../payload/create-payload'),
);
export const reports = lazily(() => require('./cases-and-explain') as typeof import('./cases-and-explain'));

function sizeOf(state: FixtureState, count: number = state.settings.streamSize): number {
  checkLimit('collectionLength', countOf('The count', count));
  return count;
}

export function makeMany(state: FixtureState, source: unknown, count: number | undefined): unknown[] {
  return Array.from({ length: sizeOf(state, count) }, () => state.open().draw(source));
}

export function makeEndlessly(state: FixtureState, source: unknown): IterableIterator<unknown> {
  return endless(() => state.open().draw(source));
}

export async function makeManyAsync(
  state: FixtureState,
  source: unknown,
  count: number | undefined,
): Promise<unknown[]> {
  // All are made before the first wait, so that what else runs meanwhile can't change their values.
  const made = Array.from({ length: sizeOf(state, count) }, () => {
    const run = state.open();
    run.processing = 'later';
    return { value: run.draw(source), processors: run.processors ?? [] };
  });
  for (const { processors } of made) await processInTurn(processors);
  return made.map(({ value }) => value);
}
