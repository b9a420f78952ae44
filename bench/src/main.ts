import { plainToInstance } from 'class-transformer';
import { validateSync } from 'class-validator';
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { Fixture } from '../../dist';
import { Order, Status } from './order';
import { byFastCheck, byFishery, byTypia, handWritten } from './peers';

const ROUNDS = 25;
const TURN_MS = 60;
const COLD_STARTS = 15;
const STREAMS = 3;

const fixture = new Fixture();
const contenders: Record<string, () => Order> = {
  'hand-written factory': handWritten,
  '`create`': () => fixture.create(Order),
  '`build().with().create()`': () => fixture.build(Order).with('status', Status.Paid).create(),
  '`new Fixture().create()`': () => new Fixture().create(Order),
  'typia `createRandom`': byTypia,
  'fishery with faker': byFishery,
  'fast-check': byFastCheck,
};

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/** Results are kept, so that the compiler can't leave out the work. */
const kept: Order[] = [];

function microsecondsEach(make: () => Order): number {
  const start = performance.now();
  let count = 0;
  while (performance.now() - start < TURN_MS) for (let i = 0; i < 100; i++, count++) kept[i] = make();
  return ((performance.now() - start) * 1000) / count;
}

function compare(): void {
  const entries = Object.entries(contenders);
  for (const [name, make] of entries) {
    const faults = validateSync(plainToInstance(Order, make()));
    if (faults.length > 0)
      console.warn(`${name} made an invalid order: ${faults.map((each) => each.property).join()}`);
    for (let warm = 0; warm < 5; warm++) microsecondsEach(make);
  }
  const rounds = Array.from({ length: ROUNDS }, () => entries.map(([, make]) => microsecondsEach(make)));
  console.log('| One Order | µs | Against hand-written |\n| --- | --- | --- |');
  entries.forEach(([name], index) => {
    const ratio = median(rounds.map((round) => round[index] / round[0]));
    console.log(
      `| ${name} | ${median(rounds.map((round) => round[index])).toFixed(2)} | ${ratio.toFixed(2)}× |`,
    );
  });
}

function coldStart(): void {
  const runs = Array.from({ length: COLD_STARTS }, () => {
    return JSON.parse(String(execFileSync(process.execPath, [`${__dirname}/cold.js`]))) as {
      ours: number;
      theirs: number;
    };
  });
  const [ours, theirs] = [median(runs.map((run) => run.ours)), median(runs.map((run) => run.theirs))];
  const ratio = median(runs.map((run) => run.ours / run.theirs));
  console.log(
    `\nImport and first create: ${ours.toFixed(0)} ms, against ${theirs.toFixed(0)} ms for class-validator's import: ${ratio.toFixed(2)}×`,
  );
}

function stream(count: number): { each: number; heap: number } {
  const orders = new Fixture().stream(Order);
  const start = performance.now();
  for (let i = 0; i < count; i++) kept[0] = orders.next().value as Order;
  const each = (performance.now() - start) / count;
  gc?.();
  const heap = process.memoryUsage().heapUsed / 2 ** 20;
  // The fixture must still be alive when the heap is measured.
  orders.next();
  return { each, heap };
}

function scale(): void {
  const pairs = Array.from({ length: STREAMS }, () => [stream(100_000), stream(1_000_000)]);
  const ratio = median(pairs.map(([small, large]) => large.each / small.each));
  const growth = median(pairs.map(([small, large]) => large.heap - small.heap));
  console.log(
    `Time per object at 1,000,000 streamed, against 100,000: ${ratio.toFixed(2)}×; the heap differs by ${growth.toFixed(1)} MB`,
  );
}

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}\n`);
compare();
coldStart();
scale();
