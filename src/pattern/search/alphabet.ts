import type { Random } from '../../random/random';
import type { CharSet } from '../chars/char-set';
import {
  codeAt,
  complement,
  has,
  HIGH_SURROGATES,
  intersect,
  LAST_POINT,
  LAST_UNIT,
  LOW_SURROGATES,
  merge,
  type Range,
  type Ranges,
  sizeOf,
  SURROGATES,
} from '../chars/ranges';
import { ALPHANUMERIC, picker, plainest, poolOf, PRINTABLE, SPACE, VISIBLE } from '../chars/readable';

/** Characters that none of the patterns tells apart. */
export interface Letter {
  readonly index: number;
  /** Any one of them. */
  readonly code: number;
  /** The same for letters that only a back-reference tells apart. */
  readonly family: number;
  /** Its share of the draws. A letter of weight 0 is used only where no other leads on. */
  readonly weight: number;
  readonly pick: (random: Random) => string;
}

/** Some letters, those of weight 0 last. */
export interface Options {
  readonly letters: readonly Letter[];
  readonly weight: number;
}

const ASCII: Ranges = [[0, 0x7f]];
const FULL_WEIGHT = 4;
/** A script of thousands of characters gets no greater share than the Latin letters. */
const MOST_COUNTED = 52;
const MOST_SPELT_OUT = 64;

/** The characters that the sets ask for, rather than merely allow. */
export function wantedBy(sets: readonly CharSet[]): Ranges {
  const pools = sets.flatMap((set) =>
    set.unicode ? poolOf(set) : [...poolOf(set), ...startingWith(poolOf(set))],
  );
  return intersect(merge([...ALPHANUMERIC, ...pools]), PRINTABLE);
}

export interface AlphabetOptions {
  readonly astral: boolean;
  /** Gives each character a letter of its own, as back-references need; of a large class, only some. */
  readonly speltOut: boolean;
}

export class Alphabet {
  readonly letters: readonly Letter[];
  /** A mask has a bit for each letter. */
  readonly everyLetter: bigint;
  private readonly masks = new WeakMap<CharSet, bigint>();
  private readonly options = new Map<bigint, Options>();

  constructor(sets: readonly CharSet[], { astral, speltOut }: AlphabetOptions) {
    const wanted = wantedBy(sets);
    const dividers = [VISIBLE, SPACE, ASCII, ...sets.map((set) => set.ranges())];
    for (const set of astral ? sets : []) {
      if (!set.unicode) dividers.push(startingWith(set.ranges()), endingWith(set.ranges()));
    }
    const classes = divide(complement(SURROGATES, astral ? LAST_POINT : LAST_UNIT), dividers);
    const pools = classes.flatMap((members, family) => {
      const liked = intersect(members, wanted);
      const pool = liked.length > 0 ? liked : plainest(members);
      const parts = speltOut ? spellOut(members, pool) : [pool];
      return parts.map((part) => ({ pool: part, family, weight: weightOf(intersect(part, wanted)) }));
    });
    const rank = ({ pool, weight }: (typeof pools)[number]): number =>
      weight > 0 ? Number(!has(ALPHANUMERIC, pool[0][0])) : 2 + Number(!has(PRINTABLE, pool[0][0]));
    this.letters = pools
      .sort((a, b) => rank(a) - rank(b) || a.pool[0][0] - b.pool[0][0])
      .map(({ pool, family, weight }, index) => ({
        index,
        family,
        code: pool[0][0],
        weight,
        pick: picker(pool),
      }));
    this.everyLetter = (1n << BigInt(this.letters.length)) - 1n;
  }

  /** The letters that a set can read, or start to read. */
  maskOf(set: CharSet): bigint {
    let mask = this.masks.get(set);
    if (mask === undefined) {
      const ranges = set.ranges();
      const reads = ({ code }: Letter): boolean =>
        has(ranges, set.unicode || code <= LAST_UNIT ? code : highOf(code));
      mask = this.letters.filter(reads).reduce((bits, { index }) => bits | (1n << BigInt(index)), 0n);
      this.masks.set(set, mask);
    }
    return mask;
  }

  optionsOf(mask: bigint): Options {
    let options = this.options.get(mask);
    if (!options) {
      const bits = mask.toString(2);
      const letters = this.letters.filter(({ index }) => bits[bits.length - 1 - index] === '1');
      options = { letters, weight: letters.reduce((sum, { weight }) => sum + weight, 0) };
      this.options.set(mask, options);
    }
    return options;
  }
}

export function highOf(point: number): number {
  return 0xd7c0 + (point >> 10);
}

export function lowOf(point: number): number {
  return 0xdc00 + (point & 0x3ff);
}

/** ASCII punctuation counts for less than letters and digits, so that values stay readable. */
function weightOf(pool: Ranges): number {
  const size = sizeOf(pool);
  const ascii = sizeOf(intersect(pool, ASCII));
  const full = sizeOf(intersect(pool, merge([...ALPHANUMERIC, ...SPACE])));
  return FULL_WEIGHT * (full + Math.min(size - ascii, MOST_COUNTED)) + (ascii - full);
}

function spellOut(members: Ranges, pool: Ranges): Ranges[] {
  const source = members[0][0] < 0x80 ? members : pool;
  const size = sizeOf(source);
  const count = source === pool ? Math.min(size, MOST_SPELT_OUT) : size;
  return Array.from({ length: count }, (_, i) => {
    const code = codeAt(source, Math.floor((i * size) / count));
    return [[code, code]];
  });
}

/** The astral characters whose first half is among some code units. */
function startingWith(units: Ranges): Ranges {
  const pointOf = (high: number): number => (high - 0xd7c0) << 10;
  return intersect(units, [HIGH_SURROGATES]).map(([first, last]) => [pointOf(first), pointOf(last + 1) - 1]);
}

/** The astral characters whose second half is among some code units; none where that tells nothing apart. */
function endingWith(units: Ranges): Ranges {
  const lows = intersect(units, [LOW_SURROGATES]);
  if (lows.length === 0 || sizeOf(lows) === 1024) return [];
  const starts = Array.from({ length: 1024 }, (_, i) => 0x10000 + (i << 10) - LOW_SURROGATES[0]);
  return starts.flatMap((start) => lows.map(([first, last]): Range => [start + first, start + last]));
}

/** Splits the universe into classes, each of which is wholly inside or outside each divider. */
function divide(universe: Ranges, dividers: readonly Ranges[]): Ranges[] {
  const bounds = new Set<number>();
  for (const ranges of [universe, ...dividers])
    for (const range of ranges) bounds.add(range[0]).add(range[1] + 1);
  const starts = Uint32Array.from(bounds).sort();
  const places = new Map<number, number>();
  starts.forEach((start, place) => places.set(start, place));

  const labels = new Uint32Array(starts.length);
  let nextLabel = 1;
  for (const ranges of dividers) {
    const renamed = new Map<number, number>();
    for (const range of ranges) {
      for (let place = places.get(range[0]) ?? 0; starts[place] <= range[1]; place++) {
        const label = renamed.get(labels[place]) ?? nextLabel++;
        renamed.set(labels[place], label);
        labels[place] = label;
      }
    }
  }
  const classes = new Map<number, Range[]>();
  labels.forEach((label, place) => {
    if (!has(universe, starts[place])) return;
    const members = classes.get(label) ?? [];
    members.push([starts[place], starts[place + 1] - 1]);
    classes.set(label, members);
  });
  return [...classes.values()].map(merge);
}
