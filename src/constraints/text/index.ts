import { once } from '../../support/once';
import type { Validator, Validators } from '../validator';
import type { CommonFormat } from './common';
import type { TextDomain } from './text-domain';

export { textCandidates } from './candidates';

const group = (load: () => unknown): (() => Validators) =>
  once(() => (load() as { validators: Validators }).validators);

/** Searched in order and loaded on the way, so the everyday validators come first. */
const GROUPS = [
  group(() => require('./validators/lengths')),
  group(() => require('./validators/uuid')),
  group(() => require('./validators/email')),
  group(() => require('./validators/matches')),
  group(() => require('./validators/dates')),
  group(() => require('./validators/url')),
  group(() => require('./validators/numbers')),
  group(() => require('./validators/traits')),
  group(() => require('./validators/alphabets')),
  group(() => require('./validators/password')),
  group(() => require('./validators/encodings')),
  group(() => require('./validators/documents')),
  group(() => require('./validators/codes')),
  group(() => require('./validators/notations')),
  group(() => require('./validators/commerce')),
  group(() => require('./validators/phones')),
  group(() => require('./validators/national')),
];

const named = once(() => require('./named') as typeof import('./named'));
const common = once(() => require('./common') as typeof import('./common'));

/** The entry of a string validator, by the name that class-validator reports. */
export function textValidator(name: string): Validator | undefined {
  for (const load of GROUPS) {
    const validators = load();
    if (Object.hasOwn(validators, name)) return validators[name];
  }
  return undefined;
}

/** Narrows a domain to a format as OpenAPI names it (`email`, `date-time`). False for an unknown name. */
export function applyNamedFormat(domain: TextDomain, name: string): boolean {
  const format = named().namedFormat(name);
  if (format && !domain.formats.includes(format)) domain.formats.push(format);
  return format !== undefined;
}

/** Everyday strings to offer a custom validator, the likeliest first. Names are words, such as `email`. */
export function commonFormats(): readonly CommonFormat[] {
  return common().COMMON_FORMATS;
}
