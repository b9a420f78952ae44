// Strings that are shaped like a documented example.
import type { Draw, Scope } from '../../gen/scope';
import { DIGITS, HEX, characters } from '../text/characters';
import type { TextMaker } from './meaning';
import { email, host, ip, url } from './texts';

const VOWELS = 'aeiou';
const CONSONANTS = 'bcdfghklmnprstvz';
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

/** Other letters would make an address that may be someone's, so these examples only name a form. */
const ADDRESSES: readonly (readonly [RegExp, TextMaker])[] = [
  [/:\/\/|\bwww\./i, url('')],
  [/\w@[\w-]+\.\w/, email],
  [/^\d{1,3}(\.\d{1,3}){3}\b/, ip],
  [/^([\w-]+\.)+(com|org|net|edu|gov|info|dev|app|[a-z]{2})\b/i, host],
];

/** Undefined for a UUID, which the ordinary value is already. */
export function likeExample(example: string): TextMaker | undefined {
  if (UUID.test(example)) return undefined;
  const address = ADDRESSES.find(([pattern]) => pattern.test(example));
  if (address) return address[1];
  // In `INV-2024-001` the letters are a fixed part.
  if (/\d/.test(example)) return () => varying(example, /([a-z]*\d[a-z\d]*)/i);
  // A word such as `ASC` means something, so it stays until it is refused. Another fixture may have taken a key.
  const respelt = varying(example, /([a-z]+)/i);
  return ({ isKey }) => (isKey ? respelt : (scope) => (scope.refusals > 0 ? respelt(scope) : example));
}

/** @param runs Captures each part that is to vary. */
function varying(example: string, runs: RegExp): Draw<string> {
  const parts = example.split(runs).map((part, index) => (index % 2 === 0 ? () => part : variedRun(part)));
  return (scope) => parts.map((part) => part(scope)).join('');
}

function variedRun(run: string): Draw<string> {
  if (run.length >= 12 && /^[\da-f]+$/.test(run) && /\D/.test(run))
    return (scope) => characters(scope, HEX, run.length);
  // The `SKU` of `SKU123`.
  const [, prefix = '', rest = run] = /^([a-z]+)(\d+)$/i.exec(run) ?? [];
  return (scope) =>
    prefix + rest.replace(/./g, (character, index: number) => varied(scope, character, index));
}

/** A digit for a digit, a vowel for a vowel and a consonant for a consonant, in the same case. */
function varied({ random }: Scope, character: string, index: number): string {
  if (DIGITS.includes(character)) return String(random.int(index === 0 && character !== '0' ? 1 : 0, 9));
  const lower = character.toLowerCase();
  const letter = random.pick(VOWELS.includes(lower) ? VOWELS : CONSONANTS);
  return character === lower ? letter : letter.toUpperCase();
}
