import type { Random } from '../../random/random';
import type { CharSet } from './char-set';
import {
  codeAt,
  codesOf,
  complement,
  has,
  intersect,
  merge,
  type Ranges,
  sizeOf,
  spans,
  subtract,
  SURROGATES,
} from './ranges';

export const SPACE = spans(0x20, 0x20);
export const ALPHANUMERIC = spans(0x30, 0x39, 0x41, 0x5a, 0x61, 0x7a);
const GRAPHIC_ASCII = spans(0x21, 0x7e);
/** Accented Latin, Greek and Cyrillic letters, and smileys: what every font has. */
// prettier-ignore
const FAMILIAR = spans(
  0xc0, 0xd6, 0xd8, 0xf6, 0xf8, 0xff, 0x391, 0x3a1, 0x3a3, 0x3a9, 0x3b1, 0x3c9, 0x410, 0x44f, 0x1f600, 0x1f637,
);
const NEAR = merge([...GRAPHIC_ASCII, ...FAMILIAR]);
/** The everyday letters of Hebrew, Arabic, Devanagari, Thai, the kana, Han and Hangul. */
// prettier-ignore
const WIDELY_READ = spans(
  0x5d0, 0x5ea, 0x621, 0x63a, 0x641, 0x64a, 0x905, 0x939, 0xe01, 0xe2e, 0x3041, 0x3093, 0x30a1, 0x30f3,
  0x4e00, 0x9fa5, 0xac00, 0xd7a3,
);
/** What the i flag lets in besides upper and lower case, such as the Kelvin sign for k. */
// prettier-ignore
const ODD_CASES = spans(
  0xb5, 0xb5, 0x17f, 0x17f, 0x345, 0x345, 0x3d0, 0x3d6, 0x3f0, 0x3f5, 0x1c80, 0x1c88, 0x1e9b, 0x1e9e,
  0x1fbe, 0x1fbe, 0x2126, 0x212b, 0xa64a, 0xa64b,
);
/** All but blanks, controls, format characters, variation selectors, surrogates and private use. */
// prettier-ignore
export const VISIBLE = complement(spans(
  0, 0x20, 0x7f, 0xa0, 0xad, 0xad, 0x600, 0x605, 0x61c, 0x61c, 0x6dd, 0x6dd, 0x1680, 0x1680, 0x180b, 0x180f,
  0x2000, 0x200f, 0x2028, 0x202f, 0x205f, 0x206f, 0x3000, 0x3000, 0xd800, 0xf8ff, 0xfdd0, 0xfdef,
  0xfe00, 0xfe0f, 0xfeff, 0xfeff, 0xfff0, 0xffff, 0x32400, 0x10ffff,
));
export const PRINTABLE = merge([...VISIBLE, ...SPACE]);
const LAST_RESORTS = [VISIBLE, SPACE, spans(0x0a, 0x0a), spans(0x09, 0x09), complement(SURROGATES)];
/** A property with fewer familiar members than this, such as the currency signs, uses all of them. */
const ENOUGH_FAMILIAR = 10;

function firstOf(ranges: Ranges, tiers: readonly Ranges[]): Ranges {
  for (const tier of tiers) {
    const shared = intersect(ranges, tier);
    if (shared.length > 0) return shared;
  }
  return [];
}

/** The most readable of some characters. */
export function plainest(ranges: Ranges): Ranges {
  return firstOf(ranges, [
    ALPHANUMERIC,
    GRAPHIC_ASCII,
    intersect(FAMILIAR, spans(0, 0xff)),
    FAMILIAR,
    ...LAST_RESORTS,
  ]);
}

const pools = new WeakMap<CharSet, Ranges>();

/** The members of a set that are drawn where nothing else has a say. */
export function poolOf(set: CharSet): Ranges {
  let pool = pools.get(set);
  if (!pool) {
    pool = choosePool(set);
    // Without the u flag, half of a pair is how a pattern spells an astral character.
    if (pool.length === 0 && !set.unicode) pool = set.ranges();
    pools.set(set, pool);
  }
  return pool;
}

function choosePool(set: CharSet): Ranges {
  const ranges = set.ranges();
  // Nobody lists a noncharacter: a set that has one says "anything but".
  if (has(ranges, 0xffff) || has(ranges, 0xfdd0)) return plainest(ranges);
  const usual = set.ignoreCase ? firstOf(ranges, [complement(ODD_CASES), ranges]) : ranges;
  if (set.unicode && set.source.includes('\\p{')) {
    const near = intersect(usual, NEAR);
    const losesScript = /\\p\{(sc|Script)/.test(set.source) && subtract(near, GRAPHIC_ASCII).length === 0;
    const tiers = [losesScript ? [] : near, intersect(usual, merge([...NEAR, ...WIDELY_READ]))];
    const pool = tiers.find((tier) => sizeOf(tier) >= ENOUGH_FAMILIAR);
    if (pool) return pool;
  }
  return firstOf(usual, LAST_RESORTS);
}

/** Whether a text is not empty, has no blank at either end and has nothing invisible but spaces. */
export function isTidy(text: string): boolean {
  for (let at = 0; at < text.length; at++) {
    const code = text.codePointAt(at) ?? 0;
    if (code > 0xffff) at++;
    if ((code < 0x20 || code > 0x7e) && !has(VISIBLE, code)) return false;
  }
  return text !== '' && !text.startsWith(' ') && !text.endsWith(' ');
}

const MOST_LISTED = 256;

/** Draws one of some characters, each as likely as the others. */
export function picker(pool: Ranges): (random: Random) => string {
  const size = sizeOf(pool);
  if (size > MOST_LISTED) return (random) => String.fromCodePoint(codeAt(pool, random.int(0, size - 1)));
  const characters = codesOf(pool).map((code) => String.fromCodePoint(code));
  return size === 1 ? () => characters[0] : (random) => characters[random.int(0, size - 1)];
}
