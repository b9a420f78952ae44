import { once } from '../../../support/once';
import { DIGITS, LOWER, UPPER } from '../characters';
import { type FormatEntry, formats, listed } from '../format';
import { whole } from '../regex';
import type { Accepts } from '../text-domain';

/** Codes that an application is likely to know, for where any would be valid. */
export const COUNTRIES = 'US GB DE FR ES IT NL SE NO CA AU BR IN JP MX PL'.split(' ');
export const CURRENCIES = 'USD EUR GBP JPY CHF CAD AUD SEK NOK BRL INR MXN PLN'.split(' ');
export const LANGUAGES = 'en de fr es it nl sv pt pl ja zh ko'.split(' ');
export const LOCALES = 'en-US en-GB de-DE fr-FR es-ES it-IT nl-NL sv-SE pt-BR pl-PL ja-JP zh-CN ko-KR'.split(
  ' ',
);

function wordsOf(alphabet: string, length: number): string[] {
  if (length === 0) return [''];
  return wordsOf(alphabet, length - 1).flatMap((start) => Array.from(alphabet, (last) => start + last));
}

export function countryCodes(accepts: Accepts): string[] {
  return wordsOf(UPPER, 2).filter(accepts);
}

/** There are so few codes of this size that asking the validator about each gives its whole list. */
function code(alphabet: string, length: number): FormatEntry {
  const words = once(() => wordsOf(alphabet, length));
  const candidates = listed(words, () => words().map((word) => word.toLowerCase()));
  return { describe: () => ({ candidates }) };
}

const SUBTAGS = String.raw`(?:[-_][A-Z][a-z]{3})?(?:[-_](?:[A-Z]{2}|\d{3}))?(?:[-_][a-z\d]{5,8})*`;

export const validators = formats({
  isISO31661Alpha2: code(UPPER, 2),
  isISO31661Alpha3: code(UPPER, 3),
  isISO31661Numeric: code(DIGITS, 3),
  isISO4217CurrencyCode: code(UPPER, 3),
  isISO6391: code(LOWER, 2),
  isLocale: {
    describe: () => ({
      candidates: listed(
        () => LOCALES,
        () => LANGUAGES,
        () => LOCALES.flatMap((locale) => [locale.replace('-', '_'), locale.toLowerCase()]),
      ),
      shapes: () => [
        whole(`[a-z]{2,3}${SUBTAGS}`),
        whole(String.raw`(?:[a-z]{2,3}(?:-[a-z]{3})?|[a-z]{5,8})${SUBTAGS}(?:-x(?:-[a-z\d]{1,8})+)?`, 'i'),
      ],
    }),
  },
});
