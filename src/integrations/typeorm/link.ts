// What is written once all the rows are there: late foreign keys, junction rows and `@RelationId` properties.
import type { EntityMetadata } from 'typeorm';
import { FixtureError } from '../../errors';
import { asKeyOf } from '../../support/keys';
import { isDangling } from '../../support/made-up';
import type { Bag } from '../../support/values';
import { heldBy } from './collect';
import type { Database } from './database';
import { put, write } from './paths';
import { readBack } from './read-back';
import { type Column, groupBy, keyOf, type Link, referencedBy, type Row, textOfKey } from './row';

interface Pair {
  readonly junction: EntityMetadata;
  readonly values: unknown[];
  /** Whether both rows were there before, so that their junction row may be too. */
  readonly isOld: boolean;
}

/** Writes the foreign keys that had to wait: those that close a cycle, and those of saved rows that move. */
export async function linkLater(database: Database, rows: readonly Row[]): Promise<void> {
  const changed = new Set<Row>();
  for (const row of rows) {
    for (const link of row.parents.values()) {
      if (!link.isLate) continue;
      const { joinColumns, isTreeParent } = link.relation;
      if (isTreeParent && row.metadata.treeType) await moveNode(database, row, link);
      else await database.update(row.metadata, row.key, joinColumns, referencedIn(link.row, joinColumns));
      row.copyKey(link);
      changed.add(row);
    }
  }
  await readBack(
    database,
    [...changed],
    ({ metadata }, column) =>
      column.asExpression !== undefined ||
      (metadata.treeType !== undefined && (column.isVersion || column.isUpdateDate)),
  );
  for (const row of changed) if (row.hasPlaceholder) await checkForeignKeys(database, row);
}

/** Only `save` keeps up a tree's closure table, paths or bounds. */
async function moveNode({ manager }: Database, row: Row, link: Link): Promise<void> {
  const node: Bag = { [link.relation.propertyPath]: keyOf(link) };
  for (const column of row.metadata.primaryColumns) put(node, column.propertyPath, row.valueOf(column));
  await manager.save(row.metadata.target, node, { listeners: false, transaction: false });
}

/** The database checked none of them when it took the row with a placeholder. */
async function checkForeignKeys(database: Database, { metadata, key }: Row): Promise<void> {
  const [saved = {}] = await database.find(metadata, metadata.primaryColumns, [key]);
  for (const { columns, referencedColumns, referencedEntityMetadata: target } of metadata.foreignKeys) {
    const values = columns.map((column) => database.valueIn(saved, column));
    if (values.some((value) => value == null)) continue;
    const [parent] = await database.find(target, referencedColumns, [values]);
    if (parent) continue;
    const names = columns.map((column) => column.propertyPath).join(', ');
    throw new FixtureError(
      'UNSATISFIABLE',
      `the foreign key (${names}) of a ${metadata.name} leads to no ${target.name}.`,
      {
        fix: 'Give it the key of a saved row with .with(path, value).',
      },
    );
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
    const column = row.metadata.columns.find((each) => each.propertyPath === propertyName);
    const isKept = relation.isWithJoinColumn && !row.isNew && !links[0]?.isLate;
    const held = heldBy(row.entity, relation);
    const isEmpty = row.isNew && Array.isArray(held) && held.length === 0;
    const isMany = relation.isOneToMany || relation.isManyToMany;
    const own = row.entity[propertyName];
    if (row.isNew && links.length === 0 && isDangling(row.entity, propertyName) && !column)
      write(row.entity, propertyName, null);
    // A column that holds one key is no place for a list, nor another relation's foreign key for this one's.
    const isOthers =
      (column?.relationMetadata ?? relation) !== relation || (isMany && own != null && !Array.isArray(own));
    if ((links.length === 0 && !isEmpty) || isKept || isOthers) continue;
    const columns = relation.isWithJoinColumn
      ? relation.joinColumns.map(referencedBy)
      : relation.inverseEntityMetadata.primaryColumns;
    const ids = [...new Set(links.map((link) => link.row.original))].map((each) => idOf(each, columns));
    if (isMany)
      write(
        row.entity,
        propertyName,
        ids.map((id) => asKeyOf((own as unknown[] | undefined)?.[0]?.constructor, id)),
      );
    else row.writeKey(propertyName, ids[0]);
  }
}

function idOf(row: Row, columns: readonly Column[]): unknown {
  if (columns.length === 1) return row.valueOf(columns[0]);
  const id: Bag = {};
  for (const column of columns) put(id, column.propertyPath, row.valueOf(column));
  return id;
}
