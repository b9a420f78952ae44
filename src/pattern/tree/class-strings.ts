import type { AST } from '@eslint-community/regexpp';
import { once } from '../../support/once';
import { type ClassNode, flagsOf, type Mode, setOfCode, setOfRanges } from '../chars/char-set';
import { codesOf, merge, spans } from '../chars/ranges';
import { scan } from '../chars/scan';
import { character, type Node, sequence } from './node';

/** A superset of the emoji of several code points, but for those that U+200D joins. */
const emojiSequences = once((): number[][] => {
  const having = (property: string): number[] => codesOf(scan(`\\p{${property}}`, 'u', []));
  const regions = codesOf(spans(0x1f1e6, 0x1f1ff));
  const tones = codesOf(spans(0x1f3fb, 0x1f3ff));
  const tagged = (name: string): number[] => Array.from(name, (letter) => 0xe0000 + letter.charCodeAt(0));
  return [
    ...having('Emoji').flatMap((code) => [code < 0x80 ? [code, 0xfe0f, 0x20e3] : [code, 0xfe0f]]),
    ...having('Emoji_Modifier_Base').flatMap((code) => tones.map((tone) => [code, tone])),
    ...regions.flatMap((first) => regions.map((second) => [first, second])),
    ...['gbeng', 'gbsct', 'gbwls'].map((name) => [0x1f3f4, ...tagged(name), 0xe007f]),
  ];
});

/** The members of a v-flag class that aren't one character long, the longest first, as the engine tries them. */
export function stringsOf(root: ClassNode, parts: readonly AST.Node[], mode: Mode): Node[] {
  const whole = new RegExp(`^${root.raw}$`, flagsOf(mode));
  const members = (candidates: number[][]): number[][] =>
    candidates.filter(
      (codes) => codes.length !== 1 && whole.test(codes.map((c) => String.fromCodePoint(c)).join('')),
    );
  const spell = (codes: number[]): Node[] => codes.map((code) => character(setOfCode(code, mode)));

  const written = parts.flatMap((part) =>
    part.type === 'StringAlternative' ? [part.elements.map((element) => element.value)] : [],
  );
  const strings = members(written).map((codes) => sequence(spell(codes)));

  // Thousands of emoji share a few dozen endings.
  const byEnding = new Map<string, { firsts: number[]; ending: number[] }>();
  const named = parts.some((part) => 'strings' in part && part.strings);
  for (const [first, ...ending] of named ? members(emojiSequences()) : []) {
    const family = byEnding.get(ending.join()) ?? { firsts: [], ending };
    family.firsts.push(first);
    byEnding.set(ending.join(), family);
  }
  for (const { firsts, ending } of byEnding.values()) {
    const set = setOfRanges(merge(firsts.map((code) => [code, code])), true);
    strings.push(sequence([character(set), ...spell(ending)]));
  }
  return strings.sort((a, b) => b.min - a.min);
}
