import type { Scope } from '../../../gen/scope';
import { once } from '../../../support/once';
import { DIGITS, UPPER, characters } from '../characters';
import { type Check, endingIn, gs1, lettersAsNumbers, luhn, modulo11, withIbanCheck } from '../checksums';
import { type Description, type FormatEntry, checked, formats, shaped } from '../format';
import { anyOf, spaced, whole } from '../regex';
import { shippedPatterns } from '../shipped';
import { type Accepts, type Shape, fits } from '../text-domain';
import { COUNTRIES, countryCodes } from './codes';

function summed(check: Check, ...shapes: Shape[]): FormatEntry {
  return { describe: () => ({ shapes: () => shapes, complete: endingIn(check) }) };
}

/** A shape with single spaces or dashes anywhere inside it. */
function separated(source: string, flags = ''): Shape {
  return [whole(spaced(source, '[ -]?'), flags), /^\w/];
}

const shippedIbans = shippedPatterns('isIBAN');
/** For where validator's table can't be read. */
const COMMON_IBANS = Object.entries({
  AT: '\\d{18}', BE: '\\d{14}', CH: '\\d{19}', DE: '\\d{20}', DK: '\\d{16}', ES: '\\d{22}', FI: '\\d{16}',
  FR: '\\d{25}', GB: '\\d{2}[A-Z]{4}\\d{14}', IE: '\\d{2}[A-Z]{4}\\d{14}', IT: '\\d{2}[A-Z]\\d{22}',
  NL: '\\d{2}[A-Z]{4}\\d{10}', NO: '\\d{13}', PL: '\\d{26}', PT: '\\d{23}', SE: '\\d{22}',
}).map(([country, rest]) => country + rest); // prettier-ignore

/** An IBAN's regex is only a row of counted classes, so it can be filled in without the pattern engine. */
function fillIban(source: string, fill: (alphabet: string, count: number) => string): string {
  const filled = source.replace(/(\\d|\[[^\]]+\])(?:\{(\d+)\})?/g, (_, set: string, count = '1') =>
    fill(set === '[A-Z]' ? UPPER : DIGITS, Number(count)),
  );
  return withIbanCheck(filled);
}

/** The decorator hides its lists of countries, so the validator is asked about each. */
function ibanFormat(accepts: Accepts): Description {
  const allowed = once(() => {
    const shipped = [...shippedIbans().values()].map(({ source }) => source.replace(/[$()^]/g, ''));
    return (shipped.length > 0 ? shipped : COMMON_IBANS)
      .map((source) => ({ source, sample: fillIban(source, (alphabet, count) => alphabet[1].repeat(count)) }))
      .filter(({ sample }) => accepts(sample));
  });
  return {
    candidates: (room) => {
      const fitting = allowed().filter(({ sample }) => fits(sample.length, room));
      const draw = (scope: Scope): string =>
        fillIban(scope.random.pick(fitting).source, (alphabet, count) => characters(scope, alphabet, count));
      return fitting.length > 0 ? [checked(draw)] : [];
    },
    shapes: () => {
      const sources = allowed().map(({ source }) => source);
      if (sources.length === 0) return [];
      return [
        whole(sources.join('|')),
        whole(sources.join('|'), 'i'),
        ...sources.map((each) => separated(each)),
      ];
    },
    complete: withIbanCheck,
  };
}

const CARDS = [
  String.raw`4\d{15}|5[1-5]\d{14}`,
  String.raw`4\d{12}(?:\d{3,6})?|3[47]\d{13}|3(?:0[0-5]|[68]\d)\d{11}|6(?:011|5\d\d)\d{12,15}|35\d{14}|62\d{14}|222[1-9]\d{12}`,
];
const ISBN_13 = String.raw`97[89]\d{10}`;
const ISBN_10 = String.raw`\d{9}[0-9X]`;

function isbnFormat(version: string): Description {
  const sources = [
    ...(version === '10' ? [] : [ISBN_13, String.raw`\d{13}`]),
    ...(version === '13' ? [] : [ISBN_10]),
  ];
  return {
    shapes: () => [...sources.map((source) => whole(source)), ...sources.map((source) => separated(source))],
    complete: endingIn((body) => (body.length === 9 ? modulo11(body) : gs1(body))),
  };
}

const SOME_COUNTRY = anyOf(COUNTRIES);

export const validators = formats({
  isIBAN: { describe: (_args, accepts) => ibanFormat(accepts) },
  isBIC: {
    describe: (_args, accepts) => ({
      shapes: once(() => {
        const country = anyOf(countryCodes((code) => accepts(`BANK${code}2L`)));
        return [
          whole(`[A-Z]{4}${SOME_COUNTRY}[A-Z2-9][A-NP-Z]`),
          ...['', 'i'].map((flags) => whole(`[A-Z]{4}${country}[A-Z0-9]{2}(?:[A-Z0-9]{3})?`, flags)),
        ];
      }),
    }),
  },
  isCreditCard: summed(luhn, ...CARDS.map((card) => whole(card)), ...CARDS.map((card) => separated(card))),
  isEAN: summed(gs1, /^\d{13}$/, /^(?:\d{8}|\d{14})$/),
  isIsbn: { describe: ([version]: [(string | number)?]) => isbnFormat(String(version)) },
  isIsin: summed(
    (body) => luhn(lettersAsNumbers(body)),
    whole(String.raw`${SOME_COUNTRY}\d{10}`),
    /^[A-Z]{2}[A-Z\d]{9}\d$/,
  ),
  isISSN: summed(modulo11, /^\d{4}-\d{3}[\dX]$/, /^\d{7}[\dX]$/),
  isISRC: shaped(whole(String.raw`${SOME_COUNTRY}[A-Z\d]{3}\d{7}`), /^[A-Z]{2}[A-Z\d]{3}\d{7}$/),
  isBtcAddress: shaped(
    /^bc1q[ac-hj-np-z02-9]{38}$/,
    /^[13][A-HJ-NP-Za-km-z1-9]{25,39}$/,
    /^(?:bc|tb)1p?[ac-hj-np-z02-9]{39,58}$/,
    /^[2m][A-HJ-NP-Za-km-z1-9]{25,39}$/,
  ),
  isEthereumAddress: shaped(/^0x[\da-f]{40}$/, /^0x[\da-f]{40}$/i),
});
