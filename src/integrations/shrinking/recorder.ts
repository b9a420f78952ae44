import { FixtureError } from '../../errors';
import { type Key, numberOfKey } from '../../random/key';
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
  private isRecording = true;

  constructor(
    key: Key,
    private readonly origin: Origin,
  ) {
    super(key);
    this.root = this.open(undefined, origin.kind === 'tape' ? origin.tape.tracks[0] : BLANK);
    this.places.set(numberOfKey(key), this.root);
  }

  /** Ends the recording. What draws later, such as a stub's method, gets an ordinary stream. */
  finish(): Tape {
    this.isRecording = false;
    this.places.clear();
    return { tracks: this.tracks, choices: this.choices };
  }

  override branch(from: Key, step: Key): void {
    const parent = this.isRecording ? this.placeAt(from) : undefined;
    super.branch(from, step);
    if (parent) this.enter(parent, `name ${numberOfKey(step)}`, this);
  }

  override branchAt(from: Key, index: number): void {
    const parent = this.isRecording ? this.placeAt(from) : undefined;
    super.branchAt(from, index);
    if (parent) this.enter(parent, index >= 0 ? index : `after ${index}`, this);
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
    const { track, script } = this.placeAt(this);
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
  private placeAt(position: Key): Place {
    const id = numberOfKey(position);
    return this.places.get(id) ?? this.enter(this.root, `at ${id}`, position);
  }

  private enter({ track, script }: Place, step: Step, position: Key): Place {
    const id = numberOfKey(position);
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

function clamp(value: bigint, min: bigint, max: bigint): bigint {
  return value < min ? min : value > max ? max : value;
}
