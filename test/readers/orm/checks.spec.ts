import { expect } from 'chai';
import { evaluate, isUnderstood, pathsIn } from '../../../src/model/sql';
import { limitsOn } from '../../../src/model/sql-limits';
import { parseSql } from '../../../src/readers/orm/sql-parser';

const parsed = (text: string) => parseSql(text, (name) => (/^[a-c]$/.test(name) ? name : undefined));

function limitsIn(text: string): unknown[] {
  const sql = parsed(text);
  return pathsIn(sql).flatMap((path) => limitsOn(path, sql).map((limit) => [path, limit]));
}

describe('the limits that a check sets', () => {
  const min = (bound: number, open = false): object => ({ kind: 'min', of: 'value', bound, open });
  const max = (bound: number, open = false): object => ({ kind: 'max', of: 'value', bound, open });
  const cases: [string, unknown[]][] = [
    ['"a" > -1.5', [['a', min(-1.5, true)]]],
    [
      '((`a`<=3) and [b] >= 2)',
      [
        ['a', max(3)],
        ['b', min(2)],
      ],
    ],
    [
      'a BETWEEN 1 AND 2 AND b < 3',
      [
        ['a', min(1)],
        ['a', max(2)],
        ['b', max(3, true)],
      ],
    ],
    [`a NOT IN ('x and y', 'it''s)')`, [['a', { kind: 'except', values: ['x and y', "it's)"] }]]],
    ['(a IS NULL) OR a = 1', [['a', { kind: 'only', values: [1] }]]],
    ['LENGTH("a") < 4', [['a', { kind: 'max', of: 'length', bound: 4, open: true }]]],
    ['a > b AND c > 0', [['c', min(0, true)]]],
    ['a + b > 1', []],
    ['NOT (a > 1)', [['a', max(1)]]],
    ['a NOT BETWEEN 1 AND 2', [['a', max(1, true)]]],
    ['0 < a', [['a', min(0, true)]]],
    ['a = 1 OR a = 2', [['a', { kind: 'only', values: [1, 2] }]]],
    ['a > 1 OR b > 1', []],
    [`b ~* '^(x AND' AND b->>'k' BETWEEN 1 AND 2 AND a > 0`, [['a', min(0, true)]]],
    ['CASE WHEN x AND a > 1 AND y THEN b ELSE c END', []],
  ];
  for (const [expression, limits] of cases) it(expression, () => expect(limitsIn(expression)).to.eql(limits));
});

describe("a check's value", () => {
  const values = [null, 0, 1, 2];
  const rows = values.flatMap((a) => values.flatMap((b) => values.map((c) => ({ a, b, c }))));
  let database;
  before(async () => (database = new (await require('sql.js')()).Database()));
  after(() => database.close());

  it("is SQLite's, for every row of small numbers and nulls", () => {
    for (const text of [
      '(a IS NULL) <> (b IS NULL)',
      'a IS NOT NULL AND b IS NULL OR NOT c > 0',
      '(a IS NOT NULL) + (b IS NOT NULL) + CAST(c IS NULL AS integer) = 1',
      'CASE WHEN a IS NULL THEN 0 WHEN b = 1 THEN 2 ELSE 1 END + CASE c WHEN 1 THEN 1 END <= 1',
      'coalesce(a, b, -1) * 2 - c >= abs(-b) % 2',
      'a NOT IN (1, b) OR c NOT BETWEEN a AND b',
      'a IS DISTINCT FROM b AND b IS NOT DISTINCT FROM c',
      `(a = 1) IS TRUE OR length(upper(trim(' x '))) = b`,
    ]) {
      const sql = parsed(text);
      expect(isUnderstood(sql), text).to.equal(true);
      for (const row of rows) {
        const from = `(SELECT ${row.a} AS a, ${row.b} AS b, ${row.c} AS c)`;
        const [[expected]] = database.exec(`SELECT ${text} FROM ${from}`)[0].values;
        const value = evaluate(sql, (path) => row[path]);
        expect(value === null ? null : Number(value), `${text} FROM ${from}`).to.equal(expected);
      }
    }
  });

  it('is not told for SQL that is unknown or cut short', () => {
    for (const text of [
      '',
      'a >',
      '(a > 1',
      'a > 1)',
      'CASE WHEN a',
      'a / 2 > 1',
      'a < now()',
      'z > 1',
      "a LIKE 'x",
    ])
      expect(isUnderstood(parsed(text)), text).to.equal(false);
  });
});
