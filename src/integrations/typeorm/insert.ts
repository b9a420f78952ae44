// Inserts rows whose parents are there. TypeORM gets copies, so that no cascade reaches past them.
import { randomUUID } from 'node:crypto';
import { isDangling } from '../../support/made-up';
import type { Bag } from '../../support/values';
import { entitiesIn, heldBy } from './collect';
import { chunks, type Database } from './database';
import { guardValues } from './lossy';
import { holderOf, lastStep, put, read, write } from './paths';
import { takeBack } from './read-back';
import { type Column, groupBy, isProperty, keyOf, Row } from './row';

export async function insert(database: Database, wave: readonly Row[]): Promise<void> {
  const inOrder = inOrderOfGivenCounters(wave);
  for (const row of wave) {
    for (const column of row.metadata.columns.filter((each) => isLeftToDatabase(row, each)))
      write(row.entity, column.propertyPath, undefined);
    dropDanglingKeys(row);
    copyKeys(row);
  }
  await announce(database, 'before', wave);
  for (const row of wave) followListeners(row);
  for (const ofClass of groupBy(inOrder, (row) => row.metadata).values()) {
    guardValues(database, ofClass);
    for (const rows of groupBy(ofClass, (row) => row.keepsKey || row.hasPlaceholder).values()) {
      const insertAll = async (): Promise<void> => {
        for (const batch of chunks(rows, batchSize(database, rows[0]))) await insertBatch(database, batch);
      };
      await (rows[0].hasPlaceholder ? database.withoutKeyChecks(insertAll) : insertAll());
    }
  }
}

/** A key that a cycle needs beforehand comes from its sequence, so that no other row will get it. */
export async function reserveCounters(database: Database, rows: readonly Row[]): Promise<void> {
  for (const row of database.family === 'postgres' ? rows.filter((each) => each.keepsKey) : []) {
    for (const column of row.metadata.columns.filter(isCounter)) {
      if (row.valueOf(column) != null && !row.hasMadeUp(column)) continue;
      const value = await database.nextValue(row.metadata, column);
      if (value != null) write(row.entity, column.propertyPath, counted(column, value));
    }
  }
}

function isCounter(column: Column): boolean {
  return column.isGenerated && column.generationStrategy !== 'uuid';
}

/** Drivers load a `bigint` as a string. */
function counted(column: Column, value: unknown): unknown {
  return column.type === 'bigint' || column.type === 'int8' ? String(value) : Number(value);
}

/** Rows that the user named 1 and 2 go first and in that order, so that an empty table gives them those keys. */
function inOrderOfGivenCounters(rows: readonly Row[]): Row[] {
  const rankOf = (row: Row): number => {
    const counter = row.metadata.primaryColumns.find(isCounter);
    const given = counter && !row.hasMadeUp(counter) ? Number(row.valueOf(counter) ?? NaN) : NaN;
    return Number.isNaN(given) ? Number.MAX_VALUE : given;
  };
  const ranks = new Map(rows.map((row) => [row, rankOf(row)]));
  return rows.toSorted((a, b) => Number(ranks.get(a)) - Number(ranks.get(b)));
}

/** Runs the entities' listeners and the subscribers, on the user's own objects. */
export async function announce(
  database: Database,
  when: 'before' | 'after',
  rows: readonly Row[],
): Promise<void> {
  const { broadcaster } = database.runner;
  for (const { entity, metadata } of rows) {
    const result = { count: 0, promises: [] as Promise<unknown>[], wait: () => Promise.resolve(result) };
    if (when === 'before') broadcaster.broadcastBeforeInsertEvent(result, metadata, entity);
    else broadcaster.broadcastAfterInsertEvent(result, metadata, entity, metadata.getEntityIdMap(entity));
    if (result.promises.length > 0) await Promise.all(result.promises);
  }
}

/** A UUID that the user chose stays, as it does in TypeORM's own `save`. */
function isLeftToDatabase(row: Row, column: Column): boolean {
  if (column.asExpression !== undefined) return true;
  if (!column.isGenerated || row.keepsKey) return false;
  return column.generationStrategy !== 'uuid' || row.hasMadeUp(column);
}

/** A key that was made up for want of a related row is saved as null. */
function dropDanglingKeys(row: Row): void {
  const { entity, metadata, parents } = row;
  for (const relation of metadata.relationsWithJoinColumns) {
    for (const { path } of parents.has(relation.propertyPath) ? [] : row.keyPropertiesOf(relation))
      if (isDangling(holderOf(entity, path) ?? {}, lastStep(path))) write(entity, path, null);
  }
}

