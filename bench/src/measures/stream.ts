// Whether a long stream slows down, or holds on to memory.
import { Fixture } from '../../../dist';
import { kept, median, times } from '../measure';
import { Order } from '../order';

const STREAMS = 3;

function stream(count: number): { each: number; heap: number } {
  const orders = new Fixture().stream(Order);
  const start = performance.now();
  for (let i = 0; i < count; i++) kept[0] = orders.next().value;
  const each = (performance.now() - start) / count;
  gc?.();
  const heap = process.memoryUsage().heapUsed / 2 ** 20;
  // The fixture must still be alive when the heap is measured.
  orders.next();
  return { each, heap };
}

const pairs = Array.from({ length: STREAMS }, () => [stream(100_000), stream(1_000_000)]);
const ratio = median(pairs.map(([small, large]) => large.each / small.each));
const growth = median(pairs.map(([small, large]) => large.heap - small.heap));
console.log(
  `Time per object at 1,000,000 streamed, against 100,000: ${times(ratio)}; the heap differs by ${growth.toFixed(1)} MB`,
);
