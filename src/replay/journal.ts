import { type Ambient, refreshAmbient, type RootAmbient, type Slot, type Start } from '../random/ambient';
import { type Key, keyOfName } from '../random/key';
import { digestOf, formatToken, type Kind } from '../random/token';

/** Keeps a token short enough to copy. docs/runners.md states both numbers. */
const MOST_NOTES = 60;
const MOST_STARTS = 4;
const TAG_LENGTH = 6;
const FIRST_CLOCK = 'c0';

const realNow = Date.now;

/**
 * The ambient of one test, suite or file. Its stream depends on the run's seed and its id alone. Whatever else
 * its values depend on, it notes for the token.
 */
export class Journal implements Ambient {
  readonly root: RootAmbient = refreshAmbient();
  readonly key: Key;
  count = 0;
  private readonly tag: string;
  private readonly ordinals = new Map<Kind, number>();
  private readonly notes = new Map<string, number>();
  private readonly clocks = new WeakMap<Start, number>();
  private readonly lastClocks = new Map<Kind, number>();
  private readonly starts: number[] = [];
  /** False once a note had to be dropped. */
  isComplete = true;

  /** @param around The journals whose data this one's code can see: of its suite, say. */
  constructor(
    readonly id: string,
    readonly around: () => readonly Journal[] = () => [],
  ) {
    this.key = keyOfName(`${this.root.origin.seed}\n${id}`);
    this.tag = digestOf(id, TAG_LENGTH);
  }

  start(): Start {
    const instant = Date.now();
    if (!Function.prototype.toString.call(Date.now).includes('[native code]'))
      return { instant, isFaked: true };
    // Each new instant lengthens the token, so fixtures made in a loop come to share one.
    if (this.starts.length < MOST_STARTS && instant !== this.starts.at(-1)) this.starts.push(instant);
    return { instant: this.starts[this.starts.length - 1], isFaked: false };
  }

  clockOf(start: Start): number {
    let clock = this.clocks.get(start);
    if (clock !== undefined) return clock;
    const kind = start.isFaked ? 'f' : 'c';
    const slot = this.slot(kind);
    const last = this.lastClocks.get(kind);
    const { origin } = this.root;
    // A time that a test fakes is its own choice, which another test's token must not change.
    const isReplayed = start.isFaked ? origin.notes.get(this.tag)?.has('f0') : origin.clock !== undefined;
    clock = slot.replayed ?? (isReplayed ? (last ?? origin.clock) : undefined) ?? start.instant;
    if (clock !== last) slot.note(clock);
    this.lastClocks.set(kind, clock);
    this.clocks.set(start, clock);
    return clock;
  }

  slot(kind: Kind): Slot {
    const ordinal = this.ordinals.get(kind) ?? 0;
    this.ordinals.set(kind, ordinal + 1);
    const name = (): string => kind + ordinal.toString(36);
    return {
      replayed: this.root.origin.notes.get(this.tag)?.get(name()),
      note: (value) => {
        if (this.notes.size < MOST_NOTES) this.notes.set(name(), value);
        else this.isComplete = false;
      },
    };
  }

  /** The line for a failure here; undefined where nothing was drawn, here or around. */
  hint(): string | undefined {
    const journals = [...this.withAllAround()].filter((each) => each.count > 0 || each.ordinals.size > 0);
    const { root } = this;
    if (journals.length === 0 && root.count === 0) return undefined;
    const clocks = [root.clock, ...journals.map((each) => each.notes.get(FIRST_CLOCK)), root.origin.clock];
    const clock = clocks.find((each) => each !== undefined) ?? realNow();
    const notes = new Map(journals.map((each) => [each.tag, each.notesBeside(clock)]));
    const caveat = journals.every((each) => each.isComplete)
      ? ''
      : ' (and with the same tests before it: too much of their state reached this one for a token to hold)';
    return `Replay with FIXTURE_SEED=${formatToken(root.origin.seed, clock, notes)}${caveat}`;
  }

  private withAllAround(): Set<Journal> {
    const all = new Set<Journal>([this]);
    for (const journal of all) for (const other of journal.around()) all.add(other);
    return all;
  }

  /** Its notes, less what the token's own clock says. */
  notesBeside(clock: number): Map<string, number> {
    return new Map([...this.notes].filter(([name, value]) => name !== FIRST_CLOCK || value !== clock));
  }
}
