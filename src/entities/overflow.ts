// PostgreSQL does a check's integer arithmetic in the width of its operands, and refuses a row for which that overflows.
import { columnTypeOf } from '../constraints/column-types';
import type { Frame } from '../engine/frame';
import type { Run } from '../engine/run';
import { call, nodesOf, pathsIn, type Sql } from '../model/sql';
import type { TableCheck } from '../model/storage';
import { columnAt } from './key-ledger';

const isArithmetic = (sql: Sql): boolean => sql.kind === 'call' && ['+', '-', '*'].includes(sql.name);

/** A further check for each sum or product of integers: that it stays within their width. */
export function overflowGuardsOf(run: Run, frame: Frame, checks: readonly TableCheck[]): TableCheck[] {
  const bitsOf = (sql: Sql): number => {
    if (sql.kind === 'literal') return Number.isInteger(sql.value) ? 32 : Infinity;
    if (sql.kind === 'call') return isArithmetic(sql) ? Math.max(...sql.args.map(bitsOf)) : Infinity;
    const column = columnAt(run, frame, sql.path);
    return Math.max(16, (column && columnTypeOf(column)?.bits) ?? Infinity);
  };
  return checks.flatMap(({ text, condition }) =>
    nodesOf(condition)
      .filter((sql) => isArithmetic(sql) && bitsOf(sql) <= 32)
      .map((sql) => ({
        text,
        condition: call('<', call('abs', sql), { kind: 'literal', value: 2 ** (bitsOf(sql) - 1) }),
        paths: pathsIn(sql),
      })),
  );
}
