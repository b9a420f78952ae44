import { expect } from 'chai';
import { IsInt, IsUUID, Max, Min } from 'class-validator';
import { Fill, Fixture, FixtureError, gen } from '../../src';
import { Suite, TestCase, TestWithCases, TestWithFixture } from '../../src/integrations/mocha';
import type { Class } from '../../src/support/values';
import { failureOf } from '../replay/support';

class Order {
  @IsUUID() id: string;
  @IsInt() @Min(1) @Max(9) quantity: number;
}

/** The tests that `@Suite` defines, kept out of this run: they are meant to fail. */
function testsOf(type: Class): Map<string, () => unknown> {
  const tests = new Map<string, () => unknown>();
  const { describe, it } = globalThis;
  const collect = { describe: (_, body) => body(), it: (name, body) => tests.set(name, body) };
  Object.assign(globalThis, collect);
  try {
    Suite()(type);
  } finally {
    Object.assign(globalThis, { describe, it });
  }
  return tests;
}

const failureIn = (type: Class) => failureOf([...testsOf(type).values()][0]);

describe('a decorated suite', () => {
  const seen: Record<string, unknown[]> = {};
  const note = (name: string, value: unknown) => void (seen[name] ??= []).push(value);
  const saving = new Fixture().customize(Order, (b) => b.process(async (order) => note('saved', order)));

  class Base {
    @TestWithFixture()
    inherited(order: Order) {
      note('inherited', [this.constructor.name, order.constructor]);
    }

    @TestWithFixture()
    overridden(_n: number) {
      note('overridden', 'base');
    }
  }

  @Suite()
  class OrderSpec extends Base {
    @Fill() order: Order;
    calls = 0;

    override overridden(n: number) {
      note('overridden', typeof n);
    }

    @TestWithFixture({ usePositiveNumbersOnly: true, collectionSizeRange: [4, 4] })
    fills(
      n: number,
      @Fill(Order) orders: Order[],
      @Fill(gen.constant('x')) text: string,
      @Fill(() => Order) promised: Promise<Order>,
    ) {
      expect(n).to.be.at.least(0);
      expect(orders).to.have.length(4);
      expect(orders[0]).to.be.instanceOf(Order);
      expect(text).to.equal('x');
      expect(promised).to.be.instanceOf(Promise);
      expect(this.order).to.be.instanceOf(Order);
    }

    @TestWithFixture(saving)
    async waits(order: Order) {
      expect(seen.saved).to.include(order);
      await new Promise((resolve) => setTimeout(resolve, 2));
      note('waits', true);
    }

    @TestWithCases()
    @TestCase('foo', 3)
    @TestCase('hello', 5)
    length(text: string, @Fill() order: Order, expected: number, @Fill() other: Order, @Fill() date: Date) {
      expect(text).to.have.length(expected);
      expect(++this.calls).to.equal(1);
      expect(other.id).to.not.equal(order.id);
      note('length', [{ ...order }, date]);
      order.id = 'changed';
    }

    @TestWithCases()
    @TestCase(1)
    @TestCase(1, 2, 3, 4)
    optional(first: number, second = 0, ...rest: number[]) {
      note('optional', [first, second, rest]);
    }
  }

  after(function () {
    const [suite] = this.test?.parent?.suites ?? [];
    if (suite.tests.some(({ state }) => state === undefined)) return;
    expect(suite.title).to.equal(OrderSpec.name);
    expect(suite.tests.map(({ title }) => title)).to.deep.equal([
      'inherited',
      'overridden',
      'fills',
      'waits',
      'length("foo", 3)',
      'length("hello", 5)',
      'optional(1)',
      'optional(1, 2, 3, 4)',
    ]);
    expect(seen.inherited).to.deep.equal([['OrderSpec', Order]]);
    expect(seen.overridden).to.deep.equal(['number']);
    expect(seen.waits).to.deep.equal([true]);
    expect(seen.length[1]).to.deep.equal(seen.length[0]);
    expect(seen.optional).to.deep.equal([
      [1, 0, []],
      [1, 2, [3, 4]],
    ]);
  });
});

describe('a misused decorated suite', () => {
  it('names a case list without @TestWithCases, and the reverse', () => {
    class NoMarker {
      @TestCase(1) test(_n: number) {}
    }
    class NoCases {
      @TestWithCases() test(_n: number) {}
    }
    expect(() => testsOf(NoMarker)).to.throw(
      FixtureError,
      'NoMarker.test has @TestCase, but no @TestWithCases',
    );
    expect(() => testsOf(NoCases)).to.throw(FixtureError, 'but no @TestCase');
    expect(() => testsOf(Order)).to.throw(FixtureError, 'has no test');
  });

  it('refuses decorators in the wrong place or without a call', () => {
    expect(() => {
      class Both {
        @TestWithFixture() @TestWithCases() test() {}
      }
      return Both;
    }).to.throw(FixtureError, 'has both');
    expect(() => {
      class Static {
        @TestWithFixture() static test() {}
      }
      return Static;
    }).to.throw(FixtureError, 'not static');
    expect(() => Suite(Order as never)).to.throw(FixtureError, 'parentheses');
    expect(() => Reflect.apply(TestWithFixture, undefined, [{}, 'test'])).to.throw(
      FixtureError,
      'parentheses',
    );
  });

  it('fails a case with too few or too many values', async () => {
    class Few {
      @TestWithCases() @TestCase(1) test(_a: number, _b: number) {}
    }
    class Many {
      @TestWithCases() @TestCase(1, 2) test(_a: number, @Fill() _b: number) {}
    }
    expect((await failureIn(Few)).message).to.contain('gives 1 of the values of Few.test, which takes 2');
    expect((await failureIn(Many)).message).to.contain('gives 2 of the values of Many.test, which takes 1');
  });

  it('fails a parameter whose type is unknown', async () => {
    class Vague {
      @TestWithFixture() test(_n: number, _shape: { a: 1 }) {}
    }
    class Bare {
      test(_n: number) {}
    }
    TestWithFixture()(Bare.prototype, 'test');
    expect(await failureIn(Vague)).to.include({ code: 'NO_METADATA', path: 'Vague.test(argument 1)' });
    expect((await failureIn(Bare)).message).to.contain('emitDecoratorMetadata');
  });
});
