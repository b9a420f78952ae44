import { Memory } from '../gen/scope';
import { type Ambient, ambient, refreshAmbient, type Start } from '../random/ambient';
import { type Key, keyOfSeed } from '../random/key';
import { Random } from '../random/random';
import { Engine } from './engine';
import type { Parts } from './run';
import { instantOf, type Settings } from '../plan/settings';
import { Customizations } from '../overrides/customizations';

/** What one fixture keeps between calls. */
export class FixtureState {
  readonly customizations = new Customizations();
  private memory = new Memory();
  /** Undefined without a seed: then the values come from the ambient stream. */
  private key: Key | undefined;
  /** The test, suite or file that made this fixture. Only there does its state replay by itself. */
  private readonly home: Ambient;
  private readonly start: Start;
  /** Where it was last used, and its clock there. */
  private visited: Ambient | undefined;
  private instant = 0;
  private index = 0;
  private asides = 0;
  /** Where `index` last moved. */
  private numberedIn: Ambient | undefined;

  constructor(
    readonly parts: Parts,
    /** A set-up function, such as `realistic(faker)`, may replace them. */
    public settings: Settings,
  ) {
    refreshAmbient();
    this.home = ambient();
    this.start = this.home.start();
    if (settings.seed !== undefined) this.key = keyOfSeed(settings.seed);
  }

  /** Starts the next top-level value, whose stream depends on the seed and its number alone. */
  open(settings = this.settings): Engine {
    if (!this.key) return this.openAmbient(settings);
    const index = this.replayed(this.index);
    this.index = index + 1;
    return this.openAt(this.key, index, settings);
  }

  /** Starts a value that takes no number, so that the others stay as they were. */
  openAside(): Engine {
    if (!this.key) return this.openAmbient(this.settings);
    this.asides = this.replayed(this.asides - 1, true);
    return this.openAt(this.key, this.asides, this.settings);
  }

  /** Starts a value on a given stream, with a memory of its own: it leaves no trace in the fixture. */
  openApart(random: Random, settings = this.settings): Engine {
    this.visit(ambient());
    return new Engine(this.parts, random, this.now(), new Memory(), settings, this.customizations);
  }

  /** Starts one of the many values that a single call makes, on a stream and a clock that the call chose. */
  openOn(random: Random, settings: Settings, now: number): Engine {
    return new Engine(this.parts, random, now, this.memory, settings, this.customizations);
  }

  seek(index: number): void {
    this.key ??= this.open().random;
    this.index = index;
    this.memory = new Memory(index);
    this.visited = undefined;
  }

  private openAmbient(settings: Settings): Engine {
    const shared = ambient();
    this.visit(shared);
    return this.openAt(shared.key, shared.count++, settings);
  }

  private openAt(key: Key, index: number, settings: Settings): Engine {
    const random = new Random(key);
    random.branchAt(key, index);
    return new Engine(this.parts, random, this.now(), this.memory, settings, this.customizations);
  }

  private now(): number {
    const { clock } = this.settings;
    return clock ? instantOf(clock) : this.instant;
  }

  private visit(shared: Ambient): void {
    if (shared === this.visited) return;
    this.visited = this.memory.ambient = shared;
    this.memory.isShared ||= shared !== this.home;
    if (!this.settings.clock) this.instant = shared.clockOf(this.start);
  }

  /** The number of a seeded value depends on how many values other tests have taken, so the token holds it. */
  private replayed(index: number, isAside = false): number {
    const shared = ambient();
    const isBack = shared !== this.numberedIn;
    // An aside says nothing of where the other numbers stand.
    if (!isAside) this.numberedIn = shared;
    this.visit(shared);
    const slot = shared.slot('i');
    if (!slot) return index;
    const replayed = slot.replayed ?? index;
    if (this.memory.isShared && (isBack || isAside)) slot.note(replayed);
    return replayed;
  }
}
