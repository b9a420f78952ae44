// The statements that `persist` writes itself, and what they differ in from one database to the next.
import type { DataSource, EntityManager, EntityMetadata, QueryRunner } from 'typeorm';
import type { Bag } from '../../support/values';
import type { Column } from './row';

/** PGlite takes 32,767 parameters in a statement, SQL Server 2,100, and an old SQLite 999. */
const MANY_PARAMETERS = 10_000;
const FEW_PARAMETERS = 900;
const TAKE_MANY = ['postgres', 'cockroachdb', 'mysql', 'mariadb'];
const INSERT_ONE_ROW = ['oracle', 'sap'];
/** The database compares each row that it finds with each key of the query. */
const KEYS_PER_QUERY = 200;
const POSITION = 'class_fixture_position';

export type Family = 'postgres' | 'mysql' | 'sqlite';

/** For each database that can stop checking foreign keys: how to ask whether it checks them, and how to say so. */
const KEY_CHECKS: Partial<Record<Family, { ask: string; off: string; on: string; whenOn: number }>> = {
  mysql: {
    ask: 'SELECT @@foreign_key_checks',
    off: 'SET foreign_key_checks = 0',
    on: 'SET foreign_key_checks = 1',
    whenOn: 1,
  },
  sqlite: {
    ask: 'PRAGMA defer_foreign_keys',
    off: 'PRAGMA defer_foreign_keys = 1',
    on: 'PRAGMA defer_foreign_keys = 0',
    whenOn: 0,
  },
};

/** TypeORM 0.3 calls it `connection`. */
export function dataSourceOf(manager: EntityManager): DataSource {
  return manager.dataSource ?? (manager as unknown as { connection: DataSource }).connection;
}

/**
 * One transaction. Its statements are plain SQL, since a query builder would call listeners, count up versions
 * and hide soft-deleted rows.
 */
export class Database {
  readonly dataSource: DataSource;
  readonly driver: DataSource['driver'];
  /** Undefined for a database that gets no treatment of its own. */
  readonly family: Family | undefined;
  readonly runner: QueryRunner;
  private parameters: unknown[] = [];

  constructor(readonly manager: EntityManager) {
    this.dataSource = dataSourceOf(manager);
    this.driver = this.dataSource.driver;
    this.family = familyOf(this.driver.options.type);
    this.runner = manager.queryRunner as QueryRunner;
  }

  get canSkipKeyChecks(): boolean {
    return this.family !== undefined && this.family in KEY_CHECKS;
  }

  /** Does some work, on this connection alone, while foreign keys may lead nowhere. */
  async withoutKeyChecks(work: () => Promise<void>): Promise<void> {
    const checks = this.family && KEY_CHECKS[this.family];
    if (!checks || Number(await this.scalar(checks.ask)) !== checks.whenOn) return work();
    await this.run(checks.off);
    try {
      await work();
    } finally {
      await this.run(checks.on);
    }
  }

  /** The next value of a counter on PostgreSQL, where it has a sequence of its own. */
  nextValue(table: EntityMetadata, column: Column): Promise<unknown> {
    this.parameters.push(this.nameOf(table), column.databaseName);
    return this.scalar('SELECT nextval(pg_get_serial_sequence($1, $2))');
  }

  /** The greatest number in a column; 0 for an empty table. */
  async greatest(table: EntityMetadata, column: Column): Promise<number> {
    return Number(
      await this.scalar(
        `SELECT MAX(${this.driver.escape(column.databaseName)}) FROM ${this.nameOf(table)} t`,
      ),
    );
  }

  /** One column of a row that `find` gave, as its property would hold it. */
  valueIn(row: Bag, column: Column): unknown {
    return this.driver.prepareHydratedValue(row[column.databaseName], typeOf(column));
  }

  /** How many rows of so many values one INSERT takes. */
  rowsPerInsert(width: number): number {
    return INSERT_ONE_ROW.includes(this.driver.options.type) ? 1 : this.fitting(width);
  }

