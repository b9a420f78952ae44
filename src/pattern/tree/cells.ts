import { EMPTY, type Node, type Repeat, times } from './node';

/** What is left to match: a node, and the cell that follows it. Equal cells are one object. */
export interface Cell {
  readonly id: number;
  readonly node: Node;
  /** For a loop, the rounds still owed and the rounds still allowed. */
  readonly from: number;
  readonly to: number;
  /** The last cell is its own `next` and `last`. */
  readonly next: Cell;
  readonly last: Cell;
  /** The same for cells that differ only in the rounds that their loops still allow. */
  readonly shape: number;
  /** Bounds on the length of the rest of the string. */
  readonly min: number;
  readonly max: number;
  readonly reads: boolean;
  moves?: readonly Move[];
}

export interface Move {
  readonly cell: Cell;
  /** A cell that may be reached only after a character: an optional round can't be empty. */
  readonly barrier?: Cell;
}

function lastCell(id: number, max: number): Cell {
  const cell = { id, node: EMPTY, from: 0, to: 0, shape: id, min: 0, max, reads: false };
  return Object.assign(cell, { next: cell as Cell, last: cell as Cell });
}

/** The string ends here. */
export const DONE = lastCell(0, 0);
/** Anything may follow. */
export const FREE = lastCell(1, Infinity);
/** The body of a look-behind ends here. */
export const HERE = lastCell(2, Infinity);

/** Unfolds a tree into cells as far as they are asked for, so a count of a billion costs nothing. */
export class Cells {
  private readonly cells = new Map<string, Cell>();
  private readonly shapes = new Map<string, number>();

  /** @param backward Whether sequences are read from the right, as inside a look-behind. */
  constructor(readonly backward = false) {}

  get size(): number {
    return this.cells.size;
  }

  push(node: Node, next: Cell): Cell {
    if (node.kind === 'repeat') return this.loop(node, node.from, node.to, next);
    if (node.kind !== 'sequence') return this.cell(node, 1, 1, next);
    const push = (rest: Cell, item: Node): Cell => this.push(item, rest);
    if (!this.backward) return node.items.reduceRight(push, next);
    // A round forgets first, in either direction.
    return (node.items[0]?.kind === 'forget' ? node.items.toReversed() : node.items).reduce(push, next);
  }

  /** The ways on from a choice or a loop, in the order that the engine tries them. */
  moves(cell: Cell): readonly Move[] {
    return (cell.moves ??= this.findMoves(cell));
  }

  private findMoves({ node, from, to, next }: Cell): Move[] {
    if (node.kind === 'choice') return node.items.map((item) => ({ cell: this.push(item, next) }));
    if (node.kind !== 'repeat') return [];
    const again = this.loop(node, Math.max(0, from - 1), to - 1, next);
    const cell = this.push(node.body, again);
    if (from > 0) return [{ cell }];
    const moves = [{ cell, barrier: again }, { cell: next }];
    return node.greedy ? moves : moves.reverse();
  }

  private loop(node: Node & Repeat, from: number, to: number, next: Cell): Cell {
    return to === 0 ? next : this.cell(node, from, to, next);
  }

  private cell(node: Node, from: number, to: number, next: Cell): Cell {
    const key = `${node.id},${from},${to},${next.id}`;
    let cell = this.cells.get(key);
    if (cell) return cell;
    const id = this.cells.size + 3;
    const shapeKey = `${node.id},${from},${next.shape}`;
    const shape = this.shapes.get(shapeKey) ?? id;
    this.shapes.set(shapeKey, shape);
    const round = node.kind === 'repeat' ? node.body : node;
    const min = Math.max(from > 0 ? round.needs : 0, times(from, round.min) + next.min);
    const max = Math.min(from > 0 ? round.cap : Infinity, times(to, round.max) + next.max);
    const reads = node.reads || next.reads;
    cell = { id, node, from, to, next, last: next.last, shape, min, max, reads, moves: undefined };
    this.cells.set(key, cell);
    return cell;
  }
}
