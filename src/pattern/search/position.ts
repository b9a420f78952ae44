import { LIMITS } from '../../support/limits';
import { has, LAST_UNIT } from '../chars/ranges';
import { type Cell, type Cells, DONE, FREE, HERE } from '../tree/cells';
import { ANY_UNIT, type Look, type Node, type Reference, repeat } from '../tree/node';
import { append, type Captures, forget, keyOf, mark, NO_CAPTURES } from './captures';
import { ALWAYS, NEVER, type Term, type Terms, type Thread } from './terms';

/** What all the positions of one machine share. */
export interface Tables {
  readonly cells: Cells;
  readonly terms: Terms;
  /** The bodies of the look-behinds. */
  readonly behinds: readonly Node[];
}

/** The code unit just read, and what was known before it. */
export interface Arrival {
  readonly unit: number;
  /** The code point that starts with the unit; -1 for the second half of a pair. */
  readonly point: number;
  readonly trackers: readonly Term[];
}

const MOST_STEPS = 200_000;
const ANY_PREFIX = repeat(ANY_UNIT, 0, Infinity);

/**
 * Works out what the rest of the string has to meet at one place in it. A look-ahead is one more condition
 * on that rest. A look-behind has a tracker, which follows every match of its body from the string's start.
 *
 * No loop over a formula's parts ends early: their order depends on what was drawn before, and `steps`
 * must not.
 */
export class Position {
  steps = 0;
  /** Set where the work or the nesting is past its bound. The terms are then of no use. */
  overrun = false;
  private depth = 0;
  private readonly advanced = new Map<Term, Term>();
  private readonly ended = new Map<Term, Term>();
  private readonly opened = new Map<string, Term>();
  private readonly trackers: Term[] = [];

  /** @param arrival Undefined at the start of the string. */
  constructor(
    private readonly tables: Tables,
    private readonly arrival?: Arrival,
  ) {}

  tracker(index: number): Term {
    const { cells, behinds } = this.tables;
    return (this.trackers[index] ??= this.arrival
      ? this.advance(this.arrival.trackers[index])
      : this.open(cells.push(ANY_PREFIX, cells.push(behinds[index], HERE))));
  }

  /** What a term of the previous place leaves for this one. */
  advance(term: Term): Term {
    return this.rewrite(term, this.advanced, this.read);
  }

  /** Drops the threads with captures that can't fill between `least` and `most` characters. */
  narrow(term: Term, least: number, most: number): Term {
    const fits = (thread: Thread): Term => (thread.min <= most && thread.max >= least ? thread : NEVER);
    return this.rewrite(term, new Map(), fits, ({ remembers }) => remembers);
  }

  /** Follows every way from a cell that consumes nothing, up to the cells that wait for a character. */
  open(start: Cell, known: Captures = NO_CAPTURES, startBarrier?: Cell): Term {
    const startKey = placeKey(start, known, startBarrier);
    let result = this.opened.get(startKey);
    if (result) return result;
    const { cells, terms } = this.tables;
    const found: Term[] = [];
    const seen = new Set<string>();
    const stack = [{ cell: start, captures: known, barrier: startBarrier }];
    this.overrun ||= ++this.depth > 2 * LIMITS.nesting;
    for (let way = stack.pop(); way && this.spend(1 + way.captures.length); way = stack.pop()) {
      const { cell, captures, barrier } = way;
      const { node, next } = cell;
      if (cell === barrier) continue;
      if (node.kind === 'set' || next === cell) {
        found.push(cell === FREE ? ALWAYS : terms.thread(cell, captures));
        continue;
      }
      const key = placeKey(cell, captures, barrier);
      if (seen.has(key)) continue;
      seen.add(key);
      if (node.kind === 'look' || node.kind === 'end') {
        const condition = node.kind === 'end' ? terms.thread(DONE, NO_CAPTURES) : this.look(node, captures);
        if (condition !== NEVER)
          found.push(terms.join('and', [condition, this.open(next, captures, barrier)]));
      } else if (node.kind === 'start') {
        if (!this.arrival) stack.push({ cell: next, captures, barrier });
      } else if (node.kind === 'mark' || node.kind === 'forget') {
        const changed = node.kind === 'mark' ? mark(captures, node.group) : forget(captures, node.groups);
        stack.push({ cell: next, captures: changed, barrier });
      } else if (node.kind === 'reference') {
        stack.push({ cell: this.spell(node, captures, next), captures, barrier });
      } else {
        for (const move of cells.moves(cell))
          stack.push({ cell: move.cell, captures, barrier: move.barrier ?? barrier });
      }
    }
    this.depth--;
    this.opened.set(startKey, (result = this.join('or', found)));
    return result;
  }

  private readonly read = ({ cell, captures }: Thread): Term => {
    const { node, next } = cell;
    if (node.kind !== 'set' || !this.arrival) return NEVER;
    const code = node.set.unicode ? this.arrival.point : this.arrival.unit;
    if (!has(node.set.ranges(), code)) return NEVER;
    const after = append(captures, this.arrival.unit);
    for (const capture of after) this.spend((capture?.text.length ?? 0) >> 3);
    return this.open(code > LAST_UNIT ? this.tables.cells.push(ANY_UNIT, next) : next, after);
  };

  private look({ behind, negate, body }: Look, captures: Captures): Term {
    const { cells, terms, behinds } = this.tables;
    const holds = behind
      ? this.rewrite(this.tracker(behinds.indexOf(body)), this.ended, endsHere)
      : this.open(cells.push(body, FREE), captures);
    return negate ? terms.not(holds) : holds;
  }

  private spell(node: Reference, captures: Captures, next: Cell): Cell {
    const { cells } = this.tables;
    if (node.standIn) return cells.push(node.standIn, next);
    const text = captures[node.group]?.text ?? '';
    this.spend(text.length);
    const characters = node.unicode ? Array.from(text) : text.split('');
    return characters.reduceRight(
      (rest, one) => cells.push(node.literal(one.codePointAt(0) ?? 0), rest),
      next,
    );
  }

  private rewrite(
    term: Term,
    done: Map<Term, Term>,
    change: (thread: Thread) => Term,
    concerns?: (term: Term) => boolean,
  ): Term {
    if (concerns?.(term) === false) return term;
    let result = done.get(term);
    if (result) return result;
    if (!this.spend(1)) return NEVER;
    if (term.kind === 'thread') result = change(term);
    else if (term.kind === 'not') result = this.tables.terms.not(this.rewrite(term.parts[0], done, change));
    else
      result = this.join(
        term.kind,
        term.parts.map((part) => this.rewrite(part, done, change, concerns)),
      );
    done.set(term, result);
    return result;
  }

  private join(kind: 'and' | 'or', parts: readonly Term[]): Term {
    let size = 0;
    for (const part of parts) size += part.kind === kind ? part.parts.length : 1;
    if (!this.spend(size >> 1)) return NEVER;
    const joined = this.tables.terms.join(kind, parts);
    this.overrun ||= joined.depth > LIMITS.nesting;
    return joined;
  }

  private spend(steps: number): boolean {
    this.overrun ||= (this.steps += steps) > MOST_STEPS;
    return !this.overrun;
  }
}

function placeKey(cell: Cell, captures: Captures, barrier: Cell | undefined): string {
  return `${cell.id},${barrier?.id ?? ''},${cell.reads ? keyOf(captures) : ''}`;
}

/** Keeps of a tracker the matches that end here, with what their own look-aheads still ask. */
function endsHere(thread: Thread): Term {
  if (thread.cell.last !== HERE) return thread;
  return thread.cell === HERE ? ALWAYS : NEVER;
}
