import { keyOfWords } from '../random/key';
import { Arbitrary, cloneMethod, type Random, Stream, Value } from 'fast-check';
import { invalidOption } from '../errors';
import { toGen } from '../gen/gen';
import { Builder, Fixture, type Made, type Source } from '../index';
import { once } from '../support/once';
import { isObject } from '../support/values';
import { show } from '../support/words';
import { Maker, type Take } from './shrinking/maker';
import { restore } from './shrinking/restore';
import { type Cursor, proposalsFor, START } from './shrinking/sweep';
import { isSimpler } from './shrinking/tape';

/** One for all arbitraries, so that they agree on the time. */
const defaultFixture = once(() => new Fixture());

/**
 * A fast-check arbitrary of a class, a `Gen` or a `Builder`. It shrinks by making the value again from
 * simpler draws, so every shrunk value is as valid as the first.
 *
 * @param fixture Gives the options, the clock and the customisations. The seed is fast-check's.
 */
export function toArbitrary<S extends Source>(source: S, fixture?: Fixture): Arbitrary<Made<S>> {
  toGen(source);
  if (fixture !== undefined && !(isObject(fixture) && 'state' in fixture)) {
    throw invalidOption(
      `toArbitrary needs a Fixture second, but got ${show(fixture)}.`,
      'Write it as toArbitrary(source, new Fixture(options)).',
    );
  }
  const { state } = fixture ?? (source instanceof Builder ? source : defaultFixture());
  return new SourceArbitrary(new Maker(source, state));
}

/** What fast-check keeps beside a value, and gives back to shrink it. */
class Context {
  constructor(
    readonly take: Take,
    readonly cursor: Cursor,
  ) {}
}

class SourceArbitrary<T> extends Arbitrary<T> {
  constructor(private readonly maker: Maker) {
    super();
  }

  override generate(random: Random, biasFactor: number | undefined): Value<T> {
    const word = (): number => random.nextInt(-(2 ** 31), 2 ** 31 - 1);
    const key = keyOfWords(word(), word());
    const isBiased = biasFactor !== undefined && random.nextInt(1, biasFactor) === 1;
    return this.offer(this.maker.fresh(key, isBiased), START);
  }

  /** The draws behind a value can't be told from the value. */
  override canShrinkWithoutContext(_value: unknown): _value is T {
    return false;
  }

  override shrink(value: T, context: unknown): Stream<Value<T>> {
    if (!(context instanceof Context)) return Stream.nil();
    restore(value, () => this.maker.again(context.take));
    return new Stream(this.simplerThan(context));
  }

  private *simplerThan({ take, cursor: from }: Context): IterableIterator<Value<T>> {
    for (const { change, cursor } of proposalsFor(take.tape, from)) {
      const next = this.maker.vary(take, change);
      if (next && isSimpler(next.tape, take.tape)) yield this.offer(next, cursor);
    }
  }

  private offer(take: Take, cursor: Cursor): Value<T> {
    const value = new Value(take.value as T, new Context(take, cursor));
    // Marked any earlier, it makes `fc.array` add an enumerable symbol, which fails a strict deep comparison.
    this.cloneable(take.value, take);
    return value;
  }

  /** While it shrinks one argument, fast-check reuses the others, unless they can give a copy. */
  private cloneable(value: unknown, take: Take): T {
    if (isObject(value)) {
      const clone = (): T => this.cloneable(this.maker.again(take), take);
      Reflect.defineProperty(value, cloneMethod, { value: clone, configurable: true });
    }
    return value as T;
  }
}
