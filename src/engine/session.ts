import { Memory } from '../gen/scope';
import { ambient, refreshAmbient } from '../random/ambient';
import { type Key, keyOfSeed } from '../random/key';
import { Random } from '../random/random';
import { Runner } from './runner';
import { instantOf, type Settings } from './settings';
import { Setup } from './setup';

/** What one fixture keeps between calls. */
export class Session {
  readonly setup = new Setup();
  private memory = new Memory();
  /** Undefined without a seed: then the values come from the ambient stream. */
  private key: Key | undefined;
  private readonly startedAt = Date.now();
  private index = 0;
  private asides = 0;

  constructor(readonly settings: Settings) {
    refreshAmbient();
    if (settings.seed !== undefined) this.key = keyOfSeed(settings.seed);
  }

  /** Starts the next top-level value, whose stream depends on the seed and its number alone. */
  open(settings = this.settings): Runner {
    return this.key ? this.openAt(this.key, this.index++, settings) : this.openAmbient(settings);
  }

  /** Starts a value that takes no number, so that the others stay as they were. */
  openAside(): Runner {
    return this.key ? this.openAt(this.key, --this.asides, this.settings) : this.openAmbient(this.settings);
  }

  /** Starts a value on a given stream, with a memory of its own: it leaves no trace in the fixture. */
  openApart(random: Random, settings = this.settings): Runner {
    return new Runner(random, this.now(), new Memory(), settings, this.setup);
  }

  /** Starts one of the many values that a single call makes, on a stream and a clock that the call chose. */
  openOn(random: Random, settings: Settings, now: number): Runner {
    return new Runner(random, now, this.memory, settings, this.setup);
  }

  seek(index: number): void {
    this.key ??= this.open().random;
    this.index = index;
    this.memory = new Memory(index);
  }

  private openAmbient(settings: Settings): Runner {
    const shared = ambient();
    return this.openAt(shared.key, shared.count++, settings);
  }

  private openAt(key: Key, index: number, settings: Settings): Runner {
    const random = new Random(key);
    random.branchAt(key.hi, key.lo, index);
    return new Runner(random, this.now(), this.memory, settings, this.setup);
  }

  private now(): number {
    const { clock } = this.settings;
    return clock ? instantOf(clock) : (ambient().clock ?? this.startedAt);
  }
}
