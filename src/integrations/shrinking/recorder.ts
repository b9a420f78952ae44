import { FixtureError } from '../../errors';
import type { Key } from '../../random/key';
import { Random } from '../../random/random';
import { BLANK, type Change, type Choice, type Script, type Step, type Tape, Track } from './tape';

/** Where a recorder's answers come from. */
export type Origin =
  | { readonly kind: 'chance'; readonly random: Random; readonly isBiased: boolean }
  | { readonly kind: 'tape'; readonly tape: Tape; readonly change?: Change };

interface Place {
  readonly track: Track;
  readonly script: Script;
}

const LAST_WORD = 2n ** 32n - 1n;
const FLOATS = 2 ** 53;
const LAST_FLOAT = BigInt(FLOATS - 1);
/** How far from a bound or from zero a biased draw may land. */
const NEAR = [0n, 0n, 0n, 1n, -1n, 2n, -2n];

/**
 * A `Random` that notes each draw on the track of its stream. A draw leaves the position as it is, so the
 * position names the stream, and a change on one stream moves nothing on another.
 */
export class Recorder extends Random {
  private readonly tracks: Track[] = [];
  private readonly choices: Choice[] = [];
  private readonly places = new Map<number, Place>();
  private readonly root: Place;
  private index: number | undefined;
  private isRecording = true;

  constructor(
    key: Key,
    private readonly origin: Origin,
  ) {
    super(key);
    this.root = this.open(undefined, origin.kind === 'tape' ? origin.tape.tracks[0] : BLANK);
    this.places.set(idOf(key.hi, key.lo), this.root);
  }

  /** Ends the recording. What draws later, such as a stub's method, gets an ordinary stream. */
  finish(): Tape {
    this.isRecording = false;
    this.places.clear();
    return { tracks: this.tracks, choices: this.choices };
  }

  override branch(hi: number, lo: number, stepHi: number, stepLo: number): void {
    super.branch(hi, lo, stepHi, stepLo);
    if (this.isRecording) this.enter(this.placeAt(hi, lo), this.index ?? `${stepHi} ${stepLo}`, this);
  }

  override branchAt(hi: number, lo: number, index: number): void {
    this.index = index >= 0 ? index : undefined;
    super.branchAt(hi, lo, index);
    this.index = undefined;
  }

  override bits(): number {
    if (!this.isRecording) return super.bits();
    return Number(this.choose(0n, LAST_WORD, (random) => random.bits() >>> 0)) | 0;
  }

  override int(min: number, max: number): number {
    if (!this.isRecording) return super.int(min, max);
    return Number(this.choose(BigInt(min), BigInt(max), (random) => random.int(min, max), true));
  }

  override bigint(min: bigint, max: bigint): bigint {
    if (!this.isRecording) return super.bigint(min, max);
    return this.choose(min, max, (random) => random.bigint(min, max), true);
  }

  override shrinkable(least: number, usual: number): number {
    return this.isRecording ? Number(this.choose(BigInt(least), BigInt(usual), () => usual, true)) : usual;
  }

  override float(): number {
    if (!this.isRecording) return super.float();
    return Number(this.choose(0n, LAST_FLOAT, (random) => random.float() * FLOATS)) / FLOATS;
  }

  override chance(probability: number): boolean {
    if (!this.isRecording) return super.chance(probability);
    const [min, max] = [BigInt(probability >= 1), BigInt(probability > 0)];
    return this.choose(min, max, (random) => random.chance(probability)) === 1n;
  }

  private choose(
    min: bigint,
    max: bigint,
    draw: (random: Random) => number | bigint | boolean,
    hasBounds = false,
  ): bigint {
    const { origin } = this;
    const { track, script } = this.placeAt(this.hi, this.lo);
    const simplest = clamp(0n, min, max);
    let value: bigint;
    if (origin.kind === 'tape') {
      // It can no longer be simpler, and a loop that waits for another answer would never get one.
      if (this.choices.length >= origin.tape.choices.length)
        throw new FixtureError('LIMIT', 'it takes more draws than the value that is being shrunk.');
      value = script.choices[track.choices.length]?.value ?? simplest;
    } else if (hasBounds && origin.isBiased && origin.random.chance(0.5)) {
      value = origin.random.pick([min, max, simplest]) + origin.random.pick(NEAR);
    } else {
      value = BigInt(draw(origin.random));
    }
    const choice = { value: clamp(value, min, max), simplest };
    track.choices.push(choice);
    this.choices.push(choice);
    if (choice.value !== simplest)
      for (let at: Track | undefined = track; at?.isSimplest; at = at.parent) at.isSimplest = false;
    return choice.value;
  }

  /** A position that no branch led to was computed, as for another try at a unique key. */
  private placeAt(hi: number, lo: number): Place {
    return this.places.get(idOf(hi, lo)) ?? this.enter(this.root, `at ${hi} ${lo}`, { hi, lo });
  }

  private enter({ track, script }: Place, step: Step, { hi, lo }: Key): Place {
    const id = idOf(hi, lo);
    let place = this.places.get(id);
    if (place) return place;
    if (step === 0 && track.choices.length > 0) track.sizeAt = track.choices.length - 1;
    place = this.open(track, script.children.get(step) ?? BLANK);
    track.children.set(step, place.track);
    this.places.set(id, place);
    return place;
  }

  private open(parent: Track | undefined, script: Script): Place {
    const track = new Track(parent);
    this.tracks.push(track);
    const changed = this.origin.kind === 'tape' ? this.origin.change?.get(script) : undefined;
    return { track, script: changed ?? script };
  }
}

/** 53 of a position's 64 bits, which is what a number holds. */
function idOf(hi: number, lo: number): number {
  return (hi >>> 0) * 2 ** 21 + (lo >>> 11);
}

function clamp(value: bigint, min: bigint, max: bigint): bigint {
  return value < min ? min : value > max ? max : value;
}
