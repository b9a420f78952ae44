// What every runner does. It checks the classes itself, and writes the values down to be compared with other runners'.
import { Fixture } from 'class-fixture';
import { ValidationError } from 'class-validator';
import { ok } from 'node:assert';
import { appendFileSync } from 'node:fs';
import { type Address, Order, type Payment, Tagged } from './models/order';
import { Order as OtherOrder } from './models/other';
import type { Line, Page } from './models/line';
// The import may come after the classes.
import { typeOf } from 'class-fixture/types';

abstract class Pet {
  name: string;
}

class Cat extends Pet {
  lives: 7 | 9;
}

class Owner {
  pet: Pet;
  cats: Cat[];
}

export async function scenario(): Promise<void> {
  const fixture = new Fixture({ seed: 7, clock: new Date(0), collectionSizeRange: [2, 3] });
  if (process.env.AWAIT_LOAD) await fixture.load(Order, typeOf<Page<Line>>());

  const first = () => {
    class Twin {
      side: 'left';
    }
    return fixture.create(Twin);
  };
  const second = () => {
    class Twin {
      side: 'right';
    }
    return fixture.create(Twin);
  };
  const order = fixture.create(Order);
  const owner = fixture.create(Owner);
  const page = fixture.create(typeOf<Page<Line>>());
  const values = {
    order,
    owner,
    page,
    other: fixture.create(OtherOrder),
    tagged: fixture.create(Tagged(OtherOrder)),
    twins: [first(), second()],
    both: [fixture.create(typeOf<Address>()), fixture.createMany(typeOf<Payment>(), 5)],
  };

  const lines = await import('./models/line');
  ok(order.lines[0] instanceof lines.Line && page.first instanceof lines.Line);
  ok(order.page instanceof lines.Page && page instanceof lines.Page);
  ok(order.problem instanceof ValidationError);
  ok(owner.pet instanceof Cat && owner.cats[0] instanceof Cat);
  appendFileSync(process.env.RECORD!, `${JSON.stringify(values)}\n`);
}
