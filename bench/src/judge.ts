import { plainToInstance } from 'class-transformer';
import { validateSync } from 'class-validator';
import type { Contenders } from './measure';
import { Order } from './order';

/** Warns of a contender that doesn't do the same job as the others: to make a valid order. */
export function judged(contenders: Contenders): Contenders {
  for (const [name, make] of Object.entries(contenders)) {
    const faults = validateSync(plainToInstance(Order, make() as object));
    if (faults.length > 0)
      console.warn(`${name} made an invalid order: ${faults.map((each) => each.property).join()}`);
  }
  return contenders;
}
