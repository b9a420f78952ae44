// A made-up key that matches a saved row does so by chance, unless that very object was saved some other way,
// as with `repository.save(fixture.create(Tenant))`. This tells the two apart.
import type { DataSource } from 'typeorm';
import { FixtureError } from '../../errors';
import { noteInserted, noteNamesRow } from '../../support/made-up';
import type { Database } from './database';
import { holderOf } from './paths';
import { type Column, isProperty, type Row, textOfKey } from './row';

const UUID = /[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}/i;
/** From here on, two draws are not expected to give the same value. */
const RARE_LENGTH = 8;
const RARE_NUMBER = 2 ** 24;

/** The rows that `persist` inserted. The objects that they came from have no made-up key any more. */
const inserted = new WeakMap<DataSource, Set<string>>();

/** Records, once the transaction has succeeded, that the rows' keys are real ones. */
export function noteSaved(dataSource: DataSource, rows: readonly Row[]): void {
  const keys = inserted.get(dataSource) ?? new Set();
  inserted.set(dataSource, keys);
  for (const row of rows) {
    if (row.isNew) keys.add(nameOf(row));
    const holders = row.metadata.primaryColumns.map((column) => holderOf(row.entity, column.propertyPath));
    for (const holder of new Set([row.entity, ...holders]))
      if (holder) (row.isNew ? noteInserted : noteNamesRow)(holder);
  }
}

/** @param drawn The made-up columns of the key by which the row was found. */
export function isSavedAlready(
  { dataSource }: Database,
  row: Row,
  drawn: readonly Column[],
  stored: (column: Column) => unknown,
): boolean {
  // The record outlives emptied tables. It is believed where a mistake would lose a row that was asked for.
  const isAskedFor = row.isRoot || drawn.some((column) => column.isGenerated);
  if (isAskedFor && drawn.length > 0 && inserted.get(dataSource)?.has(nameOf(row))) return false;
  if (drawn.some((column) => UUID.test(String(row.valueOf(column))))) return true;

  const comparable = row.metadata.columns.filter(
    (column) =>
      isProperty(column) &&
      column.isInsert &&
      !column.relationMetadata &&
      row.hasMadeUp(column) &&
      typeof row.valueOf(column) !== 'object',
  );
  const same = comparable.filter((column) => isSame(row.valueOf(column), stored(column)));
  const rare = same.filter((column) => isRare(column, row.valueOf(column)));
  if (same.length === comparable.length) return rare.length > 0 || drawn.length === 0;
  // The row may have been changed since it was saved.
  return rare.length > 1 && rare.some((column) => drawn.includes(column));
}

export function keyIsTaken(row: Row, key: readonly Column[]): FixtureError {
  const names = key.map((column) => column.propertyPath).join(', ');
  const { name } = row.metadata;
  return new FixtureError(
    'EXHAUSTED',
    `the made-up key (${names}) of a ${name} already belongs to another row.`,
    {
      fix:
        'Make all the rows of one database with one Fixture, give the key with .with(path, value), or use the saved rows:\n' +
        `  fixture.register(${name}, gen.pick(await dataSource.manager.find(${name})))`,
    },
  );
}

export function equalsSavedRow({ metadata: { name } }: Row): FixtureError {
  return new FixtureError(
    'EXHAUSTED',
    `this ${name} has the made-up key and values of a saved row, as it would from a second Fixture with the same seed.`,
    {
      fix:
        'To add a row, make all the rows of one database with one Fixture, or give each Fixture its own seed.\n' +
        `To add to the saved row, pass it as it is loaded:\n  await dataSource.manager.findOneByOrFail(${name}, { ... })`,
    },
  );
}

function nameOf(row: Row): string {
  return textOfKey([row.metadata.tablePath, ...row.key]);
}

function isSame(own: unknown, stored: unknown): boolean {
  if (typeof stored === 'string' && String(own).trim() === stored.trim()) return true;
  return stored != null && Number(own) === Number(stored);
}

function isRare(column: Column, value: unknown): boolean {
  if (typeof value !== 'string') return Math.abs(Number(value)) >= RARE_NUMBER;
  return value.length >= RARE_LENGTH && !column.enum && !/date|time/.test(String(column.type));
}
