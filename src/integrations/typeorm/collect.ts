// Walks the entities' relations, and gives each object a row.
import type { DataSource, EntityMetadata } from 'typeorm';
import { FixtureError, invalidOption } from '../../errors';
import { lazyValue } from '../../readers/typeorm/lazy';
import { rowPropertyOf } from '../../support/hidden';
import { isSameKey } from '../../support/keys';
import { type Bag, classOf, isDate, isObject, isThenable, lineageOf } from '../../support/values';
import { nameOf, show } from '../../support/words';
import { holderOf, read } from './paths';
import { type Column, isProperty, type Link, referencedBy, type Relation, Row } from './row';

/** A row for each of the entities, and for each one that they lead to. It makes no query. */
export async function collect(dataSource: DataSource, roots: readonly unknown[]): Promise<Row[]> {
  const rows = new Map<object, Row>();
  const rowOf = (entity: Bag, expected?: EntityMetadata): Row => {
    const row = rows.get(entity) ?? new Row(entity, metadataOf(dataSource, entity, expected));
    rows.set(entity, row);
    return row;
  };
  for (const root of roots) {
    if (!isObject(root) || isThenable(root)) throw notAnEntity(root);
    rowOf(root).isRoot = true;
  }
  for (const row of rows.values()) {
    for (const relation of row.metadata.relations) {
      const held = heldBy(row.entity, relation);
      if (held === undefined && pointsAtItself(row, relation))
        row.parents.set(relation.propertyPath, { relation, row });
      for (const entity of entitiesIn(isThenable(held) ? await held : held)) {
        const link = { relation, row: rowOf(entity, relation.inverseEntityMetadata) };
        if (relation.isManyToMany) row.peers.push(link);
        else if (relation.isWithJoinColumn) row.parents.set(relation.propertyPath, link);
        else addChild(row, link);
      }
    }
  }
  return [...rows.values()];
}

function addChild(parent: Row, link: Link): void {
  parent.children.push(link);
  const relation = link.row.metadata.findRelationWithPropertyPath(link.relation.inverseSidePropertyPath);
  if (relation?.isWithJoinColumn) link.row.holders.push({ relation, row: parent });
}

/** Such a foreign key has to follow when the database assigns the row's own key. */
function pointsAtItself(
  row: Row,
  { isWithJoinColumn, inverseEntityMetadata, joinColumns }: Relation,
): boolean {
  const isOwnKey = (column: Column): boolean =>
    isProperty(column) &&
    row.valueOf(column) != null &&
    row.valueOf(column) === row.valueOf(referencedBy(column));
  return (
    isWithJoinColumn &&
    inverseEntityMetadata.tablePath === row.metadata.tablePath &&
    joinColumns.every(isOwnKey)
  );
}

export function heldBy(entity: Bag, { propertyPath, propertyName, isLazy, joinColumns }: Relation): unknown {
  const holder = holderOf(entity, propertyPath);
  if (!holder || isLazy) return holder && lazyValue(holder, propertyName);
  // Behind a bare key from a fixture is the entity that it was made for, unless the key was changed since.
  const behind = holder[rowPropertyOf(propertyName)];
  const isBehind =
    isObject(behind) &&
    isSameKey(read(behind, referencedBy(joinColumns[0]).propertyPath), holder[propertyName]);
  return isBehind ? behind : holder[propertyName];
}

/** TypeORM also takes a bare key in a relation's place, which is no entity. */
export function entitiesIn(held: unknown): Bag[] {
  const values: unknown[] = Array.isArray(held) || held instanceof Set ? [...held] : [held];
  return values.filter(
    (value): value is Bag => isObject(value) && !isDate(value) && !ArrayBuffer.isView(value),
  );
}

function metadataOf(
  dataSource: DataSource,
  entity: Bag,
  expected: EntityMetadata | undefined,
): EntityMetadata {
  const type = classOf(entity);
  const known = type && lineageOf(type).find((each) => dataSource.hasMetadata(each));
  const own = known && dataSource.getMetadata(known);
  // A subclass with a table of its own can't be what a foreign key to its base's table points to.
  const metadata = expected && own?.tablePath !== expected.tablePath ? expected : own;
  if (!metadata) throw notAnEntity(entity);
  const name = metadata.discriminatorColumn && entity[metadata.discriminatorColumn.propertyName];
  return metadata.childEntityMetadatas.find((child) => child.discriminatorValue === name) ?? metadata;
}

function notAnEntity(value: unknown): FixtureError {
  if (isThenable(value)) return invalidOption('persist was given a promise.', 'Await it first.');
  const type = classOf(value);
  if (!type) {
    return invalidOption(
      `persist takes an instance of an entity class, or an array of them, not ${show(value)}.`,
      'Make one first:\n  await persist(dataSource, fixture.create(TheEntity))',
    );
  }
  return new FixtureError('NO_METADATA', `${nameOf(type)} is not an entity of this DataSource.`, {
    fix: `If it is a builder, call its create(). Otherwise list the class:\n  new DataSource({ entities: [${nameOf(type)}, ...] })`,
  });
}
