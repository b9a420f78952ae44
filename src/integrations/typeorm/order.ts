// The order of the inserts: parents first, and a way into each cycle.
import { FixtureError } from '../../errors';
import type { Database } from './database';
import { type Column, keyOf, type Link, type Row } from './row';

const NIL_UUID = '00000000-0000-0000-0000-000000000000';

/** For each row that is not inserted yet, the foreign keys that it waits for. */
type Waiting = Map<Row, Link[]>;

interface Step {
  readonly from: Row;
  readonly link: Link;
}

/** Sorts new rows into waves, of which each points only to earlier ones. */
export function inWaves(database: Database, rows: readonly Row[]): Row[][] {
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
    else for (const cycle of cyclesIn(waiting)) breakCycle(database, waiting, cycle);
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

function breakCycle(database: Database, waiting: Waiting, cycle: readonly Step[]): void {
  const nullable = cycle.filter(({ link }) => link.relation.joinColumns.some((column) => column.isNullable));
  const candidates = nullable.length === 0 && database.canSkipKeyChecks ? cycle : nullable;
  // A tree's paths are written when a node is inserted, and other rows copy a primary key, so those wait last.
  const isFree = ({ link: { relation } }: Step): boolean =>
    !relation.isTreeParent && !relation.joinColumns.some((column) => column.isPrimary);
  const late = candidates.find(isFree) ?? candidates.at(0);
  for (const { from, link } of late ? [late] : uncheckedIn(database, cycle)) {
    if (late) link.isLate = true;
    else link.row.original.keepsKey = true;
    if (late && nullable.length === 0) link.placeholder = keyOf(link, anyKey);
    waiting.get(from)?.shift();
  }
}

/** For an object made by hand, which has no key until the database gives it one. */
function anyKey(column: Column): unknown {
  return column.generationStrategy === 'uuid' ? NIL_UUID : 0;
}

/** The required keys that may point at a row which is not there yet. */
function uncheckedIn({ driver }: Database, cycle: readonly Step[]): readonly Step[] {
  const deferred = cycle.find(
    ({ link: { relation } }) =>
      relation.deferrable === 'INITIALLY DEFERRED' || !relation.createForeignKeyConstraints,
  );
  if (deferred) return [deferred];
  // The rows of one table go in one statement, and keys are checked at its end.
  if (cycle.every(({ from }) => from.metadata === cycle[0].from.metadata)) return cycle;
  const steps = cycle.map(({ from, link }) => `${from.metadata.name}.${link.relation.propertyPath}`);
  const deferral = /postgres|oracle/.test(driver.options.type)
    ? " or { deferrable: 'INITIALLY DEFERRED' }"
    : '';
  throw new FixtureError(
    'UNSATISFIABLE',
    `no row can be saved first: ${steps.join(' -> ')} are all required.`,
    {
      fix: `Give one of these relations { nullable: true }${deferral}.`,
    },
  );
}
