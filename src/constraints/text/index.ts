// The rules on strings: each validator's entry, the named formats, and the candidates of a domain.
import { lazily } from '../../support/once';
import type { Validator, Validators } from '../validator';
import type { CommonFormat } from './common';
import type { TextDomain } from './text-domain';
import { validators as email } from './validators/email';
import { validators as lengths } from './validators/lengths';
import { validators as matches } from './validators/matches';
import { validators as uuid } from './validators/uuid';

export { textCandidates } from './candidates';

const EVERYDAY: Validators = { ...email, ...lengths, ...matches, ...uuid };

const catalogue = lazily(() => require('./catalogue') as typeof import('./catalogue'));

/** The entry of a string validator, by the name that class-validator reports. */
export function textValidator(name: string): Validator | undefined {
  const validators = Object.hasOwn(EVERYDAY, name) ? EVERYDAY : catalogue().VALIDATORS;
  return Object.hasOwn(validators, name) ? validators[name] : undefined;
}

/** Narrows a domain to a format as OpenAPI names it (`email`, `date-time`). False for an unknown name. */
export function applyNamedFormat(domain: TextDomain, name: string): boolean {
  const format = catalogue().namedFormat(name);
  if (format && !domain.formats.includes(format)) domain.formats.push(format);
  return format !== undefined;
}

/** Everyday strings to offer a custom validator, the likeliest first. Names are words, such as `email`. */
export function commonFormats(): readonly CommonFormat[] {
  return catalogue().COMMON_FORMATS;
}
