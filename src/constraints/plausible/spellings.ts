// Other ways to write a text, for a pattern or a validator that refuses the usual one.
import type { Domain } from '../domain';

export type Spelling = (text: string) => string;

const LETTERS_FOR_DIGITS = 'bcdfghjklm';

const same: Spelling = (text) => text;
const SEPARATORS: readonly Spelling[] = [
  same,
  (text) => text.replace(/[-. ]/g, '_'),
  (text) => text.replace(/[^\p{L}\d]/gu, ''),
  (text) => text.replace(/[^\p{L}\d]/gu, '').replace(/\d/g, (digit) => LETTERS_FOR_DIGITS[Number(digit)]),
];
const CASES: readonly Spelling[] = [same, (text) => text.toLowerCase(), (text) => text.toUpperCase()];

const SPELLINGS = SEPARATORS.flatMap((separate) =>
  CASES.map((change) => (text: string) => change(separate(text))),
).slice(1);

/** The nearest to the usual spelling first. None where only lengths are asked for, which a spelling can't mend. */
export function spellingsFor({ text }: Domain): readonly Spelling[] {
  return text.patterns.length + text.formats.length > 0 ? SPELLINGS : [];
}
