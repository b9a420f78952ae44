import { LAST_UNIT } from '../chars/ranges';
import type { Meter } from '../meter';
import { Cells, DONE, FREE } from '../tree/cells';
import type { Node } from '../tree/node';
import { type Alphabet, highOf, type Letter, lowOf, type Options } from './alphabet';
import { Position, type Tables } from './position';
import { NEVER, type Term, Terms } from './terms';

/** A tree that has to match from the string's start. */
export interface Goal {
  readonly root: Node;
  /** Whether anything may follow the match. */
  readonly openEnded: boolean;
}

export interface State {
  readonly id: number;
  readonly term: Term;
  readonly trackers: readonly Term[];
  /** Bounds on the code points still to come. */
  readonly min: number;
  readonly max: number;
  /** The code points that the open-ended conditions still need, if no two of them share one. */
  readonly debt: number;
  options: Options | undefined;
  /** By the letter's index. */
  readonly edges: (Edge | undefined)[];
}

interface Edge {
  /** Undefined where the next state is too intricate to work out. */
  readonly to: State | undefined;
  readonly steps: number;
  /** For an edge of a product, those of its factors. */
  readonly factors?: readonly Edge[];
  paidBy: Meter | undefined;
}

const OVERRUN_STEPS = 200_000;

/** The deterministic automaton of several patterns at once. A state is made when a search first reaches it. */
export class Machine {
  private readonly tables: Tables;
  private readonly states = new Map<number | string, State>();
  private readonly masks = new Map<Term, bigint>();

  /** @param pairsCountTwice Whether a code point of the alphabet may be two characters to some pattern. */
  constructor(
    private readonly alphabet: Alphabet,
    behinds: readonly Node[],
    private readonly pairsCountTwice: boolean,
  ) {
    this.tables = { cells: new Cells(), terms: new Terms(), behinds };
  }

  /** Roughly, the memory that it takes, in words. */
  get size(): number {
    return this.tables.terms.size + 40 * (this.tables.cells.size + this.states.size);
  }

  start(goals: readonly Goal[]): State | undefined {
    const { cells, terms } = this.tables;
    const position = new Position(this.tables);
    const parts = goals.map(({ root, openEnded }) =>
      position.open(cells.push(root, openEnded ? FREE : DONE)),
    );
    return this.stateAt(position, terms.join('and', parts));
  }

  /** The letters that may lead on from a state. */
  optionsOf(state: State): Options {
    return (state.options ??= this.alphabet.optionsOf(this.maskOf(state.term)));
  }

  step(from: State, letter: Letter, meter: Meter): State | undefined {
    const edge = this.edge(from, letter);
    pay(edge, meter);
    return edge.to;
  }

  /**
   * The state without the captures that can't end within a range of lengths. `(.+)\1` would otherwise keep
   * one thread for each place where the group may have ended, and their bounds together say nothing.
   */
  narrow(state: State, least: number, most: number, meter: Meter): State | undefined {
    const position = new Position(this.tables);
    const term = position.narrow(state.term, least, this.pairsCountTwice ? 2 * most : most);
    meter.spend(position.steps);
    if (position.overrun) return undefined;
    return term === state.term ? state : this.stateOf(term, state.trackers);
  }

  private edge(from: State, letter: Letter): Edge {
    const { term, trackers, edges } = from;
    const apart = term.kind === 'and' && trackers.length === 0;
    return (edges[letter.index] ??= apart
      ? this.productEdge(term.parts, letter)
      : this.wholeEdge(from, letter.code));
  }

  /** A product has many states, but its factors have few, and their edges are mostly known. */
  private productEdge(factors: readonly Term[], letter: Letter): Edge {
    const edges = factors.map((factor) => this.edge(this.stateOf(factor, []), letter));
    const parts = edges.flatMap(({ to }) => to?.term ?? []);
    if (parts.length < edges.length) return { to: undefined, steps: OVERRUN_STEPS, paidBy: undefined };
    const to = this.stateOf(this.tables.terms.join('and', parts), []);
    return { to, steps: 2 + edges.length, factors: edges, paidBy: undefined };
  }

  private wholeEdge(from: State, point: number): Edge {
    let to: State | undefined = from;
    let steps = 0;
    for (const unit of point > LAST_UNIT ? [highOf(point), lowOf(point)] : [point]) {
      const arrival = { unit, point: steps === 0 ? point : -1, trackers: to.trackers };
      const position: Position = new Position(this.tables, arrival);
      to = this.stateAt(position, position.advance(to.term));
      if (!to) return { to, steps: OVERRUN_STEPS, paidBy: undefined };
      steps += position.steps + 1;
    }
    return { to, steps, paidBy: undefined };
  }

  private stateAt(position: Position, term: Term): State | undefined {
    const trackers = this.tables.behinds.map((_, index) =>
      term === NEVER ? NEVER : position.tracker(index),
    );
    return position.overrun ? undefined : this.stateOf(term, trackers);
  }

  private stateOf(term: Term, trackers: readonly Term[]): State {
    const key = trackers.length === 0 ? term.id : `${term.id},${trackers.map(({ id }) => id).join()}`;
    let state = this.states.get(key);
    if (!state) {
      const min = this.pairsCountTwice ? Math.ceil(term.min / 2) : term.min;
      state = {
        id: this.states.size,
        term,
        trackers,
        min,
        max: term.max,
        debt: debtOf(term),
        options: undefined,
        edges: [],
      };
      this.states.set(key, state);
    }
    return state;
  }

  private maskOf(term: Term): bigint {
    if (term.kind === 'thread')
      return term.cell.node.kind === 'set' ? this.alphabet.maskOf(term.cell.node.set) : 0n;
    let mask = this.masks.get(term);
    if (mask === undefined) {
      mask = term.kind === 'or' ? 0n : this.alphabet.everyLetter;
      for (const part of term.kind === 'not' ? [] : term.parts) {
        mask = term.kind === 'or' ? mask | this.maskOf(part) : mask & this.maskOf(part);
      }
      this.masks.set(term, mask);
    }
    return mask;
  }
}

/** Each meter pays for an edge once, even for a known one, so that what is cached changes no outcome. */
function pay(edge: Edge, meter: Meter): void {
  if (edge.paidBy === meter) return;
  edge.paidBy = meter;
  meter.spend(edge.steps);
  for (const factor of edge.factors ?? []) pay(factor, meter);
}

function debtOf(term: Term): number {
  const owing = term.kind === 'and' ? term.parts.filter(({ min, max }) => min > 0 && max === Infinity) : [];
  // What a single condition needs is already in the state's bounds.
  return owing.length < 2 ? 0 : owing.reduce((sum, { min }) => sum + min, 0);
}
