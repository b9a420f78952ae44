import { Fill } from 'class-fixture';
import { Suite, TestCase, TestWithCases, TestWithFixture } from 'class-fixture/mocha';
import { Order } from '../../order';
import { fail, record } from '../record';

@Suite()
export class OrderSpec {
  @TestWithFixture()
  passes(order: Order) {
    record('passes', order);
  }

  @TestWithFixture({ usePositiveNumbersOnly: true })
  totals(order: Order, n: number) {
    fail('totals', [order, n]);
  }

  @TestWithCases()
  @TestCase('foo')
  @TestCase('hello')
  length(text: string, @Fill() order: Order) {
    fail(text, order);
  }
}
