// The decorated order, beside the other ways to make one.
import { Fixture } from '../../../dist';
import { judged } from '../judge';
import { compare } from '../measure';
import { Order, Status } from '../order';
import { byFastCheck, byFishery, byTypia, handWritten } from '../peers';

const fixture = new Fixture();
const contenders = judged({
  'hand-written': handWritten,
  '`create`': () => fixture.create(Order),
  '`build().with().create()`': () => fixture.build(Order).with('status', Status.Paid).create(),
  '`new Fixture().create()`': () => new Fixture().create(Order),
  'typia `createRandom`': byTypia,
  'fishery with faker': byFishery,
  'fast-check': byFastCheck,
});
compare('One order', contenders, ['hand-written']);
