// Only compiled: with each TypeScript version and module resolution, and with skipLibCheck off.
import {
  type Builder,
  Configuration,
  Fill,
  Fixture,
  FixtureError,
  type Gen,
  gen,
  withFixture,
} from 'class-fixture';
import 'class-fixture/jest';
import { mochaHooks, Suite, TestCase, TestWithCases, TestWithFixture } from 'class-fixture/mocha';
import { at } from 'class-fixture/optics';

class Item {
  @Fill(gen.int({ max: 9 })) quantity: number;
}

class Order {
  @Fill() id: string;
  @Fill(() => Item) items: Item[];
}

const fixture: Fixture = new Fixture(Configuration.configure().streamSize(5));
const builder: Builder<Order> = fixture.build(Order).with('items.*.quantity', 1);
export const orders: Order[] = builder.createMany();
export const ids: Gen<string[]> = gen.array(String);
export const id: string = at<Order>()('id').get(fixture.create(Order));
export const code = (error: unknown): string | false => error instanceof FixtureError && error.code;
export const hooks: object = mochaHooks;

// @ts-expect-error There is no such path.
builder.with('items.*.amount', 1);
// @ts-expect-error The value has the wrong type.
builder.with('id', 1);
// @ts-expect-error A number has no length.
withFixture([Number], (n) => n.length);

it(
  'keeps the type of this',
  withFixture([Order, Number], async function (order, n) {
    this.timeout(order.items.length + n);
  }),
);

@Suite()
export class OrderSpec {
  @TestWithFixture({ seed: 1 }) totals(_order: Order) {}
  @TestWithCases() @TestCase('a', 1) length(_text: string, _n: number, @Fill() _order: Order) {}
}
