import type { Bag } from '../../support/values';
import { entitiesIn, heldBy } from './collect';
import { chunks, type Database } from './database';
import { put, read, write } from './paths';
import { type Column, groupBy, isProperty, type Link, referencedBy, Row } from './row';

/** Inserts rows whose parents are there. TypeORM gets copies, so that no cascade reaches past them. */
export async function insert(database: Database, wave: readonly Row[]): Promise<void> {
  for (const row of wave) {
    for (const column of row.metadata.columns.filter((each) => isLeftToDatabase(row, each)))
      write(row.entity, column.propertyPath, undefined);
    copyKeys(row);
  }
  await announce(database, 'before', wave);
  for (const row of wave) followListeners(row);
  for (const ofClass of groupBy(wave, (row) => row.metadata).values()) {
    for (const rows of groupBy(ofClass, (row) => row.keepsKey).values()) {
      for (const batch of chunks(rows, batchSize(database, rows[0]))) await insertBatch(database, batch);
    }
  }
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
  const getsValuesBack =
    database.driver.isReturningSqlSupported('insert') || metadata.getInsertionReturningColumns().length === 0;
  // A row with nothing but a counter is inserted with DEFAULT VALUES, which makes one.
  const hasValues = columns.some((column) => column.isInsert && column.generationStrategy !== 'increment');
  return getsValuesBack && hasValues && !treeType ? database.rowsPerInsert(columns.length) : 1;
}

async function insertBatch({ manager, driver }: Database, rows: readonly Row[]): Promise<void> {
  const [{ metadata, keepsKey }] = rows;
  const copies = rows.map(valuesOf);
  if (metadata.treeType) {
    // Only `save` keeps up a tree's closure table, paths or bounds.
    await manager.save(metadata.target, copies[0], { listeners: false, transaction: false });
    return takeBack(rows[0], (column) => read(copies[0], column.propertyPath));
  }
  // TypeORM leaves out a counter unless the columns are named.
  const named = keepsKey ? metadata.columns.filter((column) => column.isInsert) : [];
  const { generatedMaps } = await manager
    .createQueryBuilder()
    .insert()
    .into<Bag>(
      metadata.target,
      named.map((column) => column.propertyPath),
    )
    .values(copies as never)
    .callListeners(false)
    .execute();
  for (const [index, row] of rows.entries()) {
    takeBack(row, (column) => {
      const value = read(generatedMaps[index] ?? {}, column.propertyPath);
      return value == null ? value : driver.prepareHydratedValue(value, column);
    });
  }
}

function valuesOf(row: Row): Bag {
  const values: Bag = {};
  for (const column of row.metadata.columns.filter(isProperty))
    put(values, column.propertyPath, read(row.entity, column.propertyPath));
  for (const relation of row.metadata.relationsWithJoinColumns) {
    const link = row.parents.get(relation.propertyPath);
    const bareKey = link || relation.isLazy ? undefined : (heldBy(row.entity, relation) ?? undefined);
    const value = link && !link.isLate ? keyOf(link) : bareKey;
    put(values, relation.propertyPath, value);
    if (relation.isLazy && value !== undefined) relation.setEntityValue(values, value);
  }
  return values;
}

function keyOf({ relation, row }: Link): Bag {
  const key: Bag = {};
  for (const column of [...row.metadata.primaryColumns, ...relation.joinColumns.map(referencedBy)])
    put(key, column.propertyPath, row.valueOf(column));
  return key;
}

/** Gives the object what the database chose: keys, defaults, computed values and nulls. */
function takeBack({ entity, metadata }: Row, valueOf: (column: Column) => unknown): void {
  for (const column of metadata.columns.filter(isProperty)) {
    if (column.isInsert && read(entity, column.propertyPath) !== undefined) continue;
    // In single-table inheritance, a base class also lists the columns of its subclasses.
    if (metadata.childEntityMetadatas.some((child) => child.target === column.target)) continue;
    const value = valueOf(column) ?? (column.isNullable && column.isInsert ? null : undefined);
    if (value !== undefined) write(entity, column.propertyPath, value);
  }
}
