import { type Key, mix } from './key';

const TWO_32 = 2 ** 32;
const TWO_53 = 2 ** 53;
/** Up to here, a 32-bit word times the range is exact in a double. */
const SMALL_RANGE = 2 ** 21;

/**
 * A cursor over keyed streams. One instance serves a whole graph: `branch` moves it to the stream of a
 * property or an element, so what is drawn there depends on the path alone.
 *
 * Every draw goes through `bits`, `int`, `bigint`, `float` or `chance`. Shrinking overrides those five and
 * lowers their results, so a generator should map a lower result to a simpler value.
 */
export class Random {
  hi: number;
  lo: number;

  constructor(key: Key) {
    this.hi = key.hi;
    this.lo = key.lo;
  }

  /** Where the cursor stands, to branch from or to come back to. */
  position(): Key {
    return { hi: this.hi, lo: this.lo };
  }

  moveTo(position: Key): void {
    this.hi = position.hi;
    this.lo = position.lo;
  }

  /** Moves to the stream that a step (a name's key) leads to from a position. */
  branch(from: Key, step: Key): void {
    this.hash(from.hi ^ step.hi, from.lo ^ step.lo);
  }

  /** Moves to the stream of an element or a record, for any safe integer. */
  branchAt(from: Key, index: number): void {
    this.hash(from.hi ^ mix((index + 0x6a09e667) | 0), from.lo ^ ((index / TWO_32) | 0) ^ 0x510e527f);
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    return this.word();
  }

  /** Uniform over safe integers; both bounds are inclusive. */
  int(min: number, max: number): number {
    const range = max - min + 1;
    if (range <= SMALL_RANGE) {
      for (;;) {
        const product = (this.word() >>> 0) * range;
        const value = Math.floor(product / TWO_32);
        const rest = product - value * TWO_32;
        if (rest >= range || rest >= TWO_32 % range) return min + value;
      }
    }
    if (range === TWO_32) return min + (this.word() >>> 0);
    if (range >= TWO_53) return Number(this.wide(BigInt(min), BigInt(max)));
    const fair = TWO_53 - (TWO_53 % range);
    for (;;) {
      const value = this.word53();
      if (value < fair) return min + (value % range);
    }
  }

  /** Uniform; both bounds are inclusive. */
  bigint(min: bigint, max: bigint): bigint {
    return this.wide(min, max);
  }

  /** Uniform from 0 up to, but not, 1. */
  float(): number {
    return this.word53() / TWO_53;
  }

  /** True with the given probability. False is the simpler result. */
  chance(probability: number): boolean {
    return (this.word() >>> 0) / TWO_32 < probability;
  }

  /** Always `usual`, and takes no draw; but shrinking may lower it as far as `least`. */
  shrinkable(_least: number, usual: number): number {
    return usual;
  }

  pick<T>(values: ArrayLike<T>): T {
    return values[this.int(0, values.length - 1)];
  }

  private hash(hi: number, lo: number): void {
    const left = mix(hi);
    this.lo = mix((lo + left) | 0);
    this.hi = left ^ Math.imul(this.lo, 0x2c1b3c6d);
  }

  private word(): number {
    let x = (this.hi = (this.hi + 0x9e3779b9) | 0);
    x = Math.imul(x ^ (x >>> 16), 0x85ebca6b);
    return mix(((x ^ (x >>> 13)) + this.lo) | 0);
  }

  private word53(): number {
    return (this.word() >>> 11) * TWO_32 + (this.word() >>> 0);
  }

  private wide(min: bigint, max: bigint): bigint {
    const width = (max - min).toString(2).length;
    for (;;) {
      let value = 0n;
      for (let filled = 0; filled < width; filled += 32) value = (value << 32n) | BigInt(this.word() >>> 0);
      value = min + BigInt.asUintN(width, value);
      if (value <= max) return value;
    }
  }
}
