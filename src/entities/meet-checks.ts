// Meets the `@Check` expressions that no single column's limits settle, by a backtracking search over their columns.
import type { Frame } from '../engine/frame';
import { valueIn } from '../engine/objects/assign';
import type { Run } from '../engine/run';
import { discard } from '../engine/values/value';
import { FixtureError, within } from '../errors';
import { type Sql, type SqlValue, UNDECIDED } from '../model/sql';
import type { TableCheck } from '../model/storage';
import { combined, keyOfName } from '../random/key';
import { candidatesFor, put } from './check-candidates';
import { noteIfEmbedded, type Variable, variablesOf } from './check-variables';
import { overflowGuardsOf } from './overflow';
import { checksOf, isBroken, storedAt } from './table-checks';

const CHECKS = keyOfName('(checks)');
/** Each attempt takes the columns in another order. */
const ATTEMPTS = 12;
const STEPS_PER_ATTEMPT = 2000;

/** True if it may have changed anything. */
export function meetChecks(run: Run, frame: Frame): boolean {
  noteIfEmbedded(frame);
  const checks = checksOf(frame);
  if (checks.length === 0 || brokenChecks(run, frame).length === 0) return false;
  const guards = overflowGuardsOf(run, frame, checks);
  // Other databases than PostgreSQL can do without the guards.
  if (guards.length > 0) meetAll(run, frame, [...checks, ...guards]);
  for (const check of meetAll(run, frame, checks)) fail(run, frame, check);
  return true;
}

/** The checks that a finished object fails. It can't tell of those whose SQL isn't understood. */
export function brokenChecks(run: Run, frame: Frame): TableCheck[] {
  const checks = checksOf(frame);
  const stored = valuesBut([], run, frame);
  return [...checks, ...overflowGuardsOf(run, frame, checks)].filter((check) => isBroken(check, stored));
}

/** Returns those that it couldn't meet. Where what the user set breaks a check by itself, that is their choice. */
function meetAll(run: Run, frame: Frame, checks: readonly TableCheck[]): TableCheck[] {
  const variables = variablesOf(frame, checks);
  const open = checks.filter((check) => !isBroken(check, valuesBut(variables, run, frame)));
  return open.filter((check, index) => {
    if (!isBroken(check, valuesBut([], run, frame))) return false;
    run.random.branchAt(combined(frame.key, CHECKS), index);
    return !meet(run, frame, linkedTo(check, open, variables));
  });
}

/** Reads the columns, as if some had yet to get their values. */
function valuesBut(undecided: readonly Variable[], run: Run, frame: Frame): (path: string) => SqlValue {
  const paths = undecided.flatMap((variable) => variable.paths);
  return (path) => (paths.includes(path) ? UNDECIDED : storedAt(run, frame, path));
}

/** A check, and then all that share a variable with it, or with one of those. */
function linkedTo(
  first: TableCheck,
  checks: readonly TableCheck[],
  variables: readonly Variable[],
): TableCheck[] {
  const linked = new Set([first]);
  for (const { condition } of linked) {
    const near = variables.flatMap(({ conditions }) => (conditions.includes(condition) ? conditions : []));
    for (const other of checks) if (near.includes(other.condition)) linked.add(other);
  }
  return [...linked];
}

function meet(run: Run, frame: Frame, checks: readonly TableCheck[]): boolean {
  const variables = variablesOf(frame, checks);
  let order = variables;
  let isMet = false;
  for (let attempt = 0; attempt < ATTEMPTS && !isMet; attempt++) {
    // Where all but one of many columns must be null, keeping each for as long as may be would take too many steps.
    const isNullFirst = attempt % 3 === 1;
    order = attempt % 3 === 2 ? order.toReversed() : inOrder(run, variables, checks);
    isMet = search(run, frame, checks, order, isNullFirst);
    if (!isMet) for (const variable of variables) put(variable, variable.first);
  }
  for (const { frame: holder, property, first, made } of variables)
    for (const value of [first, ...made]) if (value !== valueIn(holder, property)) discard(run, value);
  return isMet;
}

/**
 * A property keeps its value for as long as those after it can make way. So those come first that are better left as
 * they are, and those last that a check computes from others. The rest go check by check, so that a wrong value shows
 * early, and by chance within one check.
 */
function inOrder(run: Run, variables: readonly Variable[], checks: readonly TableCheck[]): Variable[] {
  const rankOf = ({ property, paths, conditions, first, mayBeNull }: Variable): number => {
    const isBetterKept =
      first == null
        ? property.whyUnset !== undefined || run.isAllTooDeep(property.item)
        : mayBeNull && property.isDeclaredRequired;
    if (isBetterKept) return -1;
    if (conditions.some((sql) => computes(sql, paths[0]))) return checks.length;
    return checks.findIndex(({ condition }) => conditions.includes(condition));
  };
  const ranks = new Map(variables.map((variable) => [variable, rankOf(variable) + run.random.float()]));
  return variables.toSorted((a, b) => Number(ranks.get(a)) - Number(ranks.get(b)));
}

/** Whether it is of the form `total = price * quantity`. */
function computes(sql: Sql, path: string): boolean {
  const sides = sql.kind === 'call' && sql.name === '=' ? sql.args : [];
  const isColumn = (side: Sql): boolean => side.kind === 'column' && side.path === path;
  return sides.some(isColumn) && sides.some(({ kind }) => kind === 'call');
}

/** Leaves the values that it finds in the object. */
function search(
  run: Run,
  frame: Frame,
  checks: readonly TableCheck[],
  order: readonly Variable[],
  isNullFirst: boolean,
): boolean {
  let steps = 0;
  const from = (index: number): boolean => {
    if (index === order.length) return true;
    const valueAt = valuesBut(order.slice(index + 1), run, frame);
    for (const _ of candidatesFor(run, order[index], valueAt, isNullFirst)) {
      if (++steps > STEPS_PER_ATTEMPT) return false;
      if (!checks.some((check) => isBroken(check, valueAt)) && from(index + 1)) return true;
    }
    return false;
  };
  return from(0);
}

function fail(run: Run, frame: Frame, check: TableCheck): void {
  const paths = variablesOf(frame, [check]).flatMap((variable) => variable.paths);
  const error = new FixtureError('UNSATISFIABLE', `no values met the @Check ${check.text}.`, {
    fix: `Give values that meet it:\n  ${paths.map((path) => `.with('${path}', ...)`).join('')}`,
  });
  const [name] = (paths.at(0) ?? check.paths[0]).split('.');
  if (run.onFailure === 'throw' || frame.depth > 0) throw within(`.${name}`, error);
  (frame.unsolved ??= new Map()).set(name, error);
}
