// Gives each case a title of its own.

export class Labels {
  private readonly counts = new Map<string, number>();

  /** @param choices The subtypes and the members of unions on the way to the path. */
  of(path: string, choices: readonly string[], what: string): string {
    const label = `${path || 'the value'}${choices.length > 0 ? ` (${choices.join(', ')})` : ''} ${what}`;
    const count = (this.counts.get(label) ?? 0) + 1;
    this.counts.set(label, count);
    return count === 1 ? label : `${label} #${count}`;
  }
}
