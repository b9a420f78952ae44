// The databases that the specs run on. TEST_DATABASES names them; .ci/databases starts the servers.
import { citext } from '@electric-sql/pglite/contrib/citext';
import { cube } from '@electric-sql/pglite/contrib/cube';
import { hstore } from '@electric-sql/pglite/contrib/hstore';
import { ltree } from '@electric-sql/pglite/contrib/ltree';
import { expect } from 'chai';
import { createConnection } from 'mysql2/promise';
import {
  Column,
  type ColumnOptions,
  DataSource,
  type DataSourceOptions,
  Entity,
  type Logger,
  type NamingStrategyInterface,
  type ObjectLiteral,
  PrimaryGeneratedColumn,
} from 'typeorm';
import { getPGliteInstance, PGliteDriver } from 'typeorm-pglite';
import type { Bag, Class } from '../../../src/support/values';

const HOST = '127.0.0.1';

const TARGETS = {
  pglite: { type: 'postgres', family: 'postgres' },
  postgres: { type: 'postgres', family: 'postgres' },
  sqljs: { type: 'sqljs', family: 'sqlite' },
  mariadb: { type: 'mariadb', family: 'mysql' },
  mysql: { type: 'mysql', family: 'mysql' },
} as const;

type Name = keyof typeof TARGETS;
export type Target = (typeof TARGETS)[Name] & { readonly name: Name };

const targets = (process.env.TEST_DATABASES ?? 'pglite,sqljs').split(',').map((name): Target => {
  if (!(name in TARGETS)) throw new Error(`TEST_DATABASES takes ${Object.keys(TARGETS).join(', ')}.`);
  return { ...TARGETS[name as Name], name: name as Name };
});

/** Describes a suite once for each database, or for each of one family. */
export function describeOnEach(title: string, suite: (on: Target) => void, family?: Target['family']): void {
  for (const target of targets)
    if (!family || family === target.family) describe(`${title} (${target.name})`, () => suite(target));
}

function portOf(variable: string): number {
  const port = Number(process.env[variable]);
  if (!port) throw new Error(`${variable} is not set. Run .ci/databases.`);
  return port;
}

/** Each suite has a schema, or a database, of its own. */
async function optionsFor({ name, type }: Target, schema: string): Promise<DataSourceOptions> {
  if (type === 'sqljs') return { type };
  if (type === 'postgres') {
    const connection =
      name === 'pglite'
        ? { driver: new PGliteDriver({ extensions: { citext, cube, hstore, ltree } }).driver }
        : { host: HOST, port: portOf('POSTGRES_PORT'), username: 'postgres' };
    return { type, uuidExtension: 'pgcrypto', schema, ...connection };
  }
  const server = { host: HOST, port: portOf('MARIADB_PORT') };
  const connection = await createConnection({ ...server, user: 'root' });
  await connection.query('SET foreign_key_checks = 0');
  await connection.query(`CREATE OR REPLACE DATABASE ${schema}`);
  await connection.end();
  return { type, ...server, username: 'root', database: schema };
}

let suites = 0;
/** All data sources share one PGlite, which is slow to start, and closes with any of them. */
let pglite: DataSource | undefined;

// In a parallel run this hook would fire after the first file of a worker, and mocha ends its workers itself.
if (process.env.MOCHA_WORKER_ID === undefined) after(() => pglite?.destroy());

/** Makes the tables for the suite that calls it, and empties them before each test. */
export class TestDatabase {
  source: DataSource;
  /** The statements of the current test. */
  readonly queries: string[] = [];
  private readonly schema = `suite${suites++}`;

  constructor(
    private readonly target: Target,
    entities: Class[],
    namingStrategy?: NamingStrategyInterface,
  ) {
    before(async () => {
      const ignore = (): void => undefined;
      const logger: Logger = {
        logQuery: (query) => this.queries.push(query),
        logQueryError: ignore,
        logQuerySlow: ignore,
        logSchemaBuild: ignore,
        logMigration: ignore,
        log: ignore,
      };
      const options = await optionsFor(target, this.schema);
      this.source = new DataSource({ ...options, entities: entities as Function[], namingStrategy, logger });
      await this.source.initialize();
      if (target.name === 'postgres') await this.source.query(`DROP SCHEMA IF EXISTS ${this.schema} CASCADE`);
      if (target.family === 'postgres') await this.source.query(`CREATE SCHEMA ${this.schema}`);
      await this.source.synchronize();
      if (target.name !== 'pglite') return;
      pglite = this.source;
      // PGlite can't write an array of an enum that is newer than its list of types.
      await (await getPGliteInstance()).refreshArrayTypes();
    });
    beforeEach(async () => {
      const runner = this.source.createQueryRunner();
      for (const statement of await this.emptying()) await runner.query(statement);
      await runner.release();
      this.queries.length = 0;
    });
    after(() => (target.name === 'pglite' ? undefined : this.source?.destroy()));
  }

  /** A table's rows, as the database has them. */
  rows(table: Class | string): Promise<ObjectLiteral[]> {
    const name = typeof table === 'string' ? table : this.source.getMetadata(table as Function).tableName;
    return this.source.query(`SELECT * FROM ${this.pathOf(name)}`);
  }

  /** A table's rows as TypeORM loads them, in the order of their `id`. */
  load<T>(type: Class<T>, relations: object = {}): Promise<T[]> {
    return this.source.manager.find<ObjectLiteral>(type as Function, {
      order: { id: 'ASC' },
      relations,
    }) as Promise<T[]>;
  }

  async count(table: Class | string): Promise<number> {
    return (await this.rows(table)).length;
  }

  async countAll(): Promise<number> {
    const counts = this.tables().map((table) => `(SELECT count(*) FROM ${table})`);
    return Number((await this.source.query(`SELECT ${counts.join('+')} AS n`))[0].n);
  }

  private async emptying(): Promise<string[]> {
    const tables = this.tables();
    if (this.target.family === 'postgres') return [`TRUNCATE ${tables.join()} RESTART IDENTITY CASCADE`];
    if (this.target.family === 'mysql')
      return [
        'SET foreign_key_checks = 0',
        ...tables.map((each) => `TRUNCATE ${each}`),
        'SET foreign_key_checks = 1',
      ];
    const counters: ObjectLiteral[] = await this.source.query(
      "SELECT name FROM sqlite_master WHERE name = 'sqlite_sequence'",
    );
    const all = [...tables, ...counters.map(({ name }) => name as string)];
    return [
      'PRAGMA foreign_keys = 0',
      ...all.map((each) => `DELETE FROM ${each}`),
      'PRAGMA foreign_keys = 1',
    ];
  }

  private tables(): string[] {
    return [...new Set(this.source.entityMetadatas.map(({ tableName }) => this.pathOf(tableName)))];
  }

  private pathOf(table: string): string {
    return `${this.target.family === 'postgres' ? `${this.schema}.` : ''}${this.source.driver.escape(table)}`;
  }
}

/** An entity with no declared types, so that the columns alone settle them. */
export function entityWith(columns: Record<string, ColumnOptions>, table = 'wide'): new () => Bag {
  const type = class Wide {} as new () => Bag;
  PrimaryGeneratedColumn()(type.prototype, 'id');
  for (const [name, options] of Object.entries(columns)) Column(options)(type.prototype, name);
  Entity(table)(type);
  return type;
}

export async function rejection(promise: Promise<unknown>): Promise<Error> {
  return promise.then(
    () => expect.fail('It did not reject.'),
    (error: Error) => error,
  );
}

export function idsOf<T>(entities: readonly { id?: T }[]): (T | undefined)[] {
  return entities.map(({ id }) => id);
}
