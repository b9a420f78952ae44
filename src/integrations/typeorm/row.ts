// An entity object as a row: its columns' values, and its links to other rows.
import type { EntityMetadata } from 'typeorm';
import { asKeyOf } from '../../support/keys';
import { isMadeUp } from '../../support/made-up';
import type { Bag } from '../../support/values';
import { holderOf, lastStep, put, read, write } from './paths';

export type Column = EntityMetadata['columns'][number];
export type Relation = EntityMetadata['relations'][number];

/** A relation of one row, and a row that it holds. */
export interface Link {
  readonly relation: Relation;
  readonly row: Row;
  /** Set on a foreign key that is written once both rows are there. */
  isLate?: boolean;
  /** What a late foreign key that is required holds until then: a key that leads nowhere. */
  placeholder?: Bag;
}

/** One entity object, and what is known of its row. */
export class Row {
  isRoot = false;
  /** The rows that its foreign keys point to, by the relation's path. */
  readonly parents = new Map<string, Link>();
  /** The rows that it holds and whose foreign keys point here. */
  children: Link[] = [];
  /** The rows that hold it as a child, each with the relation of this row that points back. */
  readonly holders: Link[] = [];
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
    if (this.stored) return column.isPrimary && isProperty(column) && own != null ? own : this.stored(column);
    if (!column.relationMetadata || column.relationMetadata.propertyPath !== column.propertyPath) return own;
    // One property is both the column and the relation.
    return this.parents.get(column.propertyPath)?.row.valueOf(referencedBy(column)) ?? own;
  }

  hasMadeUp(column: Column): boolean {
    const holder = holderOf(this.entity, column.propertyPath);
    return holder !== undefined && isMadeUp(holder, lastStep(column.propertyPath));
  }

  get key(): unknown[] {
    return this.metadata.primaryColumns.map((column) => this.valueOf(column));
  }

  /** Whether one of its foreign keys is inserted with a placeholder. */
  get hasPlaceholder(): boolean {
    return [...this.parents.values()].some((link) => link.placeholder);
  }

  /** Makes the foreign-key properties of one relation agree with it. */
  copyKey({ relation, row }: Link): void {
    for (const { path, column } of this.keyPropertiesOf(relation))
      this.writeKey(path, row.valueOf(referencedBy(column)));
  }

  /** A property keeps its type, although the key that it repeats may have another. */
  writeKey(path: string, key: unknown): void {
    write(this.entity, path, asKeyOf(read(this.entity, path)?.constructor, key));
  }

  /** The properties that hold a relation's foreign key. Its own is one of them where it holds a bare key. */
  keyPropertiesOf({ joinColumns, propertyPath, isLazy }: Relation): { path: string; column: Column }[] {
    const own = joinColumns.filter(isProperty).map((column) => ({ path: column.propertyPath, column }));
    const held = isLazy || joinColumns.length !== 1 ? undefined : read(this.entity, propertyPath);
    const isBare = held != null && typeof held !== 'object';
    return isBare ? [...own, { path: propertyPath, column: joinColumns[0] }] : own;
  }

  /** Takes the saved object's key, and its values in place of made-up ones. */
  followOriginal(): void {
    if (this.original === this) return;
    for (const column of this.metadata.columns.filter(isProperty)) {
      // A foreign key stays true to the object that its relation holds.
      if (column.isPrimary || (this.hasMadeUp(column) && !column.relationMetadata))
        write(this.entity, column.propertyPath, this.original.valueOf(column));
    }
  }
}

/** Whether a column has a property of its own, as a join column that only a relation declares has not. */
export function isProperty(column: Column): boolean {
  return !column.isVirtual && column.propertyPath !== column.relationMetadata?.propertyPath;
}

export function referencedBy(joinColumn: Column): Column {
  return joinColumn.referencedColumn as Column;
}

/** The key by which a link's relation refers to its row, as TypeORM takes it in the relation's place. */
export function keyOf({ relation, row }: Link, orElse?: (column: Column) => unknown): Bag {
  const key: Bag = {};
  for (const column of [...row.metadata.primaryColumns, ...relation.joinColumns.map(referencedBy)])
    put(key, column.propertyPath, row.valueOf(column) ?? orElse?.(column));
  return key;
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
