import { citext } from '@electric-sql/pglite/contrib/citext';
import { cube } from '@electric-sql/pglite/contrib/cube';
import { hstore } from '@electric-sql/pglite/contrib/hstore';
import { ltree } from '@electric-sql/pglite/contrib/ltree';
import { expect } from 'chai';
import { DataSource, type Logger, type NamingStrategyInterface, type ObjectLiteral } from 'typeorm';
import { getPGliteInstance, PGliteDriver } from 'typeorm-pglite';
import type { Class } from '../../../src/support/values';

/** All data sources share one PGlite, which is slow to start, and each has a schema of its own in it. */
const opened: DataSource[] = [];

after(() => opened[0]?.destroy());

/** Opens a schema for the suite that calls it, and empties it before each test. */
export class TestDatabase {
  source: DataSource;
  /** The statements of the current test. */
  readonly queries: string[] = [];
  private schema: string;

  constructor(entities: Class[], namingStrategy?: NamingStrategyInterface) {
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
      this.schema = `suite${opened.length}`;
      this.source = new DataSource({
        type: 'postgres',
        driver: new PGliteDriver({ extensions: { citext, cube, hstore, ltree } }).driver,
        uuidExtension: 'pgcrypto',
        schema: this.schema,
        entities: entities as Function[],
        namingStrategy,
        logger,
      });
      opened.push(await this.source.initialize());
      await this.source.query(`CREATE SCHEMA ${this.schema}`);
      await this.source.synchronize();
      // PGlite can't write an array of an enum that is newer than its list of types.
      await (await getPGliteInstance()).refreshArrayTypes();
    });
    beforeEach(async () => {
      await this.source.query(`TRUNCATE ${this.tables().join()} RESTART IDENTITY CASCADE`);
      this.queries.length = 0;
    });
  }

  /** A table's rows, as the database has them. */
  rows(table: Class | string): Promise<ObjectLiteral[]> {
    const name = typeof table === 'string' ? table : this.source.getMetadata(table as Function).tableName;
    return this.source.query(`SELECT * FROM ${this.schema}."${name}"`);
  }

  async count(table: Class | string): Promise<number> {
    return (await this.rows(table)).length;
  }

  async countAll(): Promise<number> {
    const counts = this.tables().map((table) => `(SELECT count(*) FROM ${table})`);
    return Number((await this.source.query(`SELECT ${counts.join('+')} AS n`))[0].n);
  }

  private tables(): string[] {
    return [...new Set(this.source.entityMetadatas.map(({ tableName }) => `${this.schema}."${tableName}"`))];
  }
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
