import type { Scope } from '../../gen/scope';

export const DIGITS = '0123456789';
export const HEX = '0123456789abcdef';
export const LOWER = 'abcdefghijklmnopqrstuvwxyz';
export const UPPER = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';

/** A long string is built in flat chunks: one character at a time, it would take 30 times the memory. */
const CHUNK = 256;

/** Random characters of an alphabet that has no surrogate pairs. */
export function characters(scope: Scope, alphabet: string, length: number): string {
  if (length > CHUNK) scope.reserveCharacters(length);
  let text = '';
  while (text.length < length) {
    const codes: number[] = [];
    for (let left = Math.min(length - text.length, CHUNK); left > 0; left--) {
      codes.push(alphabet.charCodeAt(scope.random.int(0, alphabet.length - 1)));
    }
    text += String.fromCharCode(...codes);
  }
  return text;
}

/** A whole number with so many digits, the first of them not 0. */
export function digits(scope: Scope, length: number): string {
  return scope.random.int(1, 9) + characters(scope, DIGITS, length - 1);
}