function copyKeys(row: Row): void {
  for (const link of row.parents.values()) {
    if (!link.isLate) row.copyKey(link);
    for (const column of link.isLate ? link.relation.joinColumns : [])
      if (column.isNullable && isProperty(column)) write(row.entity, column.propertyPath, null);
  }
}

/** A listener may point a relation at another row, such as the current user's. */
function followListeners(row: Row): void {
  for (const relation of row.metadata.relationsWithJoinColumns) {
    const [entity] = relation.isLazy ? [] : entitiesIn(heldBy(row.entity, relation));
    if (!entity || entity === row.parents.get(relation.propertyPath)?.row.entity) continue;
    row.parents.set(relation.propertyPath, {
      relation,
      row: new Row(entity, relation.inverseEntityMetadata),
    });
  }
  copyKeys(row);
}

function batchSize(database: Database, { metadata }: Row): number {
  const { columns, treeType } = metadata;
  // Without RETURNING, a driver tells the counter of one row.
  const getsKeysBack = database.driver.isReturningSqlSupported('insert') || !columns.some(isCounter);
  // A row with nothing but a counter is inserted with DEFAULT VALUES, which makes one.
  const hasValues = columns.some((column) => column.isInsert && column.generationStrategy !== 'increment');
  return getsKeysBack && hasValues && !treeType ? database.rowsPerInsert(columns.length) : 1;
}

async function insertBatch(database: Database, rows: readonly Row[]): Promise<void> {
  const { manager, driver } = database;
  const [{ metadata, keepsKey }] = rows;
  const uuids = driver.isUUIDGenerationSupported()
    ? []
    : metadata.generatedColumns.filter((each) => !isCounter(each));
  for (const { entity } of rows)
    for (const { propertyPath } of uuids)
      write(entity, propertyPath, read(entity, propertyPath) ?? randomUUID());
  const copies = rows.map(valuesOf);
  if (metadata.treeType) {
    // Only `save` keeps up a tree's closure table, paths or bounds.
    await manager.save(metadata.target, copies[0], { listeners: false, transaction: false });
    return takeBack(database, rows, copies);
  }
  // Unless the columns are named, TypeORM leaves out a counter, and gives SQLite a value for a computed column.
  const isComputed = (column: Column): boolean => column.asExpression !== undefined;
  const namesColumns = keepsKey || (database.family === 'sqlite' && metadata.columns.some(isComputed));
  const named = namesColumns
    ? metadata.columns.filter((column) => column.isInsert && !isComputed(column))
    : [];
  const isReturning = driver.isReturningSqlSupported('insert');
  const result = await manager
    .createQueryBuilder()
    .insert()
    .into<Bag>(
      metadata.target,
      named.map((column) => column.propertyPath),
    )
    .values(copies as never)
    .callListeners(false)
    .updateEntity(isReturning)
    .execute();
  const columns = isReturning ? metadata.getInsertionReturningColumns() : metadata.columns.filter(isCounter);
  const maps =
    isReturning || columns.length === 0
      ? result.generatedMaps
      : [driver.createGeneratedMap(metadata, result.raw, 0, 1)];
  const returned = maps.map((map = {}) => {
    const values: Bag = {};
    for (const column of columns) {
      const value = read(map, column.propertyPath);
      if (value === undefined) continue;
      put(
        values,
        column.propertyPath,
        driver.prepareHydratedValue(isReturning ? value : counted(column, value), column),
      );
    }
    return values;
  });
  await takeBack(database, rows, returned);
}

/** Only what is to be inserted: where a table has no such column, TypeORM takes this object's names for columns. */
function valuesOf(row: Row): Bag {
  const values: Bag = {};
  for (const column of row.metadata.columns.filter((each) => isProperty(each) && each.isInsert)) {
    const value = read(row.entity, column.propertyPath);
    if (value !== undefined) put(values, column.propertyPath, value);
  }
  for (const relation of row.metadata.relationsWithJoinColumns) {
    const link = row.parents.get(relation.propertyPath);
    const bareKey = link || relation.isLazy ? undefined : (heldBy(row.entity, relation) ?? undefined);
    const value = link ? (link.isLate ? link.placeholder : keyOf(link)) : bareKey;
    if (value === undefined || !relation.joinColumns.some((column) => column.isInsert)) continue;
    put(values, relation.propertyPath, value);
    if (relation.isLazy) relation.setEntityValue(values, value);
  }
  return values;
}
