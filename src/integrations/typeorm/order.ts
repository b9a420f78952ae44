import { FixtureError } from '../../errors';
import type { Link, Row } from './row';

/** For each row that is not inserted yet, the foreign keys that it waits for. */
type Waiting = Map<Row, Link[]>;

interface Step {
  readonly from: Row;
  readonly link: Link;
}

/** Sorts new rows into waves, of which each points only to earlier ones. */
export function inWaves(rows: readonly Row[]): Row[][] {
  const waiting: Waiting = new Map(rows.map((row) => [row, [...row.parents.values()]]));
  const waves: Row[][] = [];
  while (waiting.size > 0) {
    const wave: Row[] = [];
    for (const [row, links] of waiting) {
      const open = links.filter((link) => waiting.has(link.row.original));
      waiting.set(row, open);
      if (open.length === 0) wave.push(row);
    }
    for (const row of wave) waiting.delete(row);
    if (wave.length > 0) waves.push(wave);
    else for (const cycle of cyclesIn(waiting)) breakCycle(waiting, cycle);
  }
  return waves;
}

/** Every row waits for another, so following the first link of each must lead round. */
function cyclesIn(waiting: Waiting): Step[][] {
  const seen = new Set<Row>();
  const cycles: Step[][] = [];
  for (let at of waiting.keys()) {
    const walk: Step[] = [];
    while (!seen.has(at)) {
      seen.add(at);
      const [link] = waiting.get(at) as Link[];
      walk.push({ from: at, link });
      at = link.row.original;
    }
    const start = walk.findIndex(({ from }) => from === at);
    if (start >= 0) cycles.push(walk.slice(start));
  }
  return cycles;
}

function breakCycle(waiting: Waiting, cycle: readonly Step[]): void {
  const nullable = cycle.filter(({ link }) => link.relation.joinColumns.some((column) => column.isNullable));
  // TypeORM writes a tree's paths when a node is inserted, so its parent is the last to be put off.
  const late = nullable.find(({ link }) => !link.relation.isTreeParent) ?? nullable.at(0);
  for (const { from, link } of late ? [late] : uncheckedIn(cycle)) {
    if (late) link.isLate = true;
    else link.row.original.keepsKey = true;
    waiting.get(from)?.shift();
  }
}

/** The required keys that may point at a row which is not there yet. */
function uncheckedIn(cycle: readonly Step[]): readonly Step[] {
  const deferred = cycle.find(
    ({ link: { relation } }) =>
      relation.deferrable === 'INITIALLY DEFERRED' || !relation.createForeignKeyConstraints,
  );
  if (deferred) return [deferred];
  // The rows of one table go in one statement, and keys are checked at its end.
  if (cycle.every(({ from }) => from.metadata === cycle[0].from.metadata)) return cycle;
  const steps = cycle.map(({ from, link }) => `${from.metadata.name}.${link.relation.propertyPath}`);
  throw new FixtureError(
    'UNSATISFIABLE',
    `no row can be saved first: ${steps.join(' -> ')} are all required.`,
    {
      fix: "Give one of these relations { nullable: true } or { deferrable: 'INITIALLY DEFERRED' }.",
    },
  );
}
