import type { TypeNode } from '../model/type-tree';
import type { Class } from '../support/values';

export type Callback = (object: never) => unknown;

/** Decides the value at a path. */
export type Override =
  | { readonly kind: 'set'; readonly value: unknown }
  | { readonly kind: 'omit' }
  /** The place is kept free for `compute`, which the object that holds the `derivation` edit calls. */
  | { readonly kind: 'derived'; readonly compute: Callback };

export type Action =
  | Override
  /** Only makes sure that something is at the path: of one subtype, or of one member of a union. */
  | { readonly kind: 'visit'; readonly subtype?: Class; readonly member?: TypeNode }
  /** Keeps what is asked at its own rank from one property: that was meant for another member of a union. */
  | { readonly kind: 'waiver'; readonly name: string }
  /** Marks a derived value as the tag of the member that was chosen, which may turn out to be the wrong one. */
  | { readonly kind: 'tag'; readonly isForOther: (value: unknown) => boolean }
  /** What a derived tag came to in an earlier try, for the choice of a member to go by. */
  | { readonly kind: 'forecast'; readonly value: unknown }
  | { readonly kind: 'derivation'; readonly of: Override }
  | { readonly kind: 'type'; readonly type: Class; readonly override: Override }
  | { readonly kind: 'argument'; readonly index: number; readonly value: unknown }
  | { readonly kind: 'mutate' | 'process'; readonly callback: Callback }
  | { readonly kind: 'using'; readonly name: string };

/**
 * An action at the end of a path, as a chain with one link a step. Descending into a property is taking `next`.
 * In a list of edits, ranks never fall, and the later of two wins.
 */
export interface Edit {
  /** The next step; undefined once the path's end is reached. */
  readonly key: string | undefined;
  readonly next: Edit | undefined;
  readonly action: Action;
  readonly rank: number;
}

export const NO_EDITS: readonly Edit[] = [];
export const EVERY = '*';

/**
 * What `customize` adds ranks between `registered` and `builder`, in the order of its calls. `registered` is for the
 * calls of a registered builder, and `implied` for what the engine adds, such as a subclass's discriminator.
 */
export const RANK = { builder: 2 ** 30, registered: 0, rule: -1, fill: -2, implied: -3 } as const;

export function editAt(path: readonly string[], action: Action, rank: number = RANK.builder): Edit {
  let edit: Edit = { key: undefined, next: undefined, action, rank };
  for (let i = path.length - 1; i >= 0; i--) edit = { key: path[i], next: edit, action, rank };
  return edit;
}

export function withRank({ key, next, action }: Edit, rank: number): Edit {
  return { key, next: next && withRank(next, rank), action, rank };
}

export function pathOf({ key, next }: Edit): string[] {
  return key === undefined ? [] : [key, ...pathOf(next as Edit)];
}

/** The edits that apply below one step. */
export function descend(edits: readonly Edit[], key: string, isElement = false): readonly Edit[] {
  let found: Edit[] | undefined;
  for (const edit of edits) {
    if (edit.key !== key && !(isElement && edit.key === EVERY)) continue;
    if (found) found.push(edit.next as Edit);
    else found = [edit.next as Edit];
  }
  return found ?? NO_EDITS;
}

/** The position of the edit that decides the value right here, or -1. Edits before it are void. */
export function winnerIn(edits: readonly Edit[]): number {
  for (let i = edits.length - 1; i >= 0; i--) {
    const { key, action } = edits[i];
    if (key === undefined && isOverride(action)) return i;
  }
  return -1;
}

/** Whether an edit is the `derive` call of the object that it has reached, for one derived place. */
export function isDerivationOf({ key, action }: Edit, override: Override): boolean {
  return key === undefined && action.kind === 'derivation' && action.of === override;
}

function isOverride({ kind }: Action): boolean {
  return kind === 'set' || kind === 'omit' || kind === 'derived';
}

/** Whether a later one of the edits overrides an edit's place, or a place on the way there. */
export function isVoidIn(edits: readonly Edit[], edit: Edit): boolean {
  const covers = (later: Edit, at: Edit): boolean =>
    later.key === undefined || (later.key === at.key && covers(later.next as Edit, at.next as Edit));
  return edits
    .slice(edits.indexOf(edit) + 1)
    .some((later) => isOverride(later.action) && covers(later, edit));
}

/** An object's edits, without those that a waiver among them sets aside. */
export function withoutWaived(edits: readonly Edit[]): readonly Edit[] {
  let left = edits;
  for (const { key, action, rank } of edits) {
    if (key === undefined && action.kind === 'waiver')
      left = left.filter((edit) => edit.key !== action.name || edit.rank !== rank);
  }
  return left;
}

export function merged(lower: readonly Edit[], higher: readonly Edit[]): readonly Edit[] {
  if (lower.length === 0) return higher;
  return higher.length === 0 ? lower : [...lower, ...higher].sort((a, b) => a.rank - b.rank);
}

export function keysOf(edits: readonly Edit[]): string[] {
  const keys = new Set<string>();
  for (const { key } of edits) if (key !== undefined) keys.add(key);
  return [...keys];
}

export function isIndex(key: string): boolean {
  return /^(0|[1-9]\d*)$/.test(key);
}
