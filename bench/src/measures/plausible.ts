// The order with plausible values, beside the usual way to get those.
import { Fixture } from '../../../dist';
import { judged } from '../judge';
import { compare } from '../measure';
import { Order } from '../order';
import { byFishery, handWritten } from '../peers';

const fixture = new Fixture({ values: 'plausible' });
const contenders = judged({
  'hand-written': handWritten,
  'fishery with faker': byFishery,
  "`values: 'plausible'`": () => fixture.create(Order),
});
compare('One plausible order', contenders, ['hand-written', 'fishery with faker']);
