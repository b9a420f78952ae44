import { once } from '../../../support/once';
import { type Description, formats } from '../format';
import { learnShapes, numbered } from '../learn';
import { IDENTITY_CARDS, type Scheme, TAX_IDS } from '../schemes';
import { shippedPatterns } from '../shipped';
import type { Accepts, Shape } from '../text-domain';

const postalCodes = shippedPatterns('isPostalCode');
const passports = shippedPatterns('isPassportNumber');
const taxIds = shippedPatterns('isTaxID');

/** The tables also allow lower case, tabs and underscores, which nobody writes. */
const TIDY = /^[A-Z\d]+(?:[ -][A-Z\d]+)?$/;
const LEARNING_TRIES = 200_000;
const TEMPLATES = [
  ...numbered(['', '@', '@@', '@@@'], 3, 10),
  ...'###-#### ##-### ####-### #####-### @#@#@# ####@@ @@##@@ ##@@#####'.split(' '),
  '@## @@@@',
];

function learned(country: string, accepts: Accepts): Shape[] {
  return learnShapes(accepts, [...TEMPLATES, ...numbered([country, `${country}-`], 3, 5)], LEARNING_TRIES);
}

function postalShapes(locale: string, accepts: Accepts): Shape[] {
  const table = postalCodes();
  if (table.size === 0) return learned(locale, accepts);
  const locales = locale === 'any' ? ['DE', ...table.keys()] : [locale];
  const patterns = [...new Set(locales.flatMap((each) => table.get(each) ?? []))];
  return [...patterns.map((pattern) => [pattern, TIDY]), ...patterns];
}

function passportShapes(country: string, accepts: Accepts): Shape[] {
  if (passports().size === 0) return learned(country, accepts);
  const pattern = passports().get(country);
  return pattern ? [[pattern, /^[A-Z\d]+$/], pattern, new RegExp(pattern, 'i')] : [];
}

/** The validators ignore case wherever a number has letters. */
function eitherCase({ shapes }: Scheme): RegExp[] {
  return shapes.filter(({ source }) => /[A-Z]/.test(source)).map((shape) => new RegExp(shape, 'i'));
}

function identityCardFormat(locale: string, accepts: Accepts): Description {
  const schemes = Object.entries(IDENTITY_CARDS)
    .filter(([name]) => locale === 'any' || locale === name)
    .map(([, scheme]) => ({ ...scheme, shapes: [...scheme.shapes, ...eitherCase(scheme)] }));
  return {
    shapes: () => schemes.flatMap(({ shapes }) => shapes),
    complete: (text) => {
      const matching = schemes.filter(({ shapes }) => shapes.some((shape) => shape.test(text)));
      return matching.map(({ complete }) => complete?.(text) ?? text).find(accepts) ?? text;
    },
  };
}

function taxIdFormat(locale: string, accepts: Accepts): Description {
  const scheme: Scheme = Object.hasOwn(TAX_IDS, locale) ? TAX_IDS[locale] : { shapes: [] };
  return {
    shapes: () => [...scheme.shapes, ...[taxIds().get(locale) ?? []].flat()],
    // The shipped regex has rarer forms too. Their check is left to chance, and the draw is repeated.
    complete: (text) => (accepts(text) ? text : (scheme.complete?.(text) ?? text)),
  };
}

export const validators = formats({
  isPostalCode: {
    describe: ([locale]: [string?], accepts) => ({ shapes: once(() => postalShapes(locale ?? '', accepts)) }),
  },
  isPassportNumber: {
    describe: ([country]: [string], accepts) => ({ shapes: once(() => passportShapes(country, accepts)) }),
  },
  isIdentityCard: { describe: ([locale]: [string?], accepts) => identityCardFormat(locale ?? '', accepts) },
  isTaxId: { describe: ([locale]: [string?], accepts) => taxIdFormat(locale || 'en-US', accepts) },
});
