// The order from its declared type alone, beside typia, which works from types too.
import { Fixture } from '../../../dist';
import { typeOf } from '../../../dist/types';
import { judged } from '../judge';
import { compare } from '../measure';
import { Order } from '../order';
import { byTypia, handWritten } from '../peers';
import { type OrderShape, PlainOrder } from '../undecorated';

const fixture = new Fixture();
const shape = typeOf<OrderShape>();
const contenders = judged({
  'hand-written': handWritten,
  typia: byTypia,
  'a decorated class': () => fixture.create(Order),
  'an undecorated class': () => fixture.create(PlainOrder),
  'an interface': () => fixture.create(shape),
});
compare('One order, with `class-fixture/types`', contenders, ['hand-written', 'typia']);
