import { once } from '../../support/once';
import { HIGH_SURROGATES, LAST_POINT, LOW_SURROGATES, merge, type Range, type Ranges } from './ranges';

interface Block {
  readonly first: number;
  /** Code units per character. */
  readonly width: number;
  readonly text: () => string;
}

function block([first, last]: Range): Block {
  const width = first > 0xffff ? 2 : 1;
  const text = once(() => {
    const units = new Uint16Array((last - first + 1) * width);
    if (width === 1) for (let i = 0; i < units.length; i++) units[i] = first + i;
    else fillPairs(units, first);
    let all = '';
    for (let at = 0; at < units.length; at += 8192) {
      all += Reflect.apply(String.fromCharCode, undefined, units.subarray(at, at + 8192));
    }
    return all;
  });
  return { first, width, text };
}

function fillPairs(units: Uint16Array, first: number): void {
  for (let i = 0; i < 1024; i++) units[2 * i + 1] = 0xdc00 + i;
  for (let at = 0, high = 0xd7c0 + (first >> 10); at < units.length; high++) {
    units.copyWithin(at, 0, 2048);
    for (const end = at + 2048; at < end; at += 2) units[at] = high;
  }
}

// The two kinds of surrogate are apart so that they don't pair up.
const BASIC = [block([0, HIGH_SURROGATES[1]]), block([LOW_SURROGATES[0], 0xffff])];
const ASTRAL = [block([0x10000, 0x33fff]), block([0xe0000, 0xe0fff])];
/** Unassigned or private: in one plane of these, properties differ only for the last two code points. */
const UNIFORM: Ranges = [
  [0x34000, 0xdffff],
  [0xe1000, LAST_POINT],
];

/**
 * Asks the engine which characters a class matches, so that properties, case folding and set operations
 * need no tables here. `named` holds the codes that the class spells out.
 */
export function scan(source: string, flags: string, named: readonly number[]): Ranges {
  const unicode = /[uv]/.test(flags);
  const runs = new RegExp(`${source}+`, `${flags}g`);
  const found: Range[] = [];
  for (const { first, width, text } of unicode ? [...BASIC, ...ASTRAL] : BASIC) {
    for (let run = runs.exec(text()); run; run = runs.exec(text())) {
      found.push([first + run.index / width, first + runs.lastIndex / width - 1]);
    }
  }
  for (const stretch of unicode ? UNIFORM.flatMap((range) => cut(range, named)) : []) {
    if (String.fromCodePoint(stretch[0]).search(runs) === 0) found.push(stretch);
  }
  return merge(found);
}

function cut([first, last]: Range, named: readonly number[]): Range[] {
  const planes = Array.from({ length: 17 }, (_, plane) => [plane << 16, (plane << 16) + 0xfffe]).flat();
  const starts = [...new Set([first, ...planes, ...named.flatMap((code) => [code, code + 1])])]
    .filter((code) => code >= first && code <= last)
    .sort((a, b) => a - b);
  return starts.map((start, i) => [start, (starts[i + 1] ?? last + 1) - 1]);
}
