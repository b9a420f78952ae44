import { expect } from 'chai';
import { limitsIn } from '../../../src/readers/typeorm/checks';

describe('limitsIn', () => {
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
    ['NOT (a > 1)', []],
    ['a NOT BETWEEN 1 AND 2', []],
    ['CASE WHEN x AND a > 1 AND y THEN b ELSE c END', []],
  ];
  for (const [expression, limits] of cases) it(expression, () => expect(limitsIn(expression)).to.eql(limits));
});
