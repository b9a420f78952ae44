// Values that a database would change without a word. Only here is it certain which database that is.
import { FixtureError } from '../../errors';
import { isDate } from '../../support/values';
import { show } from '../../support/words';
import type { Database } from './database';
import { read, write } from './paths';
import { type Column, isProperty, type Row } from './row';

/** Rounds made-up dates as their columns would, and throws for a value that would come back as another. */
export function guardValues(database: Database, rows: readonly Row[]): void {
  const [{ metadata }] = rows;
  for (const column of metadata.columns.filter((each) => isProperty(each) && each.isInsert)) {
    const tick = tickOf(database, column);
    const lossOf = lossTest(database, column);
    for (const row of tick > 1 || lossOf ? rows : []) {
      const value = read(row.entity, column.propertyPath);
      if (isDate(value) && row.hasMadeUp(column))
        write(row.entity, column.propertyPath, new Date(Math.floor(value.getTime() / tick) * tick));
      const loss = value == null || typeof value === 'function' ? undefined : lossOf?.(value, row);
      if (!loss) continue;
      const isForOption = row.hasMadeUp(column) && database.family === 'mysql';
      throw new FixtureError(
        'UNSATISFIABLE',
        `${metadata.name}.${column.propertyPath} is ${show(value)}, ${loss}.`,
        {
          fix: isForOption
            ? `Say which database the values are for:\n  new Fixture({ database: '${database.driver.options.type}' })`
            : 'Give it another value, or the column another type.',
        },
      );
    }
  }
}

/** The milliseconds between two instants that a column can tell apart. */
function tickOf({ driver, family }: Database, column: Column): number {
  if (family === 'sqlite' || !/^(datetime|timestamp)/.test(driver.normalizeType(column))) return 1;
  return 10 ** Math.max(0, 3 - (column.precision ?? (family === 'mysql' ? 0 : 3)));
}

/** Says in words what would happen to a value. Undefined for a column that keeps or refuses every value. */
function lossTest(
  { driver, family }: Database,
  column: Column,
): ((value: unknown, row: Row) => string | false) | undefined {
  const stored = (value: unknown): unknown => driver.preparePersistentValue(value, column);
  if (column.type === 'simple-array' && !column.transformer) {
    return (value) =>
      Array.isArray(value) &&
      value.some((element) => String(element).includes(',')) &&
      'and a simple-array splits an element at its commas';
  }
  if (family !== 'mysql') return undefined;
  if (driver.spatialTypes.includes(column.type)) {
    return (value) =>
      !/^\s*[a-z]+[\s(]/i.test(String(stored(value))) &&
      'but the column takes well-known text, such as POINT(1 2)';
  }
  if (driver.normalizeType(column) !== 'decimal' || column.scale) return undefined;
  return (value, row) =>
    row.hasMadeUp(column) &&
    !Number.isInteger(Number(stored(value))) &&
    'which a decimal with no scale would round';
}
