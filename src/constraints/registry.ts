import type { Check } from '../model/check';
import { ARRAY_VALIDATORS } from './arrays';
import { COMMON_VALIDATORS } from './common';
import { DATE_VALIDATORS } from './dates';
import { Domain } from './domain';
import { NUMBER_VALIDATORS } from './numbers';
import { textValidator } from './text';
import type { Validator } from './validator';

const VALIDATORS = new Map(
  Object.entries({ ...COMMON_VALIDATORS, ...NUMBER_VALIDATORS, ...DATE_VALIDATORS, ...ARRAY_VALIDATORS }),
);

const entries = new WeakMap<Check, Validator | undefined>();

/** What we know of a check. Undefined for a custom one, even where it borrows a built-in's name. */
export function validatorOf(check: Check): Validator | undefined {
  if (check.origin !== 'library') return undefined;
  if (!entries.has(check)) {
    const name = check.solvedAs ?? check.name;
    const entry = VALIDATORS.get(name) ?? textValidator(name);
    entries.set(check, entry && fitsArguments(entry, check) ? entry : undefined);
  }
  return entries.get(check);
}

function fitsArguments(entry: Validator, check: Check): boolean {
  try {
    meet(new Domain(), entry, check);
    return true;
  } catch {
    // Such as `@IsEnum(undefined)` from a circular import: only running the validator can tell what passes.
    return false;
  }
}

function meet(domain: Domain, entry: Validator, check: Check): void {
  if (entry.kinds) domain.onlyKinds(entry.kinds);
  entry.meet?.(domain, check.args, { accepts: (value) => check.test(value, {}) === true });
}

/** The domain that the known checks leave. They are taken by name, so the order of decorators never matters. */
export function domainOf(checks: readonly Check[]): Domain {
  const domain = new Domain();
  const sortKey = (check: Check): string => `${check.name} ${check.args.map(argumentKey).join()}`;
  const known = checks.filter(validatorOf).map((check) => ({ check, key: sortKey(check) }));
  known.sort((a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : 0));
  for (const { check } of known) meet(domain, validatorOf(check) as Validator, check);
  return domain;
}

function argumentKey(argument: unknown): string {
  if (Array.isArray(argument)) return `${argument.length} ${argumentKey(argument[0])}`;
  const isScalar = typeof argument === 'string' || typeof argument === 'number' || argument instanceof RegExp;
  return isScalar ? String(argument) : '';
}

/** Whether the solver meets a check by itself: a built-in validator, or a column's limits. The others take a search. */
export function isSolved(check: Check): boolean {
  return validatorOf(check) !== undefined || check.origin === 'column';
}
