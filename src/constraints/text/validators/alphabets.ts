import { once } from '../../../support/once';
import { isObject } from '../../../support/values';
import { DIGITS, LOWER, UPPER } from '../characters';
import { type FormatEntry, formats, runsOf } from '../format';
import { whole } from '../regex';
import { shippedModule } from '../shipped';
import type { Accepts } from '../text-domain';

const USUAL_LENGTH = 16;

/** Where alphabets are: from ASCII to Thai, then Vietnamese, kana and a part of Hangul. */
const BLOCKS = [
  [0x30, 0xe7f],
  [0x1ea0, 0x1ef9],
  [0x3041, 0x30ff],
  [0xac00, 0xad00],
];

/** A locale's letters and digits. Its regex also has marks and unassigned code points, which look broken. */
function lettersOf(accepts: Accepts): string {
  let letters = '';
  for (const [first, last] of BLOCKS) {
    for (let code = first; code <= last; code++) {
      const character = String.fromCharCode(code);
      if (/[\p{Lu}\p{Ll}\p{Lo}\p{Nd}]/u.test(character) && accepts(character)) letters += character;
    }
  }
  return letters;
}

function shippedPattern(table: string, locale: string): RegExp[] {
  const tables = shippedModule('validator/lib/alpha');
  const patterns = isObject(tables) ? tables[table] : undefined;
  return isObject(patterns) && Object.hasOwn(patterns, locale) ? [patterns[locale] as RegExp] : [];
}

function alphabet(table: 'alpha' | 'alphanumeric', english: string): FormatEntry {
  return {
    describe: ([locale = 'en-US']: [string?], accepts) => {
      const letters = once(() => (locale === 'en-US' ? english : lettersOf(accepts)));
      return {
        role: 'broad',
        candidates: (room) => (letters() ? runsOf(letters(), USUAL_LENGTH)(room) : []),
        shapes: () => [
          whole(`[${letters()}]+`),
          ...(locale === 'en-US' ? [] : shippedPattern(table, locale)),
        ],
      };
    },
  };
}

export const validators = formats({
  isAlpha: alphabet('alpha', LOWER + UPPER),
  isAlphanumeric: alphabet('alphanumeric', LOWER + UPPER + DIGITS),
});
