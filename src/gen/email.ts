import type { Random } from '../random/random';

const LETTERS = Uint8Array.from('abcdefghijklmnopqrstuvwxyzaeioun', (letter) => letter.charCodeAt(0));
const DOMAINS = ['@example.com', '@example.org', '@example.net'];

/** An address at a reserved domain. Its 12 letters make a repeat unlikely even among millions. */
export function emailAddress(random: Random): string {
  const a = random.bits();
  const b = random.bits();
  // prettier-ignore
  return String.fromCharCode(
    LETTERS[a >>> 27], LETTERS[(a >>> 22) & 31], LETTERS[(a >>> 17) & 31],
    LETTERS[(a >>> 12) & 31], LETTERS[(a >>> 7) & 31], LETTERS[(a >>> 2) & 31],
    LETTERS[b >>> 27], LETTERS[(b >>> 22) & 31], LETTERS[(b >>> 17) & 31],
    LETTERS[(b >>> 12) & 31], LETTERS[(b >>> 7) & 31], LETTERS[(b >>> 2) & 31],
  ) + random.pick(DOMAINS);
}
