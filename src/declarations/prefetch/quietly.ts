import { FixtureError } from '../../errors';

/** What fails is reported where a test needs it. */
export function quietly<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof FixtureError) return undefined;
    throw error;
  }
}
