import { FixtureError, invalidOption } from '../errors';
import { isObject } from '../support/values';
import { show } from '../support/words';

const mistakes = new WeakSet<object>();

/** A mistake in the command line itself. */
export function usageError(reason: string, fix = 'See class-fixture --help.'): FixtureError {
  const error = invalidOption(reason, fix);
  mistakes.add(error);
  return error;
}

/** Says what the command was doing when something threw. */
export function failedTo(doing: string, cause: unknown, fix?: string): FixtureError {
  const code = cause instanceof FixtureError ? cause.code : 'CONSTRUCTION';
  return new FixtureError(code, `${doing}: ${describeFailure(cause)}`, { cause, fix });
}

export function exitCodeOf(error: unknown): number {
  return isObject(error) && mistakes.has(error) ? 2 : 1;
}

export function codeOf(error: unknown): string {
  return isObject(error) && typeof error.code === 'string' ? error.code : '';
}

/** The message alone, without the list of modules or the frames that some errors carry in it. */
export function describeFailure(error: unknown): string {
  if (typeof error === 'string') return error;
  if (!isObject(error) || typeof error.message !== 'string') return show(error);
  if (error instanceof FixtureError) return error.message;
  const [message] = error.message.split(/\nRequire stack:|\n\s+at /);
  return typeof error.name === 'string' && error.name !== 'Error' ? `${error.name}: ${message}` : message;
}
