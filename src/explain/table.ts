import type { Explanation, ParameterExplanation, PropertyExplanation } from '../cases/types';

const PROPERTY_HEADINGS = ['Property', 'Type', 'From', 'Constraints', 'Notes'];
const PARAMETER_HEADINGS = ['Parameter', 'Type', 'Gets', 'Notes'];

export class ExplanationTable implements Explanation {
  constructor(
    readonly type: string,
    readonly properties: readonly PropertyExplanation[],
    readonly parameters: readonly ParameterExplanation[],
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
    const parameters = this.parameters.map(({ name, type, gets, notes }) => [
      name,
      type,
      gets,
      notes.join('; '),
    ]);
    return [
      this.type,
      ...(parameters.length > 0 ? [...linesOf(PARAMETER_HEADINGS, parameters), ''] : []),
      ...linesOf(PROPERTY_HEADINGS, rows),
      ...(this.objects > 1 || this.notes.length > 0 ? ['', this.summary()] : []),
    ].join('\n');
  }

  private summary(): string {
    const { objects, notes } = this;
    const size = `A graph holds about ${objects} ${objects === 1 ? 'object' : 'objects'}.`;
    return (objects > 0 ? [size, ...notes] : notes).join(' ');
  }
}

function linesOf(headings: readonly string[], rows: readonly (readonly string[])[]): string[] {
  const widths = headings.map((heading, column) =>
    rows.reduce((width, row) => Math.max(width, row[column].length), heading.length),
  );
  return [headings, widths.map((width) => '-'.repeat(width)), ...rows].map((cells) =>
    cells
      .map((cell, column) => cell.padEnd(widths[column]))
      .join('  ')
      .trimEnd(),
  );
}
