import type { AST } from '@eslint-community/regexpp';
import { once } from '../../support/once';
import {
  complement,
  has,
  intersect,
  LAST_POINT,
  LAST_UNIT,
  merge,
  type Range,
  type Ranges,
  spans,
} from './ranges';
import { scan } from './scan';

/** The flags in force at one place in a pattern. */
export interface Mode {
  readonly unicode: '' | 'u' | 'v';
  readonly ignoreCase: boolean;
  readonly multiline: boolean;
  readonly dotAll: boolean;
}

/** What one step of a pattern accepts. */
export interface CharSet {
  readonly source: string;
  /** Whether it reads a code point, rather than a code unit. */
  readonly unicode: boolean;
  readonly ignoreCase: boolean;
  readonly ranges: () => Ranges;
}

export type ClassNode = AST.CharacterClass | AST.CharacterSet | AST.ExpressionCharacterClass;

export const LINE_BREAKS = spans(0x0a, 0x0a, 0x0d, 0x0d, 0x2028, 0x2029);
const WORD = spans(0x30, 0x39, 0x41, 0x5a, 0x5f, 0x5f, 0x61, 0x7a);
const ESCAPES = {
  digit: spans(0x30, 0x39),
  word: WORD,
  // prettier-ignore
  space: spans(
    0x09, 0x0d, 0x20, 0x20, 0xa0, 0xa0, 0x1680, 0x1680, 0x2000, 0x200a, 0x2028, 0x2029, 0x202f, 0x202f,
    0x205f, 0x205f, 0x3000, 0x3000, 0xfeff, 0xfeff,
  ),
};

const MOST_REMEMBERED = 2000;
const remembered = new Map<string, CharSet>();

function remember(source: string, mode: Mode, compute: () => Ranges): CharSet {
  const key = `${flagsOf(mode)}${mode.dotAll ? 's' : ''}/${source}`;
  let set = remembered.get(key);
  if (!set) {
    if (remembered.size >= MOST_REMEMBERED) remembered.clear();
    set = { source, unicode: mode.unicode !== '', ignoreCase: mode.ignoreCase, ranges: once(compute) };
    remembered.set(key, set);
  }
  return set;
}

export function flagsOf(mode: Mode): string {
  return mode.unicode + (mode.ignoreCase ? 'i' : '');
}

export function setOfRanges(ranges: Ranges, unicode: boolean): CharSet {
  return { source: '', unicode, ignoreCase: false, ranges: () => ranges };
}

export function setOfCode(code: number, mode: Mode): CharSet {
  const hex = code.toString(16).padStart(4, '0');
  const source = mode.unicode ? `\\u{${hex}}` : `\\u${hex}`;
  return remember(source, mode, () => {
    const character = String.fromCodePoint(code);
    const cased = mode.ignoreCase && character.toLowerCase() !== character.toUpperCase();
    if (!cased) return [[code, code]];
    return code < 0x80 ? foldAscii([[code, code]], mode) : scan(source, flagsOf(mode), []);
  });
}

/** The characters that `\b` takes for those of a word. */
export function setOfWord(mode: Mode): CharSet {
  return remember('\\w', mode, () => wordRanges(mode));
}

function wordRanges(mode: Mode): Ranges {
  return mode.ignoreCase ? foldAscii(WORD, mode) : WORD;
}

/** The single characters of a class. `hasStrings` says that it may hold longer ones too. */
export function setOfClass(node: ClassNode, mode: Mode, hasStrings: boolean): CharSet {
  return remember(node.raw, mode, () => {
    const source = hasStrings ? `[${node.raw}&&\\p{Any}]` : node.raw;
    const named = (): number[] =>
      partsOf(node).flatMap((part) => (part.type === 'Character' ? part.value : []));
    return compute(node, mode) ?? scan(source, flagsOf(mode), named());
  });
}

/** A class and all that is inside it. */
export function partsOf(root: ClassNode): AST.Node[] {
  const parts: AST.Node[] = [root];
  for (const part of parts) {
    if ('elements' in part) for (const element of part.elements) parts.push(element);
    else if ('alternatives' in part) for (const option of part.alternatives) parts.push(option);
    else if ('expression' in part) parts.push(part.expression);
    else if ('left' in part) parts.push(part.left, part.right);
    else if (part.type === 'CharacterClassRange') parts.push(part.min, part.max);
  }
  return parts;
}

/** The everyday classes, which need no scan. */
function compute(node: AST.Node, mode: Mode): Ranges | undefined {
  const last = mode.unicode ? LAST_POINT : LAST_UNIT;
  const written = (first: number, final: number): Ranges | undefined => {
    if (!mode.ignoreCase) return [[first, final]];
    return final < 0x80 ? foldAscii([[first, final]], mode) : undefined;
  };
  switch (node.type) {
    case 'Character':
      return written(node.value, node.value);
    case 'CharacterClassRange':
      return written(node.min.value, node.max.value);
    case 'CharacterSet': {
      if (node.kind === 'any') return complement(mode.dotAll ? [] : LINE_BREAKS, last);
      if (node.kind === 'property') return undefined;
      const ranges = node.kind === 'word' ? wordRanges(mode) : ESCAPES[node.kind];
      return node.negate ? complement(ranges, last) : ranges;
    }
    case 'CharacterClass': {
      if (mode.unicode === 'v') return undefined;
      const parts = node.elements.map((element) => compute(element, mode));
      if (!parts.every((part) => part !== undefined)) return undefined;
      const ranges = merge(parts.flat());
      return node.negate ? complement(ranges, last) : ranges;
    }
    default:
      return undefined;
  }
}

function foldAscii(ranges: Ranges, mode: Mode): Ranges {
  const shifted = (first: number, by: number): Range[] =>
    intersect(ranges, [[first, first + 25]]).map((range) => [range[0] + by, range[1] + by]);
  const folded = [...merge([...ranges, ...shifted(0x41, 32), ...shifted(0x61, -32)])];
  // Unicode folds the long s and the Kelvin sign into ASCII.
  if (mode.unicode && has(folded, 0x73)) folded.push([0x17f, 0x17f]);
  if (mode.unicode && has(folded, 0x6b)) folded.push([0x212a, 0x212a]);
  return folded;
}
