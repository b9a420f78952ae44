import { type CharSet, setOfRanges } from '../chars/char-set';
import { LAST_POINT, LAST_UNIT } from '../chars/ranges';

/** Lengths are in the pattern's own characters: code points with the u or v flag, else code units. */
export interface Measures {
  /** The least and the most that the node consumes. */
  readonly min: number;
  readonly max: number;
  /** The most that it consumes when its quantifiers keep to modest counts. */
  readonly usual: number;
  /** The least and the most text from the node's start to the string's end, by look-aheads and `$` too. */
  readonly needs: number;
  readonly cap: number;
  /** Whether it matches the empty string anywhere. */
  readonly optional: boolean;
  /** Whether it holds a back-reference. */
  readonly reads: boolean;
}

export interface Repeat {
  readonly kind: 'repeat';
  readonly body: Node;
  readonly from: number;
  readonly to: number;
  /** The most rounds that make a modest length. */
  readonly usualTo: number;
  /** `from` as the pattern has it, before rounds that change nothing are dropped. */
  readonly written: number;
  readonly greedy: boolean;
}

export interface Look {
  readonly kind: 'look';
  readonly behind: boolean;
  readonly negate: boolean;
  readonly body: Node;
}

export interface Reference {
  readonly kind: 'reference';
  readonly group: number;
  readonly unicode: boolean;
  /** What matches one captured character, under the flags in force. */
  readonly literal: (code: number) => Node & { kind: 'set' };
  /** Whether the group is in a loop, and so may capture again. */
  readonly looped: boolean;
  /** A looser node, for a reference that can't be followed from left to right. */
  readonly standIn: Node | undefined;
}

type Shape =
  | { readonly kind: 'set'; readonly set: CharSet }
  | { readonly kind: 'sequence'; readonly items: readonly Node[] }
  | { readonly kind: 'choice'; readonly items: readonly Node[] }
  | { readonly kind: 'start' }
  | { readonly kind: 'end' }
  /** Stands on both sides of a group that is referred to. */
  | { readonly kind: 'mark'; readonly group: number }
  /** Starts each round of a loop, which forgets the groups inside it. */
  | { readonly kind: 'forget'; readonly groups: readonly number[] }
  | Repeat
  | Look
  | Reference;

/** A pattern with its flags applied, and with `\b` and multiline anchors spelt as look-arounds. */
export type Node = Shape & Measures & { readonly id: number };

let nextId = 0;

export function node<S extends Shape>(
  shape: S,
  measures: Partial<Measures> = {},
): S & Measures & { id: number } {
  const {
    min = 0,
    max = min,
    usual = min,
    needs = min,
    cap = Infinity,
    optional = false,
    reads = false,
  } = measures;
  return Object.assign(shape, { id: nextId++, min, max, usual, needs, cap, optional, reads });
}

/** A product in which nothing times infinity is nothing. */
export function times(count: number, length: number): number {
  return count === 0 || length === 0 ? 0 : count * length;
}

export function character(set: CharSet): Node & { kind: 'set' } {
  return node({ kind: 'set', set }, { min: 1 });
}

export function sequence(items: readonly Node[]): Node {
  if (items.length === 1) return items[0];
  const sum = { min: 0, max: 0, usual: 0, needs: 0, cap: Infinity, optional: true, reads: false };
  for (const item of items) {
    sum.needs = Math.max(sum.needs, sum.min + item.needs);
    sum.cap = Math.min(sum.cap, sum.max + item.cap);
    sum.min += item.min;
    sum.max += item.max;
    sum.usual += item.usual;
    sum.optional &&= item.optional;
    sum.reads ||= item.reads;
  }
  return node({ kind: 'sequence', items }, sum);
}

export function choice(items: readonly Node[]): Node {
  if (items.length === 1) return items[0];
  const hull = { min: Infinity, max: 0, usual: 0, needs: Infinity, cap: 0, optional: false, reads: false };
  for (const item of items) {
    hull.min = Math.min(hull.min, item.min);
    hull.max = Math.max(hull.max, item.max);
    hull.usual = Math.max(hull.usual, item.usual);
    hull.needs = Math.min(hull.needs, item.needs);
    hull.cap = Math.max(hull.cap, item.cap);
    hull.optional ||= item.optional;
    hull.reads ||= item.reads;
  }
  return node({ kind: 'choice', items }, hull);
}

/** How many characters an open quantifier adds at most. */
export const OPEN_SPREAD = 8;
const OPEN_ROUNDS = 3;
/** Extra rounds stop at this many characters, so that nested loops don't multiply. */
const MODEST_LENGTH = 128;

export function repeat(body: Node, from: number, to: number, greedy = true, written = from): Node {
  const open = body.usual <= 1 ? OPEN_SPREAD : OPEN_ROUNDS;
  const extra = Math.min(to === Infinity ? open : to - from, Math.floor(MODEST_LENGTH / (body.usual || 1)));
  const usualTo = Math.min(to, Math.max(1, from + extra));
  return node(
    { kind: 'repeat', body, from, to, usualTo, written, greedy },
    {
      min: times(from, body.min),
      max: times(to, body.max),
      usual: times(usualTo, body.usual),
      needs: from === 0 ? 0 : times(from - 1, body.min) + body.needs,
      cap: from === 0 ? Infinity : body.cap,
      optional: from === 0 || body.optional,
      reads: body.reads,
    },
  );
}

export function look(behind: boolean, negate: boolean, body: Node): Node {
  const bounds = behind || negate ? {} : { needs: body.needs, cap: body.cap };
  return node({ kind: 'look', behind, negate, body }, { ...bounds, reads: body.reads });
}

export const EMPTY = sequence([]);
export const START: Node = node({ kind: 'start' });
export const END: Node = node({ kind: 'end' }, { cap: 0 });
export const NOTHING = character(setOfRanges([], true));
export const ANY_UNIT = character(setOfRanges([[0, LAST_UNIT]], false));
export const ANY_POINT = character(setOfRanges([[0, LAST_POINT]], true));

/** Every node in the trees, once. */
export function nodesOf(roots: readonly Node[]): Node[] {
  const found = new Set(roots);
  for (const at of found) {
    if ('items' in at) for (const item of at.items) found.add(item);
    else if ('body' in at) found.add(at.body);
  }
  return [...found];
}

/** Whether every match is tied to one end of the string. */
export function isAnchored(at: Node, side: 'start' | 'end'): boolean {
  if (at.kind === 'sequence') return at.items.some((item) => isAnchored(item, side));
  if (at.kind === 'choice') return at.items.every((item) => isAnchored(item, side));
  return at.kind === 'repeat' ? at.from > 0 && isAnchored(at.body, side) : at.kind === side;
}
