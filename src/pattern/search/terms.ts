import type { Cell } from '../tree/cells';
import { boundsOf, type Captures, keyOf, NO_CAPTURES } from './captures';

interface Facts {
  readonly id: number;
  /** Bounds on the length of the rest of the string. */
  readonly min: number;
  readonly max: number;
  /** Whether the string may end here. */
  readonly accepts: boolean;
  readonly depth: number;
  /** Whether a thread outside any negation has captured something. */
  readonly remembers: boolean;
}

/** One way through one pattern, which waits for a character or for the end. */
export interface Thread extends Facts {
  readonly kind: 'thread';
  readonly cell: Cell;
  readonly captures: Captures;
  /** The same for threads that differ only in the rounds that their loops still allow. */
  readonly family: string;
}

export interface Formula extends Facts {
  readonly kind: 'and' | 'or' | 'not';
  readonly parts: readonly Term[];
}

/** A condition on the rest of the string. Equal terms are one object. */
export type Term = Thread | Formula;

export const ALWAYS: Term = {
  kind: 'and',
  parts: [],
  id: 0,
  min: 0,
  max: Infinity,
  accepts: true,
  depth: 0,
  remembers: false,
};
export const NEVER: Term = {
  kind: 'or',
  parts: [],
  id: 1,
  min: Infinity,
  max: -1,
  accepts: false,
  depth: 0,
  remembers: false,
};

export class Terms {
  private readonly terms = new Map<string, Term>();
  /** Roughly, the memory that the terms take, in words. */
  size = 0;

  thread(cell: Cell, known: Captures): Term {
    const captures = cell.reads ? known : NO_CAPTURES;
    const captured = keyOf(captures);
    return this.intern(`${cell.id},${captured}`, (id) => {
      const [min, max] = boundsOf(cell, captures);
      const accepts = cell.next === cell;
      const family = `${cell.shape},${captured}`;
      return {
        remembers: captured !== '',
        kind: 'thread',
        cell,
        captures,
        family,
        id,
        min,
        max,
        accepts,
        depth: 0,
      };
    });
  }

  not(term: Term): Term {
    if (term === ALWAYS || term === NEVER) return term === ALWAYS ? NEVER : ALWAYS;
    if (term.kind === 'not') return term.parts[0];
    return this.intern(`!${term.id}`, (id) => {
      const accepts = !term.accepts;
      return {
        kind: 'not',
        parts: [term],
        id,
        min: accepts ? 0 : 1,
        max: Infinity,
        accepts,
        depth: term.depth + 1,
        remembers: false,
      };
    });
  }

  join(kind: 'and' | 'or', terms: readonly Term[]): Term {
    if (terms.length === 1) return terms[0];
    const [neutral, decisive] = kind === 'and' ? [ALWAYS, NEVER] : [NEVER, ALWAYS];
    const distinct = new Set<Term>();
    for (const term of terms) {
      if (term === decisive) return decisive;
      if (term.kind === kind) for (const part of term.parts) distinct.add(part);
      else distinct.add(term);
    }
    const parts = kind === 'or' ? widest(distinct) : [...distinct];
    if (parts.length <= 1) return parts[0] ?? neutral;
    if (parts.some((part) => part.kind === 'not' && distinct.has(part.parts[0]))) return decisive;
    parts.sort((a, b) => a.id - b.id);
    return this.intern(kind + parts.map((part) => part.id).join(), (id) => {
      const [tighter, looser] = kind === 'and' ? [Math.max, Math.min] : [Math.min, Math.max];
      let { min, max, accepts, depth } = neutral;
      for (const part of parts) {
        min = tighter(min, part.min);
        max = looser(max, part.max);
        accepts = kind === 'and' ? accepts && part.accepts : accepts || part.accepts;
        depth = Math.max(depth, part.depth + 1);
      }
      return { kind, parts, id, min, max, accepts, depth, remembers: parts.some((part) => part.remembers) };
    });
  }

  private intern(key: string, create: (id: number) => Term): Term {
    let term = this.terms.get(key);
    if (!term) {
      this.terms.set(key, (term = create(this.terms.size + 2)));
      this.size += 24 + key.length / 2;
    }
    return term;
  }
}

/** Drops each thread that another covers. Without this, nested counts such as `(a{1,50}){1,50}` multiply. */
function widest(terms: ReadonlySet<Term>): Term[] {
  const kept: Term[] = [];
  const families = new Map<string, Thread[]>();
  for (const term of terms) {
    if (term.kind !== 'thread') {
      kept.push(term);
      continue;
    }
    const family = families.get(term.family) ?? [];
    if (family.some((other) => covers(other.cell, term.cell))) continue;
    families.set(term.family, [...family.filter((other) => !covers(term.cell, other.cell)), term]);
  }
  for (const family of families.values()) for (const thread of family) kept.push(thread);
  return kept;
}

function covers(wide: Cell, narrow: Cell): boolean {
  for (; wide !== narrow; wide = wide.next, narrow = narrow.next) if (wide.to < narrow.to) return false;
  return true;
}
