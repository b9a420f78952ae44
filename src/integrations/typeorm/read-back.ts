// Gives the objects the values that the database chose: keys, defaults, computed values and nulls.
import { FixtureError } from '../../errors';
import type { Bag } from '../../support/values';
import type { Database } from './database';
import { read, write } from './paths';
import { type Column, groupBy, isProperty, type Row } from './row';

/** @param returned For each row, the values that its INSERT gave back, as the properties would hold them. */
export async function takeBack(
  database: Database,
  rows: readonly Row[],
  returned: readonly Bag[],
): Promise<void> {
  const unknown = new Map<Row, Column[]>();
  for (const [index, row] of rows.entries()) {
    for (const column of ownColumns(row)) {
      if (column.isInsert && read(row.entity, column.propertyPath) !== undefined) continue;
      const value = read(returned[index] ?? {}, column.propertyPath);
      if (value !== undefined) write(row.entity, column.propertyPath, value);
      else if (isChosenByDatabase(column)) unknown.set(row, [...(unknown.get(row) ?? []), column]);
      else if (column.isNullable) write(row.entity, column.propertyPath, null);
    }
  }
  await readBack(database, [...unknown.keys()], (row, column) => unknown.get(row)?.includes(column) === true);
}

/** Reads some columns of saved rows into their objects. */
export async function readBack(
  database: Database,
  rows: readonly Row[],
  isWanted: (row: Row, column: Column) => boolean,
): Promise<void> {
  // A spatial value comes in the driver's own form unless the query converts it.
  const columnsOf = (row: Row): Column[] =>
    ownColumns(row).filter(
      (column) => isWanted(row, column) && !database.driver.spatialTypes.includes(column.type),
    );
  const wanting = rows.filter((row) => columnsOf(row).length > 0);
  for (const [table, ofTable] of groupBy(wanting, (row) => row.metadata)) {
    const keys = ofTable.map((row) => row.key);
    if (keys.some((key) => key.includes(undefined))) {
      throw new FixtureError(
        'UNSATISFIABLE',
        `this database doesn't tell which key it gave a ${table.name}.`,
        {
          fix: 'Give the key a value.',
        },
      );
    }
    const found = await database.find(table, table.primaryColumns, keys);
    for (const [index, row] of ofTable.entries()) {
      const values = found[index];
      if (values)
        for (const column of columnsOf(row))
          write(row.entity, column.propertyPath, database.valueIn(values, column));
    }
  }
}

function ownColumns({ metadata }: Row): Column[] {
  // In single-table inheritance, a base class also lists the columns of its subclasses.
  const isSubclasses = (column: Column): boolean =>
    metadata.childEntityMetadatas.some((child) => child.target === column.target);
  return metadata.columns.filter(
    (column) => isProperty(column) && !column.isVirtualProperty && !isSubclasses(column),
  );
}

function isChosenByDatabase(column: Column): boolean {
  const { isInsert, isGenerated, isVersion, isDiscriminator, asExpression } = column;
  return (
    !isInsert ||
    isGenerated ||
    isVersion ||
    isDiscriminator ||
    column.default != null ||
    asExpression !== undefined
  );
}
