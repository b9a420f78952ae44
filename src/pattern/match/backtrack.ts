import { has } from '../chars/ranges';
import type { Meter } from '../meter';
import { type Cell, Cells, FREE } from '../tree/cells';
import type { Look, Node, Reference } from '../tree/node';
import type { Tree } from '../tree/parse';

/** For each group, the places of its two marks; -1 for one that isn't passed yet. */
type Captures = readonly number[];

interface Attempt {
  readonly cell: Cell;
  readonly at: number;
  readonly captures: Captures;
  readonly barrier: Cell | undefined;
}

/** What a choice point and a new cell cost, in plain steps. */
const BRANCH_STEPS = 4;
const CELL_STEPS = 16;

/**
 * Matches as the engine does, but with its stack on the heap, and never takes the same turn at the same
 * place twice, which is what makes bad patterns exponential. Undefined where the meter runs out.
 */
export function backtrack(tree: Tree, text: string, meter: Meter): boolean | undefined {
  const found = new Matcher(text, meter).anywhere(tree);
  return meter.left < 0 ? undefined : found;
}

class Matcher {
  private readonly forward = new Cells();
  private readonly backward = new Cells(true);

  constructor(
    private readonly text: string,
    private readonly meter: Meter,
  ) {}

  anywhere({ root, groups, unicode }: Tree): boolean {
    const cell = this.forward.push(root, FREE);
    const captures = Array.from({ length: 2 * groups }, () => -1);
    const seen = new Set<string>();
    for (let at = 0; at <= this.text.length && this.meter.left >= 0; at++) {
      if (this.run(this.forward, { cell, at, captures, barrier: undefined }, seen)) return true;
      if (unicode && (this.text.codePointAt(at) ?? 0) > 0xffff) at++;
    }
    return false;
  }

  private run(cells: Cells, first: Attempt, seen: Set<string>): Captures | undefined {
    const stack = [first];
    for (let attempt = stack.pop(); attempt; attempt = stack.pop()) {
      let { cell, at, barrier } = attempt;
      let captures: Captures | undefined = attempt.captures;
      for (; captures && at >= 0 && cell !== barrier; cell = cell.next) {
        if (!this.meter.spend(1)) return undefined;
        if (cell === FREE) return captures;
        const { node } = cell;
        if (node.kind === 'choice' || node.kind === 'repeat') {
          const key = `${cell.id},${at},${barrier?.id},${cell.reads ? captures.join() : ''}`;
          if (seen.has(key)) break;
          seen.add(key);
          const size = cells.size;
          const moves = cells.moves(cell);
          this.meter.spend(BRANCH_STEPS + CELL_STEPS * (cells.size - size) + moves.length + captures.length);
          for (let i = moves.length - 1; i >= 0; i--) {
            stack.push({ cell: moves[i].cell, at, captures, barrier: moves[i].barrier ?? barrier });
          }
          break;
        }
        const from = at;
        if (node.kind === 'set') at = this.read(node, at, cells.backward);
        else if (node.kind === 'reference') at = this.readAgain(node, captures, at, cells.backward);
        else captures = this.pass(node, at, captures);
        if (at !== from) barrier = undefined;
      }
    }
    return undefined;
  }

  /** The captures after a node that consumes nothing; undefined where it doesn't hold. */
  private pass(node: Node, at: number, captures: Captures): Captures | undefined {
    if (node.kind === 'look') return this.look(node, at, captures);
    if (node.kind === 'start') return at === 0 ? captures : undefined;
    if (node.kind === 'end') return at === this.text.length ? captures : undefined;
    this.meter.spend(captures.length);
    if (node.kind === 'mark')
      return captures.with(2 * node.group + (captures[2 * node.group] < 0 ? 0 : 1), at);
    return captures.map((place, i) => (node.kind === 'forget' && node.groups.includes(i >> 1) ? -1 : place));
  }

  private look({ behind, negate, body }: Look, at: number, captures: Captures): Captures | undefined {
    const cells = behind ? this.backward : this.forward;
    this.meter.spend(BRANCH_STEPS * (body.kind === 'sequence' ? body.items.length : 1));
    const after = this.run(
      cells,
      { cell: cells.push(body, FREE), at, captures, barrier: undefined },
      new Set(),
    );
    if (!negate) return after;
    return after ? undefined : captures;
  }

  /** The place after one character of a set, or -1. */
  private read({ set }: Node & { kind: 'set' }, at: number, backward: boolean): number {
    const code = this.codeBeside(at, backward, set.unicode);
    return code >= 0 && has(set.ranges(), code) ? past(at, code, backward) : -1;
  }

  private readAgain(node: Reference, captures: Captures, at: number, backward: boolean): number {
    const marks = captures
      .slice(2 * node.group, 2 * node.group + 2)
      .sort((a, b) => (backward ? b - a : a - b));
    if (marks.includes(-1)) return at;
    for (let source = marks[0]; (backward ? source > marks[1] : source < marks[1]) && at >= 0;) {
      const code = this.codeBeside(source, backward, node.unicode);
      const same = code === this.codeBeside(at, backward, node.unicode);
      at = same ? past(at, code, backward) : this.read(node.literal(code), at, backward);
      source = past(source, code, backward);
      this.meter.spend(1);
    }
    return at;
  }

  private codeBeside(at: number, backward: boolean, unicode: boolean): number {
    const { text } = this;
    if (at === (backward ? 0 : text.length)) return -1;
    const point = unicode ? (text.codePointAt(backward ? at - 2 : at) ?? 0) : 0;
    return point > 0xffff ? point : text.charCodeAt(backward ? at - 1 : at);
  }
}

function past(at: number, code: number, backward: boolean): number {
  const width = code > 0xffff ? 2 : 1;
  return backward ? at - width : at + width;
}
