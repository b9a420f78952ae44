import { Journal } from './journal';

/** How to read one runner's tests and suites. */
export interface TreeShape<Node> {
  /** Undefined at the top of a file. */
  parentOf(node: Node): Node | undefined;
  /** The nodes that it may share a title with, itself too, in the order of their definition. */
  peersOf(node: Node): readonly Node[];
  titleOf(node: Node): string;
  /** The journal of the file that a node at the top is in. */
  fileOf(node: Node): Journal;
}

/** Gives each test and suite a journal, whose id is the same whichever of the others run. */
export class JournalTree<Node extends object> {
  private readonly journals = new WeakMap<Node, Journal>();
  private readonly ranks = new WeakMap<Node, number>();

  constructor(private readonly shape: TreeShape<Node>) {}

  journalOf(node: Node): Journal {
    let journal = this.journals.get(node);
    if (!journal) {
      const parent = this.shape.parentOf(node);
      const outer = parent ? this.journalOf(parent) : this.shape.fileOf(node);
      journal = new Journal(`${outer.id}\n${this.rankOf(node)} ${this.shape.titleOf(node)}`, () => [outer]);
      this.journals.set(node, journal);
    }
    return journal;
  }

  /** How many of its peers have the same title and come before it. */
  rankOf(node: Node): number {
    if (!this.ranks.has(node)) {
      const counts = new Map<string, number>();
      for (const peer of this.shape.peersOf(node)) {
        const title = this.shape.titleOf(peer);
        const rank = counts.get(title) ?? 0;
        counts.set(title, rank + 1);
        this.ranks.set(peer, rank);
      }
    }
    return this.ranks.get(node) ?? 0;
  }
}
