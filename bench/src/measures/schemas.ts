// The order as a zod schema, beside the generators that take one.
import { faker } from '@faker-js/faker';
import { zocker } from 'zocker';
import { z } from 'zod';
import { fake, setFaker } from 'zod-schema-faker/v4';
import { Fixture } from '../../../dist';
import { compare } from '../measure';
import { Status } from '../order';
import { handWritten } from '../peers';

const Order = z.object({
  id: z.uuid(),
  email: z.email(),
  gift: z.boolean(),
  placedAt: z.date(),
  status: z.enum(Status),
  address: z.object({
    street: z.string().min(5).max(30),
    city: z.string().min(2).max(20),
    zip: z.int().min(10_000).max(99_999),
  }),
  items: z
    .array(z.object({ id: z.uuid(), name: z.string().min(3).max(20), quantity: z.int().min(1).max(99) }))
    .length(5),
});

setFaker(faker);
const fixture = new Fixture();
const byZocker = zocker(Order);
const BASELINE = 'hand-written, and one `safeParse`';
const contenders = {
  [BASELINE]: () => Order.safeParse(handWritten()).data,
  '`create`': () => fixture.create(Order),
  '`build().with().create()`': () => fixture.build(Order).with('status', Status.Paid).create(),
  zocker: () => byZocker.generate(),
  'zod-schema-faker': () => fake(Order),
};
for (const [name, make] of Object.entries(contenders))
  if (!Order.safeParse(make()).success) console.warn(`${name} made an invalid order.`);
compare('One order from a zod schema', contenders, [BASELINE], 10);
