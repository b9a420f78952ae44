import { emailAddress } from '../../gen/email';
import type { Draw } from '../../gen/scope';
import { uuidV4 } from '../../gen/uuid';
import { type Validator, type Validators, validator } from '../validator';
import type { TextCandidate, TextDomain } from './text-domain';

const FORMATS: Record<string, Draw<string>> = {
  isUuid: (scope) => uuidV4(scope.random),
  isEmail: (scope) => emailAddress(scope.random),
};

const format = (name: string): Validator => ({
  kinds: ['string'],
  meet: ({ text }) => text.formats.push({ name, candidates: () => [{ draw: FORMATS[name], exact: false }] }),
});

const TEXT_VALIDATORS: Validators = {
  isUuid: format('isUuid'),
  isEmail: format('isEmail'),
  minLength: validator<[number]>({ kinds: ['string'], meet: ({ text }, [min]) => text.length(min) }),
  maxLength: validator<[number]>({ kinds: ['string'], meet: ({ text }, [max]) => text.length(0, max) }),
  isLength: validator<[number, number?]>({
    kinds: ['string'],
    meet: ({ text }, [min, max]) => text.length(min, max),
  }),
};

/** The entry of a string validator, by the name that class-validator reports. */
export function textValidator(name: string): Validator | undefined {
  return Object.hasOwn(TEXT_VALIDATORS, name) ? TEXT_VALIDATORS[name] : undefined;
}

/**
 * Ways to make strings in a domain, the best first. The solver tries them against the real validators and
 * keeps the first that passes often enough. None means that the domain is empty.
 */
export function* textCandidates(domain: TextDomain): Iterable<TextCandidate> {
  if (domain.minLength > domain.maxLength) return;
  for (const each of domain.formats) yield* each.candidates(domain);
  if (domain.formats.length > 0) return;
  const length = Math.min(Math.max(36, domain.minLength), domain.maxLength);
  const draw: Draw<string> = (scope) => {
    let text = '';
    while (text.length < length) text += uuidV4(scope.random);
    return text.slice(0, length);
  };
  yield { draw, exact: domain.patterns.length === 0 };
}

/** Narrows a domain to a format as OpenAPI names it (`email`, `date-time`). False for an unknown name. */
export function applyNamedFormat(domain: TextDomain, name: string): boolean {
  const draw = { email: FORMATS.isEmail, uuid: FORMATS.isUuid }[name];
  if (draw) domain.formats.push({ name, candidates: () => [{ draw, exact: false }] });
  return draw !== undefined;
}

/** Everyday strings to offer a custom validator, the likeliest first. Names are words, such as `email`. */
export function commonFormats(): readonly { readonly name: string; readonly draw: Draw<string> }[] {
  return [{ name: 'email', draw: FORMATS.isEmail }];
}
