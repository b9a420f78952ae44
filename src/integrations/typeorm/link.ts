import type { EntityMetadata } from 'typeorm';
import type { Bag } from '../../support/values';
import type { Database } from './database';
import { put, write } from './paths';
import { type Column, groupBy, referencedBy, type Row, textOfKey } from './row';

interface Pair {
  readonly junction: EntityMetadata;
  readonly values: unknown[];
  /** Whether both rows were there before, so that their junction row may be too. */
  readonly isOld: boolean;
}

/** Writes the foreign keys that had to wait: those that close a cycle, and the empty ones of saved rows. */
export async function linkLater(database: Database, rows: readonly Row[]): Promise<void> {
  for (const row of rows) {
    for (const link of row.parents.values()) {
      if (!link.isLate) continue;
      const key = row.metadata.primaryColumns.map((column) => row.valueOf(column));
      const { joinColumns } = link.relation;
      await database.update(row.metadata, key, joinColumns, referencedIn(link.row, joinColumns));
      row.copyKey(link);
    }
  }
}

/** Inserts the junction rows of many-to-many relations, each once, from whichever side holds the other. */
export async function linkPeers(database: Database, rows: readonly Row[]): Promise<void> {
  for (const [junction, all] of groupBy(rows.flatMap(pairsOf), (pair) => pair.junction)) {
    const columns = [...junction.ownerColumns, ...junction.inverseColumns];
    const pairs = [...new Map(all.map((pair) => [textOfKey(pair.values), pair])).values()];
    const keys = (isOld: boolean): unknown[][] =>
      pairs.filter((pair) => pair.isOld === isOld).map((pair) => pair.values);
    const found = await database.find(junction, columns, keys(true));
    await database.insert(junction, columns, [...keys(false), ...keys(true).filter((_, i) => !found[i])]);
  }
}

function pairsOf(row: Row): Pair[] {
  return row.peers.flatMap(({ relation, row: peer }) => {
    const junction = (relation.isOwning ? relation : relation.inverseRelation)?.junctionEntityMetadata;
    if (!junction) return [];
    const [owner, inverse] = relation.isOwning ? [row, peer] : [peer, row];
    const values = [
      ...referencedIn(owner, junction.ownerColumns),
      ...referencedIn(inverse, junction.inverseColumns),
    ];
    return { junction, values, isOld: !row.original.isNew && !peer.original.isNew };
  });
}

function referencedIn(row: Row, joinColumns: readonly Column[]): unknown[] {
  return joinColumns.map((column) => row.valueOf(referencedBy(column)));
}

/** Makes each `@RelationId` property agree with what its relation holds. */
export function updateRelationIds(row: Row): void {
  for (const { relation, propertyName } of row.metadata.relationIds) {
    const links = [...row.parents.values(), ...row.children, ...row.peers].filter(
      (link) => link.relation.propertyPath === relation.propertyPath,
    );
    const isKept = relation.isWithJoinColumn && !row.isNew && !links[0]?.isLate;
    if (links.length === 0 || isKept) continue;
    const columns = relation.isWithJoinColumn
      ? relation.joinColumns.map(referencedBy)
      : relation.inverseEntityMetadata.primaryColumns;
    const ids = [...new Set(links.map((link) => link.row.original))].map((each) => idOf(each, columns));
    write(row.entity, propertyName, relation.isOneToMany || relation.isManyToMany ? ids : ids[0]);
  }
}

function idOf(row: Row, columns: readonly Column[]): unknown {
  if (columns.length === 1) return row.valueOf(columns[0]);
  const id: Bag = {};
  for (const column of columns) put(id, column.propertyPath, row.valueOf(column));
  return id;
}
