import { faker } from '@faker-js/faker';
import fc from 'fast-check';
import { Factory } from 'fishery';
import { randomUUID } from 'node:crypto';
import typia, { type tags } from 'typia';
import { type Item, type Order, Status } from './order';

const STATUSES = Object.values(Status);

const int = (min: number, max: number): number => min + Math.floor(Math.random() * (max - min + 1));
/** As quick as a loop over an alphabet, and quicker than cutting a UUID. */
const text = (min: number, max: number): string =>
  Math.random()
    .toString(36)
    .slice(2, 2 + max)
    .padEnd(min, 'x');

export function handWritten(): Order {
  const items: Item[] = [];
  for (let i = 0; i < 5; i++) items.push({ id: randomUUID(), name: text(3, 20), quantity: int(1, 99) });
  return {
    id: randomUUID(),
    email: `${text(8, 8)}@example.com`,
    gift: Math.random() < 0.5,
    placedAt: new Date(),
    status: STATUSES[int(0, 2)],
    address: { street: text(5, 30), city: text(2, 20), zip: int(10_000, 99_999) },
    items,
  };
}

type Text<Min extends number, Max extends number> = string & tags.MinLength<Min> & tags.MaxLength<Max>;
type Int<Min extends number, Max extends number> = number &
  tags.Type<'int32'> &
  tags.Minimum<Min> &
  tags.Maximum<Max>;
type Uuid = string & tags.Format<'uuid'>;

interface TaggedOrder {
  id: Uuid;
  email: string & tags.Format<'email'>;
  gift: boolean;
  placedAt: Date;
  status: Status;
  address: { street: Text<5, 30>; city: Text<2, 20>; zip: Int<10_000, 99_999> };
  items: { id: Uuid; name: Text<3, 20>; quantity: Int<1, 99> }[] & tags.MinItems<5> & tags.MaxItems<5>;
}

export const byTypia: () => Order = typia.createRandom<TaggedOrder>();

const word = (min: number, max: number): string => faker.string.alpha({ length: { min, max } });
const itemFactory = Factory.define<Item>(() => ({
  id: faker.string.uuid(),
  name: word(3, 20),
  quantity: faker.number.int({ min: 1, max: 99 }),
}));
const orderFactory = Factory.define<Order>(() => ({
  id: faker.string.uuid(),
  email: faker.internet.email(),
  gift: faker.datatype.boolean(),
  placedAt: faker.date.recent(),
  status: faker.helpers.arrayElement(STATUSES),
  address: { street: word(5, 30), city: word(2, 20), zip: faker.number.int({ min: 10_000, max: 99_999 }) },
  items: itemFactory.buildList(5),
}));

export const byFishery = (): Order => orderFactory.build();

const string = (minLength: number, maxLength: number): fc.Arbitrary<string> =>
  fc.string({ minLength, maxLength });
const arbitrary = fc.record({
  id: fc.uuid(),
  email: fc.emailAddress(),
  gift: fc.boolean(),
  placedAt: fc.date({ noInvalidDate: true }),
  status: fc.constantFrom(...STATUSES),
  address: fc.record({
    street: string(5, 30),
    city: string(2, 20),
    zip: fc.integer({ min: 10_000, max: 99_999 }),
  }),
  items: fc.array(
    fc.record({ id: fc.uuid(), name: string(3, 20), quantity: fc.integer({ min: 1, max: 99 }) }),
    { minLength: 5, maxLength: 5 },
  ),
});
let samples: Order[] = [];

/** In batches, which spares fast-check its set-up for each value. */
export function byFastCheck(): Order {
  if (samples.length === 0) samples = fc.sample(arbitrary, 100);
  return samples.pop() as Order;
}
