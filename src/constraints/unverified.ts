import type { Check } from '../model/check';
import { enumValues, isPlainObject } from '../support/values';
import type { Domain } from './domain';

const REFUSING = /not|unique|exist|forbid|reserv|exclu|black|block|den(y|ied)|taken|avail|ban/i;

/** For a validator that can't be run: a list or a regex that is its one argument is taken for what it accepts. */
export function narrowByArguments(domain: Domain, { name, args }: Check): void {
  if (REFUSING.test(name)) return;
  domain.text.patterns.push(...args.filter((argument) => argument instanceof RegExp));
  const [only] = args;
  if (args.length !== 1 || !(Array.isArray(only) || isPlainObject(only))) return;
  const values = enumValues(only);
  const isEnum = Array.isArray(only) || Object.keys(only).every((key) => /^[A-Z0-9]/.test(key));
  const areScalars = values.every((value) => typeof value === 'string' || typeof value === 'number');
  if (isEnum && areScalars && values.length > 0) domain.onlyValues(values);
}
