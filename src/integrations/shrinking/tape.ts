/** One draw. Every kind is held as a whole number, of which `simplest` is the one in range nearest to 0. */
export interface Choice {
  readonly value: bigint;
  readonly simplest: bigint;
}

/** An element's index, or the name of any other step from a stream to one below it. */
export type Step = number | string;

/** What to answer on one stream and below it. Where it says nothing, the answer is the simplest. */
export interface Script {
  readonly choices: readonly (Choice | undefined)[];
  readonly children: ReadonlyMap<Step, Script>;
}

/** What was drawn on one stream: that of an object, a property or an element. */
export class Track implements Script {
  readonly choices: Choice[] = [];
  readonly children = new Map<Step, Track>();
  /** The last choice before the first element, which in a collection is its size. */
  sizeAt: number | undefined;
  /** True if no choice here or below can be lowered. */
  isSimplest = true;

  constructor(readonly parent?: Track) {}
}

/** Every draw that made one value. */
export interface Tape {
  /** The root first, and each track before those below it. */
  readonly tracks: readonly Track[];
  /** In the order of drawing. */
  readonly choices: readonly Choice[];
}

/** The tracks to play differently. */
export type Change = ReadonlyMap<Script, Script>;

export const BLANK: Script = { choices: [], children: new Map() };

export function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** Fewer draws, or else a lower one at the first difference. No chain descends for ever in this order. */
export function isSimpler({ choices }: Tape, than: Tape): boolean {
  if (choices.length !== than.choices.length) return choices.length < than.choices.length;
  for (let index = 0; index < choices.length; index++) {
    const difference = magnitude(choices[index].value) - magnitude(than.choices[index].value);
    if (difference !== 0n) return difference < 0n;
  }
  return false;
}
