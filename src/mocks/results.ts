// Makes the results of mocks. Each has a stream and a memory of its own, so the order of calls doesn't matter.
import { Engine } from '../engine/engine';
import type { FixtureState } from '../engine/fixture-state';
import { Memory } from '../gen/scope';
import type { Settings } from '../plan/settings';
import { type Key, keyOfName } from '../random/key';
import { Random } from '../random/random';

/** For the sizes that the user didn't set. A result is often printed in a failed assertion. */
const SMALL = { collectionSizeRange: [1, 3], maxObjects: 20, maxDepth: 1 } as const;
/** Counters start below this, so that two results seldom share a key, and one still fits a `smallint`. */
const MOST_OFFSET = 30_000;

export class Results {
  readonly settings: Settings;
  /** For what draws no value, such as a look at a class's plan. */
  readonly run: Engine;
  private readonly key: Key;

  /** Takes one value's place in the fixture, and so in a replay token. */
  constructor(private readonly state: FixtureState) {
    const { given } = state.settings;
    const isSized = Object.keys(SMALL).some((name) => given[name]);
    // Most numbers that a method returns are counts.
    const positive = given.usePositiveNumbersOnly ? {} : { usePositiveNumbersOnly: true };
    this.settings = { ...state.settings, ...positive, ...(isSized ? {} : SMALL) };
    this.run = state.open(this.settings);
    this.key = this.run.random.position();
  }

  open(stream: string, settings = this.settings): Engine {
    const random = new Random(this.key);
    random.branch(this.key, keyOfName(stream));
    const memory = new Memory((random.hi >>> 0) % MOST_OFFSET);
    return new Engine(this.state.parts, random, this.run.now, memory, settings, this.state.customizations);
  }
}
