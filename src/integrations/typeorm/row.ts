import type { EntityMetadata } from 'typeorm';
import { isMadeUp } from '../../support/made-up';
import type { Bag } from '../../support/values';
import { read, write } from './paths';

export type Column = EntityMetadata['columns'][number];
export type Relation = EntityMetadata['relations'][number];

/** A relation of one row, and a row that it holds. */
export interface Link {
  readonly relation: Relation;
  readonly row: Row;
  /** Set on a foreign key that is written once both rows are there. */
  isLate?: boolean;
}

/** One entity object, and what is known of its row. */
export class Row {
  isRoot = false;
  /** The rows that its foreign keys point to, by the relation's path. */
  readonly parents = new Map<string, Link>();
  /** The rows that it holds and whose foreign keys point here. */
  readonly children: Link[] = [];
  /** The rows that it holds through a junction table. */
  readonly peers: Link[] = [];
  /** Reads a column as the database has it. Set where the row was there before the call. */
  stored: ((column: Column) => unknown) | undefined;
  /** Another object with the same key, which is saved in this one's stead. */
  original: Row = this;
  /** Set where a row that points here is inserted first, so that the key has to be known beforehand. */
  keepsKey = false;

  constructor(
    readonly entity: Bag,
    readonly metadata: EntityMetadata,
  ) {}

  get isNew(): boolean {
    return !this.stored && this.original === this && this.metadata.tableType !== 'view';
  }

  valueOf(column: Column): unknown {
    if (this.original !== this) return this.original.valueOf(column);
    const own = read(this.entity, column.propertyPath);
    if (this.stored) return column.isPrimary && own != null ? own : this.stored(column);
    if (!column.relationMetadata || column.relationMetadata.propertyPath !== column.propertyPath) return own;
    // One property is both the column and the relation.
    return this.parents.get(column.propertyPath)?.row.valueOf(referencedBy(column)) ?? own;
  }

  hasMadeUp(column: Column): boolean {
    return isMadeUp(this.entity, column.propertyPath);
  }

  /** Makes the foreign-key properties of one relation agree with it. */
  copyKey({ relation, row }: Link): void {
    for (const column of relation.joinColumns) {
      if (isProperty(column)) write(this.entity, column.propertyPath, row.valueOf(referencedBy(column)));
    }
  }

  followOriginal(): void {
    if (this.original === this) return;
    for (const column of this.metadata.primaryColumns.filter(isProperty))
      write(this.entity, column.propertyPath, this.original.valueOf(column));
  }
}

/** Whether a column has a property of its own, as a join column that only a relation declares has not. */
export function isProperty(column: Column): boolean {
  return !column.isVirtual && column.propertyPath !== column.relationMetadata?.propertyPath;
}

export function referencedBy(joinColumn: Column): Column {
  return joinColumn.referencedColumn as Column;
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Equal for keys that name the same row, whether a number comes as a number, a string or a bigint. */
export function textOfKey(values: readonly unknown[]): string {
  return JSON.stringify(values, (_, value: unknown) =>
    typeof value === 'bigint' || typeof value === 'number' ? String(value) : value,
  );
}
