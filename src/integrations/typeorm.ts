import type { DataSource, EntityManager } from 'typeorm';
import { invalidOption } from '../errors';
import { isObject } from '../support/values';
import { show } from '../support/words';
import { collect } from './typeorm/collect';
import { Database, dataSourceOf } from './typeorm/database';
import { identify } from './typeorm/identify';
import { announce, insert, reserveCounters } from './typeorm/insert';
import { Journal } from './typeorm/journal';
import { linkLater, linkPeers, updateRelationIds } from './typeorm/link';
import { noteSaved } from './typeorm/made-up-keys';
import { inWaves } from './typeorm/order';
import { watchOtherSaves } from './typeorm/other-saves';
import { inTurn } from './typeorm/queue';
import type { Row } from './typeorm/row';
import { wire } from './typeorm/wire';

watchOtherSaves();

/**
 * Saves entities and all that they lead to, in one transaction, and returns what it was given. The objects get
 * the keys that the database assigns. An entity whose key is in the database already is reused as it is, unless
 * that key was made up.
 * On a failure nothing is saved, and the objects are as they were.
 */
export async function persist<T extends object>(source: DataSource | EntityManager, entities: T): Promise<T> {
  const manager = managerOf(source);
  const roots: unknown[] = Array.isArray(entities) || entities instanceof Set ? [...entities] : [entities];
  await inTurn(manager, async () => {
    const rows = await collect(dataSourceOf(manager), roots);
    if (rows.length === 0) return;
    const journal = new Journal(rows);
    try {
      noteSaved(
        dataSourceOf(manager),
        await manager.transaction((inside) => save(new Database(inside), rows, journal)),
      );
    } catch (error) {
      journal.restore();
      throw error;
    }
    journal.takeBackLoans();
  });
  return entities;
}

/** Returns the part of the graph that has rows. */
async function save(database: Database, graph: readonly Row[], journal: Journal): Promise<Row[]> {
  await identify(database, graph);
  const rows = wire(graph, journal);
  const waves = inWaves(
    database,
    rows.filter((row) => row.isNew),
  );
  await reserveCounters(database, rows);
  for (const wave of waves) await insert(database, wave);
  await linkLater(database, rows);
  await linkPeers(database, rows);
  for (const row of rows) row.followOriginal();
  for (const row of rows) updateRelationIds(row);
  await announce(database, 'after', waves.flat());
  return rows;
}

function managerOf(source: DataSource | EntityManager): EntityManager {
  const given: unknown = source;
  if (!isObject(given) || typeof given.transaction !== 'function') {
    throw invalidOption(
      `persist takes a DataSource or an EntityManager first, not ${show(given)}.`,
      'From a repository or a query runner, pass its manager:\n  await persist(repository.manager, entity)',
    );
  }
  const manager = 'manager' in source ? source.manager : source;
  if (dataSourceOf(manager).isInitialized) return manager;
  throw invalidOption(
    'the DataSource is not initialised.',
    'Do that first:\n  await dataSource.initialize()',
  );
}
