/** 64 bits that name a random stream, or one step on the way to it. */
export interface Key {
  readonly hi: number;
  readonly lo: number;
}

// Under Jest, each look at a global is slow.
const { imul } = Math;

/** A bijection on 32 bits in which every input bit reaches every output bit. */
export function mix(x: number): number {
  x = imul(x ^ (x >>> 16), 0x21f0aaad);
  x = imul(x ^ (x >>> 15), 0x735a2d97);
  return x ^ (x >>> 15);
}

export function keyOfName(name: string): Key {
  let hi = 0x243f6a88;
  let lo = 0x13198a2e ^ name.length;
  for (let i = 0; i < name.length; i++) {
    hi = mix((hi + name.charCodeAt(i)) | 0) ^ lo;
    lo = (mix(lo ^ hi) + 0x3c6ef372) | 0;
  }
  return { hi, lo };
}

/** `42` and `'42'` are the same seed, so that one from a command line replays one from code. */
export function keyOfSeed(seed: number | string): Key {
  return keyOfName(String(seed));
}

/** A key from two 32-bit integers. */
export function keyOfWords(hi: number, lo: number): Key {
  return { hi, lo };
}

/** A key that depends on all of the given ones, for a stream beside those of an object's properties. */
export function combined(first: Key, ...others: Key[]): Key {
  return others.reduce((a, b) => ({ hi: a.hi ^ b.hi, lo: a.lo ^ b.lo }), first);
}

/** A second step for the same name, which leads to an unrelated stream. */
export function twinOf({ hi, lo }: Key): Key {
  return { hi: lo, lo: hi };
}

/** 53 of a key's 64 bits, which is what a number holds. */
export function numberOfKey({ hi, lo }: Key): number {
  return (hi >>> 0) * 2 ** 21 + (lo >>> 11);
}
