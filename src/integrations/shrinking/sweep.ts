import { movesOf } from './moves';
import type { Change, Tape } from './tape';

/** The move that gave a value. Shrinking goes on from there, and not from the start, at each step. */
export interface Cursor {
  readonly track: number;
  readonly move: number;
  readonly passed?: bigint;
}

export interface Proposal {
  readonly change: Change;
  readonly cursor: Cursor;
}

export const START: Cursor = { track: 0, move: 0 };

/** Every move on every track, once round from the cursor: what passed before may fail beside a later change. */
export function* proposalsFor({ tracks }: Tape, from: Cursor): Iterable<Proposal> {
  const first = from.track < tracks.length ? from : START;
  for (let turn = 0; turn <= tracks.length; turn++) {
    const track = (first.track + turn) % tracks.length;
    const moves = movesOf(tracks[track]);
    // A search that went on from what it knew is run afresh at the end of the round.
    const last = first.passed === undefined ? first.move : first.move + 1;
    const end = turn === tracks.length ? Math.min(last, moves.length) : moves.length;
    for (let move = turn === 0 ? first.move : 0; move < end; move++) {
      const known = turn === 0 && move === first.move ? first.passed : undefined;
      for (const { script, passed } of moves[move](known))
        yield { change: new Map([[tracks[track], script]]), cursor: { track, move, passed } };
    }
  }
}