  /** For each key, the row that has it. The database compares them, as only it knows its collations. */
  async find(
    table: EntityMetadata,
    columns: readonly Column[],
    keys: readonly unknown[][],
  ): Promise<(Bag | undefined)[]> {
    const found: (Bag | undefined)[] = [];
    for (const chunk of chunks(keys, Math.min(KEYS_PER_QUERY, this.fitting(2 * columns.length)))) {
      const tests = (): string[] => chunk.map((key) => `(${this.equations(columns, key).join(' AND ')})`);
      const cases = tests().map((test, index) => `WHEN ${test} THEN ${found.length + index}`);
      const position = `CASE ${cases.join(' ')} END AS ${this.driver.escape(POSITION)}`;
      const where = tests().join(' OR ');
      found.length += chunk.length;
      const rows = await this.run(`SELECT t.*, ${position} FROM ${this.nameOf(table)} t WHERE ${where}`);
      for (const row of rows) found[Number(row[POSITION])] = row;
    }
    return found;
  }

  async insert(table: EntityMetadata, columns: readonly Column[], rows: readonly unknown[][]): Promise<void> {
    const names = columns.map((column) => this.driver.escape(column.databaseName)).join(', ');
    for (const chunk of chunks(rows, this.rowsPerInsert(columns.length))) {
      const tuples = chunk.map(
        (row) => `(${row.map((value, i) => this.bind(columns[i], value)).join(', ')})`,
      );
      await this.run(`INSERT INTO ${this.nameOf(table)} (${names}) VALUES ${tuples.join(', ')}`);
    }
  }

  async update(
    table: EntityMetadata,
    key: unknown[],
    columns: readonly Column[],
    values: unknown[],
  ): Promise<void> {
    // MySQL itself would set these to the present.
    const stamps = table.columns
      .filter(
        (column) =>
          this.family === 'mysql' && (column.isUpdateDate || column.onUpdate) && !columns.includes(column),
      )
      .map(({ databaseName }) => `${this.driver.escape(databaseName)} = ${this.driver.escape(databaseName)}`);
    const changes = [...this.equations(columns, values), ...stamps].join(', ');
    const where = this.equations(table.primaryColumns, key).join(' AND ');
    await this.run(`UPDATE ${this.nameOf(table)} SET ${changes} WHERE ${where}`);
  }

  private fitting(width: number): number {
    const limit = TAKE_MANY.includes(this.driver.options.type) ? MANY_PARAMETERS : FEW_PARAMETERS;
    return Math.max(1, Math.floor(limit / width));
  }

  private nameOf({ tablePath }: EntityMetadata): string {
    return tablePath
      .split('.')
      .map((part) => part && this.driver.escape(part))
      .join('.');
  }

  private equations(columns: readonly Column[], values: readonly unknown[]): string[] {
    return columns.map(
      (column, i) => `${this.driver.escape(column.databaseName)} = ${this.bind(column, values[i])}`,
    );
  }

  private bind(column: Column, value: unknown): string {
    const index = this.parameters.push(this.driver.preparePersistentValue(value, typeOf(column))) - 1;
    return this.driver.createParameter(`p${index}`, index);
  }

  private async scalar(sql: string): Promise<unknown> {
    const [row] = await this.run(sql);
    return Object.values(row)[0];
  }

  private run(sql: string): Promise<Bag[]> {
    return this.runner.query(sql, this.parameters.splice(0)) as Promise<Bag[]>;
  }
}

function familyOf(type: string): Family | undefined {
  if (type === 'postgres') return type;
  if (/mysql|mariadb/.test(type)) return 'mysql';
  return /sqlite|sqljs/.test(type) ? 'sqlite' : undefined;
}

/** A join column holds what the column that it refers to holds, transformer and all. */
function typeOf(column: Column): Column {
  return ((column.isVirtual || column.entityMetadata.isJunction) && column.referencedColumn) || column;
}

export function* chunks<T>(items: readonly T[], size: number): Iterable<T[]> {
  for (let start = 0; start < items.length; start += size) yield items.slice(start, start + size);
}
