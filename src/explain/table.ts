import type { Explanation, PropertyExplanation } from '../cases/types';

const HEADINGS = ['Property', 'Type', 'From', 'Constraints', 'Notes'];

export class ExplanationTable implements Explanation {
  constructor(
    readonly type: string,
    readonly properties: readonly PropertyExplanation[],
    readonly objects: number,
    readonly notes: readonly string[],
  ) {}

  toString(): string {
    const rows = this.properties.map(({ path, type, source, constraints, notes }) => [
      path,
      type,
      source,
      constraints.join(', '),
      notes.join('; '),
    ]);
    const widths = HEADINGS.map((heading, column) =>
      rows.reduce((width, row) => Math.max(width, row[column].length), heading.length),
    );
    const line = (cells: readonly string[]): string =>
      cells
        .map((cell, column) => cell.padEnd(widths[column]))
        .join('  ')
        .trimEnd();
    return [
      this.type,
      line(HEADINGS),
      line(widths.map((width) => '-'.repeat(width))),
      ...rows.map(line),
      ...(this.objects > 1 || this.notes.length > 0 ? ['', this.summary()] : []),
    ].join('\n');
  }

  private summary(): string {
    const { objects, notes } = this;
    return [`A graph holds about ${objects} ${objects === 1 ? 'object' : 'objects'}.`, ...notes].join(' ');
  }
}
