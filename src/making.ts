import type { Session } from './engine/session';
import { checkLimit } from './limits';
import { countOf } from './options';
import { endless } from './support/endless';
import { once } from './support/once';

// Loaded when first used: most test files only ever call `create`.
export const payloads = once(() => require('./cases/payload') as typeof import('./cases/payload'));
export const invalid = once(() => require('./cases/invalid') as typeof import('./cases/invalid'));
export const edges = once(() => require('./cases/edges') as typeof import('./cases/edges'));
export const explanations = once(() => require('./cases/explain') as typeof import('./cases/explain'));
const processors = once(() => require('./engine/processors') as typeof import('./engine/processors'));

function sizeOf(session: Session, count: number = session.settings.streamSize): number {
  checkLimit('collectionLength', countOf('The count', count));
  return count;
}

export function makeMany(session: Session, source: unknown, count: number | undefined): unknown[] {
  return Array.from({ length: sizeOf(session, count) }, () => session.open().draw(source));
}

export function makeEndlessly(session: Session, source: unknown): IterableIterator<unknown> {
  return endless(() => session.open().draw(source));
}

export async function makeManyAsync(
  session: Session,
  source: unknown,
  count: number | undefined,
): Promise<unknown[]> {
  // All are made before the first wait, so that what else runs meanwhile can't change their values.
  const made = Array.from({ length: sizeOf(session, count) }, () => {
    const run = session.open();
    run.processing = 'later';
    return { value: run.draw(source), jobs: run.jobs ?? [] };
  });
  for (const { jobs } of made) await processors().processInTurn(jobs);
  return made.map(({ value }) => value);
}
