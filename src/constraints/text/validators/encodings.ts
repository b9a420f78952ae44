import { DIGITS, HEX, LOWER, UPPER, characters } from '../characters';
import { type Description, type FormatEntry, checked, formats, runsOf, shaped } from '../format';
import { whole } from '../regex';
import { type Shape, fits } from '../text-domain';

export const BASE64_URL = `${UPPER}${LOWER}${DIGITS}-_`;
export const BASE64 = `${UPPER}${LOWER}${DIGITS}+/`;
const BASE58 = (DIGITS + UPPER + LOWER).replace(/[0OIl]/g, '');
/** In hexadecimal digits, from CRC-32 to SHA-512. */
const HASH_LENGTHS = [8, 32, 40, 48, 64, 96, 128];

function encoding(candidates: Description['candidates'], ...shapes: Shape[]): FormatEntry {
  return { describe: () => ({ role: 'broad', candidates, shapes: () => shapes }) };
}

function hexOfLength(length: number, ...more: Shape[]): Description {
  return {
    candidates: (room) => (fits(length, room) ? [checked((scope) => characters(scope, HEX, length))] : []),
    shapes: () => [...['', 'i'].map((flags) => whole(`[0-9a-f]{${length}}`, flags)), ...more],
  };
}

/** Whole groups of four decode and encode back to the same string, with or without padding. */
export function base64Format(isUrlSafe: boolean, needsPadding: boolean): Description {
  const digit = isUrlSafe ? String.raw`[\w-]` : '[A-Za-z0-9+/]';
  const groups = `(?:${digit}{4})`;
  const ends = needsPadding
    ? [`${digit}[AQgw]==|${digit}{2}[AEIMQUYcgkosw048]=`, `${digit}{2}==|${digit}{3}=`]
    : [`${digit}{2,3}`, digit];
  return {
    role: 'broad',
    candidates: runsOf(isUrlSafe ? BASE64_URL : BASE64, 24, 4),
    shapes: () => [whole(`${groups}+`), ...ends.map((end) => whole(`${groups}*(?:${end})`)), /^$/],
  };
}

export const validators = formats({
  // Older versions ignore the options, so the validator is asked what it takes.
  isBase64: { describe: (_args, accepts) => base64Format(accepts('ab-_'), accepts('abc=')) },
  isBase32: encoding(runsOf(`${UPPER}234567`, 32, 8), /^(?:[A-Z2-7]{8})+$/, [
    /^[A-Z2-7]+={1,6}$/,
    /^(?:.{8})+$/,
  ]),
  isBase58: encoding(runsOf(BASE58, 22), whole(`[${BASE58}]+`), /^$/),
  isHexadecimal: encoding(runsOf(HEX, 32), /^[\da-f]+$/, /^(?:0[xh])?[\da-f]+$/i),
  isOctal: encoding(runsOf('01234567', 10), /^[0-7]+$/, /^0o[0-7]+$/i),
  isMongoId: { describe: () => hexOfLength(24, /^0[xh][\da-f]{22}$/i) },
  isHash: {
    describe: (_args, accepts) => {
      const length = HASH_LENGTHS.find((each) => accepts('a'.repeat(each)));
      return length ? hexOfLength(length) : {};
    },
  },
  IsFirebasePushId: shaped(/^-[\w-]{19}$/, /^[\w-]{20}$/),
});
