import { randomInt } from 'node:crypto';
import { readArguments, type Request } from './arguments';
import { HELP } from './help';
import type { Output } from './output';
import { invalidCases, payloads } from './records';
import { loadSubject } from './subject';
import { writeRecords } from './write';

const SEEDS = 2 ** 47;

export async function run(args: readonly string[], output: Output): Promise<void> {
  const request = readArguments(args);
  if (request === 'help') await output.write(HELP);
  else if (request === 'version') await output.write(`${version()}\n`);
  else await serve(request, output);
}

function version(): string {
  return (require('class-fixture/package.json') as { version: string }).version;
}

async function serve(request: Request, output: Output): Promise<void> {
  const { task, start, format, seed = String(randomInt(SEEDS)), clock = new Date() } = request;
  const subject = await loadSubject(request, seed, clock);
  if (task === 'explain') {
    await output.write(`${String(subject.fixture.explain(subject.blueprint()))}\n`);
    return;
  }
  const records = task === 'invalid' ? invalidCases(subject) : payloads(subject);
  if (request.seed === undefined) {
    const chosenClock = request.clock ? '' : ` --clock ${clock.toISOString()}`;
    process.stderr.write(`class-fixture: to replay, add --seed ${seed}${chosenClock}\n`);
  }
  await writeRecords(records, { start, count: request.count ?? records.usualCount(start), format }, output);
}
