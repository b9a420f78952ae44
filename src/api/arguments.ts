import { type Edit, editAt } from '../overrides/edits';
import { FixtureError, invalidOption } from '../errors';
import { isDrawable } from '../gen/gen';
import { LIMITS } from '../support/limits';
import { type Class, isPlainObject, isUnsafeKey } from '../support/values';
import { show } from '../support/words';
import { asClass } from '../support/schemas';

export function classArgument(method: string, type: unknown): Class {
  const found = asClass(type);
  if (found) return found;
  throw invalidOption(
    `${method} needs a class, but got ${show(type)}.`,
    type === undefined
      ? 'A class is undefined while a circular import is still loading: break the cycle, or make the call later, inside the test.'
      : undefined,
  );
}

export function functionArgument<F>(method: string, callback: F): F {
  if (typeof callback === 'function') return callback;
  throw invalidOption(`${method} needs a function, but got ${show(callback)}.`);
}

export function nameArgument(method: string, name: unknown): string {
  if (typeof name === 'string' && name !== '') return name;
  throw invalidOption(`${method} needs a name, but got ${show(name)}.`);
}

export function stepsOf(path: string): string[] {
  if (typeof path !== 'string') throw invalidOption(`Expected a dotted path, but got ${show(path)}.`);
  return checked(path.includes('.') ? path.split('.') : [path]);
}

function checked(steps: string[]): string[] {
  if (steps.length > LIMITS.nesting) {
    throw new FixtureError('LIMIT', `A path is more than ${LIMITS.nesting} steps long.`, {
      fix: 'If a plain object refers to itself, pass it whole: .with(path, object).',
    });
  }
  for (const step of steps) {
    if (step !== '' && !isUnsafeKey(step)) continue;
    const fault = step === '' ? 'has an empty step' : `would reach a prototype through "${step}"`;
    throw new FixtureError('UNKNOWN_PROPERTY', `The path "${steps.join('.')}" ${fault}.`);
  }
  return steps;
}

/** Plain objects merge, so each of their leaves is a path of its own. */
export function editsOfPatch(patch: object, prefix: readonly string[] = []): Edit[] {
  return Object.entries(patch).flatMap(([key, value]: [string, unknown]) => {
    const path = checked([...prefix, key]);
    if (!isPlainObject(value) || isDrawable(value)) return editAt(path, { kind: 'set', value });
    return [editAt(path, { kind: 'visit' }), ...editsOfPatch(value, path)];
  });
}
