import { processInTurn } from '../engine/finishing/processors';
import type { FixtureState } from '../engine/fixture-state';
import { checkLimit } from '../support/limits';
import { countOf } from './options';
import { endless } from '../support/endless';
import { lazily } from '../support/once';
import { recipeOf } from '../overrides/recipe';
import { asClass, schemaOf } from '../support/schemas';

// Loaded when first used: most test files only ever call `create`.
export const payloads = lazily(
  () => require('../payload/create-payload') as typeof import('../payload/create-payload'),
);
export const mocks = lazily(() => require('../mocks') as typeof import('../mocks'));
export const casesAndExplain = lazily(
  () => require('./cases-and-explain') as typeof import('./cases-and-explain'),
);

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
  const isAwaited = isFromSchema(source);
  // All are made before the first wait, so that what else runs meanwhile can't change their values.
  const made = Array.from({ length: sizeOf(state, count) }, () => {
    const run = state.open();
    run.processing = 'later';
    if (isAwaited) run.schemaForm = 'awaited';
    return { value: run.draw(source), run };
  });
  const drawn = made.map(({ value }) => value);
  const values = isAwaited ? await Promise.all(drawn) : drawn;
  for (const { run } of made) await processInTurn(run.processors ?? []);
  return values;
}

/** Whether a source is a schema, or a builder of one. */
export function isFromSchema(source: unknown): boolean {
  const type = recipeOf(source)?.type ?? asClass(source);
  return type !== undefined && schemaOf(type) !== undefined;
}
