import { BLANK, type Choice, magnitude, type Script, type Step, type Track } from './tape';

export interface Attempt {
  /** What to play in the track's place. */
  readonly script: Script;
  /** In a search for a choice's least failing distance from its simplest value: one that has passed. */
  readonly passed?: bigint;
}

/** One way to simplify a track, boldest attempt first. It is given what an earlier search has found. */
export type Move = (passed: bigint | undefined) => Iterable<Attempt>;

type Span = readonly [from: number, to: number];

/** Past the upper bound of most ranges; a replay brings them within it. */
const FAR = [2n ** 31n - 1n, 2n ** 64n];

/** Whole groups come before their parts, so a large graph loses most of itself in a few steps. */
export function movesOf(track: Track): Move[] {
  if (track.isSimplest) return [];
  const { choices } = track;
  const children = [...track.children];
  return [
    () => [{ script: BLANK }],
    () => withoutElements(track),
    ...groupsOf(children.length).map((span) => () => withBlankChildren(track, children.slice(...span))),
    ...groupsOf(choices.length).map((span) => () => withBlankChoices(track, span)),
    ...choices.flatMap((_, index): Move[] => [
      () => withoutRepeats(track, index),
      (passed) => lowered(track, index, passed),
      () => onOtherBranch(track, index),
    ]),
  ];
}

/** Runs of `longest`, then of half of that, and so on down to single items. */
function* spansOf(length: number, longest: number): Iterable<Span> {
  for (let size = longest; size > 0; size = size === 1 ? 0 : Math.ceil(size / 2)) {
    for (let from = 0; from < length; from += size) yield [from, Math.min(length, from + size)];
  }
}

function groupsOf(length: number): Span[] {
  return [...spansOf(length, Math.ceil(length / 2))].filter(([from, to]) => to - from > 1);
}

/** The runs that can be cut from as many items as a choice counts. */
function* cutsOf({ value, simplest }: Choice): Iterable<Span> {
  const spare = Number(value - simplest);
  if (spare > 0) yield* spansOf(Number(value), spare);
}

function less(choice: Choice, amount: number | bigint): Choice {
  return { ...choice, value: choice.value - BigInt(amount) };
}

function* withBlankChildren(track: Track, group: readonly [Step, Track][]): Iterable<Attempt> {
  if (group.every(([, child]) => child.isSimplest)) return;
  const children = new Map(track.children);
  for (const [step] of group) children.delete(step);
  yield { script: { choices: track.choices, children } };
}

function* withBlankChoices({ choices, children }: Track, [from, to]: Span): Iterable<Attempt> {
  if (choices.slice(from, to).every(({ value, simplest }) => value === simplest)) return;
  const blanked: (Choice | undefined)[] = [...choices];
  yield { script: { choices: blanked.fill(undefined, from, to), children } };
}

/** Takes elements out of a collection, from anywhere in it: those behind move up. */
function* withoutElements({ choices, children, sizeAt }: Track): Iterable<Attempt> {
  if (sizeAt === undefined) return;
  const size = choices[sizeAt];
  const all = [...children];
  const elements = all.filter(([step]) => typeof step === 'number').map(([, child]) => child);
  const named = all.filter(([step]) => typeof step !== 'number');
  // A map's entry has one stream for its key and one for its value.
  const stride = elements.length === 2 * Number(size.value) ? 2 : 1;
  if (size.value > 2 * elements.length) return;
  // From a rule or a `@Fill`, the first element is drawn before the size, on the collection's own stream.
  const isFirstEarly = elements[0].choices.length + elements[0].children.size === 0;

  for (const [from, to] of cutsOf(size)) {
    const kept = elements.toSpliced(from * stride, (to - from) * stride);
    const shorter = choices.with(sizeAt, less(size, to - from));
    yield { script: { choices: shorter, children: new Map<Step, Script>([...named, ...kept.entries()]) } };
    if (!isFirstEarly || from > 0 || kept.length === 0) continue;
    yield {
      script: {
        choices: [...kept[0].choices, ...shorter.slice(sizeAt)],
        children: new Map<Step, Script>([...kept[0].children, ...kept.entries()]),
      },
    };
  }
}

/** Reads a choice as the count of the draws that follow it, as a string's length is, and cuts some. */
function* withoutRepeats({ choices, children }: Track, index: number): Iterable<Attempt> {
  const count = choices[index];
  const following = choices.length - index - 1;
  if (count.value < 1n || count.value > following) return;
  const each = following / Number(count.value);
  for (const stride of new Set([Number.isInteger(each) ? each : 1, 1])) {
    for (const [from, to] of cutsOf(count)) {
      const cut = choices.toSpliced(index + 1 + from * stride, (to - from) * stride);
      yield { script: { choices: cut.with(index, less(count, to - from)), children } };
    }
  }
}

/** A binary search, spread over calls: each attempt that the next one follows has passed. */
function* lowered({ choices, children }: Track, index: number, known?: bigint): Iterable<Attempt> {
  const choice = choices[index];
  const distance = magnitude(choice.value - choice.simplest);
  const sign = choice.value < 0n ? -1n : 1n;
  const at = (nearer: bigint): Script => ({
    choices: choices.with(index, less(choice, sign * (distance - nearer))),
    children,
  });
  let passed = known;
  for (;;) {
    const next = passed === undefined ? 0n : (passed + distance + 1n) / 2n;
    if (next >= distance) break;
    yield { script: at(next), passed };
    passed = next;
  }
  // A filter leaves holes, which the search takes for values that pass.
  if (known === undefined)
    for (let step = 2n; step <= 10n && step < distance; step++) yield { script: at(distance - step) };
}

/** A biased generator's bound can shrink only once the plain branch gives it. */
function* onOtherBranch({ choices, children }: Track, index: number): Iterable<Attempt> {
  if (choices[index].value !== 1n || choices[index].simplest !== 0n || index + 1 === choices.length) return;
  for (const value of FAR)
    yield { script: { choices: [...choices.slice(0, index), undefined, { value, simplest: 0n }], children } };
}
