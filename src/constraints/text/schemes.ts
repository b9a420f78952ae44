import { cnpjCheck } from '../../gen/cnpj';
import { type Check, complement, descending, endingIn, iso7064, luhn, verhoeff, weighted } from './checksums';
import { UPPER } from './characters';
import { whole } from './regex';

/** A national number: its shapes, the most usual first, and how to compute its check characters. */
export interface Scheme {
  readonly shapes: readonly RegExp[];
  readonly complete?: (text: string) => string;
}

/**
 * Where a check comes out as 10 and the scheme has no character for that, no such number is issued: the
 * validator refuses it and another is drawn.
 */
function scheme(sources: string | readonly string[], check?: Check, count = 1): Scheme {
  const spell = (source: string): string =>
    source.replace(/#/g, String.raw`\d`).replace(/YY|MM|DD/g, (part) => DATE_PARTS[part]);
  return {
    shapes: [sources].flat().map((each) => whole(spell(each))),
    complete: check && endingIn(check, count),
  };
}

/** A day of birth from 1960 to 1999 that every month has. */
const DATE_PARTS: Readonly<Record<string, string>> = {
  YY: String.raw`[6-9]\d`,
  MM: '(?:0[1-9]|1[0-2])',
  DD: String.raw`(?:0[1-9]|1\d|2[0-8])`,
};

const twice =
  (check: Check): Check =>
  (body) =>
    `${check(body)}${check(body + check(body))}`;
const zeroForTen = (check: number): number => check % 10;
const pesel: Check = (body) => complement(weighted(body, [1, 3, 7, 9]), 10);

/** What a digit or a letter counts for at an odd place of a Cypriot or an Italian code. */
const ODD_PLACE = [
  1, 0, 5, 7, 9, 13, 15, 17, 19, 21, 2, 4, 18, 20, 11, 3, 6, 8, 12, 14, 16, 10, 22, 25, 24, 23,
];
const oddAndEven: Check = (body) => {
  const values = Array.from(body, (each) => (each <= '9' ? Number(each) : UPPER.indexOf(each)));
  return UPPER[values.reduce((sum, value, i) => sum + (i % 2 === 0 ? ODD_PLACE[value] : value), 0) % 26];
};

const spanish = scheme(['#{8}[A-Z]', '[XYZ]#{7}[A-Z]'], (body) => {
  const number = body.replace(/^\D/, (letter) => String(Math.max('XYZ'.indexOf(letter), 0)));
  return 'TRWAGMYFPDXBNJZSQVHLCKE'[Number(number) % 23];
});
const finnish = scheme(
  'DDMMYY-#{3}[0-9A-Y]',
  (body) => '0123456789ABCDEFHJKLMNPRSTUVWXY'[Number(body.slice(0, 6) + body.slice(-3)) % 31],
);
const baltic = scheme('[34]YYMMDD[1-6]#{3}', (body) => {
  const first = weighted(body, [1, 2, 3, 4, 5, 6, 7, 8, 9]) % 11;
  return first < 10 ? first : zeroForTen(weighted(body, [3, 4, 5, 6, 7, 8, 9, 1, 2]) % 11);
});
const belgian = scheme(['YYMMDD#{5}', 'YYMMDD-#{3}-##'], (body) => 97 - (Number(body) % 97), 2);
const canadian = scheme('[1-7]#{8}', luhn);
const czechoslovak = scheme(['YYMMDD#{4}', 'YYMMDD/#{4}'], (body) => zeroForTen(Number(body) % 11));
const luxembourgish = scheme('19YYMMDD#{5}', (body) => `${luhn(body)}${verhoeff(body)}`, 2);

const cpfCheck = twice((body) => zeroForTen(complement(descending(body), 11)));
export const CPF = scheme(['#{11}', String.raw`#{3}\.#{3}\.#{3}-##`], cpfCheck, 2);
export const CNPJ = scheme('#{8}0001##', cnpjCheck, 2);

/** Among a German number's first ten digits, exactly one occurs twice. */
function german(text: string): string {
  const distinct = [...new Set(text.slice(0, 10) + '1234567890')].slice(0, 9).join('');
  const body = distinct + distinct[Number(text[10]) % 9];
  return body + iso7064(body);
}

export const TAX_IDS: Readonly<Record<string, Scheme>> = {
  'bg-BG': scheme('YYMMDD#{4}', (body) => zeroForTen(weighted(body, [2, 4, 8, 5, 10, 9, 7, 3, 6]) % 11)),
  'cs-CZ': czechoslovak,
  'de-AT': scheme(['#{9}', '##-#{3}/#{4}'], luhn),
  'de-DE': { ...scheme('[1-9]#{10}'), complete: german },
  'dk-DK': scheme(['DDMMYY-[0-3]#{3}', 'DDMMYY[0-3]#{3}'], (body) =>
    complement(weighted(body, [4, 3, 2, 7, 6, 5]), 11),
  ),
  'el-CY': scheme('[09]#{7}[A-Z]', oddAndEven),
  'el-GR': scheme('[0-47-9]#{8}', (body) => zeroForTen(weighted(body, [256, 128, 64, 32, 16, 8, 4, 2]) % 11)),
  'en-CA': canadian,
  'en-GB': scheme('#{10}'),
  'en-IE': scheme('#{7}[A-W]', (body) => `W${UPPER}`[descending(body) % 23]),
  'en-US': scheme(['[1-68][0-6]-#{7}', '[1-68][0-6]#{7}']),
  'es-AR': scheme('(?:20|27|30)#{9}', (body) =>
    Math.min(complement(weighted(body, [5, 4, 3, 2, 7, 6]), 11), 9),
  ),
  'es-ES': spanish,
  'et-EE': baltic,
  'fi-FI': finnish,
  'fr-BE': belgian,
  'fr-CA': canadian,
  'fr-FR': scheme('[0-3]#{12}', (body) => Number(body) % 511, 3),
  'fr-LU': luxembourgish,
  'hr-HR': scheme('#{11}', iso7064),
  'hu-HU': scheme('8#{9}', (body) => weighted(body, [1, 2, 3, 4, 5, 6, 7, 8, 9]) % 11),
  'it-IT': scheme('[B-DF-HL-NP-TVZ]{6}YY[A-EHLMPRST]DD[A-ILM]#{3}[A-Z]', oddAndEven),
  'lb-LU': luxembourgish,
  'lt-LT': baltic,
  'lv-LV': scheme(
    ['DDMMYY-1#{4}', 'DDMMYY1#{4}'],
    (body) => (1101 - weighted(body, [1, 6, 3, 7, 9, 10, 5, 8, 4, 2])) % 11,
  ),
  'mt-MT': scheme('[0-2][1-9]#{5}[MGLH]'),
  'nl-BE': belgian,
  'nl-NL': scheme('#{9}', (body) => descending(body) % 11),
  'pl-PL': scheme(['[1-9]#{9}', 'YYMMDD#{5}'], (body) =>
    body.length === 9 ? weighted(body, [6, 5, 7, 2, 3, 4, 5, 6, 7]) % 11 : pesel(body),
  ),
  'pt-BR': {
    shapes: [...CPF.shapes, ...CNPJ.shapes],
    complete: endingIn((body) => (body.length === 9 ? cpfCheck(body) : cnpjCheck(body)), 2),
  },
  'pt-PT': scheme('[1-35]#{8}', (body) => zeroForTen(complement(descending(body), 11))),
  'ro-RO': scheme('[12]YYMMDD[0-3][1-9]#{4}', (body) => {
    const remainder = weighted(body, [2, 7, 9, 1, 4, 6, 3, 5, 8]) % 11;
    return remainder === 10 ? 1 : remainder;
  }),
  'sk-SK': czechoslovak,
  'sl-SI': scheme('[1-9]#{7}', (body) => zeroForTen(11 - (descending(body) % 11))),
  'sv-SE': scheme(['YYMMDD-#{4}', 'YYMMDD#{4}', '19YYMMDD-?#{4}'], luhn),
  'uk-UA': scheme('[1-3]#{9}', (body) => zeroForTen(weighted(body, [10, 5, 7, 9, 4, 6, 10, 5, 7]) % 11)),
};

/** Taiwan's letters, in the order of the numbers from 10 up that they stand for. */
const TAIWANESE = 'ABCDEFGHJKLMNPQRSTUVXYWZIO';

export const IDENTITY_CARDS: Readonly<Record<string, Scheme>> = {
  ES: spanish,
  FI: finnish,
  IN: scheme(['[2-9]#{11}', '[1-9]#{3} ?#{4} ?#{4}'], verhoeff),
  IR: scheme('#{10}', (body) => {
    const remainder = descending(body) % 11;
    return remainder < 2 ? remainder : 11 - remainder;
  }),
  IT: scheme('C[A-Z]#{5}[A-Z]{2}'),
  LK: scheme(['19YY[0-2]#{7}', '[1-9]#{8}[VXvx]', '[1-9]#{11}']),
  NO: scheme(
    ['DDMMYY#{5}', '#{11}'],
    twice((body) =>
      complement(weighted(body, body.length === 9 ? [3, 7, 6, 1, 8, 9, 4, 5, 2] : [5, 4, 3, 2, 7, 6]), 11),
    ),
    2,
  ),
  PK: scheme('[1-7]#{4}-#{7}-[1-9]'),
  PL: scheme(['YYMMDD#{5}', '#{11}'], pesel),
  TH: scheme('[1-8]#{12}', (body) => (11 - (descending(body) % 11)) % 10),
  'ar-LY': scheme('[12]#{11}'),
  'ar-TN': scheme('#{8}'),
  'he-IL': scheme('#{9}', luhn),
  'zh-CN': scheme(
    '(?:1[1-5]|2[1-3]|3[1-7]|4[1-6]|5[0-4]|6[1-5])#{4}19YYMMDD#{4}',
    (body) => '10X98765432'[weighted(body, [7, 9, 10, 5, 8, 4, 2, 1, 6, 3]) % 11],
  ),
  'zh-HK': scheme([String.raw`[A-Z]#{6}\(#\)`, '[A-Z]{1,2}#{7}'], (body) => {
    // A missing first letter counts as 36, which leaves 3.
    const values = Array.from(body.padStart(8, '3'), (each) => parseInt(each, 36));
    const sum = values.reduce((total, value, i) => total + value * (9 - i), 0);
    return '0123456789A'[complement(sum, 11)];
  }),
  'zh-TW': scheme(['[A-Z][12]#{8}', '[A-Z]#{9}'], (body) => {
    const number = `${10 + TAIWANESE.indexOf(body[0])}${body.slice(1)}`;
    return complement(weighted(number, [1, 9, 8, 7, 6, 5, 4, 3, 2, 1]), 10);
  }),
};
