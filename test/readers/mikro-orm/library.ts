// MikroORM as these specs use it. `.ci/mikro-orm` puts versions 5 and 7 in the place of 6.
import type * as Core from '@mikro-orm/core';
import { expect } from 'chai';

const core = require('@mikro-orm/core') as typeof Core;
export const MAJOR = Number(core.Utils.getORMVersion().split('.')[0]);
const decorators = (MAJOR >= 7 ? require('@mikro-orm/decorators/legacy') : core) as typeof Core;

export const { Check, Embeddable, Embedded, Entity, Enum, Formula, Unique } = decorators;
export const { ManyToMany, ManyToOne, OneToMany, OneToOne, PrimaryKey, Property } = decorators;
export const { Collection, EntitySchema, Reference, Type, types } = core;
export type Collection<T extends object> = Core.Collection<T>;
export type Ref<T> = Core.Ref<T>;

const opened: Core.MikroORM[] = [];

/** `.ci/databases` starts a PostgreSQL, and runs the specs on that too. */
export const DATABASE = process.env.TEST_DATABASES === 'postgres' ? 'postgres' : 'sqlite';

function connection(): [driver: string, options: object] {
  if (DATABASE === 'sqlite')
    return [MAJOR === 5 ? '@mikro-orm/better-sqlite' : '@mikro-orm/libsql', { dbName: ':memory:' }];
  const port = Number(process.env.POSTGRES_PORT);
  if (!port) throw new Error('POSTGRES_PORT is not set. Run .ci/databases.');
  return ['@mikro-orm/postgresql', { host: '127.0.0.1', port, user: 'postgres', dbName: 'mikro_orm' }];
}

/** An empty database with the entities' tables. On PostgreSQL, it takes the place of the one before. */
export async function open(entities, options = {}): Promise<Core.MikroORM> {
  const [driver, address] = connection();
  const orm = await require(driver).MikroORM.init({
    entities,
    metadataProvider: decorators.ReflectMetadataProvider,
    ...address,
    ...options,
  });
  opened.push(orm);
  if (DATABASE === 'postgres') {
    await orm.schema.ensureDatabase();
    await orm.em.getConnection().execute('drop schema public cascade; create schema public');
  }
  await (MAJOR >= 7 ? orm.schema.create() : orm.getSchemaGenerator().createSchema());
  return orm;
}

export async function closeAll(): Promise<void> {
  await Promise.all(opened.splice(0).map((orm) => orm.close()));
}

/** Saves objects by MikroORM's own unit of work, and reads each back in another. */
export async function saved<T extends object>(orm: Core.MikroORM, objects: T[], populate: string[] = []) {
  await orm.em.fork().persist(objects).flush();
  const rows: T[] = [];
  for (const object of objects) {
    const key = core.wrap(object, true).getPrimaryKey();
    const row = await orm.em.fork().findOneOrFail(object.constructor as any, key as any, { populate } as any);
    rows.push(row as T);
  }
  return rows;
}

/** Saves objects, and expects each of the named properties to come back as it was made. */
export async function expectSaved<T extends object>(orm: Core.MikroORM, objects: T[], names: (keyof T)[]) {
  const valuesOf = (object: T) =>
    JSON.stringify(
      names.map((name) => object[name]),
      asText,
    );
  const made = objects.map(valuesOf);
  expect((await saved(orm, objects)).map(valuesOf)).to.eql(made);
}

const asText = (_, value) => (typeof value === 'bigint' ? `${value}n` : value);

/** The message of the error with which a flush fails, if it does. */
export async function refusalOf(orm: Core.MikroORM, object: object): Promise<string | undefined> {
  try {
    await orm.em.fork().persist(object).flush();
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}
