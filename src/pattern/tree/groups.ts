import type { AST } from '@eslint-community/regexpp';
import { type Mode, setOfCode } from '../chars/char-set';
import { ANY_POINT, character, choice, EMPTY, type Node, node, NOTHING, repeat, sequence } from './node';

/** The capturing groups that a pattern refers back to. No other group leaves a trace in the tree. */
export class Groups {
  private readonly numbers = new Map<AST.CapturingGroup, number>();
  private readonly bodies = new Map<AST.CapturingGroup, Node>();
  /** The numbers of the groups read so far, in order. */
  readonly closed: number[] = [];

  get count(): number {
    return this.numbers.size;
  }

  capture(group: AST.CapturingGroup, body: Node): Node {
    if (group.references.length === 0) return body;
    const number = this.numberOf(group);
    const mark = node({ kind: 'mark', group: number });
    this.bodies.set(group, body);
    this.closed.push(number);
    return sequence([mark, body, mark]);
  }

  /** Of several groups with one name, at most one has captured: the others match the empty string. */
  refer(reference: AST.Backreference, mode: Mode): Node {
    return sequence([reference.resolved].flat().map((group) => this.referTo(group, reference, mode)));
  }

  private referTo(group: AST.CapturingGroup, reference: AST.Backreference, mode: Mode): Node {
    const aroundReference = ancestorsOf(reference);
    if (aroundReference.includes(group)) return EMPTY;
    const aroundGroup = ancestorsOf(group);
    // Both lists end with the same ancestors, counted from the root.
    const skew = aroundReference.length - aroundGroup.length;
    const apart = aroundGroup.filter((ancestor, i) => ancestor !== aroundReference[i + skew]);
    const shared = aroundGroup[apart.length];
    const behind = aroundReference.some((ancestor) => isLook(ancestor) && ancestor.kind === 'lookbehind');
    const body = this.bodies.get(group);
    const certain = body && !behind && shared.type === 'Alternative' && apart.every(alwaysRuns);

    let standIn: Node | undefined;
    if (behind || apart.some(isLook)) {
      const negated =
        aroundReference.filter((ancestor) => isLook(ancestor) && ancestor.negate).length % 2 === 1;
      standIn = negated
        ? NOTHING
        : choice([body ?? repeat(ANY_POINT, 1, Infinity), certain ? NOTHING : EMPTY]);
    }
    const literals = new Map<number, Node & { kind: 'set' }>();
    const literal = (code: number): Node & { kind: 'set' } => {
      const found = literals.get(code) ?? character(setOfCode(code, mode));
      literals.set(code, found);
      return found;
    };
    const looped = aroundGroup.some((ancestor) => ancestor.type === 'Quantifier' && ancestor.max > 1);
    return node(
      {
        kind: 'reference',
        group: this.numberOf(group),
        unicode: mode.unicode !== '',
        literal,
        looped,
        standIn,
      },
      { min: certain ? body.min : 0, max: body?.max ?? Infinity, usual: body?.usual ?? 0, reads: true },
    );
  }

  private numberOf(group: AST.CapturingGroup): number {
    const number = this.numbers.get(group) ?? this.numbers.size;
    this.numbers.set(group, number);
    return number;
  }
}

/** The nearest first. */
function ancestorsOf(start: AST.Node): AST.Node[] {
  const ancestors: AST.Node[] = [];
  for (let at: AST.Node | null = start.parent; at; at = at.parent) ancestors.push(at);
  return ancestors;
}

function isLook(at: AST.Node): at is AST.LookaroundAssertion {
  return at.type === 'Assertion' && 'alternatives' in at;
}

/** Whether the groups inside a node have captured once it has matched. */
function alwaysRuns(at: AST.Node): boolean {
  if (at.type === 'Quantifier') return at.min > 0;
  return !('alternatives' in at) || (at.alternatives.length === 1 && !(isLook(at) && at.negate));
}
