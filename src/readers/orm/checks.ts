// Puts a table's `@Check` expressions into its class's model.
import type { ClassModel } from '../../model/class-model';
import { call, isUnderstood, nullTestsIn, pathsIn, type Sql } from '../../model/sql';
import { limitsOn } from '../../model/sql-limits';
import type { TableCheck } from '../../model/storage';
import { isSameName } from './names';
import { parseSql } from './sql-parser';

/** A column's name in the database, and the path of the property that gives it its value. */
export interface NamedColumn {
  readonly name: string;
  readonly path: string;
}

/**
 * For after the columns are read, whose limits it adds to.
 * @param columnsOf Lists the table's columns, but for those that the database computes.
 */
export function readChecks(
  model: ClassModel,
  expressions: readonly string[],
  columnsOf: () => readonly NamedColumn[],
): TableCheck[] {
  if (expressions.length === 0) return [];
  const columns = columnsOf();
  const checks = expressions.flatMap((text) =>
    termsOf(parseSql(text, (name) => pathOf(columns, name))).map((condition) => ({
      text,
      condition,
      paths: pathsIn(condition),
    })),
  );
  const known = new Set(model.tableChecks.map(({ text }) => text));
  for (const check of checks.filter(({ text }) => !known.has(text))) {
    model.tableChecks.push(check);
    for (const path of check.paths) {
      const storage = model.properties.get(path)?.storage;
      if (!storage?.column) continue;
      const limits = [...storage.column.limits, ...limitsOn(path, check.condition)];
      storage.column = { ...storage.column, limits };
    }
  }
  return checks;
}

/** A name may also be the property's own, or have its table's in front. */
function pathOf(columns: readonly NamedColumn[], name: string): string | undefined {
  const found =
    columns.find((column) => isSameName(column.name, name)) ??
    columns.find((column) => isSameName(column.path, name));
  return found?.path ?? (name.includes('.') ? pathOf(columns, name.replace(/^.*?\./, '')) : undefined);
}

/** The conditions that must all hold. */
function termsOf(sql: Sql): Sql[] {
  const terms = operandsOf('and', sql);
  if (terms.length > 1) return terms.flatMap(termsOf);
  if (isUnderstood(sql)) return [sql];
  // Meeting the alternatives that are understood meets the whole, but is not worth a property that is always null.
  const usable = operandsOf('or', sql).filter((each) => isUnderstood(each) && nullTestsIn(each).length === 0);
  return [usable.length > 0 ? call('or', ...usable) : sql];
}

function operandsOf(name: string, sql: Sql): Sql[] {
  return sql.kind === 'call' && sql.name === name
    ? sql.args.flatMap((each) => operandsOf(name, each))
    : [sql];
}
