import { FixtureError } from '../../errors';
import type { Database } from './database';
import { write } from './paths';
import { type Column, groupBy, isProperty, referencedBy, type Row, textOfKey } from './row';

/** A row, and columns whose values occur once in its table. */
interface Named {
  readonly row: Row;
  readonly columns: readonly Column[];
}

/** Finds out which objects stand for a saved row, and which for the same row as another object. */
export async function identify(database: Database, rows: readonly Row[]): Promise<void> {
  const byPrimaryKey = rows.map((row) => ({ row, columns: row.metadata.primaryColumns }));
  // A foreign key may refer to a unique column, and then names a row by that.
  const byReference = rows
    .flatMap((row) => [...row.parents.values()])
    .map(({ relation, row }) => ({ row, columns: relation.joinColumns.map(referencedBy) }))
    .filter(({ columns }) => columns.some((column) => !column.isPrimary));
  for (const named of [byPrimaryKey, byReference]) {
    const open = named.filter(({ row, columns }) => row.isNew && isComplete(keyOf(row, columns)));
    const kinds = groupBy(open, ({ row, columns }) =>
      textOfKey([row.metadata.tablePath, ...columns.map((column) => column.databaseName)]),
    );
    for (const kind of kinds.values()) await identifyBy(database, kind);
  }
}

async function identifyBy(database: Database, named: readonly Named[]): Promise<void> {
  const [{ columns, row: first }] = named;
  const rows = new Set(named.map(({ row }) => row));
  const groups = [...groupBy(rows, (row) => textOfKey(keyOf(row, columns))).values()];
  const asked = groups.filter((group) => !group.every((row) => isSurelyNew(database, row, columns)));
  const keys = asked.map(([row]) => keyOf(row, columns));
  const found = await database.find(first.metadata, columns, keys);
  for (const [index, values] of found.entries()) {
    if (!values) continue;
    const stored = (column: Column): unknown =>
      database.driver.prepareHydratedValue(values[column.databaseName], column);
    for (const row of asked[index].filter((each) => !isSurelyNew(database, each, columns))) {
      if (isStranger(row, columns, stored)) throw keyIsTaken(row, columns);
      row.stored = stored;
      for (const column of row.metadata.primaryColumns.filter(isProperty))
        if (!isOneOf(columns, column)) write(row.entity, column.propertyPath, stored(column));
    }
  }
  for (const group of groups)
    merge(
      group.filter((row) => row.isNew),
      columns,
    );
}

/** Whether a made-up key names someone else's row by chance, as a date or a short code can. */
function isStranger(row: Row, key: readonly Column[], stored: (column: Column) => unknown): boolean {
  if (!key.every((column) => row.hasMadeUp(column) && !column.isGenerated)) return false;
  const comparable = row.metadata.columns.filter(
    (column) =>
      isProperty(column) && !column.isPrimary && ['string', 'number'].includes(typeof row.valueOf(column)),
  );
  const isSame = (column: Column): boolean => {
    const [own, theirs] = [row.valueOf(column), stored(column)];
    return Number(own) === Number(theirs) || String(own).trim() === String(theirs).trim();
  };
  return comparable.length > 0 && !comparable.some(isSame);
}

function keyIsTaken(row: Row, key: readonly Column[]): FixtureError {
  const names = key.map((column) => column.propertyPath).join(', ');
  return new FixtureError(
    'EXHAUSTED',
    `the made-up key (${names}) of a ${row.metadata.name} already belongs to another row.`,
    {
      fix: 'Make all the rows of one database with one Fixture, or give the key with .with(path, value).',
    },
  );
}

/** Of the objects that a foreign key gave one key, the one that had it first is saved. */
function merge(rows: readonly Row[], columns: readonly Column[]): void {
  const isDrawn = (row: Row): boolean => columns.some((column) => row.hasMadeUp(column));
  const original = rows.find((row) => row.isRoot) ?? rows.find(isDrawn) ?? rows[0];
  for (const row of rows) {
    // Two fixtures can draw the same generated key, and the database gives each row its own.
    const getsOwnKey = columns.some((column) => column.isGenerated && row.hasMadeUp(column));
    if (!row.isRoot && !getsOwnKey) row.original = original;
  }
}

/** PostgreSQL's driver never inserts a counter's value, so a drawn one can match a row only by chance. */
function isSurelyNew(database: Database, row: Row, columns: readonly Column[]): boolean {
  const isDrawnCounter = (column: Column): boolean =>
    column.generationStrategy === 'increment' && row.hasMadeUp(column);
  return database.driver.options.type === 'postgres' && columns.some(isDrawnCounter);
}

function isOneOf(columns: readonly Column[], { databaseName }: Column): boolean {
  return columns.some((column) => column.databaseName === databaseName);
}

function keyOf(row: Row, columns: readonly Column[]): unknown[] {
  return columns.map((column) => {
    const parent = column.relationMetadata && row.parents.get(column.relationMetadata.propertyPath);
    return row.valueOf(column) ?? parent?.row.valueOf(referencedBy(column));
  });
}

function isComplete(key: readonly unknown[]): boolean {
  return key.length > 0 && key.every((value) => value != null);
}
