// Finds out which objects stand for a saved row, and which for the same row as another object.
import { hasCopiedKey } from '../../support/made-up';
import type { Database } from './database';
import { equalsSavedRow, isSavedAlready, keyIsTaken } from './made-up-keys';
import { wasHandedToTypeorm } from './other-saves';
import { write } from './paths';
import { type Column, groupBy, isProperty, type Link, referencedBy, type Row, textOfKey } from './row';

const MANY_KEYS = 200;

/** A row, and the values that it has in columns whose values occur once in its table. */
interface Named {
  readonly row: Row;
  readonly columns: readonly Column[];
  readonly key: unknown[];
  /** For each column that is a foreign key, the row that its value comes from. */
  readonly parents: readonly (Row | undefined)[];
}

export async function identify(database: Database, rows: readonly Row[]): Promise<void> {
  const byPrimaryKey = rows.map((row) => named(row, row.metadata.primaryColumns));
  // A foreign key may refer to a unique column, and then names a row by that.
  const byReference = rows
    .flatMap((row) => [...row.parents.values()])
    .map(({ relation, row }) => named(row, relation.joinColumns.map(referencedBy)))
    .filter(({ columns }) => columns.some((column) => !column.isPrimary));
  const numbers = new Map(rows.map((row, index) => [row, index]));
  let pending = [...byPrimaryKey, ...byReference].filter(({ key }) => isComplete(key));
  while (pending.length > 0) {
    // What a key means that holds a parent's key is known only after the parent's turn.
    const open = new Set(pending.map(({ row }) => row));
    const waiting = new Set(pending.filter(({ parents }) => parents.some((row) => row && open.has(row))));
    if (waiting.size === pending.length) waiting.clear();
    const kinds = groupBy(
      pending.filter((each) => !waiting.has(each)),
      ({ row, columns }) => textOfKey([row.metadata.tablePath, ...columns.map((each) => each.databaseName)]),
    );
    for (const kind of kinds.values()) {
      const unknown = new Map(kind.filter(({ row }) => row.isNew).map((each) => [each.row, each]));
      const groups = groupBy(unknown.values(), ({ key, parents }) =>
        // A new parent's key may yet change, so the parent itself tells its children's keys apart.
        textOfKey(parents.map((parent, i) => (isUnsaved(parent) ? [numbers.get(parent.original)] : key[i]))),
      );
      await identifyGroups(database, [...groups.values()]);
    }
    pending = [...waiting];
  }
}

function named(row: Row, columns: readonly Column[]): Named {
  const links = [...row.parents.values(), ...row.holders].filter((link) => link.row !== row);
  const sources = columns.map((column) => sourceOf(row, column, links));
  return {
    row,
    columns,
    key: sources.map(({ value }) => value),
    parents: sources.map(({ parent }) => parent),
  };
}

function sourceOf(row: Row, column: Column, links: readonly Link[]): { value: unknown; parent?: Row } {
  const own = row.valueOf(column);
  for (const { relation, row: parent } of links) {
    const join = relation.joinColumns.find((each) => each.databaseName === column.databaseName);
    const value = join && parent.valueOf(referencedBy(join));
    if (join && (own == null || textOfKey([own]) === textOfKey([value]))) return { value, parent };
  }
  return { value: own };
}

/** @param groups The objects of one table, by their key. */
async function identifyGroups(database: Database, groups: readonly Named[][]): Promise<void> {
  let asked = groups.filter((group) => !group.every((each) => isSurelyNew(database, each)));
  const [first] = asked.at(0) ?? [];
  if (asked.length > MANY_KEYS && first.columns[0].generationStrategy === 'increment') {
    // Drawn counters are high, so one query usually rules them all out.
    const greatest = await database.greatest(first.row.metadata, first.columns[0]);
    asked = asked.filter(([{ key }]) => Number(key[0]) <= greatest);
  }
  const keys = asked.map(([{ key }]) => key);
  const found = first ? await database.find(first.row.metadata, first.columns, keys) : [];
  for (const [index, values] of found.entries()) if (values) match(database, asked[index], values);
  for (const group of groups) merge(group.filter(({ row }) => row.isNew));
}

/** Lets those objects stand for a saved row whose key is really that row's. */
function match(database: Database, group: readonly Named[], values: Record<string, unknown>): void {
  const stored = (column: Column): unknown => database.valueIn(values, column);
  const standsForIt = (each: Named): boolean => {
    const { row, columns } = each;
    const drawn = drawnIn(each);
    // A key made of saved parents' keys was not drawn, but neither did the user ask for an existing row.
    if (drawn.length === 0 && !columns.every((column) => row.hasMadeUp(column))) return true;
    if (isSurelyNew(database, each)) return false;
    if (isSavedAlready(database, row, drawn, stored)) {
      // Where an object that was asked for only equals a saved one, taking it for that would lose a row.
      if (!row.isRoot || drawn.length === 0 || wasHandedToTypeorm(row.entity)) return true;
      throw equalsSavedRow(row);
    }
    if (drawn.some((column) => column.isGenerated)) return false;
    throw keyIsTaken(row, columns);
  };
  const verdicts = group.map(standsForIt);
  const isDrawnAnew = verdicts.includes(false);
  for (const [index, { row, columns }] of group.entries()) {
    if (!verdicts[index] || (isDrawnAnew && hasCopiedKey(row.entity))) continue;
    row.stored = stored;
    const isNamedBy = ({ databaseName }: Column): boolean =>
      columns.some((each) => each.databaseName === databaseName);
    for (const column of row.metadata.primaryColumns.filter(isProperty))
      if (!isNamedBy(column)) write(row.entity, column.propertyPath, stored(column));
  }
}

/** Of the new objects that have one key, the one that had it first is saved. */
function merge(group: readonly Named[]): void {
  const isDrawn = (each: Named): boolean => drawnIn(each).length > 0 && !hasCopiedKey(each.row.entity);
  const original = group.find(({ row }) => row.isRoot) ?? group.find(isDrawn) ?? group[0];
  for (const each of group) {
    if (each === original) continue;
    // Two fixtures can draw the same key. Where it is generated, the database gives each row its own.
    if (isDrawn(each) && drawnIn(each).some((column) => column.isGenerated)) continue;
    if (isDrawn(each) && isDrawn(original)) throw keyIsTaken(each.row, each.columns);
    if (!each.row.isRoot) each.row.original = original.row;
  }
}

function drawnIn({ row, columns, parents }: Named): Column[] {
  return columns.filter((column, index) => !parents[index] && row.hasMadeUp(column));
}

function isSurelyNew(database: Database, each: Named): boolean {
  // TypeORM never inserts a counter's value on PostgreSQL, so nothing can have saved a drawn one.
  const isCounter = (column: Column): boolean => column.generationStrategy === 'increment';
  return each.parents.some(isUnsaved) || (database.family === 'postgres' && drawnIn(each).some(isCounter));
}

function isUnsaved(row: Row | undefined): row is Row {
  return row?.original.isNew === true;
}

function isComplete(key: readonly unknown[]): boolean {
  return key.length > 0 && key.every((value) => value != null);
}
