// A type override or a registration is switched off while it is drawn from, so that it can't recur inside itself.
import type { Run } from '../run';

/** On the override or registration itself, so that it also holds for a call that the user's callback makes. */
const BUSY = Symbol.for('class-fixture.busy');

export function isBusy(source: object): boolean {
  return (source as { [BUSY]?: boolean })[BUSY] === true;
}

export function suspending<T>(run: Run, source: object, make: () => T): T {
  const token: { [BUSY]?: boolean } = source;
  const wasBusy = token[BUSY];
  token[BUSY] = true;
  try {
    return run.scoped({ isSupplying: true }, make);
  } finally {
    token[BUSY] = wasBusy;
  }
}
