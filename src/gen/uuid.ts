import type { Random } from '../random/random';

const HEX = Uint8Array.from('0123456789abcdef', (digit) => digit.charCodeAt(0));
const DASH = 45;

/**
 * A version 4 UUID. Every plain string is one, so this is the hottest path of all: one call makes the flat
 * string, and the uuid package stays unloaded until another version is asked for.
 */
export function uuidV4(random: Random): string {
  const a = random.bits();
  const b = random.bits();
  const c = random.bits();
  const d = random.bits();
  // prettier-ignore
  return String.fromCharCode(
    HEX[a >>> 28], HEX[(a >>> 24) & 15], HEX[(a >>> 20) & 15], HEX[(a >>> 16) & 15],
    HEX[(a >>> 12) & 15], HEX[(a >>> 8) & 15], HEX[(a >>> 4) & 15], HEX[a & 15], DASH,
    HEX[b >>> 28], HEX[(b >>> 24) & 15], HEX[(b >>> 20) & 15], HEX[(b >>> 16) & 15], DASH,
    HEX[4], HEX[(b >>> 8) & 15], HEX[(b >>> 4) & 15], HEX[b & 15], DASH,
    HEX[8 | (c >>> 30)], HEX[(c >>> 24) & 15], HEX[(c >>> 20) & 15], HEX[(c >>> 16) & 15], DASH,
    HEX[(c >>> 12) & 15], HEX[(c >>> 8) & 15], HEX[(c >>> 4) & 15], HEX[c & 15],
    HEX[d >>> 28], HEX[(d >>> 24) & 15], HEX[(d >>> 20) & 15], HEX[(d >>> 16) & 15],
    HEX[(d >>> 12) & 15], HEX[(d >>> 8) & 15], HEX[(d >>> 4) & 15], HEX[d & 15],
  );
}

export const UUID_START_LENGTH = 20;

/** The first characters of `uuidV4`, at about half its cost, for a string that is cut short anyway. */
export function uuidStart(random: Random): string {
  const a = random.bits();
  const b = random.bits();
  // prettier-ignore
  return String.fromCharCode(
    HEX[a >>> 28], HEX[(a >>> 24) & 15], HEX[(a >>> 20) & 15], HEX[(a >>> 16) & 15],
    HEX[(a >>> 12) & 15], HEX[(a >>> 8) & 15], HEX[(a >>> 4) & 15], HEX[a & 15], DASH,
    HEX[b >>> 28], HEX[(b >>> 24) & 15], HEX[(b >>> 20) & 15], HEX[(b >>> 16) & 15], DASH,
    HEX[4], HEX[(b >>> 8) & 15], HEX[(b >>> 4) & 15], HEX[b & 15], DASH, HEX[8 | (random.bits() >>> 30)],
  );
}
