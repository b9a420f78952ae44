import { FixtureError } from '../errors';
import type { Ambient } from '../random/ambient';
import { type Class, isClass } from '../support/values';
import { nameOf, show } from '../support/words';
import { drawChosen, happens } from './draws';
import { Gen, type Made, type Source, toGen } from './gen';
import { uniformInt } from './integers';
import { badArgument, checkFunction, checkOrder, checkProbability } from './options';
import type { Memory, Scope } from './scope';

/** What a `gen.from` callback may use. All of it follows the seed and the clock. */
export interface GenContext {
  /** The clock's instant. */
  readonly now: Date;
  /** A number from 0 up to, but not, 1: the stand-in for `Math.random`. */
  readonly random: () => number;
  /** A whole number; both bounds are inclusive. */
  readonly int: (min: number, max: number) => number;
  /** True with this probability. */
  readonly chance: (probability: number) => boolean;
  /** One of the values. */
  readonly pick: <const T>(values: readonly T[]) => T;
  /** A value from a class, a `Gen` or a `Builder`. */
  readonly draw: <S extends Source>(source: S) => Made<S>;
}

/** Any source as a `Gen`, so that a class or a builder gains `map`, `optional` and the rest. */
export function of<S extends Source>(source: S): Gen<Made<S>> {
  return toGen(source);
}

/** Computes each value. Take chance and time from the context, or a seed can't replay them. */
export function from<T>(compute: (context: GenContext) => T): Gen<T> {
  checkFunction('gen.from', compute);
  return new Gen((scope) => compute(contextOf(scope)), { nests: true });
}

/** Counts from 1, within a fixture or within one `sample` or `stream` call. */
export function sequence(): Gen<number>;
export function sequence<T>(valueAt: (n: number) => T): Gen<T>;
export function sequence(valueAt = (n: number): unknown => n): Gen<unknown> {
  checkFunction('gen.sequence', valueAt);
  const owner = {};
  return new Gen(({ memory }) => valueAt(nextNumber(memory, owner)));
}

interface Counter {
  last: number;
  /** The test that took the last number. */
  takenBy?: Ambient;
}

function nextNumber(memory: Memory, owner: object): number {
  const counter = memory.of(owner, (): Counter => ({ last: memory.sequenceOffset }));
  const slot = memory.ambient?.slot('s');
  counter.last = slot?.replayed ?? counter.last;
  if (memory.isShared && counter.takenBy !== memory.ambient) slot?.note(counter.last);
  counter.takenBy = memory.ambient;
  memory.undoLog?.push(() => counter.last--);
  return ++counter.last;
}

/** An instance of one of the decorated classes that extend a base, among those loaded by the time of the draw. */
export function subclassOf<T>(base: Class<T>): Gen<T> {
  if (!isClass(base)) throw badArgument('gen.subclassOf', `expected a class, but got ${show(base)}.`);
  const draw = (scope: Scope): T => {
    const known = scope.subclassesOf(base);
    if (known.length === 0) {
      throw new FixtureError('NO_METADATA', `no decorated subclass of ${nameOf(base)} is known.`, {
        fix: 'Import the files that define them, or name them: gen.oneOf(First, Second)',
      });
    }
    const open = known.filter((type) => !scope.isFull(type));
    return scope.make(scope.random.pick(open.length > 0 ? open : known)) as T;
  };
  const exceedsLimits = (scope: Scope): boolean => {
    const known = scope.subclassesOf(base);
    return known.length > 0 && known.every((type) => scope.isFull(type));
  };
  return new Gen(draw, { exceedsLimits });
}

function contextOf(scope: Scope): GenContext {
  return {
    now: new Date(scope.now),
    random: () => scope.random.float(),
    int: (min, max) => {
      if (!Number.isSafeInteger(min) || !Number.isSafeInteger(max)) {
        throw badArgument('context.int', `expected two whole numbers, but got ${show([min, max])}.`);
      }
      checkOrder('context.int', min, max);
      return uniformInt(scope.random, min, max);
    },
    chance: (probability) => {
      checkProbability('context.chance', probability);
      return happens(scope, probability);
    },
    pick: (values) => {
      if (Array.isArray(values as unknown) && values.length > 0) return scope.random.pick(values);
      throw badArgument('context.pick', `expected an array with a value in it, but got ${show(values)}.`);
    },
    draw: (source) => drawChosen(scope, toGen(source)),
  };
}
