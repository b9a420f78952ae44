import type { Random } from '../random/random';
import { isPlainObject } from '../support/values';
import { show } from '../support/words';
import { badArgument, checkOptions } from './options';

export type AlphabetName = 'letters' | 'digits' | 'alphanumeric' | 'ascii' | 'unicode';

/** Inclusive, by code point. */
export interface CharacterRange {
  readonly min: string;
  readonly max: string;
}

/** A name, a range such as `{ min: 'a', max: 'f' }`, or the characters themselves. */
// The intersection keeps the names in an editor's suggestions.
export type Alphabet = AlphabetName | CharacterRange | (string & {}) | readonly string[];

/** The first and last code point of a run. */
type Run = readonly [number, number];

export interface Characters {
  readonly size: number;
  has(character: string): boolean;
  /** The code point of a character. */
  draw(random: Random): number;
}

/** Each pair of characters is a run. Fixed runs keep a seed's values apart from Node's Unicode version. */
const NAMED: Record<AlphabetName, string> = {
  letters: 'azAZ',
  digits: '09',
  alphanumeric: 'azAZ09',
  ascii: 'a~ `',
  // ASCII, Latin, Greek, Cyrillic, Hebrew, Arabic, Devanagari, Thai, Hiragana, Han, Hangul, Deseret, emoji.
  unicode:
    'a~ `\u00c0\u017f\u03b1\u03c9\u0410\u044f\u05d0\u05ea\u0621\u063a\u0905\u0939\u0e01\u0e2e\u3041\u3096' +
    '\u4e00\u4eff\uac00\uac7f\u{10400}\u{1044f}\u{1f600}\u{1f64f}',
};
const NAMES = Object.keys(NAMED);
const FORMS = `Use one of ${NAMES.join(', ')}; a range { min: 'a', max: 'z' }; or an array of characters.`;

export function readAlphabet(where: string, alphabet: unknown): Characters {
  const runs = runsOf(where, alphabet).filter(([first, last]) => first <= last);
  const size = runs.reduce((total, [first, last]) => total + last - first + 1, 0);
  if (size === 0) throw badArgument(where, 'the alphabet is empty.', FORMS);
  return {
    size,
    has: (character) => runs.some(([first, last]) => first <= codeOf(character) && codeOf(character) <= last),
    draw(random) {
      let rest = random.int(0, size - 1);
      if (size === runs.length) return runs[rest][0];
      let at = 0;
      for (; rest > runs[at][1] - runs[at][0]; at++) rest -= runs[at][1] - runs[at][0] + 1;
      return runs[at][0] + rest;
    },
  };
}

function runsOf(where: string, alphabet: unknown): Run[] {
  if (typeof alphabet === 'string' && NAMES.includes(alphabet)) {
    const codes = Array.from(NAMED[alphabet as AlphabetName], codeOf);
    return codes.flatMap((code, index): Run[] => (index % 2 === 0 ? [[code, codes[index + 1]]] : []));
  }
  if (typeof alphabet === 'string' && looksMistaken(alphabet)) {
    throw badArgument(where, `${show(alphabet)} is not the name of an alphabet.`, FORMS);
  }
  if (typeof alphabet === 'string' || Array.isArray(alphabet)) {
    return [...new Set<unknown>(alphabet)]
      .map((one) => readCharacter(where, one))
      .map((code) => [code, code]);
  }
  if (!isPlainObject(alphabet)) throw badArgument(where, `${show(alphabet)} is not an alphabet.`, FORMS);
  checkOptions(where, alphabet, ['min', 'max']);
  const [min, max] = [readCharacter(where, alphabet.min), readCharacter(where, alphabet.max)];
  if (min > max) {
    throw badArgument(
      where,
      `min ${show(alphabet.min)} comes after max ${show(alphabet.max)}.`,
      'Swap the two.',
    );
  }
  // Half of a surrogate pair is no character.
  return [
    [min, Math.min(max, 0xd7ff)],
    [Math.max(min, 0xe000), max],
  ];
}

/** A misspelt name, or a range as a regex writes it, would otherwise pass for the characters themselves. */
function looksMistaken(text: string): boolean {
  return /^((lett?er|digit|alpha|asci|unic|numer|number|lower|upper)[a-z_-]*|hex|(\w-\w)+)$/i.test(text);
}

function readCharacter(where: string, character: unknown): number {
  if (typeof character === 'string' && /^.$/su.test(character)) return codeOf(character);
  throw badArgument(where, `expected one character, but got ${show(character)}.`);
}

function codeOf(character: string): number {
  return character.codePointAt(0) ?? 0;
}
